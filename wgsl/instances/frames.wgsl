// Where each instance stands. A position is kept as an origin and a small offset from it, so that it stays precise
// when the eye's position is subtracted, however far both are from the world's origin.
import package::animation::affine::{affine_multiply};
import package::instances::instance::{INSTANCE_EMPTY, Instance};
import package::math::quaternion::{matrix_from_quaternion, quaternion_normalize};

/// Takes a point to `origin + offset_from_local * point` in the world.
struct InstanceFrame {
  offset_from_local: mat4x3f,
  origin: vec3f,
  /// 0 for an empty slot, and for one that is attached to an instance that is gone.
  present: u32,
}

@group(1) @binding(0) var<storage> instances: array<Instance>;
/// The frame of the joint that a slot is attached to.
@group(1) @binding(1) var<storage> anchors: array<InstanceFrame>;

fn instance_frame(slot: u32) -> InstanceFrame {
  let instance = instances[slot];
  let turn = matrix_from_quaternion(quaternion_normalize(instance.rotation));
  var local = mat4x3f(turn[0] * instance.scale.x, turn[1] * instance.scale.y, turn[2] * instance.scale.z, vec3f());
  let present = u32(instance.alive != INSTANCE_EMPTY);
  if instance.anchor == 0u {
    return InstanceFrame(local, instance.position, present);
  }
  let anchor = anchors[slot];
  local[3] = instance.position;
  return InstanceFrame(affine_multiply(anchor.offset_from_local, local), anchor.origin, present & anchor.present);
}

/// The most that `m` can lengthen a vector, by Gershgorin's bound on mᵀm. It is exact where there is no shear.
fn largest_scale(m: mat4x3f) -> f32 {
  let axes = mat3x3f(m[0], m[1], m[2]);
  let gram = transpose(axes) * axes;
  let sums = abs(gram[0]) + abs(gram[1]) + abs(gram[2]);
  return sqrt(max(sums.x, max(sums.y, sums.z)));
}
