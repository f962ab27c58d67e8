// Rigid motions as unit dual quaternions, blended as in Kavan et al. 2008, "Geometric Skinning with Approximate
// Dual Quaternion Blending".
import package::math::quaternion::{QUATERNION_IDENTITY, quaternion_multiply, rotate};

struct DualQuaternion {
  /// The rotation.
  real: vec4f,
  /// Half the translation times the rotation.
  dual: vec4f,
}

/// The motion that turns by `rotation`, then moves by `translation`.
fn dual_quaternion_from(rotation: vec4f, translation: vec3f) -> DualQuaternion {
  return DualQuaternion(rotation, quaternion_multiply(vec4f(0.5 * translation, 0.0), rotation));
}

/// `sum + weight * term`, with `term` negated if its rotation lies in the other hemisphere from `pivot`.
/// Start from `DualQuaternion()`, pass the rotation of the heaviest term as `pivot`, and normalise at the end.
fn dual_quaternion_accumulate(sum: DualQuaternion, term: DualQuaternion, weight: f32, pivot: vec4f) -> DualQuaternion {
  let signed_weight = select(weight, -weight, dot(term.real, pivot) < 0.0);
  return DualQuaternion(sum.real + signed_weight * term.real, sum.dual + signed_weight * term.dual);
}

/// Scales a blend so that its rotation has unit length. Zero gives the identity.
fn dual_quaternion_normalize(q: DualQuaternion) -> DualQuaternion {
  let length_squared = dot(q.real, q.real);
  if length_squared < 1e-30 {
    return DualQuaternion(QUATERNION_IDENTITY, vec4f());
  }
  let scale = inverseSqrt(length_squared);
  return DualQuaternion(q.real * scale, q.dual * scale);
}

/// Where the motion takes the origin.
fn dual_quaternion_translation(q: DualQuaternion) -> vec3f {
  return 2.0 * (q.real.w * q.dual.xyz - q.dual.w * q.real.xyz + cross(q.real.xyz, q.dual.xyz));
}

/// Where the motion takes `point`. Directions need only `rotate(q.real, direction)`.
fn dual_quaternion_transform_point(q: DualQuaternion, point: vec3f) -> vec3f {
  return rotate(q.real, point) + dual_quaternion_translation(q);
}
