// Samples and blends clips, then applies overrides. One invocation for each lane of an instance. A node's three lanes
// go where its matrix will be.
import package::animation::keyframes::{clips, find_channel, interpolate, sample_channel, scalars, values};
import package::animation::playback::{JOINT_ADDITIVE, JOINT_ROTATION, JOINT_SCALE, JOINT_TRANSLATION, JointOverride};
import package::animation::pose_layout::{POSE_NODES, POSE_SAMPLES};
import package::animation::work::{NO_SLOT, WORKGROUP_SIZE, invocation, job, job_slot, poses};
import package::math::quaternion::{quaternion_conjugate, quaternion_multiply};

// A layer's row in `scalars` is its mode, then its mask: a weight for each node and each group of morph weights.
const REPLACE = 0.0;
const ADD_TO_FIRST_FRAME = 1.0;
const ADD_TO_REST = 2.0;

override LAYERS = true;

@group(0) @binding(7) var<storage> joint_overrides: array<JointOverride>;
/// `MorphOverride`s, read two at a time.
@group(0) @binding(8) var<storage> morph_overrides: array<vec4f>;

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

/// `property` is one of `JOINT_TRANSLATION`, `JOINT_ROTATION` and `JOINT_SCALE`.
fn override_joint(slot: u32, node: u32, property: u32, animated: vec4f) -> vec4f {
  let rotation = property == JOINT_ROTATION;
  let first = slot * job.joint_overrides;
  var value = animated;
  for (var at = first; at < first + job.joint_overrides && joint_overrides[at].weight > 0.0; at++) {
    let wanted = joint_overrides[at];
    if wanted.node == node && (wanted.flags & property) != 0u {
      let vector = select(wanted.translation, wanted.scale, property == JOINT_SCALE);
      var goal = select(vec4f(vector, 0.0), wanted.rotation, rotation);
      if (wanted.flags & JOINT_ADDITIVE) != 0u {
        goal = select(add(value, goal, rotation), value * goal, property == JOINT_SCALE);
      }
      value = interpolate(value, goal, min(wanted.weight, 1.0), rotation);
    }
  }
  return value;
}

fn override_morphs(slot: u32, group: u32, animated: vec4f) -> vec4f {
  let at = 2u * (slot * job.morph_groups + group);
  let low = morph_overrides[at];
  let high = morph_overrides[at + 1u];
  return mix(animated, vec4f(low.xz, high.xz), saturate(vec4f(low.yw, high.yw)));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sample_lanes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let node_lanes = 3u * job.nodes;
  let lanes = node_lanes + job.morph_groups;
  let slot = job_slot(invocation(id, groups) / lanes);
  if slot == NO_SLOT {
    return;
  }
  // Neighbours take the same property of different nodes, and so the same branches.
  let index = invocation(id, groups) % lanes;
  let of_node = index < node_lanes;
  let property = index / job.nodes;
  let item = select(index - 2u * job.nodes, index % job.nodes, of_node);
  let lane = select(index, 3u * item + property, of_node);

  let pose = slot * job.stride;
  let animated = blend_lane(pose, item, lane, property == 1u);
  if of_node {
    poses[pose + POSE_NODES + lane] = override_joint(slot, item, JOINT_TRANSLATION << property, animated);
  } else {
    poses[pose + job.morph_weights + lane - node_lanes] = override_morphs(slot, lane - node_lanes, animated);
  }
}
