// Fills the arena. One workgroup a chunk.
import package::animation::deform::{deform_vertex};
import package::gpu::dispatch::{folded_index};
import package::instances::arena::{ARENA_STRIDE, CHUNK_SIZE, pack_vertex};
import package::instances::choices::{CHUNK_COUNTER};
import package::instances::deform_part::{deformers, placed_parts};
import package::instances::job::{cull_job};
import package::instances::tables::{NONE};

/// Invocations that share a chunk.
override LANES = 64u;

@group(0) @binding(1) var<storage> counters: array<u32>;
@group(0) @binding(2) var<storage> chunk_owners: array<u32>;
@group(1) @binding(0) var<storage, read_write> arena: array<vec4u>;

@compute @workgroup_size(LANES)
fn skin(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  // Found from the workgroup alone, the part is known to be uniform, and a GPU reads it once for all the lanes.
  let chunk = folded_index(group, groups.x, 1u);
  if chunk >= min(counters[CHUNK_COUNTER], cull_job.arena_chunks) || chunk_owners[chunk] == NONE {
    return;
  }
  let placed = placed_parts[chunk_owners[chunk]];
  let deformer = deformers[placed.deformer];
  let end = min((chunk + 1u) * CHUNK_SIZE, placed.arena + placed.arena_vertices);
  for (var index = chunk * CHUNK_SIZE + lane; index < end; index += LANES) {
    let vertex = deform_vertex(deformer, placed.pose, index - placed.arena, transpose(placed.rows));
    arena[index * ARENA_STRIDE] = pack_vertex(vertex);
    if ARENA_STRIDE > 1u {
      arena[index * ARENA_STRIDE + 1u] = bitcast<vec4u>(vertex.tangent);
    }
  }
}
