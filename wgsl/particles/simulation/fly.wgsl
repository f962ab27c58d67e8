// Moves each listed particle to the end of the step, and lists it again or frees its slot.
// With gravity, wind and drag alone that is one closed form. Forces, colliders and trails cut it into substeps.
import package::gpu::dispatch::{folded_index};
import package::math::quaternion::{rotate, quaternion_conjugate};
import package::particles::simulation::ballistics::{Body, coast};
import package::particles::simulation::contact::{rebound, refine_fraction, resting_speed, skin_at};
import package::particles::events::{ParticleEvent, ParticleEvents, PARTICLE_DEATH, PARTICLE_IMPACT};
import package::particles::simulation::forces::{Force, ForceInput, acceleration_of, coriolis, MAX_FORCES, ROTATING_FRAMES};
import package::particles::pool::{Particle, Pool, Tally, lifetime_of, FREE_STACK, GROUP_SIZE, OLDEST};
import package::particles::random::{random_in, CHANNEL_SIZE};
import package::particles::simulation::step::{Step, point_from_pose, point_in_pose};
import package::particles::simulation::sweep::{Collider, Hit, miss, sweep_box, sweep_plane, sweep_sphere, MAX_COLLIDERS, COLLIDER_BOX, COLLIDER_DEPTH, COLLIDER_HEIGHT_FIELD, COLLIDER_PLANE, COLLIDER_SPHERE};
import package::particles::simulation::sweep_textures::{sweep_depth, sweep_field};

override FORCES = false;
override COLLIDERS = false;
override PLANES = false;
override SPHERES = false;
override BOXES = false;
override FIRST_FIELD = false;
override SECOND_FIELD = false;
override DEPTH = false;
override TRAILS = false;
override EVENTS = false;
override EMITTER_SPACE = false;

// Bounds the work after a long pause.
const MAX_SUBSTEPS = 256.0;
// A particle that is wedged so that it needs more in one substep waits where it is.
const MAX_CONTACTS = 4u;
// Rounding births to ticks must not decide whether a particle lives whose age is just its lifetime.
const LIFETIME_SHARE = 0.999999;
const NO_COLLIDER = 0xffffffffu;

struct Motion {
  // Gravity, plus drag times the wind.
  acceleration: vec3f,
  drag: f32,
  // Of all rotating frames together.
  angular_velocity: vec3f,
  longest_substep: f32,
  size: vec2f,
  collision_radius: f32,
  force_count: u32,
  collider_count: u32,
  forces: array<Force, MAX_FORCES>,
  colliders: array<Collider, MAX_COLLIDERS>,
}

@group(0) @binding(0) var<storage, read_write> pool: Pool;
@group(0) @binding(1) var<storage, read_write> tally: Tally;
@group(0) @binding(2) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(3) var<storage, read_write> events: ParticleEvents;
// For each slot, a ring of the places where the particle was at whole multiples of `trail_interval`.
@group(0) @binding(4) var<storage, read_write> trails: array<vec3f>;
@group(0) @binding(5) var<uniform> motion: Motion;
@group(0) @binding(6) var<uniform> this_step: Step;
@group(0) @binding(7) var first_field: texture_2d<f32>;
@group(0) @binding(8) var second_field: texture_2d<f32>;
@group(0) @binding(9) var seen_planes: texture_2d<f32>;

struct Flight {
  body: Body,
  seed: u32,
  lifetime: f32,
  age: f32,
  // Seconds to the end of the step.
  left: f32,
  // The collider that killed it and its normal there.
  killer: u32,
  normal: vec3f,
}

fn pass_time(flight: ptr<function, Flight>, seconds: f32) {
  (*flight).age += seconds;
  (*flight).left -= seconds;
}

fn raise(kind: u32, flight: Flight, collider: u32, normal: vec3f) {
  if EVENTS {
    let index = atomicAdd(&tally.events, 1u);
    if index < pool.event_capacity {
      let size = random_in(motion.size, flight.seed, CHANNEL_SIZE);
      let ago = max(0.0, flight.left);
      events.items[index] = ParticleEvent(flight.body.position, size, flight.body.velocity, kind, normal, collider, flight.seed, flight.age, ago);
    }
  }
}

