/// `v` at unit length, or `fallback` where `v` is zero.
fn normalize_or(v: vec3f, fallback: vec3f) -> vec3f {
  // Dividing by the largest component first keeps the squares of tiny vectors from underflowing.
  let largest = max(abs(v.x), max(abs(v.y), abs(v.z)));
  if largest < 1e-36 {
    return fallback;
  }
  return normalize(v / largest);
}

/// A rotation whose third column is the unit vector `z` (Duff et al. 2017, "Building an Orthonormal Basis, Revisited").
fn basis_around(z: vec3f) -> mat3x3f {
  let side = select(1.0, -1.0, z.z < 0.0);
  let a = -1.0 / (side + z.z);
  let b = z.x * z.y * a;
  return mat3x3f(vec3f(1.0 + side * z.x * z.x * a, side * b, -side * z.x), vec3f(b, side + z.y * z.y * a, -z.y), z);
}
