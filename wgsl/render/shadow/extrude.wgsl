// Writes the triangles of closed shadow volumes, facing outward: one invocation for each triangle and each edge.
//
// Every triangle casts a prism, whichever side of it is lit, so open and mirrored meshes need no special case
// (Bergeron 1986, "A General Version of Crow's Shadow Volumes"). The walls between neighbours that are lit on the
// same side cancel, which leaves the silhouette.
import package::gpu::dispatch::{folded_index};
import package::render::shadow::volume::{short_of_far_plane, vertices, volume};
import package::render::view::{relative_from_world};

const GROUP_SIZE = 64u;
/// The second triangle of an open edge.
const NO_TRIANGLE = 0xffffffffu;

/// Three vertices for each triangle, and then for each edge its two vertices and its two triangles.
@group(0) @binding(3) var<storage> topology: array<u32>;
@group(0) @binding(4) var<storage, read_write> indices: array<u32>;
/// The arguments of `drawIndexedIndirect`, which start as zeros.
@group(0) @binding(5) var<storage, read_write> draw: array<atomic<u32>, 5>;

fn corners_of(triangle: u32) -> vec3u {
  return vec3u(topology[3u * triangle], topology[3u * triangle + 1u], topology[3u * triangle + 2u]);
}

/// 1 if the sun lights the side from which the corners run counter-clockwise, and otherwise -1. It is 0 for a
/// triangle that crosses the far plane, which casts nothing because its prism could not be closed.
fn lit_side(corners: vec3u) -> i32 {
  var points = mat3x3f();
  for (var i = 0u; i < 3u; i++) {
    points[i] = relative_from_world(vertices[corners[i]].position.xyz);
    if short_of_far_plane(vec4f(points[i], 1.0)) <= 0.0 {
      return 0;
    }
  }
  return select(-1, 1, dot(cross(points[1] - points[0], points[2] - points[0]), volume.direction) < 0.0);
}

fn emit(first: vec3u, second: vec3u) {
  let start = atomicAdd(&draw[0], 6u);
  for (var i = 0u; i < 3u; i++) {
    indices[start + i] = first[i];
    indices[start + 3u + i] = second[i];
  }
}

fn emit_caps(base: u32, triangle: u32) {
  let corners = base + corners_of(triangle);
  let side = lit_side(corners);
  if side != 0 {
    let lit = 2u * select(corners.xzy, corners, side > 0);
    emit(lit, lit.xzy + 1u);
  }
}

fn emit_walls(base: u32, edge: u32) {
  let at = 3u * volume.triangle_count + 4u * edge;
  // The second triangle runs through the edge backwards.
  var walls = lit_side(base + corners_of(topology[at + 2u]));
  if topology[at + 3u] != NO_TRIANGLE {
    walls -= lit_side(base + corners_of(topology[at + 3u]));
  }
  let ends = 2u * (base + vec2u(topology[at], topology[at + 1u]));
  let lit = select(ends.yx, ends, walls > 0);
  for (var i = 0; i < abs(walls); i++) {
    emit(vec3u(lit.y, lit.x, lit.x + 1u), vec3u(lit.y, lit.x + 1u, lit.y + 1u));
  }
}

@compute @workgroup_size(GROUP_SIZE)
fn extrude(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, GROUP_SIZE);
  if index == 0u {
    atomicStore(&draw[1], 1u);
  }
  let parts = volume.triangle_count + volume.edge_count;
  let base = (volume.first_copy + index / parts) * volume.vertex_count;
  if index / parts >= volume.copy_count || vertices[base].position.w == 0.0 {
    return;
  }
  let part = index % parts;
  if part < volume.triangle_count {
    emit_caps(base, part);
  } else {
    emit_walls(base, part - volume.triangle_count);
  }
}
