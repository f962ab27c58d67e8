// Finds the lights that reach each cluster of a view: one invocation for each word of 32 lights.
import package::render::light::light::{CLUSTER_COLUMNS, CLUSTER_ROWS, CLUSTER_SLICES, PunctualLight, cluster_words, slice_end};
import package::render::scene::{scene};
import package::render::view::{relative_from_world, view, view_depth};

const GROUP_SIZE = 64u;

@group(0) @binding(2) var<storage> lights: array<PunctualLight>;
@group(0) @binding(3) var<storage, read_write> clusters: array<u32>;

/// The plane before a tile, facing into it. `row` is the row of the projection that gives x or y.
fn tile_edge(row: vec4f, w: vec4f, tile: u32, tiles: u32) -> vec4f {
  let plane = row - (2.0 * f32(tile) / f32(tiles) - 1.0) * w;
  return plane / length(plane.xyz);
}

@compute @workgroup_size(GROUP_SIZE)
fn assign_lights(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec3u(id.x % CLUSTER_COLUMNS, id.x / CLUSTER_COLUMNS % CLUSTER_ROWS, id.x / (CLUSTER_COLUMNS * CLUSTER_ROWS));
  let rows = transpose(view.clip_from_relative);
  let edges = mat4x4f(
    tile_edge(rows[0], rows[3], cell.x, CLUSTER_COLUMNS),
    tile_edge(rows[1], rows[3], cell.y, CLUSTER_ROWS),
    tile_edge(rows[0], rows[3], cell.x + 1u, CLUSTER_COLUMNS),
    tile_edge(rows[1], rows[3], cell.y + 1u, CLUSTER_ROWS),
  );
  let open_before = cell == vec3u(0u);
  let open_after = cell + 1u == vec3u(CLUSTER_COLUMNS, CLUSTER_ROWS, CLUSTER_SLICES);
  let near = slice_end(f32(cell.z) - 1.0);
  let far = slice_end(f32(cell.z));

  var bits = 0u;
  for (var i = 32u * id.y; i < min(32u * id.y + 32u, scene.light_count); i++) {
    let light = lights[i];
    let center = relative_from_world(light.position) + light.direction * light.bounds_offset;
    let sides = vec4f(center, 1.0) * edges;
    let depth = view_depth(center);
    let radius = vec3f(light.bounds_radius);
    let past_start = open_before | (vec3f(sides.xy, depth - near) >= -radius);
    let short_of_end = open_after | (vec3f(sides.zw, depth - far) <= radius);
    bits |= u32(all(past_start & short_of_end)) << (i % 32u);
  }
  clusters[id.x * cluster_words(scene.light_count) + id.y] = bits;
}
