// Draws each floating thing back towards its mooring. `Instance` comes from instancesWgsl.

/// Per second.
const PULL_RATE = 0.8;
/// Metres, and radians.
const WANDER = 0.15;

struct Berth {
  x: f32,
  z: f32,
  yaw: f32,
}

struct Moorings {
  seconds: f32,
  time: f32,
  count: f32,
  /// One for each slot.
  berths: array<Berth>,
}

@group(0) @binding(0) var<storage> moorings: Moorings;
@group(0) @binding(1) var<storage, read_write> instances: array<Instance>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if f32(id.x) >= moorings.count {
    return;
  }
  let berth = moorings.berths[id.x];
  let pull = 1.0 - exp(-PULL_RATE * moorings.seconds);
  let sway = WANDER * sin(moorings.time * vec3f(0.31, 0.23, 0.41) + 7.0 * vec3f(berth.x, berth.z, berth.x));
  let position = instances[id.x].position;
  let home = mix(position.xz, vec2f(berth.x, berth.z) + sway.xy, pull);
  instances[id.x].position = vec3f(home.x, position.y, home.y);

  // Only the heading is corrected, so that the waves still rock it.
  let q = instances[id.x].rotation;
  let turn = 0.5 * pull * sin(berth.yaw + sway.z - 2.0 * atan2(q.y, q.w));
  instances[id.x].rotation = normalize(q + turn * vec4f(q.z, q.w, -q.x, -q.y));
}
