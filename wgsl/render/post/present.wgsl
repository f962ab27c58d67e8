// The last pass: scales the scene to the viewport, mixes in its bloom, and makes it fit the target.
import package::render::post::display::{Display, display_color};
import package::render::post::screen::{ScreenPoint, screen_corner};

struct Present {
  display: Display,
  bloom: f32,
}

@group(0) @binding(0) var<uniform> present: Present;
@group(0) @binding(1) var bilinear: sampler;
@group(0) @binding(2) var scene: texture_2d<f32>;
@group(0) @binding(3) var glow: texture_2d<f32>;

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> ScreenPoint {
  return screen_corner(vertex);
}

@fragment
fn fragment_main(point: ScreenPoint) -> @location(0) vec4f {
  let texel = textureSampleLevel(scene, bilinear, point.uv, 0.0);
  var radiance = texel.rgb;
  if present.bloom > 0.0 {
    radiance = mix(radiance, textureSampleLevel(glow, bilinear, point.uv, 0.0).rgb, present.bloom);
  }
  // The curves apply to colour that is not premultiplied. Light that was added over nothing counts as cover.
  let cover = clamp(max(max(texel.a, radiance.r), max(radiance.g, radiance.b)), 1e-6, 1.0);
  return vec4f(display_color(radiance / cover, point.position.xy, present.display), 1.0) * cover;
}
