// Finishes each pose: the nodes in model space, the skins' palettes and the bounds. One invocation walks one instance,
// so any depth takes one dispatch, work in proportion to the joints, and no barrier.
import package::animation::affine::{affine_axes, affine_from, affine_multiply};
import package::animation::polar::{nearest_rotation};
import package::animation::pose_layout::{DUAL_QUATERNIONS, MATRIX_SIZE, POSE_BOUNDS, POSE_NODES};
import package::animation::work::{NO_SLOT, WORKGROUP_SIZE, invocation, job, job_slot, poses};
import package::math::dual_quaternion::{dual_quaternion_from};
import package::math::quaternion::{QUATERNION_IDENTITY, matrix_from_quaternion};

/// A joint of a skin. Parents come first. Offsets are within a pose.
struct Joint {
  /// The rows of the inverse bind matrix.
  joint_from_mesh: mat3x4f,
  /// Where the joint is in the mesh.
  pivot: vec3f,
  node: u32,
  entry: u32,
  /// The palette entry of the nearest ancestor in the skin, or else of the skin's first joint, which has 0.
  parent_entry: u32,
}

/// A placement's part of `boxes`, and of the morph weights.
struct Placement {
  first_box: u32,
  end_box: u32,
  first_group: u32,
  end_group: u32,
}

/// Encloses the vertices that one joint or node moves, in the space of their mesh.
struct JointBox {
  center: vec3f,
  /// Within a pose: a node's matrix, or a palette entry.
  matrix: u32,
  extent: vec3f,
  /// The joint's share of the mesh, by which it votes on whether the mesh is mirrored.
  share: f32,
}

@group(0) @binding(3) var<storage> parents: array<i32>;
@group(0) @binding(4) var<storage> joints: array<Joint>;
@group(0) @binding(5) var<storage> placements: array<Placement>;
@group(0) @binding(6) var<storage> boxes: array<JointBox>;
/// The length of each morph target's longest offset.
@group(0) @binding(7) var<storage> morph_lengths: array<vec4f>;

fn load_matrix(at: u32) -> mat4x3f {
  return transpose(mat3x4f(poses[at], poses[at + 1u], poses[at + 2u]));
}

fn store_matrix(at: u32, matrix: mat4x3f) {
  let rows = transpose(matrix);
  poses[at] = rows[0];
  poses[at + 1u] = rows[1];
  poses[at + 2u] = rows[2];
}

/// Replaces each node's translation, rotation and scale with its `model_from_node`.
fn compose_nodes(nodes: u32) {
  var previous = mat4x3f();
  for (var node = 0u; node < job.nodes; node++) {
    let parent = parents[node];
    let at = nodes + node * MATRIX_SIZE;
    let axes = matrix_from_quaternion(poses[at + 1u]);
    let scale = poses[at + 2u];
    var matrix = mat4x3f(axes[0] * scale.x, axes[1] * scale.y, axes[2] * scale.z, poses[at].xyz);
    if parent >= 0 {
      // In depth-first order most nodes follow their parent, which is then still in registers.
      if u32(parent) + 1u != node {
        previous = load_matrix(nodes + u32(parent) * MATRIX_SIZE);
      }
      matrix = affine_multiply(previous, matrix);
    }
    store_matrix(at, matrix);
    previous = matrix;
  }
}

/// Splits a joint's matrix into a stretch and a rigid motion (the two phases of Kavan et al. 2008). The stretch agrees
/// with the parent's at the pivot, so the stretched skeleton stays in one piece and the joint still turns about it.
fn store_split(pose: u32, joint: Joint, model_from_mesh: mat4x3f) {
  let parent = pose + joint.parent_entry;
  var parent_rotation = QUATERNION_IDENTITY;
  if joint.parent_entry > 0u {
    parent_rotation = poses[parent + MATRIX_SIZE];
  }
  let rotation = nearest_rotation(affine_axes(model_from_mesh), parent_rotation);
  let turn = matrix_from_quaternion(rotation);
  let stretch = transpose(turn) * affine_axes(model_from_mesh);
  var shift = vec3f();
  if joint.parent_entry > 0u {
    shift = load_matrix(parent) * vec4f(joint.pivot, 1.0) - stretch * joint.pivot;
  }
  let motion = dual_quaternion_from(rotation, model_from_mesh[3] - turn * shift);
  let entry = pose + joint.entry;
  store_matrix(entry, affine_from(stretch, shift));
  poses[entry + MATRIX_SIZE] = motion.real;
  poses[entry + MATRIX_SIZE + 1u] = motion.dual;
}

/// A linear blend lies among its joints' own images of the vertex, so the box around the joints' boxes encloses it.
fn bound(pose: u32) {
  var low = vec3f(3e38);
  var high = vec3f(-3e38);
  for (var index = 0u; index < job.placements; index++) {
    let placement = placements[index];
    var morphed = 0.0;
    for (var group = placement.first_group; group < placement.end_group; group++) {
      morphed += dot(abs(poses[pose + job.morph_weights + group]), morph_lengths[group]);
    }
    var scale_squared = 0.0;
    var vote = 0.0;
    for (var i = placement.first_box; i < placement.end_box; i++) {
      let box = boxes[i];
      let m = load_matrix(pose + box.matrix);
      let center = m * vec4f(box.center, 1.0);
      let extent = mat3x3f(abs(m[0]), abs(m[1]), abs(m[2])) * (box.extent + morphed);
      low = min(low, center - extent);
      high = max(high, center + extent);
      scale_squared = max(max(scale_squared, dot(m[0], m[0])), max(dot(m[1], m[1]), dot(m[2], m[2])));
      vote += box.share * sign(determinant(affine_axes(m)));
    }
    poses[pose + job.scales + index / 4u][index % 4u] = sqrt(scale_squared) * select(1.0, -1.0, vote < 0.0);
  }

  var extent = max(0.5 * high - 0.5 * low, vec3f());
  var radius = length(extent);
  if DUAL_QUATERNIONS {
    // Normalising the blend pushes a vertex out by one over its length. That is at most √2 for two joints, and for
    // any number that are within a right angle of the heaviest.
    radius *= sqrt(2.0);
    extent = vec3f(radius);
  }
  poses[pose + POSE_BOUNDS] = vec4f(0.5 * low + 0.5 * high, radius);
  poses[pose + POSE_BOUNDS + 1u] = vec4f(extent, 0.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn finish(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let slot = job_slot(invocation(id, groups));
  if slot == NO_SLOT {
    return;
  }
  let pose = slot * job.stride;
  compose_nodes(pose + POSE_NODES);
  for (var i = 0u; i < job.joints; i++) {
    let model_from_joint = load_matrix(pose + joints[i].node);
    store_matrix(pose + joints[i].entry, affine_multiply(model_from_joint, transpose(joints[i].joint_from_mesh)));
  }
  bound(pose);
  if DUAL_QUATERNIONS {
    for (var i = 0u; i < job.joints; i++) {
      store_split(pose, joints[i], load_matrix(pose + joints[i].entry));
    }
  }
}
