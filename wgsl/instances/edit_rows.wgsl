// Writes scattered rows of a buffer, so that any number of small edits costs one dispatch.
import package::gpu::dispatch::{folded_index};

const WORKGROUP_SIZE = 64u;

struct RowEdit {
  row: u32,
  words: array<u32, 4>,
}

struct RowEdits {
  count: u32,
  list: array<RowEdit>,
}

@group(0) @binding(0) var<storage> edits: RowEdits;
@group(0) @binding(1) var<storage, read_write> rows: array<array<u32, 4>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn edit_rows(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  if index < edits.count {
    rows[edits.list[index].row] = edits.list[index].words;
  }
}
