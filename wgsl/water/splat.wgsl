// Sums a list of disturbances into per-cell displacements.
//
// A disturbance is a flow outwards from its centre, and a cell's displacement is what enters through its four faces.
// Flows are integers, and none crosses a wall, so the displacements add up to exactly zero wherever it lands. Integer
// sums also come out the same in any order.
import package::water::disturbance::{WaterDisturbance};
import package::water::grid::{water_cell_from_world};
import package::water::solver::{Solver, UNITS_PER_SPACING, cell_index, is_on_grid};

const GROUP_SIZE = 32u;
// In cells. A smaller disturbance is widened to this, and made shallower so that it moves the same volume.
const LEAST_RADIUS = 2.0;
// An eighth of the range of an i32, so that four flows cannot overflow.
const MOST_FLOW = 268435456.0;

// A finished `WaterDisturbances`, whose count no longer needs to be atomic.
struct Finished {
  count: u32,
  @align(16) items: array<WaterDisturbance>,
}

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage> disturbances: Finished;
@group(0) @binding(2) var<storage, read_write> displacements: array<atomic<i32>>;
@group(0) @binding(3) var<storage> medium: array<f32>;

// A disturbance in cells and integer units.
struct Dent {
  center: vec2f,
  radius: f32,
  depth: f32,
}

fn is_free(cell: vec2i) -> bool {
  return is_on_grid(solver, cell, solver.rim) && (solver.has_medium == 0u || medium[cell_index(solver, cell)] > 0.0);
}

// What flows from a free cell into its neighbour. At a fraction q of the radius, the field's divergence is
// depth·(1 - q²)²(1 - 4q²).
fn outflow(dent: Dent, cell: vec2i, direction: vec2i) -> i32 {
  let face = (vec2f(cell) + 0.5 * vec2f(direction)) - dent.center;
  let falloff = max(0.0, 1.0 - dot(face, face) / (dent.radius * dent.radius));
  let flow = 0.5 * dent.depth * falloff * falloff * falloff * dot(face, vec2f(direction));
  return select(0, i32(round(clamp(flow, -MOST_FLOW, MOST_FLOW))), is_free(cell + direction));
}

// Compilers may assume that floats are finite, so this looks at the exponent's bits.
fn are_finite(values: vec4f) -> bool {
  let exponent = vec4u(0x7f800000u);
  return all((bitcast<vec4u>(values) & exponent) != exponent);
}

// A row of workgroups shares the cells of one disturbance, and the rows take turns through the list.
@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let grid = solver.grid;
  let count = min(disturbances.count, arrayLength(&disturbances.items));
  for (var item = id.y; item < count; item += groups.y) {
    let given = disturbances.items[item];
    if !are_finite(vec4f(given.center, given.radius, given.depth)) || given.radius <= 0.0 || given.depth == 0.0 {
      continue;
    }
    let radius = given.radius / grid.spacing;
    let narrowing = min(radius / LEAST_RADIUS, 1.0);
    let depth = given.depth / grid.spacing * UNITS_PER_SPACING * narrowing * narrowing;
    let dent = Dent(water_cell_from_world(grid, given.center), max(radius, LEAST_RADIUS), depth);

    let first = clamp(ceil(dent.center - dent.radius - 0.5), vec2f(0.0), vec2f(grid.size));
    let end = clamp(floor(dent.center + dent.radius + 1.5), first, vec2f(grid.size));
    let extent = vec2u(end - first);
    for (var i = id.x; i < extent.x * extent.y; i += groups.x * GROUP_SIZE) {
      let cell = vec2i(first) + vec2i(vec2u(i % extent.x, i / extent.x));
      let lost = outflow(dent, cell, vec2i(-1, 0)) + outflow(dent, cell, vec2i(1, 0))
        + outflow(dent, cell, vec2i(0, -1)) + outflow(dent, cell, vec2i(0, 1));
      if lost != 0 && is_free(cell) {
        atomicSub(&displacements[cell_index(solver, cell)], lost);
      }
    }
  }
}
