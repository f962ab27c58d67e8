// What the passes of stencil shadow volumes share.
//
// Every triangle casts a prism away from the sun, whichever side of it is lit, so open meshes and mirrored ones need
// no special case. Where neighbours are lit from the same side their walls cancel, and only silhouettes remain.

struct Volume {
  /// The unit vector along which sunlight travels.
  direction: vec3f,
  /// Metres that a prism reaches.
  length: f32,
  vertex_count: u32,
  triangle_count: u32,
  edge_count: u32,
  /// The copies of this batch.
  first_copy: u32,
  copy_count: u32,
}

/// The first half of a caster's vertex: a world position, and 0 in w if the copy is absent.
struct CasterVertex {
  position: vec4f,
  rest: vec4f,
}

@group(0) @binding(1) var<uniform> volume: Volume;
@group(0) @binding(2) var<storage> vertices: array<CasterVertex>;
/// Three vertices for each triangle, and then for each edge its two vertices and its two triangles.
@group(0) @binding(3) var<storage> topology: array<u32>;

/// The second triangle of an open edge.
const NO_TRIANGLE = 0xffffffffu;

/// `first` is the first vertex of the copy.
fn corner_position(first: u32, triangle: u32, corner: u32) -> vec3f {
  return vertices[first + topology[3u * triangle + corner]].position.xyz;
}

/// 1 if the sun lights the side from which a triangle winds counter-clockwise, otherwise -1.
fn lit_side(first: u32, triangle: u32) -> i32 {
  let a = corner_position(first, triangle, 0u);
  let normal = cross(corner_position(first, triangle, 1u) - a, corner_position(first, triangle, 2u) - a);
  return select(-1, 1, dot(normal, volume.direction) < 0.0);
}
