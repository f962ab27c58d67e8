// Gives a vertex stage its vertices: from the arena, or deformed on the spot by the function that fills the arena.
import package::animation::deform::{DeformedVertex};
import package::instances::arena::{ARENA_STRIDE, unpack_vertex};
import package::instances::deform_part::{deform_part, placed_parts};

override READS_ARENA = false;

@group(2) @binding(4) var<storage> entries: array<u32>;
@group(2) @binding(5) var<storage> arena: array<vec4u>;

struct DrawnVertex {
  @builtin(vertex_index) index: u32,
  @builtin(instance_index) instance: u32,
  @location(0) first_entry: u32,
}

fn placed_index(drawn: DrawnVertex) -> u32 {
  return entries[drawn.first_entry + drawn.instance];
}

/// A vertex of a placed part, with its position measured from `origin`.
fn fetch_vertex(placed: u32, index: u32, origin: vec3f) -> DeformedVertex {
  var vertex: DeformedVertex;
  if READS_ARENA {
    let at = (placed_parts[placed].arena + index) * ARENA_STRIDE;
    vertex = unpack_vertex(arena[at]);
    if ARENA_STRIDE > 1u {
      vertex.tangent = bitcast<vec4f>(arena[at + 1u]);
    }
  } else {
    vertex = deform_part(placed, index);
  }
  vertex.position += placed_parts[placed].origin - origin;
  return vertex;
}
