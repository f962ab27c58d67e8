// One step of z_tt = ∇·(c²∇z) - μ z_t by central differences.
//
// An invocation walks down a strip four cells wide and keeps the rows that it has seen, so each height is fetched about
// once. The new level replaces the previous one, of which an invocation reads only its own cells.
//
// The update is a sum of differences and not of heights: a level surface then stays exactly level in f32, whereas
// weights that round to a sum above 1 would lift it exponentially.
import package::water::solver::{Solver};

const STRIP_ROWS = 16u;
const GROUP_STRIPS_ACROSS = 16u;
const GROUP_STRIPS_DOWN = 4u;

// An absorbing edge also drains a raised level, as if waves spread from a centre this many grid widths away
// (Bayliss and Turkel, 1980). It is far enough to add under 1% to the reflection of a plane wave.
const DRAIN_DISTANCE = 8.0;

// A vec4 after a level's cells counts the steps modulo this, so that a reader can tell which level is the newer.
const TURNS = 3.0;

// With neither of these two, edges reflect.
override FIXED_EDGES = false;
override ABSORBING_EDGES = false;
override HAS_MEDIUM = false;

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage> current: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> previous: array<vec4f>;
@group(0) @binding(3) var<storage> medium: array<vec4f>;

// How four cells are tied to their neighbours along one axis.
struct Ties {
  before: vec4f,
  after: vec4f,
  // 1 for a cell on an edge.
  edge: vec4f,
}

// Nothing flows through an edge. An absorbing edge runs through the centres of its cells, which halves their mass and
// makes the condition second-order accurate.
fn ties_along(index: vec4u, count: u32) -> Ties {
  let before = vec4f(index > vec4u(0u));
  let after = vec4f(index < vec4u(count - 1u));
  let edge = 1.0 - before * after;
  if ABSORBING_EDGES {
    return Ties(before * (1.0 + edge), after * (1.0 + edge), edge);
  }
  return Ties(before, after, edge);
}

@compute @workgroup_size(GROUP_STRIPS_ACROSS, GROUP_STRIPS_DOWN)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = solver.grid.size;
  let stride = solver.stride / 4u;
  let first_row = id.y * STRIP_ROWS;
  if id.x >= stride || first_row >= size.y {
    return;
  }
  if all(id.xy == vec2u(0u)) {
    let turn = current[stride * size.y].x + 1.0;
    previous[stride * size.y].x = select(turn, 0.0, turn == TURNS);
  }
  let end_row = min(first_row + STRIP_ROWS, size.y);
  let columns = id.x * 4u + vec4u(0u, 1u, 2u, 3u);
  let across = ties_along(columns, size.x);
  let free_columns = vec4f(columns < vec4u(size.x)) * select(vec4f(1.0), 1.0 - across.edge, FIXED_EDGES);
  let to_left = u32(id.x > 0u);
  let to_right = u32(id.x + 1u < stride);
  let courant = solver.courant;
  let drag = solver.drag;
  let mobility = 1.0 / (1.0 + drag);
  let drain = courant * courant / (DRAIN_DISTANCE * f32(max(size.x, size.y)));

  var at = first_row * stride + id.x;
  let behind = at - select(0u, stride, first_row > 0u);
  var back = current[behind];
  var here = current[at];
  var medium_back = vec4f(1.0);
  var medium_here = vec4f(1.0);
  if HAS_MEDIUM {
    medium_back = medium[behind];
    medium_here = medium[at];
  }

  for (var row = first_row; row < end_row; row++) {
    let ahead = at + select(0u, stride, row + 1u < size.y);
    let front = current[ahead];
    var from_left = across.before * (vec4f(current[at - to_left].w, here.xyz) - here);
    var from_right = across.after * (vec4f(here.yzw, current[at + to_right].x) - here);
    // The first and last rows stand in for their missing neighbours, so nothing flows there.
    var from_back = back - here;
    var from_front = front - here;
    var free = free_columns;
    var outlets = across.edge;

    if FIXED_EDGES {
      free *= f32(row > 0u) * f32(row + 1u < size.y);
    }
    if ABSORBING_EDGES {
      let along = ties_along(vec4u(row), size.y);
      from_back *= along.before;
      from_front *= along.after;
      outlets += along.edge;
    }
    if HAS_MEDIUM {
      // The slower of two cells sets the flow between them, so what one loses the other gains.
      let medium_front = medium[ahead];
      from_left *= min(medium_here, vec4f(medium[at - to_left].w, medium_here.xyz));
      from_right *= min(medium_here, vec4f(medium_here.yzw, medium[at + to_right].x));
      from_back *= min(medium_here, medium_back);
      from_front *= min(medium_here, medium_front);
      free *= vec4f(medium_here > vec4f(0.0));
      if ABSORBING_EDGES {
        outlets *= sqrt(medium_here);
      }
      medium_back = medium_here;
      medium_here = medium_front;
    }

    let motion = here - previous[at];
    var change = (1.0 - drag) * motion + courant * courant * ((from_left + from_right) + (from_back + from_front));
    if ABSORBING_EDGES {
      // z_t + c z_n = 0 at an edge amounts to damping there.
      change -= outlets * (courant * motion + drain * (2.0 * here - motion));
      change /= 1.0 + drag + outlets * (courant + drain);
    } else {
      change *= mobility;
    }
    previous[at] = free * (here + change);

    back = here;
    here = front;
    at += stride;
  }
}
