// Fits the two levels to a new Courant number, so that waves keep their height and direction.
//
// Their mean stays, and their difference is scaled. Scaling alone would feed the shortest waves a little at every
// slowing, and a speed that kept changing would blow them up; so the difference is also smoothed, by just enough that
// no wave gains energy.
import package::water::solver::{Solver, cell_index, is_on_grid};

const GROUP_SIDE = 8u;

struct Retiming {
  scale: f32,
  smoothing: f32,
}

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage, read_write> current: array<f32>;
@group(0) @binding(2) var<storage, read_write> previous: array<f32>;
@group(0) @binding(3) var<storage, read_write> motions: array<f32>;
@group(0) @binding(4) var<storage> medium: array<f32>;
@group(0) @binding(5) var<uniform> retiming: Retiming;

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn measure(@builtin(global_invocation_id) id: vec3u) {
  if is_on_grid(solver, vec2i(id.xy), 0) {
    let at = cell_index(solver, vec2i(id.xy));
    motions[at] = current[at] - previous[at];
  }
}

fn inflow(at: u32, neighbour: vec2i) -> f32 {
  if !is_on_grid(solver, neighbour, 0) {
    return 0.0;
  }
  let other = cell_index(solver, neighbour);
  return (motions[other] - motions[at]) * select(1.0, min(medium[at], medium[other]), solver.has_medium != 0u);
}

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn rescale(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if !is_on_grid(solver, cell, 0) {
    return;
  }
  let at = cell_index(solver, cell);
  let laplacian = inflow(at, cell - vec2i(1, 0)) + inflow(at, cell + vec2i(1, 0))
    + inflow(at, cell - vec2i(0, 1)) + inflow(at, cell + vec2i(0, 1));
  let smoothing = select(0.0, retiming.smoothing, is_on_grid(solver, cell, solver.rim));
  let change = 0.5 * (retiming.scale * (motions[at] + smoothing * laplacian) - motions[at]);
  current[at] += change;
  previous[at] -= change;
}
