// Stretches a texture over the target. At half the size, that is the mean of each 2×2 block.
import package::render::post::screen::{ScreenPoint, screen_corner};

@group(0) @binding(0) var bilinear: sampler;
@group(0) @binding(1) var source: texture_2d<f32>;

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> ScreenPoint {
  return screen_corner(vertex);
}

@fragment
fn fragment_main(point: ScreenPoint) -> @location(0) vec4f {
  return textureSample(source, bilinear, point.uv);
}
