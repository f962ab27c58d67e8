// What each instance plays. A compute pass may write any of it.

const MAX_TRACKS = 8u;

/// The clip repeats. Without this flag it holds its last pose, or in reverse its first.
const TRACK_LOOP = 1u;
/// `time` and `speed` count whole cycles of the clip in place of seconds.
const TRACK_CYCLES = 2u;

/// A reading of the animation clock, in seconds. Split in two, it is as fine after years as at the start.
struct AnimationClock {
  whole: u32,
  fraction: f32,
}

/// One clip in a blend, as a function of the clock.
struct Track {
  clip: u32,
  /// 0 for the base layer. The model's other layers follow from 1.
  layer: u32,
  flags: u32,
  /// The moment at which `time` and `start_weight` hold.
  anchor: AnimationClock,
  time: f32,
  speed: f32,
  /// What `speed` lost in rounding to f32, which adds up over hours.
  speed_residue: f32,
  /// The weight runs from `start_weight` to `weight` in `fade` seconds.
  start_weight: f32,
  weight: f32,
  fade: f32,
}

struct Playback {
  /// How many of `tracks` are in use. With none, the instance is in its rest pose.
  count: u32,
  tracks: array<Track, 8>,
}

/// Changes one joint after the clips. An instance's list ends at the first entry with no weight.
struct JointOverride {
  translation: vec3f,
  node: u32,
  rotation: vec4f,
  scale: vec3f,
  weight: f32,
  /// A sum of the `JOINT_` flags.
  flags: u32,
}

const JOINT_TRANSLATION = 1u;
const JOINT_ROTATION = 2u;
const JOINT_SCALE = 4u;
/// Adds to the clips' pose in place of replacing it.
const JOINT_ADDITIVE = 8u;

/// Replaces a morph target's weight with `value`, by an `amount` from 0 to 1.
struct MorphOverride {
  value: f32,
  amount: f32,
}

/// A looping track on the base layer that stands at a fraction `phase` of its clip. Tracks of equal phase are in step.
fn track_at_phase(clip: u32, phase: f32, weight: f32) -> Track {
  return Track(clip, 0u, TRACK_LOOP | TRACK_CYCLES, AnimationClock(), phase, 0.0, 0.0, weight, weight, 0.0);
}

/// A looping track on the base layer that plays on by itself from `time` seconds at `now`.
fn track_from(clip: u32, time: f32, speed: f32, now: AnimationClock) -> Track {
  return Track(clip, 0u, TRACK_LOOP, now, time, speed, 0.0, 1.0, 1.0, 0.0);
}

fn seconds_since(anchor: AnimationClock, now: AnimationClock) -> f32 {
  return f32(bitcast<i32>(now.whole - anchor.whole)) + (now.fraction - anchor.fraction);
}

fn track_weight(track: Track, now: AnimationClock) -> f32 {
  let elapsed = max(seconds_since(track.anchor, now), 0.0);
  if elapsed >= track.fade {
    return track.weight;
  }
  return mix(track.start_weight, track.weight, elapsed / track.fade);
}

/// `step * count` modulo `period`, by doubling and adding. Doubling modulo a float is exact, so the error does not
/// grow with the size of the product.
fn product_modulo(step: f32, count: u32, period: f32) -> f32 {
  // Halving is exact too. It brings the step below the period, and the first doublings undo it.
  let halvings = max(frexp(step).exp - frexp(period).exp + 1, 0);
  var multiple = ldexp(step, -halvings);
  var sum = 0.0;
  for (var bit = -halvings; bit < 32 - i32(countLeadingZeros(count)); bit++) {
    if bit >= 0 && ((count >> u32(bit)) & 1u) == 1u {
      sum += multiple;
      sum -= select(0.0, period, sum >= period);
    }
    multiple *= 2.0;
    multiple -= select(0.0, period, multiple >= period);
  }
  return sum;
}

/// Seconds into the track's clip, which lasts `duration`.
fn track_time(track: Track, now: AnimationClock, duration: f32) -> f32 {
  if duration <= 0.0 {
    return 0.0;
  }
  let unit = select(1.0, duration, (track.flags & TRACK_CYCLES) != 0u);
  let period = select(duration, 1.0, (track.flags & TRACK_CYCLES) != 0u);
  if (track.flags & TRACK_LOOP) == 0u {
    return unit * clamp(track.time + track.speed * seconds_since(track.anchor, now), 0.0, period);
  }
  let whole = u32(max(bitcast<i32>(now.whole - track.anchor.whole), 0));
  let remainder = seconds_since(AnimationClock(track.anchor.whole + whole, track.anchor.fraction), now);
  let in_whole = sign(track.speed) * product_modulo(abs(track.speed), whole, period) + track.speed_residue * f32(whole);
  let time = track.time + in_whole + track.speed * remainder;
  return unit * (time - period * floor(time / period));
}
