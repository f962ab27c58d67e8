// A dispatch has at most 65,535 workgroups a side, so long ones are folded into rows.

const MAX_GROUPS_PER_SIDE = 65535u;

// The size of a dispatch with at least `groups` workgroups. It overshoots by less than one a row.
fn fold_groups(groups: u32) -> vec3u {
  let rows = max(1u, (groups + MAX_GROUPS_PER_SIDE - 1u) / MAX_GROUPS_PER_SIDE);
  return vec3u((groups + rows - 1u) / rows, rows, 1u);
}

// The index of an invocation in a folded dispatch of one-dimensional workgroups.
// `row_groups` is `num_workgroups.x`.
fn folded_index(global_id: vec3u, row_groups: u32, workgroup_size: u32) -> u32 {
  return global_id.y * row_groups * workgroup_size + global_id.x;
}
