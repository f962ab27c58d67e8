// The arena holds deformed vertices for one frame, as offsets from their instance's origin. It is given out in chunks.
import package::animation::deform::{DeformedVertex};

/// Vertices. One workgroup deforms a chunk.
const CHUNK_SIZE = 64u;

/// vec4s a vertex: 1 for a position and a normal, or 2 with a tangent.
override ARENA_STRIDE = 1u;

/// A unit vector as a point on an octahedron, unfolded into a square (Cigolle et al. 2014). It errs by under 0.004°.
fn pack_direction(direction: vec3f) -> u32 {
  let on_octahedron = direction.xy / dot(abs(direction), vec3f(1.0));
  let unfolded = (1.0 - abs(on_octahedron.yx)) * select(vec2f(1.0), vec2f(-1.0), on_octahedron < vec2f());
  return pack2x16snorm(select(on_octahedron, unfolded, direction.z < 0.0));
}

fn unpack_direction(packed: u32) -> vec3f {
  let square = unpack2x16snorm(packed);
  let z = 1.0 - abs(square.x) - abs(square.y);
  let fold = vec2f(max(-z, 0.0));
  return normalize(vec3f(square + select(-fold, fold, square < vec2f()), z));
}

fn pack_vertex(vertex: DeformedVertex) -> vec4u {
  return vec4u(bitcast<vec3u>(vertex.position), pack_direction(vertex.normal));
}

fn unpack_vertex(packed: vec4u) -> DeformedVertex {
  return DeformedVertex(bitcast<vec3f>(packed.xyz), unpack_direction(packed.w), vec4f());
}
