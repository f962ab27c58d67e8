// Morphs and skins one vertex, in any shader stage.
import package::animation::affine::{affine_axes, affine_from, affine_multiply};
import package::animation::pose::{pose_rows, pose_word, poses};
import package::animation::pose_layout::{DUAL_QUATERNIONS, DUAL_QUATERNION_ENTRY_SIZE, MATRIX_SIZE};
import package::math::direction::{normalize_or};
import package::math::dual_quaternion::{
  DualQuaternion, dual_quaternion_accumulate, dual_quaternion_normalize, dual_quaternion_translation
};
import package::math::normal_matrix::{cofactor_matrix};
import package::math::quaternion::{matrix_from_quaternion};

// What any of a pipeline's primitives needs. The code for the rest is compiled out.
override SKINS = true;
override EXTRA_INFLUENCES = true;
override MORPHS = true;
override TANGENTS = true;

/// Where a placed primitive's data lies. Offsets and sizes count vec4s. A vertex is:
///
///   position, joints 0 and 1 | normal, joints 2 and 3 | weights | further (weights | joints) | tangent | morph range
///
/// A morph range is the start and the end of the vertex's own offsets, each of which is:
///
///   position, target | normal | tangent
struct Deformer {
  vertices: u32,
  vertex_size: u32,
  /// Sets of four influences, or 0 with no skin.
  influence_sets: u32,
  /// Within a vertex, or 0 for none.
  tangent: u32,
  morph_range: u32,
  /// 1 to 3: offsets leave out the normal and the tangent where no target moves them.
  morph_size: u32,
  /// Within a pose.
  palette: u32,
  /// Within a pose, in words.
  @size(20) morph_weights: u32,
}

struct DeformedVertex {
  position: vec3f,
  normal: vec3f,
  /// Zero where the primitive has none.
  tangent: vec4f,
}

@group(2) @binding(1) var<storage> rest_vertices: array<vec4u>;

fn rest_floats(at: u32) -> vec4f {
  return bitcast<vec4f>(rest_vertices[at]);
}

fn morph_vertex(deformer: Deformer, pose: u32, range: vec2u, rest: DeformedVertex) -> DeformedVertex {
  var vertex = rest;
  for (var at = range.x; at < range.y; at += deformer.morph_size) {
    let offset = rest_vertices[at];
    let weight = pose_word(pose, deformer.morph_weights + offset.w);
    if weight == 0.0 {
      continue;
    }
    vertex.position += weight * bitcast<vec3f>(offset.xyz);
    if deformer.morph_size > 1u {
      vertex.normal += weight * rest_floats(at + 1u).xyz;
    }
    if TANGENTS && deformer.morph_size > 2u {
      vertex.tangent += weight * rest_floats(at + 2u);
    }
  }
  return vertex;
}

/// A weighted sum of palette entries.
struct JointBlend {
  rows: mat3x4f,
  motion: DualQuaternion,
}

fn palette_entries(palette: u32, joint_pairs: vec2u) -> vec4u {
  let joints = (joint_pairs.xxyy >> vec4u(0u, 16u, 0u, 16u)) & vec4u(0xffffu);
  return palette + joints * select(MATRIX_SIZE, DUAL_QUATERNION_ENTRY_SIZE, DUAL_QUATERNIONS);
}

fn add_joints(start: JointBlend, all_entries: vec4u, all_weights: vec4f, pivot: vec4f) -> JointBlend {
  var sum = start;
  var entries = all_entries;
  // Influences are sorted by weight, so the first that is zero ends them. Each is shifted into x in turn, which is
  // cheaper than indexing a vector by a variable.
  for (var weights = all_weights; weights.x > 0.0; weights = vec4f(weights.yzw, 0.0)) {
    sum.rows += pose_rows(entries.x) * weights.x;
    if DUAL_QUATERNIONS {
      let term = DualQuaternion(poses[entries.x + MATRIX_SIZE], poses[entries.x + MATRIX_SIZE + 1u]);
      sum.motion = dual_quaternion_accumulate(sum.motion, term, weights.x, pivot);
    }
    entries = entries.yzwx;
  }
  return sum;
}

/// The blended `model_from_mesh` of the vertex at `at`.
fn skin_matrix(deformer: Deformer, pose: u32, at: u32, joint_pairs: vec2u) -> mat4x3f {
  let palette = pose + deformer.palette;
  let entries = palette_entries(palette, joint_pairs);
  var pivot = vec4f();
  if DUAL_QUATERNIONS {
    pivot = poses[entries.x + MATRIX_SIZE];
  }
  var sum = add_joints(JointBlend(), entries, rest_floats(at + 2u), pivot);
  if EXTRA_INFLUENCES {
    for (var i = 1u; i < deformer.influence_sets; i++) {
      let extra = at + 1u + 2u * i;
      sum = add_joints(sum, palette_entries(palette, rest_vertices[extra + 1u].xy), rest_floats(extra), pivot);
    }
  }
  if DUAL_QUATERNIONS {
    let motion = dual_quaternion_normalize(sum.motion);
    let rigid = affine_from(matrix_from_quaternion(motion.real), dual_quaternion_translation(motion));
    return affine_multiply(rigid, transpose(sum.rows));
  }
  return transpose(sum.rows);
}

/// A vertex in world space, with a unit normal and tangent. Local space is the model's for a skinned primitive, and
/// the mesh's own for any other.
fn deform_vertex(deformer: Deformer, pose: u32, index: u32, world_from_local: mat4x3f) -> DeformedVertex {
  let at = deformer.vertices + index * deformer.vertex_size;
  let position = rest_vertices[at];
  let normal = rest_vertices[at + 1u];
  var vertex = DeformedVertex(bitcast<vec3f>(position.xyz), bitcast<vec3f>(normal.xyz), vec4f());
  if TANGENTS && deformer.tangent > 0u {
    vertex.tangent = rest_floats(at + deformer.tangent);
  }
  if MORPHS && deformer.morph_range > 0u {
    vertex = morph_vertex(deformer, pose, rest_vertices[at + deformer.morph_range].xy, vertex);
  }
  var world_from_mesh = world_from_local;
  if SKINS && deformer.influence_sets > 0u {
    world_from_mesh = affine_multiply(world_from_local, skin_matrix(deformer, pose, at, vec2u(position.w, normal.w)));
  }

  let axes = affine_axes(world_from_mesh);
  let cofactors = cofactor_matrix(axes);
  let handedness = select(1.0, -1.0, dot(axes[0], cofactors[0]) < 0.0);
  vertex.position = world_from_mesh * vec4f(vertex.position, 1.0);
  vertex.normal = normalize_or(cofactors * vertex.normal * handedness, vec3f(0.0, 1.0, 0.0));
  if TANGENTS {
    vertex.tangent = vec4f(normalize_or(axes * vertex.tangent.xyz, vec3f()), vertex.tangent.w * handedness);
  }
  return vertex;
}
