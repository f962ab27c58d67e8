// Tests each placed part against every view, picks its levels of detail, and books room to deform it once for them all.
// One invocation a placed part.
import package::geometry::frustum::{frustum_intersects_sphere, plane_distance};
import package::gpu::dispatch::{folded_index};
import package::instances::arena::{CHUNK_SIZE};
import package::instances::choices::{CHUNK_COUNTER, bucket_counter, pack_choice, view_start};
import package::instances::job::{CullView, WORKGROUP_SIZE, cull_job};
import package::instances::tables::{Bucket, NONE, Part, PlacedPart, SlotList};

@group(0) @binding(1) var<storage> listed: SlotList;
@group(0) @binding(2) var<storage> parts: array<Part>;
@group(0) @binding(3) var<storage> buckets: array<Bucket>;
@group(0) @binding(4) var<storage, read_write> placed_parts: array<PlacedPart>;
@group(0) @binding(5) var<storage, read_write> counters: array<atomic<u32>>;
@group(0) @binding(6) var<storage, read_write> choices: array<u32>;
/// The placed part that each chunk of the arena belongs to.
@group(0) @binding(7) var<storage, read_write> chunk_owners: array<u32>;

/// The coarsest level whose error the view cannot tell, or `NONE` if it does not see the part.
fn level_in_view(view: CullView, part: Part, placed: PlacedPart) -> u32 {
  let center = (placed.origin - view.origin) + placed.center;
  if placed.out_of_sight > view.is_shadow || !frustum_intersects_sphere(view.planes, center, placed.radius) {
    return NONE;
  }
  let nearest = max(plane_distance(view.depth_plane, center) - placed.radius, 0.0);
  let tolerance = view.tolerance.x * nearest + view.tolerance.y;
  var level = 1u;
  while level < part.levels && buckets[part.first_bucket + 2u * level].error * abs(placed.scale) < tolerance {
    level++;
  }
  return level - 1u;
}

/// The first vertex of a run in the arena, or `NONE` if it is full.
fn book_arena(owner: u32, vertex_count: u32) -> u32 {
  // Looking first keeps a huge crowd from wrapping the counter.
  if atomicLoad(&counters[CHUNK_COUNTER]) >= cull_job.arena_chunks {
    return NONE;
  }
  let count = (vertex_count + CHUNK_SIZE - 1u) / CHUNK_SIZE;
  let first = atomicAdd(&counters[CHUNK_COUNTER], count);
  let fits = first + count <= cull_job.arena_chunks;
  for (var chunk = first; chunk < min(first + count, cull_job.arena_chunks); chunk++) {
    chunk_owners[chunk] = select(NONE, owner, fits);
  }
  return select(NONE, first * CHUNK_SIZE, fits);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn cull(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  if index >= listed.count * cull_job.parts {
    return;
  }
  let part = parts[index % cull_job.parts];
  let placed = placed_parts[index];
  var seen_by = 0u;
  var finest = part.levels;
  for (var i = 0u; i < cull_job.view_count; i++) {
    let level = level_in_view(cull_job.views[i], part, placed);
    choices[view_start(i) + index] = level;
    seen_by += u32(level != NONE);
    finest = min(finest, level);
  }

  var first_bucket = u32(placed.scale < 0.0);
  if part.may_use_arena != 0u && seen_by >= cull_job.arena_views {
    let vertex_count = buckets[part.first_bucket + 2u * finest].vertex_count;
    let first_vertex = book_arena(index, vertex_count);
    placed_parts[index].arena = first_vertex;
    placed_parts[index].arena_vertices = vertex_count;
    first_bucket += select(2u * part.levels, 0u, first_vertex == NONE);
  }

  for (var i = 0u; i < cull_job.view_count; i++) {
    let level = choices[view_start(i) + index];
    if level != NONE {
      let bucket = first_bucket + 2u * level;
      let rank = atomicAdd(&counters[bucket_counter(i, part.first_bucket + bucket)], 1u);
      choices[view_start(i) + index] = pack_choice(bucket, rank);
    }
  }
}
