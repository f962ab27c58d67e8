// One step of z_tt = ∇·(c²∇z) - μ z_t by central differences.
//
// An invocation walks down a strip eight cells wide and keeps the rows that it has seen, so each height is fetched about
// once. The new level replaces the previous one, of which an invocation reads only its own cells.
//
// The update is a sum of differences and not of heights: a level surface then stays exactly level in f32, whereas
// weights that round to a sum above 1 would lift it exponentially.
import package::water::solver::{Solver, next_turn};

// A row of a strip is a mat2x4f: its left four cells, then its right four.
const STRIP_COLUMNS = 8u;
const STRIP_ROWS = 16u;
const GROUP_STRIPS_ACROSS = 16u;
const GROUP_STRIPS_DOWN = 4u;

// An absorbing edge also drains a raised level, as if waves spread from a centre this many grid widths away
// (Bayliss and Turkel, 1980). It is far enough to add under 1% to the reflection of a plane wave.
const DRAIN_DISTANCE = 8.0;

// With neither of these two, edges reflect.
override FIXED_EDGES = false;
override ABSORBING_EDGES = false;
override HAS_MEDIUM = false;

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage> current: array<mat2x4f>;
@group(0) @binding(2) var<storage, read_write> previous: array<mat2x4f>;
@group(0) @binding(3) var<storage> medium: array<mat2x4f>;

// How four cells are tied to their neighbours along one axis.
struct Ties {
  before: vec4f,
  after: vec4f,
  // 1 for a cell on an edge.
  edge: vec4f,
  // 0 for a cell that is held at the still level: padding, or a fixed edge.
  free: vec4f,
}

// Nothing flows through an edge. An absorbing edge runs through the centres of its cells, which halves their mass and
// makes the condition second-order accurate.
fn ties_along(index: vec4u, count: u32) -> Ties {
  let before = vec4f(index > vec4u(0u));
  let after = vec4f(index < vec4u(count - 1u));
  let edge = 1.0 - before * after;
  if FIXED_EDGES {
    // Only held cells lack a neighbour, and what flows to them is not used.
    return Ties(vec4f(1.0), vec4f(1.0), edge, before * after);
  }
  let free = vec4f(index < vec4u(count));
  if ABSORBING_EDGES {
    return Ties(before * (1.0 + edge), after * (1.0 + edge), edge, free);
  }
  return Ties(before, after, edge, free);
}

// Three rows of a strip, and the cells to either side of the middle one.
struct Window {
  back: mat2x4f,
  here: mat2x4f,
  front: mat2x4f,
  left: f32,
  right: f32,
}

// Four cells and their neighbours.
struct Stencil {
  here: vec4f,
  left: vec4f,
  right: vec4f,
  back: vec4f,
  front: vec4f,
}

fn left_stencil(window: Window) -> Stencil {
  let here = window.here[0];
  return Stencil(here, vec4f(window.left, here.xyz), vec4f(here.yzw, window.here[1].x), window.back[0], window.front[0]);
}

fn right_stencil(window: Window) -> Stencil {
  let here = window.here[1];
  return Stencil(here, vec4f(window.here[0].w, here.xyz), vec4f(here.yzw, window.right), window.back[1], window.front[1]);
}

struct Rates {
  courant: f32,
  drag: f32,
  drain: f32,
  // What a cell away from absorbing edges keeps of its motion, and takes of its inflow.
  inertia: f32,
  stiffness: f32,
}

fn rates_of_step() -> Rates {
  let tension = solver.courant * solver.courant;
  let drain = tension / (DRAIN_DISTANCE * f32(max(solver.grid.size.x, solver.grid.size.y)));
  let mobility = 1.0 / (1.0 + solver.drag);
  return Rates(solver.courant, solver.drag, drain, (1.0 - solver.drag) * mobility, tension * mobility);
}

// `z` holds the heights, `older` those of the step before, and `speeds` the medium.
fn next_heights(z: Stencil, older: vec4f, speeds: Stencil, across: Ties, along: Ties, rates: Rates) -> vec4f {
  var from_left = across.before * (z.left - z.here);
  var from_right = across.after * (z.right - z.here);
  // The first and last rows stand in for their missing neighbours, so nothing flows there.
  var from_back = z.back - z.here;
  var from_front = z.front - z.here;
  var free = across.free;
  var outlets = across.edge + along.edge;
  if HAS_MEDIUM {
    // The slower of two cells sets the flow between them, so what one loses the other gains.
    from_left *= min(speeds.here, speeds.left);
    from_right *= min(speeds.here, speeds.right);
    from_back *= min(speeds.here, speeds.back);
    from_front *= min(speeds.here, speeds.front);
    free *= vec4f(speeds.here > vec4f(0.0));
    outlets *= sqrt(speeds.here);
  }

  let motion = z.here - older;
  if !ABSORBING_EDGES {
    let inflow = (from_left + from_right) + (from_back + from_front);
    return free * (z.here + (rates.inertia * motion + rates.stiffness * inflow));
  }
  let coasting = (1.0 - rates.drag) * motion;
  let tension = rates.courant * rates.courant;
  let push = tension * ((from_left + from_right) + (along.before * from_back + along.after * from_front));
  // z_t + c z_n = 0 at an edge amounts to damping there.
  let leak = outlets * (rates.courant * motion + rates.drain * (2.0 * z.here - motion));
  return free * (z.here + (coasting + push - leak) / (1.0 + rates.drag + outlets * (rates.courant + rates.drain)));
}

@compute @workgroup_size(GROUP_STRIPS_ACROSS, GROUP_STRIPS_DOWN)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = solver.grid.size;
  let stride = solver.stride / STRIP_COLUMNS;
  if all(id.xy == vec2u(0u)) {
    previous[stride * size.y][0].x = next_turn(current[stride * size.y][0].x);
  }
  // A fixed edge's rows are 0 in both levels, and are left so.
  let held = u32(FIXED_EDGES);
  let first_row = max(id.y * STRIP_ROWS, held);
  let end_row = min((id.y + 1u) * STRIP_ROWS, size.y - held);
  if id.x >= stride || first_row >= end_row {
    return;
  }
  let left_ties = ties_along(id.x * STRIP_COLUMNS + vec4u(0u, 1u, 2u, 3u), size.x);
  let right_ties = ties_along(id.x * STRIP_COLUMNS + vec4u(4u, 5u, 6u, 7u), size.x);
  let to_left = u32(id.x > 0u);
  let to_right = u32(id.x + 1u < stride);
  let rates = rates_of_step();

  let last = (size.y - 1u) * stride + id.x;
  var at = first_row * stride + id.x;
  let behind = at - select(0u, stride, first_row > 0u);
  var z = Window(mat2x4f(), current[behind], current[at], 0.0, 0.0);
  var speeds = Window();
  if HAS_MEDIUM {
    speeds = Window(mat2x4f(), medium[behind], medium[at], 0.0, 0.0);
  }

  for (var row = first_row; row < end_row; row++) {
    let ahead = min(at + stride, last);
    z = Window(z.here, z.front, current[ahead], current[at - to_left][1].w, current[at + to_right][0].x);
    if HAS_MEDIUM {
      speeds = Window(speeds.here, speeds.front, medium[ahead], medium[at - to_left][1].w, medium[at + to_right][0].x);
    }
    let along = ties_along(vec4u(row), size.y);
    let older = previous[at];
    previous[at] = mat2x4f(
      next_heights(left_stencil(z), older[0], left_stencil(speeds), left_ties, along, rates),
      next_heights(right_stencil(z), older[1], right_stencil(speeds), right_ties, along, rates),
    );
    at += stride;
  }
}
