// What the passes that build poses have in common.
import package::animation::playback::{AnimationClock};
import package::gpu::dispatch::{folded_index};

const WORKGROUP_SIZE = 64u;
const NO_SLOT = 0xffffffffu;

/// The shape of a model's rig, and this frame's work. Offsets are within a pose, in vec4s.
struct PoseJob {
  @size(16) clock: AnimationClock,
  /// The most instances to pose.
  count: u32,
  /// Whether they are those of the list, and not the first slots.
  listed: u32,
  stride: u32,
  nodes: u32,
  joints: u32,
  /// Morph weights, in groups of four.
  morph_groups: u32,
  placements: u32,
  clips: u32,
  /// The base layer included.
  layers: u32,
  joint_overrides: u32,
  morph_weights: u32,
  scales: u32,
  /// Metres from the model's origin that no blend of its clips can pass.
  reach: f32,
}

struct PoseList {
  count: u32,
  slots: array<u32>,
}

@group(0) @binding(0) var<uniform> job: PoseJob;
@group(0) @binding(1) var<storage> list: PoseList;
@group(0) @binding(2) var<storage, read_write> poses: array<vec4f>;

fn invocation(id: vec3u, groups: vec3u) -> u32 {
  return folded_index(id, groups.x, WORKGROUP_SIZE);
}

/// The slot of the job's instance `index`, or `NO_SLOT` past the last.
fn job_slot(index: u32) -> u32 {
  if index >= job.count || (job.listed != 0u && index >= list.count) {
    return NO_SLOT;
  }
  if job.listed != 0u {
    return list.slots[index];
  }
  return index;
}
