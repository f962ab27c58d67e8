// Moves the summed displacements into both time levels, which leaves the surface's velocity as it was.
import package::water::solver::{Solver, UNITS_PER_SPACING};

const GROUP_SIDE = 8u;

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage, read_write> current: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> previous: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> displacements: array<vec4i>;

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let stride = solver.stride / 4u;
  if id.x >= stride || id.y >= solver.grid.size.y {
    return;
  }
  let at = id.y * stride + id.x;
  let units = displacements[at];
  if any(units != vec4i(0)) {
    let metres = vec4f(units) * (solver.grid.spacing / UNITS_PER_SPACING);
    current[at] += metres;
    previous[at] += metres;
    displacements[at] = vec4i(0);
  }
}
