// Looks up a model's clips. A lane is one animated vec4: lanes 3n, 3n + 1 and 3n + 2 are the translation, rotation and
// scale of node n, and after the nodes' come the morph weights, four to a lane.
import package::math::quaternion::{quaternion_normalize, slerp};

const STEP = 0u;
const LINEAR = 1u;
const CUBIC = 2u;

override CUBIC_KEYS = true;

/// A clip has a channel for each lane from the first that it animates to the last.
struct Clip {
  duration: f32,
  first_lane: u32,
  lanes: u32,
  channels: u32,
}

struct Channel {
  /// 0 where the clip leaves the lane alone.
  keys: u32,
  interpolation: u32,
  /// The first key's time in `scalars`, and its value in `values`. A cubic value lies between its two tangents.
  times: u32,
  values: u32,
}

@group(0) @binding(3) var<storage> clips: array<Clip>;
@group(0) @binding(4) var<storage> channels: array<Channel>;
/// The layers' table, then key times.
@group(0) @binding(5) var<storage> scalars: array<f32>;
/// The rest value of each lane, then key values.
@group(0) @binding(6) var<storage> values: array<vec4f>;

fn find_channel(clip: Clip, lane: u32) -> Channel {
  // A lane before the first wraps round to a large index.
  let index = lane - clip.first_lane;
  if index >= clip.lanes {
    return Channel();
  }
  return channels[clip.channels + index];
}

/// The keys on either side of a time. They are one and the same before the first key and after the last.
struct KeySpan {
  before: u32,
  after: u32,
  start: f32,
  end: f32,
}

fn find_keys(channel: Channel, time: f32) -> KeySpan {
  let last = channel.keys - 1u;
  var span = KeySpan(0u, last, scalars[channel.times], scalars[channel.times + last]);
  if time >= span.end || time <= span.start {
    span.before = select(0u, last, time >= span.end);
    span.after = span.before;
  }
  // Most clips are baked at a steady rate, so the first two probes try the keys that an even spacing predicts.
  var probe = u32(f32(last) * saturate((time - span.start) / max(span.end - span.start, 1e-30)));
  for (var probes = 1u; span.after - span.before > 1u; probes++) {
    probe = clamp(probe, span.before + 1u, span.after - 1u);
    let probed = scalars[channel.times + probe];
    if probed <= time {
      span.before = probe;
      span.start = probed;
    } else {
      span.after = probe;
      span.end = probed;
    }
    // Clamping moves a repeated probe on to its neighbour.
    probe = select((span.before + span.after) / 2u, probe, probes < 2u);
  }
  return span;
}

fn interpolate(a: vec4f, b: vec4f, fraction: f32, rotation: bool) -> vec4f {
  if rotation {
    return slerp(a, b, fraction);
  }
  return a + (b - a) * fraction;
}

/// The cubic Hermite spline of the glTF specification. Tangents are per second, so they scale with the interval.
fn hermite(before: u32, after: u32, interval: f32, t: f32) -> vec4f {
  let u = 1.0 - t;
  let tangents = values[before + 1u] * u - values[after - 1u] * t;
  return mix(values[before], values[after], t * t * (3.0 - 2.0 * t)) + tangents * (interval * t * u);
}

fn sample_channel(channel: Channel, time: f32, rotation: bool) -> vec4f {
  let span = find_keys(channel, time);
  let cubic = CUBIC_KEYS && channel.interpolation == CUBIC;
  let key_size = select(1u, 3u, cubic);
  let before = channel.values + span.before * key_size;
  let after = channel.values + span.after * key_size;
  if channel.interpolation == STEP || before == after {
    return values[before];
  }
  let interval = span.end - span.start;
  let fraction = (time - span.start) / interval;
  if cubic {
    let value = hermite(before, after, interval, fraction);
    return select(value, quaternion_normalize(value), rotation);
  }
  return interpolate(values[before], values[after], fraction, rotation);
}
