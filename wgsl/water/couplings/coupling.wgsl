// What every coupling binds: the surface that it reads, and the list that it adds to.
import package::water::disturbance::{WaterDisturbance, WaterDisturbances};
import package::water::solver::{Solver};

const GROUP_SIZE = 64u;

@group(0) @binding(0) var<uniform> solver: Solver;
@group(0) @binding(1) var heights: texture_2d<f32>;
@group(0) @binding(2) var<storage, read_write> disturbances: WaterDisturbances;

fn disturb(center: vec2f, radius: f32, depth: f32) {
  disturbances.items[atomicAdd(&disturbances.count, 1u)] = WaterDisturbance(center, radius, depth);
}
