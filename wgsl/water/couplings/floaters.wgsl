// Steps floating bodies. `drift` reads every placement and writes only its own body; `place` then copies back.
import package::math::direction::{normalize_or};
import package::math::quaternion::{quaternion_multiply, quaternion_normalize, rotate};
import package::water::couplings::body::{Body, GRAVITY, Swell, angular_velocity, load_on, wetting_of};
import package::water::couplings::coupling::{GROUP_SIZE, disturb, heights, solver};
import package::water::couplings::inputs::{Placement, stands_in_world};
import package::water::grid::{water_cell_from_world};
import package::water::sample::{water_height, water_rise};
import package::water::solver::{cell_index, is_on_grid};

// Radians of the fastest motion in a step. Semi-implicit Euler is stable up to 2.
const STEP_ANGLE = 0.25;
const MOST_STEPS = 256.0;
// The surface is sampled on a ring of this many points.
const RING_POINTS = 8;
// Per second: how fast an overlap with a shore or another body is undone.
const PARTING_RATE = 6.0;
// A body's waves start as a mound this many times as wide as itself.
const MOUND_WIDTH = 3.0;

struct FloaterSettings {
  size: vec3f,
  density: f32,
  center: vec3f,
  drag: f32,
  waves: f32,
  seconds: f32,
  slot_count: u32,
  collide: u32,
}

@group(0) @binding(3) var<uniform> settings: FloaterSettings;
@group(0) @binding(4) var<storage, read_write> placements: array<Placement>;
@group(0) @binding(5) var<storage, read_write> bodies: array<Body>;
@group(0) @binding(6) var normals: texture_2d<f32>;
@group(0) @binding(7) var<storage> medium: array<f32>;

fn size_of(placement: Placement) -> vec3f {
  return settings.size * abs(placement.scale);
}

fn center_of(placement: Placement) -> vec3f {
  return placement.position + rotate(quaternion_normalize(placement.rotation), settings.center * placement.scale);
}

// Between the circles inside and around the box's plan.
fn radius_of(size: vec3f) -> f32 {
  return 0.3 * (size.x + size.z);
}

fn floats(placement: Placement) -> bool {
  return stands_in_world(placement) && all(size_of(placement) > vec3f(0.0));
}

fn ring_direction(point: i32) -> vec2f {
  // The built-in sine is too coarse for opposite points to cancel.
  let side = select(1.0, -1.0, point >= RING_POINTS / 2);
  var half_ring = array(vec2f(1.0, 0.0), normalize(vec2f(1.0, 1.0)), vec2f(0.0, 1.0), normalize(vec2f(-1.0, 1.0)));
  return side * half_ring[point % (RING_POINTS / 2)];
}

// The plane that best fits the surface on a ring.
fn swell_around(center: vec2f, radius: f32) -> Swell {
  var swell = Swell(center, 0.0, vec2f(0.0), 0.0);
  for (var point = 0; point < RING_POINTS; point++) {
    let xz = center + radius * ring_direction(point);
    let height = water_height(solver.grid, heights, xz) - solver.grid.position.y;
    swell.height += height / f32(RING_POINTS);
    swell.gradient += ring_direction(point) * (2.0 * height / (radius * f32(RING_POINTS)));
    swell.rise += water_rise(solver.grid, normals, xz) / f32(RING_POINTS);
  }
  swell.height += solver.grid.position.y;
  return swell;
}

fn is_shore(xz: vec2f) -> bool {
  let cell = vec2i(round(water_cell_from_world(solver.grid, xz)));
  return !is_on_grid(solver, cell, 0) || (solver.has_medium != 0u && medium[cell_index(solver, cell)] <= 0.0);
}

// Roughly how far, and which way, a body must move to be clear of shores and of other bodies.
fn overlap_of(slot: u32, center: vec3f, radius: f32) -> vec2f {
  var overlap = vec2f(0.0);
  for (var point = 0; point < RING_POINTS; point++) {
    let arm = 1.2 * radius * ring_direction(point);
    overlap -= arm * (0.05 * f32(is_shore(center.xz + arm)) + 0.3 * f32(is_shore(center.xz + 0.8 * arm)));
  }
  for (var other = 0u; other < settings.slot_count * settings.collide; other++) {
    if other != slot && floats(placements[other]) {
      let apart = center - center_of(placements[other]);
      let shortfall = radius + radius_of(size_of(placements[other])) - length(apart);
      let tie_break = vec3f(select(-1.0, 1.0, slot > other), 0.0, 0.0);
      overlap += max(shortfall, 0.0) * normalize_or(apart * vec3f(1.0, 0.0, 1.0), tie_break).xz;
    }
  }
  return overlap;
}

// Raises the water that a body displaces, or with `sign` = -1 lowers it again. The displacement is measured from the
// still level: were it measured from the waves, they would feed on themselves.
fn displace(body: Body, size: vec3f, sign: f32) {
  let still = Swell(body.position.xz, solver.grid.position.y, vec2f(0.0), 0.0);
  let draught = size.y * wetting_of(body.position, body.rotation, size, still).share;
  if draught > 0.0 && settings.waves > 0.0 {
    disturb(body.position.xz, MOUND_WIDTH * radius_of(size), -0.5 * sign * settings.waves * draught);
  }
}

@compute @workgroup_size(GROUP_SIZE)
fn drift(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= settings.slot_count {
    return;
  }
  let placement = placements[id.x];
  if !floats(placement) {
    bodies[id.x].is_known = 0u;
    return;
  }
  var body = bodies[id.x];
  if body.is_known == 0u || body.id != placement.id {
    body = Body(vec3f(0.0), placement.id, vec4f(0.0), vec3f(0.0), 1u, vec3f(0.0));
  }
  // The placement is the truth, so that whoever else moves the instance is obeyed.
  body.position = center_of(placement);
  body.rotation = quaternion_normalize(placement.rotation);
  let size = size_of(placement);
  let swell = swell_around(body.position.xz, 0.7 * radius_of(size));
  displace(body, size, -1.0);

  // Contacts set a least speed of parting, which adds no spring to be unstable.
  let overlap = overlap_of(id.x, body.position, radius_of(size));
  let away = normalize_or(vec3f(overlap.x, 0.0, overlap.y), vec3f(0.0));
  let parting = min(length(overlap), radius_of(size)) * min(PARTING_RATE, 0.5 / settings.seconds);
  body.velocity += away * max(parting - dot(body.velocity, away), 0.0);

  let bobbing = sqrt(GRAVITY / (settings.density * min(size.x, min(size.y, size.z))));
  let longest = STEP_ANGLE / max(bobbing, 0.5 * settings.drag / settings.density);
  let steps = min(ceil(settings.seconds / longest), MOST_STEPS);
  let step = min(settings.seconds / steps, longest);
  for (var i = 0.0; i < steps; i += 1.0) {
    let load = load_on(body, size, swell, settings.drag);
    body.velocity += step * (load.force / settings.density - vec3f(0.0, GRAVITY, 0.0));
    body.spin += step * load.torque / settings.density;
    body.position += step * body.velocity;
    let turn = vec4f(0.5 * step * angular_velocity(body, size), 1.0);
    body.rotation = normalize(quaternion_multiply(turn, body.rotation));
  }
  displace(body, size, 1.0);
  bodies[id.x] = body;
}

@compute @workgroup_size(GROUP_SIZE)
fn place(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= settings.slot_count || bodies[id.x].is_known == 0u {
    return;
  }
  let body = bodies[id.x];
  placements[id.x].position = body.position - rotate(body.rotation, settings.center * placements[id.x].scale);
  placements[id.x].rotation = body.rotation;
}
