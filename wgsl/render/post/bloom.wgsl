// A wide blur that keeps the picture's energy: halve it repeatedly, then blend each level into the one above.
// The filters are those of Bjørge, "Bandwidth-Efficient Rendering", SIGGRAPH 2015.
import package::render::post::screen::{ScreenPoint, screen_corner};

// The share of each level that comes from the wider ones below it.
const SPREAD = 0.65;
// One overflowed or very bright pixel would otherwise flash across the picture.
const BRIGHTEST = 256.0;

@group(0) @binding(0) var bilinear: sampler;
@group(0) @binding(1) var source: texture_2d<f32>;

fn tap(uv: vec2f, texels: vec2f) -> vec3f {
  let color = textureSampleLevel(source, bilinear, uv + texels / vec2f(textureDimensions(source)), 0.0).rgb;
  return clamp(color, vec3f(0.0), vec3f(BRIGHTEST));
}

// Four taps: `texels`, and its turns by right angles.
fn ring(uv: vec2f, texels: vec2f) -> vec3f {
  let turned = vec2f(-texels.y, texels.x);
  return tap(uv, texels) + tap(uv, turned) + tap(uv, -texels) + tap(uv, -turned);
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> ScreenPoint {
  return screen_corner(vertex);
}

@fragment
fn shrink(point: ScreenPoint) -> @location(0) vec4f {
  return vec4f((4.0 * tap(point.uv, vec2f(0.0)) + ring(point.uv, vec2f(1.0))) / 8.0, 1.0);
}

@fragment
fn grow(point: ScreenPoint) -> @location(0) vec4f {
  return vec4f((2.0 * ring(point.uv, vec2f(0.5)) + ring(point.uv, vec2f(1.0, 0.0))) / 12.0, SPREAD);
}
