// A substep among an emitter's colliders. Kinds that it does not have are compiled out.
import package::particles::events::{PARTICLE_IMPACT};
import package::particles::simulation::ballistics::{Body, coast};
import package::particles::simulation::contact::{rebound, refine_fraction, resting_speed, skin_at};
import package::particles::simulation::flight::{Flight, motion, pass_time, raise, this_step, NO_COLLIDER};
import package::particles::simulation::sweep::{
  Collider, Hit, miss, sweep_box, sweep_plane, sweep_sphere, COLLIDER_BOX, COLLIDER_DEPTH, COLLIDER_HEIGHT_FIELD,
  COLLIDER_PLANE, COLLIDER_SPHERE,
};
import package::particles::simulation::sweep_textures::{sweep_depth, sweep_field};

override PLANES = false;
override SPHERES = false;
override BOXES = false;
override FIRST_FIELD = false;
override SECOND_FIELD = false;
override DEPTH = false;

// A particle that is wedged so that it needs more in one substep waits where it is.
const MAX_CONTACTS = 4u;

@group(0) @binding(7) var first_field: texture_2d<f32>;
@group(0) @binding(8) var second_field: texture_2d<f32>;
@group(0) @binding(9) var seen_planes: texture_2d<f32>;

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
