// Sums a list of disturbances into per-cell displacements.
//
// A disturbance is a flow outwards from its centre, and a cell's displacement is what enters through its four faces.
// Flows are integers, and none crosses a wall, so the displacements add up to exactly zero wherever it lands. Integer
// sums also come out the same in any order. Flows along rows and along columns are independent, so an invocation
// walks along one line of cells.
import package::water::disturbance::{WaterDisturbance};
import package::water::grid::{water_cell_from_world};
import package::water::solver::{Solver, UNITS_PER_SPACING, cell_index, is_on_grid};

const GROUP_SIZE = 32u;
// In cells. A smaller disturbance is widened to this, and made shallower so that it moves the same volume.
const LEAST_RADIUS = 2.0;
// In cells. They keep the arithmetic finite, and a displacement within an i32.
const MOST_RADIUS = 1e6;
const MOST_DEPTH = 1e4;
const I32_RANGE = 4294967296.0;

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

// A row or a column of the grid. Face n lies between its cells n - 1 and n.
struct Line {
  origin: vec2i,
  direction: vec2i,
}

fn cell_on(line: Line, nth: i32) -> vec2i {
  return line.origin + nth * line.direction;
}

fn is_free(line: Line, nth: i32) -> bool {
  let cell = cell_on(line, nth);
  return is_on_grid(solver, cell, solver.rim) && (solver.has_medium == 0u || medium[cell_index(solver, cell)] > 0.0);
}

// What flows forwards through a face in open water. At a fraction q of the radius, the field's divergence is
// depth·(1 - q²)²(1 - 4q²).
fn open_flow(dent: Dent, line: Line, face: i32) -> f32 {
  let direction = vec2f(line.direction);
  let offset = (vec2f(cell_on(line, face)) - 0.5 * direction) - dent.center;
  let falloff = max(0.0, 1.0 - dot(offset, offset) / (dent.radius * dent.radius));
  return 0.5 * dent.depth * falloff * falloff * falloff * dot(offset, direction);
}

// Modulo 2³², which leaves the difference of two flows right however large they are.
fn whole_units(flow: f32) -> i32 {
  return i32(round(flow - I32_RANGE * round(flow / I32_RANGE)));
}

// Displaces a run of free cells, from `start` up to `stop`. What would have crossed a wall at either end is left within
// a radius of that wall. In the last cell alone, it would stand many times higher than the dent is deep.
fn displace_run(dent: Dent, line: Line, start: i32, stop: i32) {
  let stopped = vec2f(open_flow(dent, line, start), open_flow(dent, line, stop));
  let reach = i32(ceil(dent.radius));
  var low = start;
  var high = stop;
  while stopped.x != 0.0 && high - start < reach && is_free(line, high) {
    high++;
  }
  while stopped.y != 0.0 && stop - low < reach && is_free(line, low - 1) {
    low--;
  }
  let fading = 1.0 / f32(min(reach, high - low));
  var inflow = 0;
  for (var face = low + 1; face <= high; face++) {
    let nearness = max(vec2f(0.0), 1.0 - vec2f(vec2i(face - low, high - face)) * fading);
    let flow = open_flow(dent, line, face) - dot(stopped, nearness * nearness);
    let outflow = select(whole_units(flow), 0, face == high);
    if inflow != outflow {
      atomicAdd(&displacements[cell_index(solver, cell_on(line, face - 1))], inflow - outflow);
    }
    inflow = outflow;
  }
}

fn displace_line(dent: Dent, line: Line, first: i32, end: i32) {
  var start = first;
  while start < end {
    // Without obstacles, all is free between two free cells.
    var stop = select(start, end, solver.has_medium == 0u && is_free(line, start) && is_free(line, end - 1));
    while stop < end && is_free(line, stop) {
      stop++;
    }
    if stop > start {
      displace_run(dent, line, start, stop);
    }
    start = stop + 1;
  }
}

// Compilers may assume that floats are finite, so this looks at the exponent's bits.
fn are_finite(values: vec4f) -> bool {
  let exponent = vec4u(0x7f800000u);
  return all((bitcast<vec4u>(values) & exponent) != exponent);
}

// A row of workgroups shares the lines of one disturbance, and the rows take turns through the list.
@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let grid = solver.grid;
  let count = min(disturbances.count, arrayLength(&disturbances.items));
  for (var item = id.y; item < count; item += groups.y) {
    let given = disturbances.items[item];
    if !are_finite(vec4f(given.center, given.radius, given.depth)) || given.radius <= 0.0 || given.depth == 0.0 {
      continue;
    }
    let radius = min(given.radius / grid.spacing, MOST_RADIUS);
    let narrowing = min(radius / LEAST_RADIUS, 1.0);
    let depth = clamp(given.depth / grid.spacing, -MOST_DEPTH, MOST_DEPTH) * UNITS_PER_SPACING * narrowing * narrowing;
    let dent = Dent(water_cell_from_world(grid, given.center), max(radius, LEAST_RADIUS), depth);

    let first = clamp(vec2i(ceil(dent.center - dent.radius - 0.5)), vec2i(0), vec2i(grid.size));
    let end = clamp(vec2i(floor(dent.center + dent.radius + 1.5)), first, vec2i(grid.size));
    let extent = end - first;
    for (var i = i32(id.x); i < extent.x + extent.y; i += i32(groups.x * GROUP_SIZE)) {
      let is_column = i < extent.x;
      let origin = select(vec2i(0, first.y + i - extent.x), vec2i(first.x + i, 0), is_column);
      let line = Line(origin, select(vec2i(1, 0), vec2i(0, 1), is_column));
      displace_line(dent, line, dot(first, line.direction), dot(end, line.direction));
    }
  }
}
