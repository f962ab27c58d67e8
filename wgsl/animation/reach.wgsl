// Bounds each instance before it is posed, so that those far out of view need not be. One invocation an instance.
import package::animation::playback::{JOINT_SCALE, JOINT_TRANSLATION, JointOverride, MorphOverride};
import package::animation::work::{WORKGROUP_SIZE, invocation, job};

@group(0) @binding(1) var<storage> joint_overrides: array<JointOverride>;
@group(0) @binding(2) var<storage> morph_overrides: array<MorphOverride>;
@group(0) @binding(3) var<storage, read_write> reaches: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn reach(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let slot = invocation(id, groups);
  if slot >= job.count {
    return;
  }
  // The model's reach allows for any rotation, and for morph weights from -1 to 1.
  var unbounded = false;
  let first = slot * job.joint_overrides;
  for (var at = first; at < first + job.joint_overrides && joint_overrides[at].weight > 0.0; at++) {
    unbounded = unbounded || (joint_overrides[at].flags & (JOINT_TRANSLATION | JOINT_SCALE)) != 0u;
  }
  let morphs = 4u * job.morph_groups;
  for (var at = slot * morphs; at < (slot + 1u) * morphs; at++) {
    unbounded = unbounded || abs(morph_overrides[at].value) > 1.0;
  }
  reaches[slot] = select(job.reach, 3e38, unbounded);
}
