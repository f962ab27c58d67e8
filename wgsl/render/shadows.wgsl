// Look-ups in shadow maps, whose depth is reversed.
import package::render::scene::{scene};

override SUN_SHADOWS = false;
override RECEIVE_SHADOWS = true;

/// A cascade's depth range, in its own widths. Nearly all of it lies towards the sun, where casters may be far off.
const CASCADE_DEPTH = 64.0;
/// The outer share of a cascade, over which it fades into the next.
const CASCADE_FADE = 0.1;
/// How far a look-up steps off its surface, in texels, so that the filter does not reach into the surface itself.
const NORMAL_OFFSET = 1.5;

@group(0) @binding(4) var shadow_sampler: sampler_comparison;
@group(0) @binding(5) var sun_shadow_maps: texture_depth_2d_array;

/// The lit share of 4×4 texels, weighted by a cubic B-spline in four bilinear taps.
/// Sigg and Hadwiger 2005, "Fast Third-Order Texture Filtering".
fn filter_shadow(maps: texture_depth_2d_array, layer: u32, uv: vec2f, depth: f32) -> f32 {
  let size = vec2f(textureDimensions(maps));
  let texel = uv * size - 0.5;
  let t = fract(texel);
  let s = 1.0 - t;
  let first = s * s * s / 6.0;
  let last = t * t * t / 6.0;
  let low = first + 2.0 / 3.0 - t * t * (1.0 - 0.5 * t);
  let a = (floor(texel) + 0.5 - first / low) / size;
  let b = (floor(texel) + 1.5 + last / (1.0 - low)) / size;
  let top = vec2f(
    textureSampleCompareLevel(maps, shadow_sampler, a, layer, depth),
    textureSampleCompareLevel(maps, shadow_sampler, vec2f(b.x, a.y), layer, depth),
  );
  let bottom = vec2f(
    textureSampleCompareLevel(maps, shadow_sampler, vec2f(a.x, b.y), layer, depth),
    textureSampleCompareLevel(maps, shadow_sampler, b, layer, depth),
  );
  let columns = mix(bottom, top, low.y);
  return mix(columns.y, columns.x, low.x);
}

/// The share of the sun's light that reaches a point, 0..1. `normal` is its surface's, or zero in mid-air.
fn sun_shadow(position: vec3f, normal: vec3f) -> f32 {
  if !(SUN_SHADOWS && RECEIVE_SHADOWS) {
    return 1.0;
  }
  let point = scene.sun_from_relative * position;
  let texel = 1.0 / f32(textureDimensions(sun_shadow_maps).x);
  let offset = scene.sun_from_relative * normal * (NORMAL_OFFSET * texel);
  var lit = 0.0;
  var undecided = 1.0;
  // Cascades are chosen by what they cover, not by distance, so they serve a reflection as well as their camera.
  for (var i = 0u; i < scene.cascade_count && undecided > 0.0; i++) {
    let local = (point - scene.cascades[i].xyz) * scene.cascades[i].w + offset;
    let inside = 0.5 - 3.0 * texel - max(max(abs(local.x), abs(local.y)), -local.z);
    let share = undecided * saturate(inside * (2.0 / CASCADE_FADE));
    if share > 0.0 {
      let uv = vec2f(0.5 + local.x, 0.5 - local.y);
      lit += share * filter_shadow(sun_shadow_maps, i, uv, (local.z + 0.5) / CASCADE_DEPTH);
      undecided -= share;
    }
  }
  return lit + undecided;
}
