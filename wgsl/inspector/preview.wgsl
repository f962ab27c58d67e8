// Shows one mip and layer of any texture. There is an entry point, and a binding, for each way to read one.
import package::render::post::display::{encode_srgb};
import package::render::post::screen::{ScreenPoint, screen_corner};

struct Preview {
  gain: f32,
  // Which slice of a 3D texture.
  slice: u32,
  // 1 for a texture with one channel.
  single: u32,
  // 1 where the values are sRGB-encoded already, or are data.
  encoded: u32,
}

const NEGATIVE = vec3f(0.1, 0.45, 1.0);

@group(0) @binding(0) var<uniform> preview: Preview;
@group(0) @binding(1) var floats: texture_2d<f32>;
@group(0) @binding(2) var samples: texture_multisampled_2d<f32>;
@group(0) @binding(3) var unsigned_integers: texture_2d<u32>;
@group(0) @binding(4) var signed_integers: texture_2d<i32>;
@group(0) @binding(5) var volume: texture_3d<f32>;

fn texel_at(point: ScreenPoint, size: vec2u) -> vec2u {
  return vec2u(point.uv * vec2f(size));
}

// One channel is grey, or blue where it is negative.
fn show(texel: vec4f) -> vec4f {
  let value = preview.gain * texel.rgb;
  let color = saturate(select(value, max(vec3f(value.r), -value.r * NEGATIVE), preview.single == 1u));
  return vec4f(select(encode_srgb(color), color, preview.encoded == 1u), 1.0);
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> ScreenPoint {
  return screen_corner(vertex);
}

@fragment
fn show_floats(point: ScreenPoint) -> @location(0) vec4f {
  return show(textureLoad(floats, texel_at(point, textureDimensions(floats)), 0));
}

@fragment
fn show_samples(point: ScreenPoint) -> @location(0) vec4f {
  return show(textureLoad(samples, texel_at(point, textureDimensions(samples)), 0));
}

@fragment
fn show_unsigned(point: ScreenPoint) -> @location(0) vec4f {
  return show(vec4f(textureLoad(unsigned_integers, texel_at(point, textureDimensions(unsigned_integers)), 0)) / 255.0);
}

@fragment
fn show_signed(point: ScreenPoint) -> @location(0) vec4f {
  return show(vec4f(textureLoad(signed_integers, texel_at(point, textureDimensions(signed_integers)), 0)) / 255.0);
}

@fragment
fn show_volume(point: ScreenPoint) -> @location(0) vec4f {
  return show(textureLoad(volume, vec3u(texel_at(point, textureDimensions(volume).xy), preview.slice), 0));
}
