// Reads finished poses. `pose` is an instance's slot times the pose stride.
import package::animation::pose_layout::{POSE_BOUNDS};

@group(2) @binding(0) var<storage> poses: array<vec4f>;

/// A sphere and a box about one centre. Each encloses all that an instance draws, in model space.
struct PoseBounds {
  center: vec3f,
  radius: f32,
  extent: vec3f,
}

fn pose_bounds(pose: u32) -> PoseBounds {
  let sphere = poses[pose + POSE_BOUNDS];
  return PoseBounds(sphere.xyz, sphere.w, poses[pose + POSE_BOUNDS + 1u].xyz);
}

fn pose_rows(at: u32) -> mat3x4f {
  return mat3x4f(poses[at], poses[at + 1u], poses[at + 2u]);
}

/// A node's `model_from_node`, at the offset that the rig gives for it.
fn pose_matrix(pose: u32, offset: u32) -> mat4x3f {
  return transpose(pose_rows(pose + offset));
}

/// The scalar that lies `word` words into the pose.
fn pose_word(pose: u32, word: u32) -> f32 {
  return poses[pose + word / 4u][word % 4u];
}

/// The largest scale from a placement's mesh to the model. It is negative where the placement is mirrored.
fn pose_scale(pose: u32, word: u32) -> f32 {
  return pose_word(pose, word);
}
