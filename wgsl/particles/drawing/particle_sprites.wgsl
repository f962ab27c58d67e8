// Makes sprites of live particles, and of their trails.
import package::gpu::dispatch::{folded_index};
import package::particles::drawing::batch::{put_sprite, report_sprites};
import package::particles::drawing::orientation::{Orientation, quad_sprite, strip_sprite};
import package::particles::pool::{Particle, Pool, lifetime_of, GROUP_SIZE};
import package::particles::random::{
  random, random_in, CHANNEL_ANGLE, CHANNEL_FRAME, CHANNEL_SIZE, CHANNEL_SPIN, SHADE_BITS,
};
import package::render::view::{relative_from_world};

const MAX_STOPS = 8u;

const CURVE_COLOR = 0u;
const CURVE_COLOR_OVER_LIFE = 1u;
const CURVE_SIZE_OVER_LIFE = 2u;
const CURVE_TRAIL_COLOR = 3u;
const CURVE_TRAIL_WIDTH = 4u;

struct Stop {
  value: vec4f,
  at: f32,
}

// Piecewise linear, and level beyond its first and last stops. It has at least one.
struct Curve {
  stops: array<Stop, MAX_STOPS>,
  count: u32,
}

struct Look {
  orientation: Orientation,
  size: vec2f,
  angle: vec2f,
  spin: vec2f,
  // Whether the colour's stops are a palette to choose from, and not a range.
  palette: u32,
  // The place in the flip-book gains these for each second and for each life, from a random start up to the third.
  books_per_second: f32,
  books_per_life: f32,
  random_start: f32,
  curves: array<Curve, 5>,
}

@group(2) @binding(0) var<uniform> look: Look;
@group(2) @binding(1) var<storage> pool: Pool;
@group(2) @binding(2) var<storage> particles: array<Particle>;
@group(2) @binding(3) var<storage> trails: array<vec3f>;

fn curve_at(curve: u32, t: f32) -> vec4f {
  var value = look.curves[curve].stops[0].value;
  for (var i = 1u; i < look.curves[curve].count; i++) {
    let start = look.curves[curve].stops[i - 1u].at;
    let stop = look.curves[curve].stops[i];
    value = mix(value, stop.value, saturate((t - start) / max(stop.at - start, 1e-9)));
  }
  return value;
}

struct Appearance {
  color: vec4f,
  size: f32,
  // In seconds, and as a share of the lifetime.
  age: f32,
  life: f32,
}

fn appearance_of(particle: Particle) -> Appearance {
  let age = f32(particle.age) * pool.tick;
  let life = age / lifetime_of(particle.seed, pool.lifetime);
  var shade = (f32(particle.seed & SHADE_BITS) + 0.5) / f32(SHADE_BITS + 1u);
  if look.palette != 0u {
    let count = f32(look.curves[CURVE_COLOR].count);
    shade = floor(shade * count) / max(count - 1.0, 1.0);
  }
  let color = curve_at(CURVE_COLOR, shade) * curve_at(CURVE_COLOR_OVER_LIFE, life);
  let size = random_in(look.size, particle.seed, CHANNEL_SIZE) * curve_at(CURVE_SIZE_OVER_LIFE, life).x;
  return Appearance(color, size, age, life);
}

@compute @workgroup_size(GROUP_SIZE)
fn heads(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, GROUP_SIZE);
  if index == 0u {
    report_sprites(pool.count);
  }
  if index >= pool.count {
    return;
  }
  let particle = particles[pool.slots[pool.side * pool.capacity + index]];
  let seed = particle.seed;
  let now = appearance_of(particle);
  let position = relative_from_world(particle.position);
  let angle = random_in(look.angle, seed, CHANNEL_ANGLE) + random_in(look.spin, seed, CHANNEL_SPIN) * now.age;
  let played = look.books_per_second * now.age + look.books_per_life * now.life;
  let phase = fract(look.random_start * random(seed, CHANNEL_FRAME) + played);
  let sprite = quad_sprite(look.orientation, position, particle.velocity, now.size, angle, now.color, phase);
  put_sprite(index, sprite, position, seed >> 8u);
}

// Where a particle was `back` samples before its newest, or at birth if that is later.
fn trail_sample(slot: u32, newest: u32, back: u32) -> vec3f {
  return relative_from_world(trails[slot * pool.trail_samples + (newest - min(back, newest)) % pool.trail_samples]);
}

// A trail runs from the particle through its samples. Its last point slides between the two oldest, so that it keeps
// its length and does not jump when a sample is added.
@compute @workgroup_size(GROUP_SIZE)
fn tails(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, GROUP_SIZE);
  let last = pool.trail_samples;
  if index == 0u {
    report_sprites(pool.count * (last + 1u));
  }
  if index >= pool.count {
    return;
  }
  let slot = pool.slots[pool.side * pool.capacity + index];
  let particle = particles[slot];
  let now = appearance_of(particle);
  let newest = particle.age / pool.trail_interval;
  let since = f32(particle.age % pool.trail_interval) / f32(pool.trail_interval);
  // In intervals. A young particle's trail is shorter, and still runs through all of its curves.
  let span = max(min(f32(last - 1u), f32(newest) + since), 1e-6);

  var position = relative_from_world(particle.position);
  var previous = position;
  for (var point = 0u; point <= last; point++) {
    var next = position;
    if point < last {
      next = trail_sample(slot, newest, point);
    }
    if point + 1u == last {
      next += (position - next) * since;
    }
    let along = saturate((f32(point) - 1.0 + since) / span);
    let color = now.color * curve_at(CURVE_TRAIL_COLOR, along);
    let width = now.size * curve_at(CURVE_TRAIL_WIDTH, along).x;
    let sprite = strip_sprite(previous, position, next, width, color, along, any(next != position));
    put_sprite(index * (last + 1u) + point, sprite, (position + next) / 2.0, particle.seed >> 8u);
    previous = position;
    position = next;
  }
}
