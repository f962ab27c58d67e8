// What a view does with a placed part is one word: `NONE`, or a bucket of the part's batch and a rank in that bucket.
// The counters are the arena chunks asked for, then for each view the size of each bucket.
import package::instances::job::{cull_job};

const RANK_BITS = 26u;
const CHUNK_COUNTER = 0u;

fn pack_choice(bucket: u32, rank: u32) -> u32 {
  return (bucket << RANK_BITS) | rank;
}

fn chosen_bucket(choice: u32) -> u32 {
  return choice >> RANK_BITS;
}

fn chosen_rank(choice: u32) -> u32 {
  return choice & ((1u << RANK_BITS) - 1u);
}

/// Where a view's choices start, and its entries.
fn view_start(view: u32) -> u32 {
  return view * cull_job.slots * cull_job.parts;
}

fn draw_index(view: u32, bucket: u32) -> u32 {
  return view * cull_job.buckets + bucket;
}

fn bucket_counter(view: u32, bucket: u32) -> u32 {
  return 1u + draw_index(view, bucket);
}