// Forces are taken at the middle of the substep, which makes this the position Verlet method: orbits keep their energy.
fn substep_acceleration(flight: Flight, seconds: f32) -> vec3f {
  if !FORCES {
    return motion.acceleration;
  }
  let half = seconds / 2.0;
  let time = this_step.clock - flight.left + half;
  let middle = flight.body.position + flight.body.velocity * half;
  var input = ForceInput(middle, flight.body.velocity, flight.age + half, flight.lifetime, time, flight.seed);
  var sum = vec3f();
  var angular_velocity = motion.angular_velocity;
  if EMITTER_SPACE {
    input.position = point_in_pose(this_step.after, input.position);
    input.velocity = rotate(quaternion_conjugate(this_step.after.rotation), input.velocity);
  }
  for (var i = 0u; i < motion.force_count; i++) {
    sum += acceleration_of(motion.forces[i], input);
  }
  if EMITTER_SPACE {
    sum = rotate(this_step.after.rotation, sum);
    angular_velocity = rotate(this_step.after.rotation, angular_velocity);
  }
  sum += motion.acceleration;
  if ROTATING_FRAMES {
    sum += coriolis(angular_velocity, coast(flight.body, sum, motion.drag, half).velocity, seconds);
  }
  return sum;
}

fn sweep(collider: Collider, start: vec3f, chord: vec3f) -> Hit {
  let margin = motion.collision_radius;
  if PLANES && collider.kind == COLLIDER_PLANE {
    return sweep_plane(collider.position + collider.extent * margin, collider.extent, start, chord);
  }
  if SPHERES && collider.kind == COLLIDER_SPHERE {
    return sweep_sphere(collider.position, collider.reach + margin, start, chord);
  }
  if BOXES && collider.kind == COLLIDER_BOX {
    return sweep_box(collider.position, collider.rotation, collider.extent + margin, start, chord);
  }
  if FIRST_FIELD && collider.kind == COLLIDER_HEIGHT_FIELD && collider.field == 0u {
    return sweep_field(first_field, this_step.fields[0], collider.reach, margin, start, chord);
  }
  if SECOND_FIELD && collider.kind == COLLIDER_HEIGHT_FIELD && collider.field == 1u {
    return sweep_field(second_field, this_step.fields[1], collider.reach, margin, start, chord);
  }
  if DEPTH && collider.kind == COLLIDER_DEPTH {
    return sweep_depth(seen_planes, this_step.clip_from_world, collider.reach, margin, start, chord);
  }
  return miss();
}

struct Contact {
  hit: Hit,
  collider: u32,
}

fn first_contact(body: Body, chord: vec3f, seconds: f32) -> Contact {
  var first = Contact(miss(), NO_COLLIDER);
  for (var i = 0u; i < motion.collider_count; i++) {
    var hit = sweep(motion.colliders[i], body.position, chord);
    if hit.fraction <= 1.0 {
      hit.fraction = refine_fraction(hit, body, chord, seconds);
      if hit.fraction < first.hit.fraction {
        first = Contact(hit, i);
      }
    }
  }
  return first;
}

fn set_down(position: vec3f, hit: Hit) -> vec3f {
  return position + hit.normal * (skin_at(hit.point) - dot(position - hit.point, hit.normal));
}

fn fly_among_colliders(flight: ptr<function, Flight>, free_acceleration: vec3f, substep: f32) {
  var acceleration = free_acceleration;
  var seconds = substep;
  for (var contacts = 0u; contacts < MAX_CONTACTS; contacts++) {
    let start = (*flight).body;
    let end = coast(start, acceleration, motion.drag, seconds);
    let contact = first_contact(start, end.position - start.position, seconds);
    if contact.collider == NO_COLLIDER {
      (*flight).body = end;
      break;
    }
    let normal = contact.hit.normal;
    let flown = seconds * contact.hit.fraction;
    let arrived = coast(start, acceleration, motion.drag, flown);
    (*flight).body = Body(set_down(arrived.position, contact.hit), arrived.velocity);
    pass_time(flight, flown);
    seconds -= flown;

    let collider = motion.colliders[contact.collider];
    let resting = resting_speed(max(0.0, -dot(acceleration, normal)), arrived.position, substep);
    if collider.kills != 0u || -dot(arrived.velocity, normal) > 2.0 * resting {
      raise(PARTICLE_IMPACT, *flight, contact.collider, normal);
    }
    if collider.kills != 0u {
      (*flight).killer = contact.collider;
      (*flight).normal = normal;
      return;
    }
    let after = rebound(collider, normal, arrived.velocity, acceleration, resting, seconds);
    (*flight).body.velocity = after.velocity;
    acceleration = after.acceleration;
  }
  pass_time(flight, seconds);
}

