// What is seen through the surface.
import package::math::constants::{PI};
import package::render::environment::{environment_diffuse};
import package::render::scene::{scene};
import package::render::shadows::{sun_shadow};
import package::render::view::{view, clip_from_relative, pixel_from_clip, relative_from_pixel, relative_from_world, view_depth};
import package::water::grid::{water_grid_direction};
import package::water::look::look::{BRIGHTEST_FOCUS, REFRACTIVE_INDEX};
import package::water::look::slope::{grid, grid_extent, linear_sampler, look};

const UP = vec3f(0.0, 1.0, 0.0);
// Metres of water that hide anything.
const BOTTOMLESS = 1000.0;
// A line of sight that enters a crest is bent down, however level it was: it sinks at least this much a metre.
const LEAST_DIVE = 0.1;
// Red and blue light land this far to either side of green, as a fraction of the depth.
const DISPERSION = 0.005;

@group(1) @binding(6) var caustic_map: texture_2d<f32>;
@group(1) @binding(8) var scene_color: texture_2d<f32>;
@group(1) @binding(9) var scene_depth: texture_2d<f32>;

struct Beneath {
  radiance: vec3f,
  // Metres of water along the line of sight, and above what is seen.
  distance: f32,
  depth: f32,
}

fn scene_point(pixel: vec2f) -> vec3f {
  return relative_from_pixel(pixel, textureLoad(scene_depth, vec2u(pixel), 0).x);
}

// Metres from a point of the surface to the scene straight behind it.
fn clearance_at(pixel: vec2f, position: vec3f) -> f32 {
  let is_background = textureLoad(scene_depth, vec2u(pixel), 0).x == view.far_depth;
  return select(min(distance(scene_point(pixel), position), BOTTOMLESS), BOTTOMLESS, is_background);
}

// The factor by which waves change the light at a point `depth` metres down.
fn caustics_at(position: vec3f, depth: f32) -> vec3f {
  let sunlight = refract(-scene.sun_direction, UP, 1.0 / REFRACTIVE_INDEX);
  let entry = position.xz + sunlight.xz * (depth / min(sunlight.y, -0.5)) - relative_from_world(grid.position).xz;
  let uv = water_grid_direction(grid, entry) / grid_extent() + 0.5;
  let spread = DISPERSION * depth / grid_extent();
  let focus = vec3f(
    textureSampleLevel(caustic_map, linear_sampler, uv + spread, 0.0).x,
    textureSampleLevel(caustic_map, linear_sampler, uv, 0.0).x,
    textureSampleLevel(caustic_map, linear_sampler, uv - spread, 0.0).x,
  );
  // Only the sun's share of the light is focused. The pattern forms on the way down, and blurs again far below.
  let direct = scene.sun_illuminance * (saturate(scene.sun_direction.y) * sun_shadow(position, UP) / PI);
  let share = direct / (direct + environment_diffuse(UP) + 1e-6);
  let formed = saturate(1.5 * depth / look.depth) * saturate(2.0 * look.depth / max(depth, 1e-6));
  let covered = f32(all(uv == saturate(uv)));
  let gain = min(pow(max(focus, vec3f(1e-3)), vec3f(look.caustics)), vec3f(BRIGHTEST_FOCUS));
  return mix(vec3f(1.0), gain, share * (formed * covered));
}

// Follows the line of sight on from a point of the surface. The scene is a picture taken through no water, so only
// the bending that the waves add is shown: a flat surface leaves the floor where it is.
fn look_beneath(pixel: vec2f, position: vec3f, to_eye: vec3f, normal: vec3f, level_normal: vec3f) -> Beneath {
  let clearance = clearance_at(pixel, position);
  let ratio = 1.0 / REFRACTIVE_INDEX;
  let bend = refract(-to_eye, normal, ratio) - refract(-to_eye, level_normal, ratio);
  let reach = min(clearance, 2.0 * look.depth);
  let aimed = pixel_from_clip(clip_from_relative(position + (bend * look.refraction - to_eye) * reach));
  var seen = clamp(aimed, view.viewport.xy + 0.5, view.viewport.xy + view.viewport.zw - 0.5);
  var point = scene_point(seen);
  // Something on the eye's side of the surface cannot be seen through it.
  if dot(point - position, level_normal) > 0.0 || view_depth(point) < view_depth(position) {
    seen = pixel;
    point = position - to_eye * clearance;
  }

  let uv = seen / vec2f(textureDimensions(scene_color));
  var beneath = Beneath(textureSampleLevel(scene_color, linear_sampler, uv, 0.0).rgb, 0.0, 0.0);
  if level_normal.y > 0.0 {
    beneath.distance = min(distance(point, position), BOTTOMLESS);
    beneath.depth = clamp(position.y - point.y, LEAST_DIVE * beneath.distance, BOTTOMLESS);
    if look.caustics > 0.0 {
      beneath.radiance *= caustics_at(point, beneath.depth);
    }
  }
  return beneath;
}
