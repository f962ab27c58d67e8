// Accelerations that depend on where a particle is. Kinds that an emitter does not have are compiled out.
import package::math::direction::{normalize_or};
import package::particles::simulation::curl_noise::{curl_noise};

override ATTRACTORS = false;
override SPRINGS = false;
override VORTICES = false;
override CURL_NOISE = false;
override ROTATING_FRAMES = false;
override USER_FORCE = false;

const MAX_FORCES = 8u;

const FORCE_ATTRACTOR = 0u;
const FORCE_SPRING = 1u;
const FORCE_VORTEX = 2u;
const FORCE_CURL_NOISE = 3u;
const FORCE_ROTATING_FRAME = 4u;
const FORCE_USER = 5u;

struct Force {
  position: vec3f,
  kind: u32,
  // A unit vector, or the angular velocity of a rotating frame.
  axis: vec3f,
  strength: f32,
  // A core's radius, a spring's rest length or the size of an eddy.
  length: f32,
  pull: f32,
  // Noise cells a second.
  drift: f32,
  parameters: vec4f,
}

// What a force may depend on.
struct ForceInput {
  position: vec3f,
  velocity: vec3f,
  age: f32,
  lifetime: f32,
  // Seconds since the emitter was created, modulo 4096.
  time: f32,
  seed: u32,
}

fn user_force(particle: ForceInput, parameters: vec4f) -> vec3f {
  return vec3f();
}

// The inverse square, softened as in Plummer's model so that it stays finite at the centre.
fn attraction(force: Force, offset: vec3f) -> vec3f {
  let inverse = inverseSqrt(dot(offset, offset) + force.length * force.length);
  return -offset * inverse * (force.strength * inverse * inverse);
}

fn spring(force: Force, offset: vec3f) -> vec3f {
  return force.strength * (force.length * normalize_or(offset, vec3f()) - offset);
}

// Scully's profile: zero on the axis, full at the core's radius, and falling as 1/r beyond.
fn vortex(force: Force, offset: vec3f) -> vec3f {
  let radial = offset - force.axis * dot(offset, force.axis);
  let profile = 2.0 * force.length / (dot(radial, radial) + force.length * force.length);
  return profile * (force.strength * cross(force.axis, radial) - force.pull * radial);
}

// All but the Coriolis force, which depends on the velocity and is solved for apart.
fn acceleration_of(force: Force, particle: ForceInput) -> vec3f {
  let offset = particle.position - force.position;
  if ATTRACTORS && force.kind == FORCE_ATTRACTOR {
    return attraction(force, offset);
  }
  if SPRINGS && force.kind == FORCE_SPRING {
    return spring(force, offset);
  }
  if VORTICES && force.kind == FORCE_VORTEX {
    return vortex(force, offset);
  }
  if CURL_NOISE && force.kind == FORCE_CURL_NOISE {
    // The half cell keeps the origin, where emitters often stand, off a lattice point, where the curl is zero.
    return force.strength * curl_noise(offset / force.length + vec3f(0.5, 0.5 - force.drift * particle.time, 0.5));
  }
  if ROTATING_FRAMES && force.kind == FORCE_ROTATING_FRAME {
    return -cross(force.axis, cross(force.axis, offset));
  }
  if USER_FORCE && force.kind == FORCE_USER {
    return user_force(particle, force.parameters);
  }
  return vec3f();
}

// -2 ω × v at the middle of a substep, where v includes half a substep of that same force. Solving for it, as the
// Boris pusher does, turns the velocity without changing its length.
fn coriolis(angular_velocity: vec3f, unturned: vec3f, seconds: f32) -> vec3f {
  let t = -seconds * angular_velocity;
  let middle = (unturned + cross(t, unturned) + t * dot(t, unturned)) / (1.0 + dot(t, t));
  return -2.0 * cross(angular_velocity, middle);
}
