// Samples the handles that `Water.addPasses` returns, at world points, from any shader stage.
import package::water::grid::{WaterGrid, water_cell_from_world, water_covers, water_quad};

fn water_interpolate(grid: WaterGrid, values: texture_2d<f32>, cell: vec2f) -> vec4f {
  let quad = water_quad(grid, cell);
  return mat4x4f(
    textureLoad(values, quad.first, 0),
    textureLoad(values, quad.first + vec2i(1, 0), 0),
    textureLoad(values, quad.first + vec2i(0, 1), 0),
    textureLoad(values, quad.first + vec2i(1, 1), 0),
  ) * quad.weights;
}

// The world y of the surface. Beside the surface it is the still level.
fn water_height(grid: WaterGrid, heights: texture_2d<f32>, xz: vec2f) -> f32 {
  let height = water_interpolate(grid, heights, water_cell_from_world(grid, xz)).x;
  return grid.position.y + select(0.0, height, water_covers(grid, xz));
}

// The surface's unit normal in the world. Beside the surface it is straight up.
fn water_normal(grid: WaterGrid, normals: texture_2d<f32>, xz: vec2f) -> vec3f {
  let normal = water_interpolate(grid, normals, water_cell_from_world(grid, xz)).xyz;
  return select(vec3f(0.0, 1.0, 0.0), normalize(normal), water_covers(grid, xz));
}

// How fast the surface rises, in metres a second.
fn water_rise(grid: WaterGrid, normals: texture_2d<f32>, xz: vec2f) -> f32 {
  return select(0.0, water_interpolate(grid, normals, water_cell_from_world(grid, xz)).w, water_covers(grid, xz));
}
