// Turns the views' choices into draws, each with a run of entries that name its placed parts. An invocation enters one
// placed part and writes one draw, of the view `global_invocation_id.z`.
import package::gpu::dispatch::{fold_groups, folded_index};
import package::instances::choices::{CHUNK_COUNTER, bucket_counter, chosen_bucket, chosen_rank, draw_index, view_start};
import package::instances::job::{WORKGROUP_SIZE, cull_job};
import package::instances::tables::{Bucket, Commands, Draw, NONE, Part, SlotList};

@group(0) @binding(1) var<storage> listed: SlotList;
@group(0) @binding(2) var<storage> parts: array<Part>;
@group(0) @binding(3) var<storage> buckets: array<Bucket>;
@group(0) @binding(4) var<storage> counters: array<u32>;
@group(0) @binding(5) var<storage> choices: array<u32>;
@group(0) @binding(6) var<storage, read_write> commands: Commands;
@group(0) @binding(7) var<storage, read_write> entries: array<u32>;

/// A batch has room for all its parts of every slot, which its buckets fill in turn.
fn first_entry(view: u32, bucket: u32) -> u32 {
  var first = view_start(view) + buckets[bucket].parts_before * cull_job.slots;
  for (var sibling = buckets[bucket].first_sibling; sibling < bucket; sibling++) {
    first += counters[bucket_counter(view, sibling)];
  }
  return first;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn list_draws(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  let view = id.z;
  if index == 0u && view == 0u {
    commands.skin_groups = fold_groups(min(counters[CHUNK_COUNTER], cull_job.arena_chunks));
  }
  if index < cull_job.buckets {
    let bucket = buckets[index];
    let count = counters[bucket_counter(view, index)];
    commands.draws[draw_index(view, index)] =
      Draw(bucket.index_count, count, bucket.first_index, array(0u, 0u), first_entry(view, index), 0xffffffffu);
  }
  if index < listed.count * cull_job.parts {
    let choice = choices[view_start(view) + index];
    if choice != NONE {
      let bucket = parts[index % cull_job.parts].first_bucket + chosen_bucket(choice);
      entries[first_entry(view, bucket) + chosen_rank(choice)] = index;
    }
  }
}
