// Rotations as unit quaternions, stored xyzw.

const QUATERNION_IDENTITY = vec4f(0.0, 0.0, 0.0, 1.0);

/// The rotation `b` followed by `a`.
fn quaternion_multiply(a: vec4f, b: vec4f) -> vec4f {
  return vec4f(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

/// The inverse rotation.
fn quaternion_conjugate(q: vec4f) -> vec4f {
  return vec4f(-q.xyz, q.w);
}

/// `q` at unit length. Zero gives the identity.
fn quaternion_normalize(q: vec4f) -> vec4f {
  let length_squared = dot(q, q);
  if length_squared < 1e-30 {
    return QUATERNION_IDENTITY;
  }
  return q * inverseSqrt(length_squared);
}

/// The vector `v` turned by `q`.
fn rotate(q: vec4f, v: vec3f) -> vec3f {
  let twice_cross = 2.0 * cross(q.xyz, v);
  return v + q.w * twice_cross + cross(q.xyz, twice_cross);
}

/// A turn of `angle` radians about the unit vector `axis`.
fn quaternion_from_axis_angle(axis: vec3f, angle: f32) -> vec4f {
  return normalize(vec4f(axis * sin(0.5 * angle), cos(0.5 * angle)));
}

/// sin(x) / x for |x| ≤ π/2, by its Taylor series to f32 precision. WGSL lets the built-in `sin` err by 2⁻¹¹.
fn sine_ratio(x: f32) -> f32 {
  let s = x * x;
  return 1.0 + s * (-1.0 / 6.0 + s * (1.0 / 120.0 + s * (-1.0 / 5040.0 + s * (1.0 / 362880.0 - s / 39916800.0))));
}

/// The rotation a fraction `t` (0..1) of the shorter way from `a` to `b`, at constant angular speed.
fn slerp(a: vec4f, b: vec4f, t: f32) -> vec4f {
  let nearer = select(b, -b, dot(a, b) < 0.0);
  // Unlike acos of the dot product, this keeps its precision for nearly equal rotations.
  let angle = 2.0 * atan(length(a - nearer) / length(a + nearer));
  // Shoemake's weights, less the factor angle / sin(angle) that they share and that normalising removes.
  let u = 1.0 - t;
  return normalize(u * sine_ratio(u * angle) * a + t * sine_ratio(t * angle) * nearer);
}

/// The rotation matrix of `q`.
fn matrix_from_quaternion(q: vec4f) -> mat3x3f {
  let twice = 2.0 * q.xyz;
  let x = twice * q.x;
  let y = twice * q.y;
  let z = twice * q.z;
  let w = twice * q.w;
  return mat3x3f(
    vec3f(1.0 - y.y - z.z, x.y + w.z, x.z - w.y),
    vec3f(x.y - w.z, 1.0 - x.x - z.z, y.z + w.x),
    vec3f(x.z + w.y, y.z - w.x, 1.0 - x.x - y.y),
  );
}

/// The quaternion of a rotation matrix. Each branch is the answer times one of its own components, and the one
/// taken is never small (Shepperd 1978).
fn quaternion_from_matrix(m: mat3x3f) -> vec4f {
  let diagonal = vec3f(m[0].x, m[1].y, m[2].z);
  let trace = diagonal.x + diagonal.y + diagonal.z;
  let squares = 1.0 - trace + 2.0 * diagonal;
  let sums = vec3f(m[1].z + m[2].y, m[2].x + m[0].z, m[0].y + m[1].x);
  let differences = vec3f(m[1].z - m[2].y, m[2].x - m[0].z, m[0].y - m[1].x);
  if trace > 0.0 {
    return normalize(vec4f(differences, 1.0 + trace));
  }
  if diagonal.x >= max(diagonal.y, diagonal.z) {
    return normalize(vec4f(squares.x, sums.z, sums.y, differences.x));
  }
  if diagonal.y >= diagonal.z {
    return normalize(vec4f(sums.z, squares.y, sums.x, differences.y));
  }
  return normalize(vec4f(sums.y, sums.x, squares.z, differences.z));
}
