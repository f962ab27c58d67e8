// The pattern of foam: a lace of bubble walls that thickens as there is more of it.

// Two numbers in 0..1 for a lattice point. The multipliers are odd, with well-mixed bits.
fn lattice_jitter(point: vec2f) -> vec2f {
  let whole = bitcast<vec2u>(vec2i(point));
  var bits = (whole.x * 0x9e3779b1u) ^ (whole.y * 0x85ebca77u);
  bits = (bits ^ (bits >> 15u)) * 0xc2b2ae3du;
  return unpack2x16unorm(bits ^ (bits >> 13u));
}

// The distance to the nearest of a jittered lattice of points (Worley, 1996), about 0..1.
fn bubble_distance(position: vec2f) -> f32 {
  let first = floor(position - 0.5);
  var nearest = 1.0;
  for (var i = 0; i < 4; i++) {
    let point = first + vec2f(vec2i(i & 1, i >> 1u));
    nearest = min(nearest, distance(position, point + 0.15 + 0.7 * lattice_jitter(point)));
  }
  return nearest;
}

// The share of a pixel that foam covers. `position` and `footprint` are in units of the larger bubbles.
fn froth_coverage(amount: f32, position: vec2f, footprint: f32) -> f32 {
  // The finer layer is turned, so that the two lattices never line up.
  let fine = mat2x2f(2.1, 1.6, -1.6, 2.1) * position;
  let walls = 0.9 * bubble_distance(position) + 0.5 * bubble_distance(fine);
  let lace = smoothstep(0.0, 0.5, walls + amount - 1.0);
  return sqrt(amount) * mix(lace, amount * amount, saturate(footprint * 1.5));
}
