// A stable radix sort, least significant digit first. Each round counts, scans and scatters, and shifts the digit
// that it used out of the keys, so all rounds are alike.
//
// An invocation counts a run of entries in its own column of workgroup memory and ranks them one by one
// (after Merrill and Grimshaw 2011, "High Performance and Scalable Radix Sorting"). That needs no atomics, no
// subgroups and no waiting on other workgroups, and only four barriers a round.
import package::particles::drawing::sort_entry::{SortEntry, DIGITS, DIGIT_BITS, RUN_SIZE, TILE_SIZE};
import package::particles::drawing::sprite::{SpriteCount};

const RUNS = TILE_SIZE / RUN_SIZE;
// The scan gives each digit this many invocations, which share the tiles.
const SCAN_PARTS = 8u;

@group(0) @binding(0) var<storage> total: SpriteCount;
// For each tile and digit: how many entries have it, and after the scan, where the first of them goes.
@group(0) @binding(1) var<storage, read_write> histograms: array<array<u32, DIGITS>>;
@group(0) @binding(2) var<storage> unsorted: array<SortEntry>;
@group(0) @binding(3) var<storage, read_write> sorted: array<SortEntry>;

// By digit and run. The spare column puts the rows in different banks.
var<workgroup> run_counts: array<array<u32, RUNS + 1u>, DIGITS>;
var<workgroup> part_sums: array<u32, DIGITS * SCAN_PARTS>;

// Counts a lane's share of a tile, `RUN_SIZE` entries that lie `stride` apart, in its own column.
fn count_entries(first: u32, stride: u32, lane: u32) {
  for (var i = first; i < min(first + RUN_SIZE * stride, total.sprites); i += stride) {
    run_counts[unsorted[i].key % DIGITS][lane] += 1u;
  }
}

@compute @workgroup_size(RUNS)
fn count(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) lane: u32) {
  // Only the tile's sums matter here, so neighbouring lanes read neighbouring entries.
  count_entries(tile.x * TILE_SIZE + lane, RUNS, lane);
  workgroupBarrier();
  if lane < DIGITS {
    var sum = 0u;
    for (var run = 0u; run < RUNS; run++) {
      sum += run_counts[lane][run];
    }
    histograms[tile.x][lane] = sum;
  }
}

@compute @workgroup_size(DIGITS, SCAN_PARTS)
fn scan(@builtin(local_invocation_id) id: vec3u) {
  let digit = id.x;
  let rank = digit * SCAN_PARTS + id.y;
  let first = total.tiles[0] * id.y / SCAN_PARTS;
  let end = total.tiles[0] * (id.y + 1u) / SCAN_PARTS;
  var sum = 0u;
  for (var tile = first; tile < end; tile++) {
    sum += histograms[tile][digit];
  }
  part_sums[rank] = sum;
  workgroupBarrier();

  var place = 0u;
  for (var earlier = 0u; earlier < rank; earlier++) {
    place += part_sums[earlier];
  }
  for (var tile = first; tile < end; tile++) {
    let here = histograms[tile][digit];
    histograms[tile][digit] = place;
    place += here;
  }
}

@compute @workgroup_size(RUNS)
fn scatter(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) lane: u32) {
  let first = tile.x * TILE_SIZE + lane * RUN_SIZE;
  count_entries(first, 1u, lane);
  workgroupBarrier();
  if lane < DIGITS {
    var place = histograms[tile.x][lane];
    for (var run = 0u; run < RUNS; run++) {
      let here = run_counts[lane][run];
      run_counts[lane][run] = place;
      place += here;
    }
  }
  workgroupBarrier();
  for (var i = first; i < min(first + RUN_SIZE, total.sprites); i++) {
    let entry = unsorted[i];
    let place = run_counts[entry.key % DIGITS][lane];
    run_counts[entry.key % DIGITS][lane] = place + 1u;
    sorted[place] = SortEntry(entry.key >> DIGIT_BITS, entry.value);
  }
}
