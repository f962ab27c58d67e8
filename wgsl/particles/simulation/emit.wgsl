// Gives each birth a slot, a place and a velocity. The flight that follows brings it to the end of the step.
import package::gpu::dispatch::{folded_index};
import package::math::direction::{basis_around, normalize_or};
import package::math::quaternion::{rotate, slerp, quaternion_from_matrix, quaternion_multiply, QUATERNION_IDENTITY};
import package::particles::simulation::emission::{Emission, Origin, shape_origin};
import package::particles::events::{ParticleEvents, PARTICLE_IMPACT};
import package::particles::pool::{Particle, Pool, Tally, FREE_STACK, GROUP_SIZE};
import package::particles::random::{
  hash, random, random3, random_in, CHANNEL_INSTANCE, CHANNEL_SHAPE, CHANNEL_SPEED, CHANNEL_VELOCITY,
};
import package::particles::simulation::step::{Births, Pose, Step, compose_poses, point_from_pose};

override TRIGGERED = false;
override EMITTER_SPACE = false;
override SURFACE = false;
// An animated surface comes in world space.
override SURFACE_IN_WORLD = false;

// How often a birth looks for an instance slot that is not empty before it gives up.
const INSTANCE_TRIES = 64u;

struct SurfaceVertex {
  position: vec3f,
  // 1, or -1 on a mirrored instance, or 0 in an empty slot.
  winding: f32,
  normal: vec3f,
}

struct SurfaceTriangle {
  corners: vec3u,
  // The share of the area that this triangle and all before it have.
  cumulative_area: f32,
}

@group(0) @binding(0) var<storage, read_write> pool: Pool;
@group(0) @binding(1) var<storage, read_write> tally: Tally;
@group(0) @binding(2) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(3) var<storage> births: Births;
@group(0) @binding(4) var<storage> triggers: ParticleEvents;
@group(0) @binding(5) var<storage> vertices: array<SurfaceVertex>;
@group(0) @binding(6) var<storage> triangles: array<SurfaceTriangle>;
@group(0) @binding(7) var<uniform> emission: Emission;
@group(0) @binding(8) var<uniform> this_step: Step;

struct Birth {
  pose: Pose,
  // Of the emitter, or of the particle that raised the event.
  velocity: vec3f,
  age: f32,
  seed: u32,
  // What the particle keeps: `seed`, but for inherited bits.
  kept_seed: u32,
}

fn scheduled_birth(index: u32) -> Birth {
  var low = 0u;
  var high = births.run_count - 1u;
  while low < high {
    let middle = (low + high) / 2u;
    if index < births.runs[middle].end {
      high = middle;
    } else {
      low = middle + 1u;
    }
  }
  let run = births.runs[low];
  let nth = index + run.count - run.end;
  let along = f32(nth) / f32(max(run.count - 1u, 1u));
  let position = run.first.position + (run.last.position - run.first.position) * along;
  var pose = Pose(slerp(run.first.rotation, run.last.rotation, along), position);
  if EMITTER_SPACE {
    // It has ridden with the emitter ever since, so the CPU gives the run's poses relative to the emitter.
    pose = compose_poses(this_step.after, pose);
  }
  let seed = hash(hash(hash(emission.seed) + run.stream) + run.serial + nth);
  return Birth(pose, run.velocity, max(0.0, run.age - f32(nth) * run.interval), seed, seed);
}

// The emitter stands at the event. Its own rotation counts from a frame whose +Y is the normal.
fn triggered_birth(event_index: u32, nth: u32) -> Birth {
  let event = triggers.items[event_index];
  let basis = basis_around(event.normal);
  let upright = all(event.normal == vec3f(0.0, 1.0, 0.0));
  let frame = select(quaternion_from_matrix(mat3x3f(basis[1], basis[2], basis[0])), QUATERNION_IDENTITY, upright);
  let rotation = quaternion_multiply(frame, this_step.after.rotation);
  // The age in milliseconds tells apart the impacts of one particle.
  let moment = select(0u, u32(round(event.age * 1000.0)), event.kind == PARTICLE_IMPACT);
  let seed = hash(hash(hash(hash(emission.seed) + event.seed) + moment) + nth);
  let kept_seed = (seed & ~emission.inherited_bits) | (event.seed & emission.inherited_bits);
  return Birth(Pose(rotation, event.position), event.velocity, event.seconds_ago, seed, kept_seed);
}

fn triangle_at_area(share: f32) -> vec3u {
  var low = 0u;
  var high = arrayLength(&triangles) - 1u;
  while low < high {
    let middle = (low + high) / 2u;
    if share < triangles[middle].cumulative_area {
      high = middle;
    } else {
      low = middle + 1u;
    }
  }
  return triangles[low].corners;
}

// The direction is zero where no instance was found.
fn surface_origin(seed: u32) -> Origin {
  let u = random3(seed, CHANNEL_SHAPE);
  let corners = triangle_at_area(u.z);
  // Folding the unit square over its diagonal makes it a triangle.
  let weights = select(u.xy, 1.0 - u.xy, u.x + u.y > 1.0);
  for (var attempt = 0u; attempt < INSTANCE_TRIES; attempt++) {
    let instance = u32(random(seed, CHANNEL_INSTANCE + attempt) * f32(births.instance_count));
    let at = corners + instance * births.vertex_count;
    let a = vertices[at.x];
    if births.instance_count > 0u && a.winding != 0.0 {
      let edges = mat2x3f(vertices[at.y].position - a.position, vertices[at.z].position - a.position);
      let normal = normalize_or(cross(edges[0], edges[1]) * a.winding, vec3f(0.0, 1.0, 0.0));
      return Origin(a.position + edges * weights, normal);
    }
  }
  return Origin();
}

// Lists the particle among the newborn. Where there is no room, `launch` counts it as dropped.
fn add_particle(particle: Particle) {
  let nth = atomicAdd(&tally.born, 1u);
  if nth >= pool.room {
    return;
  }
  var slot = pool.used + nth - pool.stacked;
  if nth < pool.stacked {
    slot = pool.slots[FREE_STACK * pool.capacity + pool.stacked - 1u - nth];
  }
  particles[slot] = particle;
  pool.slots[pool.side * pool.capacity + nth] = slot;
}

@compute @workgroup_size(GROUP_SIZE)
fn emit(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, GROUP_SIZE);
  if index >= pool.attempts {
    return;
  }
  var birth: Birth;
  if TRIGGERED && index >= pool.scheduled {
    let event_index = (index - pool.scheduled) / emission.per_event;
    if triggers.items[event_index].kind != emission.event_kind {
      return;
    }
    birth = triggered_birth(event_index, (index - pool.scheduled) % emission.per_event);
  } else {
    birth = scheduled_birth(index);
  }

  var origin: Origin;
  if SURFACE {
    origin = surface_origin(birth.seed);
    if all(origin.direction == vec3f()) {
      return;
    }
  } else {
    origin = shape_origin(emission, birth.seed);
  }
  if !SURFACE_IN_WORLD {
    origin = Origin(point_from_pose(birth.pose, origin.position), rotate(birth.pose.rotation, origin.direction));
  }

  let spread = (emission.velocity_max - emission.velocity_min) * random3(birth.seed, CHANNEL_VELOCITY);
  let velocity = rotate(birth.pose.rotation, emission.velocity_min + spread)
    + origin.direction * random_in(emission.speed, birth.seed, CHANNEL_SPEED)
    + birth.velocity * emission.inherit_velocity;
  add_particle(Particle(origin.position, bitcast<u32>(birth.age), velocity, birth.kept_seed));
}
