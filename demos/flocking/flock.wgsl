// Boids on the ground. `Instance` comes from instancesWgsl; `Playback` and `track_at_phase` from playbackWgsl.

const GRID_SIDE = 128u;
const CELL_METRES = 1.5;
const CELL_ROOM = 7u;

// Pip's clips, and the speeds in metres a second at which its feet stay planted.
const IDLE = 0u;
const WALK = 1u;
const RUN = 2u;
const WAVE = 3u;
const WALK_SPEED = 0.55;
const RUN_SPEED = 1.4;
const STRIDE_SECONDS = 0.56;

struct Flock {
  seconds: f32,
  time: f32,
  pace: f32,
  /// Metres from the middle to where the herds circle.
  radius: f32,
  count: f32,
  /// The slot that was clicked, or -1.
  crowned: f32,
  eye: vec2f,
}

struct Boid {
  velocity: vec2f,
  /// Of its stride, 0..1.
  phase: f32,
  wave: f32,
}

/// The boids in one square of the ground: a position and a velocity for each.
struct Cell {
  count: atomic<u32>,
  boids: array<vec4f, CELL_ROOM>,
}

@group(0) @binding(0) var<uniform> flock: Flock;
@group(0) @binding(1) var<storage, read_write> grid: array<Cell>;
@group(0) @binding(2) var<storage, read_write> boids: array<Boid>;
@group(0) @binding(3) var<storage, read_write> instances: array<Instance>;
@group(0) @binding(4) var<storage, read_write> playback: array<Playback>;

fn cell_at(position: vec2f) -> u32 {
  let cell = vec2u(vec2i(floor(position / CELL_METRES))) % GRID_SIDE;
  return cell.y * GRID_SIDE + cell.x;
}

/// Copies each boid into the grid, so that `steer` reads nothing that it also writes.
@compute @workgroup_size(64)
fn gather(@builtin(global_invocation_id) id: vec3u) {
  if f32(id.x) >= flock.count {
    return;
  }
  let position = instances[id.x].position.xz;
  let place = atomicAdd(&grid[cell_at(position)].count, 1u);
  if place < CELL_ROOM {
    grid[cell_at(position)].boids[place] = vec4f(position, boids[id.x].velocity);
  }
}

/// Rings of the crowd circle the middle at a speed that ebbs and swells along the way.
fn drift(position: vec2f) -> vec2f {
  let reach = length(position) / flock.radius;
  let outward = normalize(position + 1e-4);
  let angle = atan2(position.y, position.x);
  let swell = 0.5 + 0.5 * sin(3.0 * reach - 0.35 * flock.time + sin(2.0 * angle));
  let home = smoothstep(0.9, 1.2, reach) + smoothstep(0.1, 0.3, reach) - 1.0;
  return vec2f(outward.y, -outward.x) * mix(0.15, RUN_SPEED, swell) * flock.pace - outward * home * 0.6;
}

/// The velocity that a boid would like: the drift, in step with its neighbours, and clear of them.
fn wish(position: vec2f) -> vec2f {
  var following = vec3f(drift(position), 1.0) * 6.0;
  var clearing = vec2f();
  for (var i = 0; i < 9; i++) {
    let cell = cell_at(position + vec2f(vec2i(i % 3, i / 3) - 1) * CELL_METRES);
    for (var j = 0u; j < min(atomicLoad(&grid[cell].count), CELL_ROOM); j++) {
      let other = grid[cell].boids[j];
      let apart = position - other.xy;
      let distance = length(apart);
      if distance > 0.0 && distance < CELL_METRES {
        following += vec3f(other.zw, 1.0);
        clearing += apart / distance * 3.0 * pow(max(1.0 - distance, 0.0), 2.0);
      }
    }
  }
  return following.xy / following.z + clearing;
}

@compute @workgroup_size(64)
fn steer(@builtin(global_invocation_id) id: vec3u) {
  let slot = id.x;
  if f32(slot) >= flock.count {
    return;
  }
  let crowned = f32(slot) == flock.crowned;
  let position = instances[slot].position.xz;
  let ease = 1.0 - exp(-4.0 * flock.seconds);
  var boid = boids[slot];
  boid.velocity = mix(boid.velocity, select(wish(position), vec2f(), crowned), ease);
  boid.wave = mix(boid.wave, f32(crowned), ease);
  let speed = length(boid.velocity) / instances[slot].scale.y;
  boid.phase = fract(boid.phase + flock.seconds / STRIDE_SECONDS * max(1.0, speed / RUN_SPEED));
  boids[slot] = boid;

  // It turns to where it is going, or if it is crowned to the camera.
  let facing = select(boid.velocity, flock.eye - position, crowned) + vec2f(0.0, 1e-6);
  let half_angle = 0.5 * atan2(facing.x, facing.y);
  let rotation = instances[slot].rotation;
  let heading = vec4f(0.0, sin(half_angle), 0.0, cos(half_angle));
  let turning = ease * min(4.0 * length(facing), 1.5);
  instances[slot].rotation = normalize(mix(rotation, select(heading, -heading, dot(heading, rotation) < 0.0), turning));
  instances[slot].position += vec3f(boid.velocity.x, 0.0, boid.velocity.y) * flock.seconds;

  let stagger = f32(slot) * 0.618;
  let moving = saturate(speed / WALK_SPEED);
  let running = saturate((speed - WALK_SPEED) / (RUN_SPEED - WALK_SPEED));
  let waving = select(0.0, boid.wave, boid.wave > 0.01);
  playback[slot].count = 4u;
  playback[slot].tracks[0] = track_at_phase(IDLE, fract(flock.time / 4.48 + stagger), (1.0 - moving) * (1.0 - waving));
  playback[slot].tracks[1] = track_at_phase(WALK, fract(boid.phase + stagger), moving * (1.0 - running));
  playback[slot].tracks[2] = track_at_phase(RUN, fract(boid.phase + stagger), running);
  playback[slot].tracks[3] = track_at_phase(WAVE, fract(flock.time / 2.0), (1.0 - moving) * waving);
}
