// How quads and strips turn to the view. Every result is finite, from whatever direction it is seen.
import package::math::constants::{TAU};
import package::math::direction::{basis_around, normalize_or};
import package::particles::circle::{unit_circle};
import package::particles::drawing::sprite::{Sprite, pack_sprite};
import package::render::view::{view, view_depth};

const FACING_SCREEN = 0u;
const FACING_EYE = 1u;
const FACING_AXIS = 2u;
const FACING_VELOCITY = 3u;

override FACING = 0u;
override MIN_PIXELS = 0.0;

// Unit vectors whose cross product is shorter than this count as parallel: what is left of it is rounding.
const PARALLEL = 1e-5;
// A strip's sharpest corners are at most this many times as wide as the strip.
const MITRE_LIMIT = 2.0;

struct Orientation {
  axis: vec3f,
  // Width over height.
  aspect: f32,
  // The point of the quad that stands at the position, from -1 to 1.
  pivot: vec2f,
  // Seconds of travel.
  stretch: f32,
}

// A length, raised to what covers MIN_PIXELS at a position. What is thinner would break up between the pixels, so it
// is drawn that wide and fainter in proportion (Persson 2012, "Phone-Wire AA").
fn visible_length(metres: f32, position: vec3f) -> f32 {
  if MIN_PIXELS == 0.0 {
    return metres;
  }
  let pixel = select(view_depth(position), 1.0, view.orthographic != 0u) / view.pixels_per_metre;
  return max(metres, MIN_PIXELS * pixel);
}

// The share of `drawn` that `metres` is.
fn coverage(metres: f32, drawn: f32) -> f32 {
  return select(1.0, metres / drawn, MIN_PIXELS > 0.0 && drawn > metres);
}

fn toward_eye(position: vec3f) -> vec3f {
  return normalize_or(select(view.eye - position, vec3f(), view.orthographic != 0u), -view.forward);
}

// The unit vector to the right of `up` as seen from `to_eye`. Straight along `up`, it is the picture's right.
fn right_of(up: vec3f, to_eye: vec3f) -> vec3f {
  let right = cross(up, to_eye);
  if dot(right, right) > PARALLEL * PARALLEL {
    return normalize(right);
  }
  return normalize_or(view.right - up * dot(view.right, up), basis_around(up)[0]);
}

// The unit right and up vectors of a quad.
fn facing_basis(position: vec3f, axis: vec3f, velocity: vec3f) -> mat2x3f {
  if FACING == FACING_SCREEN {
    return mat2x3f(view.right, view.up);
  }
  let to_eye = toward_eye(position);
  if FACING == FACING_AXIS {
    return mat2x3f(right_of(axis, to_eye), axis);
  }
  let right = right_of(select(view.up, normalize_or(velocity, view.up), FACING == FACING_VELOCITY), to_eye);
  return mat2x3f(right, cross(to_eye, right));
}

// `angle` is anticlockwise. A quad that follows its velocity ignores it.
fn quad_sprite(
  orientation: Orientation,
  position: vec3f,
  velocity: vec3f,
  height: f32,
  angle: f32,
  color: vec4f,
  phase: f32,
) -> Sprite {
  var basis = facing_basis(position, orientation.axis, velocity);
  if FACING != FACING_VELOCITY {
    let turn = unit_circle(angle / TAU);
    basis = basis * mat2x2f(turn.x, turn.y, -turn.y, turn.x);
  }
  let width = height * orientation.aspect;
  let drawn = vec2f(visible_length(width, position), visible_length(height, position));
  let right = basis[0] * (0.5 * drawn.x);
  var up = basis[1] * (0.5 * drawn.y);
  var streak = 0.0;
  if FACING == FACING_VELOCITY {
    up += velocity * (0.5 * orientation.stretch);
    streak = dot(velocity, basis[1]) * orientation.stretch;
  }
  let alpha = color.a * coverage(width, drawn.x) * coverage(height + streak, drawn.y + streak);
  return pack_sprite(position - mat2x3f(right, up) * orientation.pivot, right, up, vec4f(color.rgb, alpha), phase);
}

// The unit vector across a stretch of strip, or zero if the stretch has no length in the picture.
fn across_stretch(stretch: vec3f, to_eye: vec3f) -> vec3f {
  let across = cross(normalize_or(stretch, vec3f()), to_eye);
  return select(vec3f(), normalize_or(across, vec3f()), dot(across, across) > PARALLEL * PARALLEL);
}

// One point of a strip, mitred between its neighbours. At an end, the missing neighbour is the point itself.
fn strip_sprite(
  previous: vec3f,
  position: vec3f,
  next: vec3f,
  width: f32,
  color: vec4f,
  phase: f32,
  goes_on: bool,
) -> Sprite {
  let to_eye = toward_eye(position);
  let incoming = across_stretch(position - previous, to_eye);
  let outgoing = across_stretch(next - position, to_eye);
  let side = normalize_or(incoming + outgoing, normalize_or(incoming, view.right));
  let cosine = max(dot(side, incoming), dot(side, outgoing));
  let drawn = visible_length(width, position);
  let half_width = 0.5 * drawn / select(max(cosine, 1.0 / MITRE_LIMIT), 1.0, cosine == 0.0);
  let faded = vec4f(color.rgb, color.a * coverage(width, drawn));
  return pack_sprite(position, side * half_width, vec3f(f32(goes_on)), faded, phase);
}
