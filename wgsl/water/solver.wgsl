// What the solver's kernels share. Its buffers hold one value a cell, in rows padded to a multiple of eight.
import package::water::grid::{WaterGrid};

// Displacements are summed as integers, in this fraction of the spacing.
const UNITS_PER_SPACING = 65536.0;

// After a level's cells comes its stamp. The first value counts the steps modulo this, so that a reader can tell which
// level is the newer. The second is the `blend` of the last frame.
const TURNS = 3.0;

struct Solver {
  // First, so that the same upload can be bound as a `WaterGrid`.
  grid: WaterGrid,
  // Values from one row to the next.
  stride: u32,
  // Cells along each edge that the boundary condition owns, and that nothing may displace.
  rim: i32,
  // Whether there is a medium: each cell's squared speed as a fraction of the fastest, and 0 in an obstacle.
  has_medium: u32,
  // Where the frame lies between the previous step (0) and the current one (1).
  blend: f32,
  // c·dt/d.
  courant: f32,
  // μ·dt/2.
  drag: f32,
  // dt in seconds.
  step: f32,
}

fn next_turn(turn: f32) -> f32 {
  return select(turn + 1.0, 0.0, turn + 1.0 == TURNS);
}

fn stamp_index(solver: Solver) -> u32 {
  return solver.stride * solver.grid.size.y;
}

fn is_on_grid(solver: Solver, cell: vec2i, margin: i32) -> bool {
  return all(cell >= vec2i(margin)) && all(cell < vec2i(solver.grid.size) - margin);
}

fn cell_index(solver: Solver, cell: vec2i) -> u32 {
  return u32(cell.y) * solver.stride + u32(cell.x);
}
