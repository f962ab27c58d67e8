// The slope that light meets: the simulated waves, and the breeze's ripples, which are too fine to simulate.
import package::math::constants::{TAU};
import package::water::grid::{WaterGrid, water_world_direction};
import package::water::look::look::{BREEZE_WAVES, Look};

// Each ripple shifts the next by this many radians of its own phase, which breaks up the lattice of a sum of sines.
const BREEZE_WARP = 0.45;
// Simulated waves are seldom shorter than this many cells.
const SHORTEST_WAVE_CELLS = 8.0;

@group(1) @binding(0) var<uniform> look: Look;
@group(1) @binding(1) var<uniform> grid: WaterGrid;
@group(1) @binding(2) var normals: texture_2d<f32>;
@group(1) @binding(3) var linear_sampler: sampler;

struct Slope {
  // The height's gradient along the world's x and z.
  gradient: vec2f,
  // The mean square of the slopes that were too fine to resolve.
  lost_variance: f32,
}

fn grid_extent() -> vec2f {
  return vec2f(grid.size - 1u) * grid.spacing;
}

// From 0..1 across the surface to the coordinates of a texture with a texel for each cell.
fn cell_uv(point: vec2f) -> vec2f {
  return (point * vec2f(grid.size - 1u) + 0.5) / vec2f(grid.size);
}

// From 0..1 across the surface to metres from its centre, along the world's x and z.
fn offset_from_center(point: vec2f) -> vec2f {
  return water_world_direction(grid, (point - 0.5) * grid_extent());
}

// How much of a wave survives being sampled every `footprint` metres: all at six samples a wavelength, none at two.
fn resolved_share(wavelength: f32, footprint: f32) -> f32 {
  return smoothstep(2.0, 6.0, wavelength / footprint);
}

fn slope_at(point: vec2f, footprint: f32) -> Slope {
  let normal = textureSampleLevel(normals, linear_sampler, cell_uv(point), 0.0).xyz;
  let simulated = -normal.xz / max(normal.y, 0.1);
  // Long waves are mixed in with the short, so some of the slope is always kept.
  let kept = mix(0.3, 1.0, resolved_share(2.0 * SHORTEST_WAVE_CELLS * grid.spacing, footprint));
  var slope = Slope(simulated * kept, dot(simulated, simulated) * (1.0 - kept * kept));
  if look.breeze_slope == 0.0 {
    return slope;
  }

  var position = offset_from_center(point);
  for (var i = 0; i < BREEZE_WAVES; i++) {
    let wave = look.breeze[i];
    let share = resolved_share(TAU / wave.z, footprint);
    let lean = wave.xy * (share * cos(dot(position, wave.xy) * wave.z - wave.w));
    slope.gradient += look.breeze_slope * lean;
    slope.lost_variance += 0.5 * look.breeze_slope * look.breeze_slope * (1.0 - share * share);
    position += lean * (BREEZE_WARP / wave.z);
  }
  return slope;
}
