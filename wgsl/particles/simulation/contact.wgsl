// When a curved flight touches a surface, and what that does to it.
import package::particles::simulation::ballistics::{Body};
import package::particles::simulation::sweep::{Collider, Hit};

// How far off a surface a particle is set down, so that rounding cannot leave it inside: ten times f32's error.
fn skin_at(point: vec3f) -> f32 {
  let size = abs(point);
  return 1e-6 * max(10.0, max(size.x, max(size.y, size.z)));
}

// The fraction of a flight at which it meets the tangent plane of `hit`, which was found along its chord. The height
// above that plane is taken as the parabola with the flight's ends and first slope: without drag, it is just that.
fn refine_fraction(hit: Hit, body: Body, chord: vec3f, seconds: f32) -> f32 {
  let gap = dot(body.position - hit.point, hit.normal);
  let slope = dot(body.velocity, hit.normal) * seconds;
  let rise = dot(chord, hit.normal);
  if gap <= 0.0 || gap + rise >= 0.0 {
    return hit.fraction;
  }
  let height = select(gap, 0.0, gap < 2.0 * skin_at(hit.point));
  let bend = rise - slope;
  let root = sqrt(max(0.0, slope * slope - 4.0 * bend * height));
  // Each form of the quadratic formula is used where it does not cancel.
  let falling = 2.0 * height / max(root - slope, 1e-30);
  let rising = (slope + root) / max(-2.0 * bend, 1e-30);
  return saturate(select(falling, rising, slope > 0.0));
}

// Below this speed, a particle that `pressure` m/s² holds against a surface is resting on it.
fn resting_speed(pressure: f32, point: vec3f, substep: f32) -> f32 {
  return pressure * substep + sqrt(4.0 * pressure * skin_at(point));
}

// `v` shortened by `amount`, down to nothing.
fn shorten(v: vec3f, amount: f32) -> vec3f {
  return v * max(0.0, 1.0 - amount / max(length(v), 1e-30));
}

struct Rebound {
  velocity: vec3f,
  // For the rest of the substep. It includes the support and friction of a surface that the particle rests on.
  acceleration: vec3f,
}

// Newton's restitution with Coulomb's friction. `seconds` are left in the substep.
fn rebound(
  collider: Collider,
  normal: vec3f,
  velocity: vec3f,
  acceleration: vec3f,
  resting: f32,
  seconds: f32,
) -> Rebound {
  let normal_speed = dot(velocity, normal);
  let incoming = max(0.0, -normal_speed);
  let outgoing = max(normal_speed, incoming * collider.bounce);
  let sliding = shorten(velocity - normal * normal_speed, collider.friction * incoming * (1.0 + collider.bounce));
  if outgoing > resting || (outgoing > 0.0 && incoming > 2.0 * resting) {
    return Rebound(sliding + normal * outgoing, acceleration);
  }
  let pressure = max(0.0, -dot(acceleration, normal));
  let last = shorten(sliding + (acceleration + normal * pressure) * seconds, collider.friction * pressure * seconds);
  return Rebound(sliding, (last - sliding) / max(seconds, 1e-12));
}
