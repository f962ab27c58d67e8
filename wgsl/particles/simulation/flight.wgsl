// The bindings of the kernel that moves particles, and one particle's state while it is moved.
import package::particles::events::{ParticleEvent, ParticleEvents};
import package::particles::pool::{Particle, Pool, Tally};
import package::particles::random::{random_in, CHANNEL_SIZE};
import package::particles::simulation::ballistics::{Body};
import package::particles::simulation::forces::{Force, MAX_FORCES};
import package::particles::simulation::step::{Step};
import package::particles::simulation::sweep::{Collider, MAX_COLLIDERS};

override EVENTS = false;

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
      let body = flight.body;
      events.items[index] =
        ParticleEvent(body.position, size, body.velocity, kind, normal, collider, flight.seed, flight.age, ago);
    }
  }
}
