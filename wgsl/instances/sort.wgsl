// One round of a merge sort that puts each blended draw's entries in order from back to front. An entry finds its place
// by counting, with a binary search, what precedes it in each run that is merged, so no invocation waits for another.
// One invocation a placed part, of the view `global_invocation_id.z`.
import package::gpu::dispatch::{folded_index};
import package::instances::choices::{chosen_bucket, chosen_rank, draw_index, view_start};
import package::instances::job::{WORKGROUP_SIZE, cull_job};
import package::instances::tables::{Commands, NONE, Part, PlacedPart, SlotList};

/// Runs that a round merges into one.
const RUNS_MERGED = 16u;

@group(0) @binding(1) var<storage> listed: SlotList;
@group(0) @binding(2) var<storage> parts: array<Part>;
@group(0) @binding(3) var<storage> placed_parts: array<PlacedPart>;
@group(0) @binding(4) var<storage> choices: array<u32>;
@group(0) @binding(5) var<storage> commands: Commands;
@group(0) @binding(6) var<storage> unsorted: array<u32>;
@group(0) @binding(7) var<storage, read_write> sorted: array<u32>;
/// Entries in each run that is in order already.
@group(0) @binding(8) var<uniform> run_length: u32;

/// What entries are ordered by. The id and the part settle ties, the same way in every frame.
fn sort_key(view: u32, entry: u32) -> vec3u {
  let center = (placed_parts[entry].origin - cull_job.views[view].origin) + placed_parts[entry].center;
  let depth = bitcast<u32>(dot(cull_job.views[view].depth_plane, vec4f(center, 1.0)));
  let falling_depth = select(depth ^ 0x7fffffffu, depth, depth >= 0x80000000u);
  return vec3u(falling_depth, placed_parts[entry].id, entry % cull_job.parts);
}

fn precedes(a: vec3u, b: vec3u) -> bool {
  return select(select(a.z < b.z, a.y < b.y, a.y != b.y), a.x < b.x, a.x != b.x);
}

fn count_preceding(view: u32, key: vec3u, first: u32, end: u32) -> u32 {
  var low = first;
  var high = end;
  while low < high {
    let middle = (low + high) / 2u;
    if precedes(sort_key(view, unsorted[middle]), key) {
      low = middle + 1u;
    } else {
      high = middle;
    }
  }
  return low - first;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sort(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  let view = id.z;
  if index >= listed.count * cull_job.parts {
    return;
  }
  let part = parts[index % cull_job.parts];
  let choice = choices[view_start(view) + index];
  if choice == NONE || part.blends == 0u || cull_job.views[view].is_shadow != 0u {
    return;
  }
  // Each rank in a draw is held by one placed part, so each entry is moved by one invocation.
  let draw = commands.draws[draw_index(view, part.first_bucket + chosen_bucket(choice))];
  let rank = chosen_rank(choice);
  let entry = unsorted[draw.first_entry + rank];
  let key = sort_key(view, entry);
  let first = draw.first_entry + rank - rank % (run_length * RUNS_MERGED);
  let end = min(first + run_length * RUNS_MERGED, draw.first_entry + draw.instance_count);
  var place = first;
  for (var run = first; run < end; run += run_length) {
    place += count_preceding(view, key, run, min(run + run_length, end));
  }
  sorted[place] = entry;
}
