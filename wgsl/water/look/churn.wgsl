// Foam gathers where waves are steep, and then dissolves.

const GROUP_SIDE = 8u;
// Slopes at which foam starts to form, and forms fastest.
const GENTLE_SLOPE = 0.3;
const STEEP_SLOPE = 0.8;
// Per second.
const GROWTH = 6.0;
const DECAY = 0.9;

@group(0) @binding(0) var<uniform> seconds: f32;
@group(0) @binding(1) var normals: texture_2d<f32>;
@group(0) @binding(2) var<storage, read_write> amounts: array<f32>;
@group(0) @binding(3) var foam: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(normals);
  if any(id.xy >= size) {
    return;
  }
  let normal = textureLoad(normals, id.xy, 0).xyz;
  let growth = GROWTH * smoothstep(GENTLE_SLOPE, STEEP_SLOPE, length(normal.xz) / max(normal.y, 0.1));
  // The exact solution of a' = growth·(1 - a) - decay·a, which suits any frame rate.
  let at = id.y * size.x + id.x;
  let amount = mix(growth / (growth + DECAY), amounts[at], exp(-(growth + DECAY) * seconds));
  amounts[at] = amount;
  textureStore(foam, id.xy, vec4f(amount));
}
