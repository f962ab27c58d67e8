// Finds the frames of the joints that instances are attached to. One invocation a slot of the attached set. The
// instances and the poses that are bound are those of the set that carries them.
import package::animation::affine::{affine_multiply};
import package::animation::pose::{pose_matrix};
import package::gpu::dispatch::{folded_index};
import package::instances::frames::{InstanceFrame, instance_frame, instances};
import package::instances::job::{WORKGROUP_SIZE};

struct Link {
  /// Which set carries the slot, counted from 1.
  carrier: u32,
  slot: u32,
  id: u32,
  /// Where the carrier's poses have the joint.
  matrix: u32,
}

struct AttachJob {
  slots: u32,
  carrier: u32,
  pose_stride: u32,
}

@group(0) @binding(0) var<uniform> attach_job: AttachJob;
@group(0) @binding(1) var<storage> links: array<Link>;
@group(0) @binding(2) var<storage, read_write> joint_frames: array<InstanceFrame>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn find_anchors(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let slot = folded_index(id, groups.x, WORKGROUP_SIZE);
  if slot >= attach_job.slots || links[slot].carrier != attach_job.carrier {
    return;
  }
  let link = links[slot];
  var frame = instance_frame(link.slot);
  let model_from_joint = pose_matrix(link.slot * attach_job.pose_stride, link.matrix);
  frame.offset_from_local = affine_multiply(frame.offset_from_local, model_from_joint);
  frame.present &= u32(instances[link.slot].id == link.id);
  joint_frames[slot] = frame;
}
