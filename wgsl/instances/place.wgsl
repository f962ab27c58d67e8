// Places each part of each listed instance. One invocation a placed part.
import package::gpu::dispatch::{folded_index};
import package::instances::frames::{instance_frame, instances};
import package::instances::job::{WORKGROUP_SIZE, cull_job};
import package::instances::placement::{place_part};
import package::instances::tables::{Part, PlacedPart, SlotList};
import package::instances::zones::{is_zone_hidden};

const LARGEST_F16 = 65504.0;

@group(0) @binding(1) var<storage> listed: SlotList;
@group(0) @binding(2) var<storage> parts: array<Part>;
@group(0) @binding(3) var<storage, read_write> placed_parts: array<PlacedPart>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn place(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  if index >= listed.count * cull_job.parts {
    return;
  }
  let slot = listed.slots[index / cull_job.parts];
  var placed = place_part(instance_frame(slot), slot * cull_job.pose_stride, parts[index % cull_job.parts]);
  let tint = clamp(instances[slot].tint, vec4f(-LARGEST_F16), vec4f(LARGEST_F16));
  placed.tint = vec2u(pack2x16float(tint.rg), pack2x16float(tint.ba));
  placed.id = instances[slot].id;
  placed.out_of_sight = u32(is_zone_hidden(instances[slot].zone));
  placed_parts[index] = placed;
}
