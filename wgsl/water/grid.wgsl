// Where a water surface lies. Cell coordinates are (column, row), and whole numbers are the cells' centres.

struct WaterGrid {
  // The centre of the still surface, in the world.
  position: vec3f,
  // Metres from one cell to the next.
  spacing: f32,
  // The world's xz direction along which columns are counted.
  axis: vec2f,
  // Columns and rows.
  size: vec2u,
}

// Turns an xz direction of the grid into one of the world.
fn water_world_direction(grid: WaterGrid, direction: vec2f) -> vec2f {
  return grid.axis * direction.x + vec2f(-grid.axis.y, grid.axis.x) * direction.y;
}

// Turns an xz direction of the world into one of the grid.
fn water_grid_direction(grid: WaterGrid, direction: vec2f) -> vec2f {
  return vec2f(dot(direction, grid.axis), dot(direction, vec2f(-grid.axis.y, grid.axis.x)));
}

fn water_cell_from_world(grid: WaterGrid, xz: vec2f) -> vec2f {
  return water_grid_direction(grid, xz - grid.position.xz) / grid.spacing + 0.5 * vec2f(grid.size - 1u);
}

// Whether a world point is above or below the surface, and not beside it.
fn water_covers(grid: WaterGrid, xz: vec2f) -> bool {
  let cell = water_cell_from_world(grid, xz);
  return all(cell >= vec2f(0.0)) && all(cell <= vec2f(grid.size - 1u));
}

// The four cells around a point: `first`, the next column, the next row, and both.
struct WaterQuad {
  first: vec2i,
  weights: vec4f,
}

// A point beside the surface gets the nearest edge.
fn water_quad(grid: WaterGrid, cell: vec2f) -> WaterQuad {
  let last = vec2f(grid.size - 1u);
  let inside = clamp(cell, vec2f(0.0), last);
  let first = min(floor(inside), last - 1.0);
  let far = inside - first;
  let near = 1.0 - far;
  return WaterQuad(vec2i(first), vec4f(near.x * near.y, far.x * near.y, near.x * far.y, far.x * far.y));
}
