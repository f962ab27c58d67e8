// Samples and blends clips, then applies overrides. One invocation for each node, or four morph weights, of an instance.
import package::animation::keyframes::{clips, find_channel, interpolate, sample_channel, scalars, values};
import package::animation::playback::{
  JOINT_ADDITIVE, JOINT_ROTATION, JOINT_SCALE, JOINT_TRANSLATION, JointOverride, MorphOverride
};
import package::animation::pose_layout::{MATRIX_SIZE, POSE_NODES, POSE_SAMPLES};
import package::animation::work::{NO_SLOT, WORKGROUP_SIZE, invocation, job, job_slot, poses, store_matrix};
import package::math::quaternion::{matrix_from_quaternion, quaternion_conjugate, quaternion_multiply};

// A layer's row in `scalars` is its mode, then its mask: a weight for each node and each group of morph weights.
const REPLACE = 0.0;
const ADD_TO_FIRST_FRAME = 1.0;
const ADD_TO_REST = 2.0;

override LAYERS = true;

@group(0) @binding(7) var<storage> joint_overrides: array<JointOverride>;
@group(0) @binding(8) var<storage> morph_overrides: array<array<MorphOverride, 4>>;

fn add(base: vec4f, change: vec4f, rotation: bool) -> vec4f {
  return select(base + change, quaternion_multiply(base, change), rotation);
}

fn subtract(value: vec4f, base: vec4f, rotation: bool) -> vec4f {
  return select(value - base, quaternion_multiply(quaternion_conjugate(base), value), rotation);
}

/// A lane with every layer applied. `item` is its node, or its group of morph weights counted on from the nodes.
fn blend_lane(pose: u32, item: u32, lane: u32, rotation: bool) -> vec4f {
  let rest = values[lane];
  var value = rest;
  // The running average of the present layer's clips, and their weight so far.
  var average = rest;
  var total = 0.0;
  let first = pose + POSE_SAMPLES + 1u;
  let end = first + u32(poses[pose + POSE_SAMPLES].x);
  for (var at = first; at < end; at++) {
    let entry = poses[at];
    let row = u32(entry.w) * (1u + job.nodes + job.morph_groups);
    var mode = REPLACE;
    var mask = 1.0;
    if LAYERS {
      mode = scalars[row];
      mask = scalars[row + 1u + item];
    }
    let channel = find_channel(clips[u32(entry.z)], lane);
    if channel.keys > 0u && mask > 0.0 {
      var sampled = sample_channel(channel, entry.x, rotation);
      if LAYERS && mode != REPLACE {
        sampled = subtract(sampled, select(values[channel.values], rest, mode == ADD_TO_REST), rotation);
      }
      if total > 0.0 {
        sampled = interpolate(average, sampled, entry.y / (total + entry.y), rotation);
      }
      average = sampled;
      total += entry.y;
    }
    if total > 0.0 && (at + 1u == end || (LAYERS && poses[at + 1u].w != entry.w)) {
      if LAYERS && mode != REPLACE {
        average = add(value, average, rotation);
      }
      if total * mask < 1.0 {
        average = interpolate(value, average, total * mask, rotation);
      }
      value = average;
      total = 0.0;
    }
  }
  return value;
}

fn sample_node(slot: u32, node: u32) {
  let pose = slot * job.stride;
  var translation = blend_lane(pose, node, 3u * node, false).xyz;
  var rotation = blend_lane(pose, node, 3u * node + 1u, true);
  var scale = blend_lane(pose, node, 3u * node + 2u, false).xyz;

  let first = slot * job.joint_overrides;
  for (var at = first; at < first + job.joint_overrides && joint_overrides[at].weight > 0.0; at++) {
    if joint_overrides[at].node != node {
      continue;
    }
    var wanted = joint_overrides[at];
    if (wanted.flags & JOINT_ADDITIVE) != 0u {
      wanted.translation += translation;
      wanted.rotation = quaternion_multiply(rotation, wanted.rotation);
      wanted.scale *= scale;
    }
    let given = (vec3u(wanted.flags) & vec3u(JOINT_TRANSLATION, JOINT_ROTATION, JOINT_SCALE)) != vec3u();
    let weights = vec3f(given) * min(wanted.weight, 1.0);
    translation = mix(translation, wanted.translation, weights.x);
    rotation = interpolate(rotation, wanted.rotation, weights.y, true);
    scale = mix(scale, wanted.scale, weights.z);
  }

  let axes = matrix_from_quaternion(rotation);
  let parent_from_node = mat4x3f(axes[0] * scale.x, axes[1] * scale.y, axes[2] * scale.z, translation);
  store_matrix(pose + POSE_NODES + node * MATRIX_SIZE, parent_from_node);
}

fn sample_morph_group(slot: u32, group: u32) {
  let pose = slot * job.stride;
  var weights = blend_lane(pose, job.nodes + group, 3u * job.nodes + group, false);
  for (var i = 0u; i < 4u; i++) {
    let wanted = morph_overrides[slot * job.morph_groups + group][i];
    weights[i] = mix(weights[i], wanted.value, saturate(wanted.amount));
  }
  poses[pose + job.morph_weights + group] = weights;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sample_nodes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = invocation(id, groups);
  let slot = job_slot(index / job.nodes);
  if slot != NO_SLOT {
    sample_node(slot, index % job.nodes);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sample_morphs(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = invocation(id, groups);
  let slot = job_slot(index / job.morph_groups);
  if slot != NO_SLOT {
    sample_morph_group(slot, index % job.morph_groups);
  }
}
