// Lists the instances that any pose could bring into a view. The others are not posed. One invocation a slot.
import package::geometry::frustum::{frustum_intersects_sphere};
import package::gpu::dispatch::{folded_index};
import package::instances::frames::{instance_frame, instances, largest_scale};
import package::instances::instance::{INSTANCE_VISIBLE};
import package::instances::job::{WORKGROUP_SIZE, cull_job};
import package::instances::zones::{is_zone_hidden};

struct GrowingSlotList {
  count: atomic<u32>,
  slots: array<u32>,
}

// Keeps an unbounded reach from overflowing when it is scaled.
const LONGEST_REACH = 1e18;

@group(0) @binding(1) var<storage> reaches: array<f32>;
@group(0) @binding(2) var<storage, read_write> listed: GrowingSlotList;

@compute @workgroup_size(WORKGROUP_SIZE)
fn shortlist(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let slot = folded_index(id, groups.x, WORKGROUP_SIZE);
  if slot >= cull_job.slots || instances[slot].alive != INSTANCE_VISIBLE {
    return;
  }
  let frame = instance_frame(slot);
  let reach = select(cull_job.reach, min(reaches[slot], LONGEST_REACH), cull_job.reach < 0.0);
  let radius = reach * largest_scale(frame.offset_from_local);
  let out_of_sight = is_zone_hidden(instances[slot].zone);
  for (var i = 0u; i < cull_job.view_count * frame.present; i++) {
    let center = (frame.origin - cull_job.views[i].origin) + frame.offset_from_local[3];
    let skips = out_of_sight && cull_job.views[i].is_shadow == 0u;
    if !skips && frustum_intersects_sphere(cull_job.views[i].planes, center, radius) {
      listed.slots[atomicAdd(&listed.count, 1u)] = slot;
      return;
    }
  }
}
