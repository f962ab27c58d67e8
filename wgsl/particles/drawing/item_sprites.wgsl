// Makes sprites of a user's own billboards and polylines.
import package::gpu::dispatch::{folded_index};
import package::particles::drawing::batch::{put_sprite, report_sprites};
import package::particles::drawing::orientation::{Orientation, quad_sprite, strip_sprite};
import package::particles::items::{Billboard, StripPoint};
import package::render::view::{relative_from_world};

const ITEM_GROUP_SIZE = 64u;

struct ItemList {
  orientation: Orientation,
  count: u32,
  frames: f32,
}

@group(2) @binding(0) var<uniform> list: ItemList;
@group(2) @binding(1) var<storage> billboards: array<Billboard>;
@group(2) @binding(1) var<storage> points: array<StripPoint>;

// Whether there is such an item. The first invocation also reports how many there are.
fn begin_item(index: u32) -> bool {
  if index == 0u {
    report_sprites(list.count);
  }
  return index < list.count;
}

@compute @workgroup_size(ITEM_GROUP_SIZE)
fn quads(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, ITEM_GROUP_SIZE);
  if !begin_item(index) {
    return;
  }
  let item = billboards[index];
  let position = relative_from_world(item.position);
  // One step of the phase's 16 bits keeps a whole frame from being rounded into the one before.
  let phase = fract(item.frame / list.frames + 1.0 / 65535.0);
  let sprite = quad_sprite(list.orientation, position, item.velocity, item.size, item.angle, item.color, phase);
  put_sprite(index, sprite, position, 0u);
}

@compute @workgroup_size(ITEM_GROUP_SIZE)
fn strips(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, ITEM_GROUP_SIZE);
  if !begin_item(index) {
    return;
  }
  let point = points[index];
  let before = points[max(index, 1u) - 1u];
  let after = points[min(index + 1u, list.count - 1u)];
  let goes_on = index + 1u < list.count && after.line == point.line;
  let position = relative_from_world(point.position);
  let previous = select(position, relative_from_world(before.position), before.line == point.line);
  let next = select(position, relative_from_world(after.position), goes_on);
  let sprite = strip_sprite(previous, position, next, point.width, point.color, point.along, goes_on);
  put_sprite(index, sprite, (position + next) / 2.0, 0u);
}
