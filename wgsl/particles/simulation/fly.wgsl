// Moves each listed particle to the end of the step, and lists it again or frees its slot.
// With gravity, wind and drag alone that is one closed form. Forces, colliders and trails cut it into substeps.
import package::gpu::dispatch::{folded_index};
import package::math::quaternion::{rotate, quaternion_conjugate};
import package::particles::events::{PARTICLE_DEATH};
import package::particles::pool::{Particle, lifetime_of, FREE_STACK, GROUP_SIZE, OLDEST};
import package::particles::simulation::ballistics::{Body, coast};
import package::particles::simulation::collide::{first_contact, fly_among_colliders, set_down};
import package::particles::simulation::flight::{
  Flight, motion, particles, pass_time, pool, raise, tally, this_step, trails, NO_COLLIDER,
};
import package::particles::simulation::forces::{ForceInput, acceleration_of, coriolis, ROTATING_FRAMES};
import package::particles::simulation::step::{point_from_pose, point_in_pose, LIFETIME_SHARE};

override FORCES = false;
override COLLIDERS = false;
override TRAILS = false;
override EMITTER_SPACE = false;

// Bounds the work after a long pause.
const MAX_SUBSTEPS = 256.0;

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

// Moves a particle as its emitter moved, but not through a collider.
fn ride(body: Body) -> Body {
  let position = point_from_pose(this_step.after, point_in_pose(this_step.before, body.position));
  let local_velocity = rotate(quaternion_conjugate(this_step.before.rotation), body.velocity);
  let velocity = rotate(this_step.after.rotation, local_velocity);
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
