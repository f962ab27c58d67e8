// Opens a frame: stamps the levels with its blend, and makes sure that the one bound as `current` is the newer.
//
// The CPU counts the steps that it records. If an odd number of them never ran, it has the levels the wrong way round,
// and time would run backwards. That is rare, so one workgroup does the exchange and a usual frame pays for no more.
import package::water::solver::{Solver, next_turn, stamp_index};

const GROUP_SIZE = 32u;

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var<storage, read_write> current: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> previous: array<vec4f>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(local_invocation_index) lane: u32) {
  let stamp = stamp_index(solver) / 4u;
  var turns = vec2f(current[stamp].x, previous[stamp].x);
  storageBarrier();
  if turns.y == next_turn(turns.x) {
    turns = turns.yx;
    for (var at = lane; at < stamp; at += GROUP_SIZE) {
      let older = current[at];
      current[at] = previous[at];
      previous[at] = older;
    }
  }
  if lane == 0u {
    current[stamp] = vec4f(turns.x, solver.blend, 0.0, 0.0);
    previous[stamp] = vec4f(turns.y, solver.blend, 0.0, 0.0);
  }
}