// Moves a particle as its emitter moved, but not through a collider.
fn ride(body: Body) -> Body {
  let position = point_from_pose(this_step.after, point_in_pose(this_step.before, body.position));
  let velocity = rotate(this_step.after.rotation, rotate(quaternion_conjugate(this_step.before.rotation), body.velocity));
  if COLLIDERS {
    let chord = position - body.position;
    let contact = first_contact(Body(body.position, chord), chord, 1.0);
    if contact.collider != NO_COLLIDER {
      return Body(set_down(contact.hit.point, contact.hit), velocity);
    }
  }
  return Body(position, velocity);
}

// Stores the places that fall between two ages, in ticks.
fn record_trail(slot: u32, start: vec3f, end: vec3f, start_age: u32, end_age: u32) {
  let newest = end_age / pool.trail_interval;
  let count = min(newest - start_age / pool.trail_interval, pool.trail_samples);
  for (var back = 0u; back < count; back++) {
    let nth = newest - back;
    let along = f32(nth * pool.trail_interval - start_age) / f32(end_age - start_age);
    trails[slot * pool.trail_samples + nth % pool.trail_samples] = mix(start, end, along);
  }
}

fn fly_in_substeps(flight: ptr<function, Flight>, seconds: f32, slot: u32, age: u32, ticks: u32) {
  // The allowance keeps a frame of just the longest substep in one piece.
  let count = clamp(ceil(seconds / motion.longest_substep - 0.01), 1.0, MAX_SUBSTEPS);
  var substep = seconds / count;
  if FORCES {
    // Longer substeps could blow up, so after a long pause the motion falls behind instead.
    substep = min(substep, motion.longest_substep * 1.01);
  }
  var recorded = age;
  for (var i = 1.0; i <= count && (*flight).killer == NO_COLLIDER; i += 1.0) {
    let start = (*flight).body.position;
    let acceleration = substep_acceleration(*flight, substep);
    if COLLIDERS {
      fly_among_colliders(flight, acceleration, substep);
    } else {
      (*flight).body = coast((*flight).body, acceleration, motion.drag, substep);
      pass_time(flight, substep);
    }
    if TRAILS {
      let reached = age + select(min(ticks, u32(f32(ticks) * i / count)), ticks, i == count);
      record_trail(slot, start, (*flight).body.position, recorded, reached);
      recorded = reached;
    }
  }
}

@compute @workgroup_size(GROUP_SIZE)
fn fly(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, GROUP_SIZE);
  if index >= pool.count {
    return;
  }
  let slot = pool.slots[pool.side * pool.capacity + index];
  let particle = particles[slot];
  let newborn = pool.newborn != 0u;
  let age = select(particle.age, 0u, newborn);
  let seconds = select(this_step.seconds, bitcast<f32>(particle.age), newborn);
  let ticks = min(select(this_step.ticks, u32(round(seconds / pool.tick)), newborn), OLDEST - age);
  let lifetime = lifetime_of(particle.seed, pool.lifetime);

  var body = Body(particle.position, particle.velocity);
  if EMITTER_SPACE && !newborn {
    body = ride(body);
  }
  if TRAILS && newborn {
    trails[slot * pool.trail_samples] = body.position;
  }
  var flight = Flight(body, particle.seed, lifetime, f32(age) * pool.tick, seconds, NO_COLLIDER, vec3f(0.0, 1.0, 0.0));
  let expires = f32(age + ticks) * pool.tick >= lifetime * LIFETIME_SHARE;
  let flown = select(seconds, clamp(lifetime - flight.age, 0.0, seconds), expires);
  if !(FORCES || COLLIDERS || TRAILS) {
    flight.body = coast(body, motion.acceleration, motion.drag, flown);
    pass_time(&flight, flown);
  } else if flown > 0.0 {
    fly_in_substeps(&flight, flown, slot, age, ticks);
  }

  if expires || flight.killer != NO_COLLIDER {
    raise(PARTICLE_DEATH, flight, flight.killer, flight.normal);
    pool.slots[FREE_STACK * pool.capacity + atomicAdd(&tally.stacked, 1u)] = slot;
  } else {
    particles[slot] = Particle(flight.body.position, age + ticks, flight.body.velocity, particle.seed);
    pool.slots[(pool.side ^ 1u) * pool.capacity + atomicAdd(&tally.kept, 1u)] = slot;
  }
}
