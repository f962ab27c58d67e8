// Writes the frame's surface into the textures that other passes read.
import package::water::levels::{solver, rise_at, surface_at};

const GROUP_SIDE = 8u;
// The largest finite f16.
const MOST_RISE = 65504.0;

@group(0) @binding(4) var heights: texture_storage_2d<r32float, write>;
@group(0) @binding(5) var normals: texture_storage_2d<rgba16float, write>;

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= solver.grid.size) {
    return;
  }
  let cell = vec2i(id.xy);
  let surface = surface_at(cell, solver.blend);
  textureStore(heights, cell, vec4f(surface.w));
  textureStore(normals, cell, vec4f(surface.xyz, clamp(rise_at(cell), -MOST_RISE, MOST_RISE)));
}
