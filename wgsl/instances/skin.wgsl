// Fills the arena. One workgroup a chunk, and one invocation a vertex.
import package::gpu::dispatch::{folded_index};
import package::instances::arena::{ARENA_STRIDE, CHUNK_SIZE, pack_vertex};
import package::instances::choices::{CHUNK_COUNTER};
import package::instances::deform_part::{deform_part, placed_parts};
import package::instances::job::{cull_job};
import package::instances::tables::{NONE};

@group(0) @binding(1) var<storage> counters: array<u32>;
@group(0) @binding(2) var<storage> chunk_owners: array<u32>;
@group(1) @binding(0) var<storage, read_write> arena: array<vec4u>;

@compute @workgroup_size(CHUNK_SIZE)
fn skin(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, CHUNK_SIZE);
  let chunk = index / CHUNK_SIZE;
  if chunk >= min(counters[CHUNK_COUNTER], cull_job.arena_chunks) || chunk_owners[chunk] == NONE {
    return;
  }
  let placed = chunk_owners[chunk];
  let vertex_index = index - placed_parts[placed].arena;
  if vertex_index >= placed_parts[placed].arena_vertices {
    return;
  }
  let vertex = deform_part(placed, vertex_index);
  arena[index * ARENA_STRIDE] = pack_vertex(vertex);
  if ARENA_STRIDE > 1u {
    arena[index * ARENA_STRIDE + 1u] = bitcast<vec4u>(vertex.tangent);
  }
}
