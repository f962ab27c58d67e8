// Writes lines that show each instance's bones or its bounding box. One invocation a line.
import package::animation::pose::{pose_bounds, pose_matrix};
import package::gpu::dispatch::{folded_index};
import package::instances::frames::{instance_frame, instances};
import package::instances::instance::{INSTANCE_VISIBLE};
import package::instances::job::{WORKGROUP_SIZE};

override BONES = true;

/// World positions, with a w of 1, or of 0 for a line that is not to be drawn.
struct OutlineSegment {
  start: vec4f,
  end: vec4f,
}

struct OutlineJob {
  slots: u32,
  lines: u32,
  pose_stride: u32,
}

@group(0) @binding(0) var<uniform> outline_job: OutlineJob;
/// The two ends of each line of an instance: where a pose has a node, or the three bits of a corner of the box.
@group(0) @binding(1) var<storage> line_ends: array<vec2u>;
@group(0) @binding(2) var<storage, read_write> segments: array<OutlineSegment>;

fn end_in_model(pose: u32, end: u32) -> vec4f {
  if BONES {
    return vec4f(pose_matrix(pose, end)[3], 1.0);
  }
  let bounds = pose_bounds(pose);
  let high = (vec3u(end) & vec3u(1u, 2u, 4u)) != vec3u();
  return vec4f(bounds.center + select(-bounds.extent, bounds.extent, high), 1.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn outline(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  let slot = index / outline_job.lines;
  if slot >= outline_job.slots {
    return;
  }
  let frame = instance_frame(slot);
  let drawn = f32(frame.present != 0u && instances[slot].alive == INSTANCE_VISIBLE);
  let ends = line_ends[index % outline_job.lines];
  let pose = slot * outline_job.pose_stride;
  segments[index] = OutlineSegment(
    vec4f(frame.origin + frame.offset_from_local * end_in_model(pose, ends.x), drawn),
    vec4f(frame.origin + frame.offset_from_local * end_in_model(pose, ends.y), drawn),
  );
}
