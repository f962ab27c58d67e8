// Copies a view's depth or colour into a texture that any shader can read.
import package::render::post::display::{TONE_MAPPING_ACES, TONE_MAPPING_NEUTRAL, decode_srgb};
import package::render::post::screen::{screen_corner};
import package::render::scene::{scene};

/// The `Display.encoding` under which shaders write sRGB values themselves.
const ENCODING_BY_SHADER = 1u;

@group(0) @binding(0) var depth: texture_depth_2d;
@group(0) @binding(0) var depth_samples: texture_depth_multisampled_2d;
@group(0) @binding(0) var picture: texture_2d<f32>;

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return screen_corner(vertex).position;
}

@fragment
fn copy_depth(@builtin(position) pixel: vec4f) -> @location(0) f32 {
  return textureLoad(depth, vec2u(pixel.xy), 0);
}

/// A mean of depths across an edge would belong to neither surface, so one sample stands for all.
@fragment
fn copy_depth_sample(@builtin(position) pixel: vec4f) -> @location(0) f32 {
  return textureLoad(depth_samples, vec2u(pixel.xy), 0);
}

/// The inverse of `tone_map_neutral`, whose constants these are.
fn expand_neutral(mapped: vec3f) -> vec3f {
  var color = min(mapped, vec3f(0.995));
  let new_peak = max(color.r, max(color.g, color.b));
  if new_peak > 0.76 {
    let peak = 0.24 * 0.24 / (1.0 - new_peak) + 0.52;
    color = max(mix(vec3f(new_peak), color, 0.15 * (peak - new_peak) + 1.0), vec3f(0.0)) * peak / new_peak;
  }
  let least = clamp(min(color.r, min(color.g, color.b)), 0.0, 0.04);
  return color + 0.4 * sqrt(least) - least;
}

/// The inverse of `tone_map_aces`: its matrices inverted, and the positive root of its curve.
fn expand_aces(mapped: vec3f) -> vec3f {
  let srgb_from_aces = mat3x3f(1.76474, -0.14703, -0.03634, -0.67578, 1.16025, -0.16244, -0.08896, -0.01322, 1.19877);
  let aces_from_srgb = mat3x3f(0.64304, 0.05927, 0.00596, 0.31119, 0.93144, 0.06393, 0.04578, 0.00929, 0.93012);
  let curve = aces_from_srgb * saturate(mapped);
  let a = 1.0 - 0.983729 * curve;
  let b = 0.0245786 - 0.432951 * curve;
  let c = 0.000090537 + 0.238081 * curve;
  return max(0.6 * srgb_from_aces * ((sqrt(b * b + 4.0 * a * c) - b) / (2.0 * a)), vec3f(0.0));
}

/// Takes a host's picture back to radiance, so that what is seen through water is not tone-mapped twice.
@fragment
fn recover_radiance(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let texel = textureLoad(picture, vec2u(pixel.xy), 0);
  var color = texel.rgb;
  if u32(scene.display.encoding) == ENCODING_BY_SHADER {
    color = decode_srgb(color);
  }
  if u32(scene.display.tone_mapping) == TONE_MAPPING_NEUTRAL {
    color = expand_neutral(color);
  } else if u32(scene.display.tone_mapping) == TONE_MAPPING_ACES {
    color = expand_aces(color);
  }
  return vec4f(color / max(scene.display.exposure, 1e-6), texel.a);
}
