// The surface between the solver's two levels: `previous` at a blend of 0, and `current` at 1.
import package::water::grid::{water_world_direction};
import package::water::solver::{Solver, cell_index, is_on_grid};

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage> current: array<f32>;
@group(0) @binding(2) var<storage> previous: array<f32>;
@group(0) @binding(3) var<storage> medium: array<f32>;

// `if_dry` stands in for an obstacle, or a cell off the grid.
fn height_at(cell: vec2i, blend: f32, if_dry: f32) -> f32 {
  let at = cell_index(solver, cell);
  if !is_on_grid(solver, cell, 0) || (solver.has_medium != 0u && medium[at] <= 0.0) {
    return if_dry;
  }
  return mix(previous[at], current[at], blend);
}

fn rise_at(cell: vec2i) -> f32 {
  let at = cell_index(solver, cell);
  return (current[at] - previous[at]) / solver.step;
}

// The world normal, then the height.
fn surface_at(cell: vec2i, blend: f32) -> vec4f {
  let here = height_at(cell, blend, 0.0);
  let fall = vec2f(
    height_at(cell - vec2i(1, 0), blend, here) - height_at(cell + vec2i(1, 0), blend, here),
    height_at(cell - vec2i(0, 1), blend, here) - height_at(cell + vec2i(0, 1), blend, here),
  );
  let lean = water_world_direction(solver.grid, fall / (2.0 * solver.grid.spacing));
  return vec4f(normalize(vec3f(lean.x, 1.0, lean.y)), here);
}
