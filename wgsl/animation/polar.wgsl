import package::math::normal_matrix::{cofactor_matrix};
import package::math::quaternion::{quaternion_from_matrix};

const POLAR_ITERATIONS = 8u;

fn norm_squared(m: mat3x3f) -> f32 {
  return dot(m[0], m[0]) + dot(m[1], m[1]) + dot(m[2], m[2]);
}

/// `m` at the size of a rotation.
fn at_unit_size(m: mat3x3f) -> mat3x3f {
  return m * inverseSqrt(max(norm_squared(m) / 3.0, 1e-30));
}

/// The rotation nearest to `m`, or to `-m` if that is a mirror, by the scaled Newton iteration for the polar
/// decomposition (Higham 1986). A matrix that flattens space to a line or a point has none, and gives `fallback`.
fn nearest_rotation(m: mat3x3f, fallback: vec4f) -> vec4f {
  var estimate = at_unit_size(m);
  estimate *= select(1.0, -1.0, determinant(estimate) < 0.0);
  if norm_squared(cofactor_matrix(estimate)) < 1e-12 {
    return fallback;
  }
  for (var i = 0u; i < POLAR_ITERATIONS; i++) {
    let inverse_transpose = at_unit_size(cofactor_matrix(estimate));
    let converged = norm_squared(estimate - inverse_transpose) < 1e-8;
    estimate = at_unit_size(estimate + inverse_transpose);
    if converged {
      break;
    }
  }
  return quaternion_from_matrix(estimate);
}
