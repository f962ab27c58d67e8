// Samples the surface at a list of points, with no need of the whole grid's textures.
import package::water::grid::{water_cell_from_world, water_covers, water_quad};
import package::water::levels::{current, previous, solver, surface_at};
import package::water::solver::{next_turn, stamp_index};

const GROUP_SIZE = 64u;

// The world's x and z.
@group(0) @binding(4) var<storage> points: array<vec2f>;
// The normal, then the height above the still level.
@group(0) @binding(5) var<storage, read_write> answers: array<vec4f>;

// The CPU may be frames ahead of what was submitted, so the order of the levels and the blend come from their stamps.
fn submitted_blend() -> f32 {
  let stamp = stamp_index(solver);
  let blend = current[stamp + 1u];
  return select(blend, 1.0 - blend, previous[stamp] == next_turn(current[stamp]));
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let xz = points[id.x];
  let quad = water_quad(solver.grid, water_cell_from_world(solver.grid, xz));
  let blend = submitted_blend();
  var surface = vec4f(0.0);
  for (var corner = 0; corner < 4; corner++) {
    surface += quad.weights[corner] * surface_at(quad.first + vec2i(corner & 1, corner >> 1u), blend);
  }
  let found = vec4f(normalize(surface.xyz), surface.w);
  answers[id.x] = select(vec4f(0.0, 1.0, 0.0, 0.0), found, water_covers(solver.grid, xz));
}
