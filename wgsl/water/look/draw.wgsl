// Draws a surface: what it mirrors and what it lets through, weighed by Fresnel's equations, then glints and foam.
import package::render::environment::{environment_diffuse, environment_radiance};
import package::render::fog::{apply_fog};
import package::render::lighting::{light_directly};
import package::render::output::{output_color};
import package::render::scene::{scene};
import package::render::surface::{default_surface};
import package::render::view::{view, clip_from_relative, direction_to_eye, relative_from_world, view_depth};
import package::water::look::beneath::{UP, clearance_at, look_beneath};
import package::water::look::froth::{froth_coverage};
import package::water::look::look::{REFRACTIVE_INDEX, mesh_point};
import package::water::look::slope::{cell_uv, grid, linear_sampler, look, offset_from_center, slope_at};
import package::water::sample::{water_interpolate};

// The mirrored picture has no depth, so what it shows is taken to be this fraction of the eye's distance away.
const MIRROR_REACH = 0.12;
const FOAM_ALBEDO = 0.85;
const FOAM_ROUGHNESS = 0.6;
// The larger bubbles, and the band of foam along a shore, as fractions of the water's depth.
const BUBBLE_SIZE = 0.07;
const SHORE_WIDTH = 0.09;
// A glint's peak is thousands of times the sun's illuminance, which would flicker and overflow an f16 target.
const BRIGHTEST_GLINT = 40.0;

@group(1) @binding(4) var heights: texture_2d<f32>;
@group(1) @binding(5) var foam_map: texture_2d<f32>;
@group(1) @binding(7) var mirror: texture_2d<f32>;

struct Fragment {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  // 0..1 along columns and along rows.
  @location(1) point: vec2f,
}

@vertex
fn raise_mesh(@builtin(vertex_index) vertex: u32, @builtin(instance_index) row: u32) -> Fragment {
  let point = mesh_point(look.quads, vertex, row);
  let offset = offset_from_center(point);
  let height = water_interpolate(grid, heights, point * vec2f(grid.size - 1u)).x;
  let position = relative_from_world(grid.position) + vec3f(offset.x, height, offset.y);
  return Fragment(clip_from_relative(position), position, point);
}

// The surface within a pixel. Its normals are on the eye's side.
struct Facet {
  position: vec3f,
  point: vec2f,
  // Metres of surface across the pixel.
  footprint: f32,
  to_eye: vec3f,
  normal: vec3f,
  level_normal: vec3f,
  roughness: f32,
}

fn facet_of(in: Fragment, is_top: bool) -> Facet {
  let footprint = max(max(length(dpdx(in.position)), length(dpdy(in.position))), 1e-9);
  let slope = slope_at(in.point, footprint);
  let side = select(-1.0, 1.0, is_top);
  let to_eye = direction_to_eye(in.position);
  var normal = side * normalize(vec3f(-slope.gradient.x, 1.0, -slope.gradient.y));
  // A ripple that faces away would be hidden if it were geometry, so it is turned edge-on.
  normal = normalize(normal + to_eye * max(0.02 - dot(normal, to_eye), 0.0));
  // Slopes that the pixel cannot resolve widen the highlight instead: GGX's alpha² is their mean square.
  let alpha = look.roughness * look.roughness;
  let roughness = min(sqrt(sqrt(alpha * alpha + slope.lost_variance)), 1.0);
  return Facet(in.position, in.point, footprint, to_eye, normal, side * UP, roughness);
}

// Fresnel's equations for unpolarised light. `ratio` is the eye's refractive index over the other side's.
fn reflectance_of(cosine: f32, ratio: f32) -> f32 {
  let onward = sqrt(max(1.0 - ratio * ratio * (1.0 - cosine * cosine), 0.0));
  let across = (ratio * cosine - onward) / (ratio * cosine + onward);
  let within = (cosine - ratio * onward) / (cosine + ratio * onward);
  return 0.5 * (across * across + within * within);
}

fn mirrored_radiance(facet: Facet) -> vec3f {
  var onward = reflect(-facet.to_eye, facet.normal);
  // A ray that is sent down meets the next wave, and comes up again.
  onward.y = abs(onward.y);
  let sky = environment_radiance(onward, facet.roughness);
  if look.has_mirror == 0u {
    return sky;
  }
  let hit = facet.position + onward * (MIRROR_REACH * view_depth(facet.position));
  let clip = clip_from_relative(vec3f(hit.x, 2.0 * relative_from_world(grid.position).y - hit.y, hit.z));
  // The mirrored view is flipped left to right.
  let uv = 0.5 - 0.5 * clip.xy / max(clip.w, 1e-6);
  // Rays that leave the picture, or that the waves turn far from a flat mirror's, fade to the environment.
  let outside = length(uv - saturate(uv));
  let turned = distance(onward, reflect(-facet.to_eye, UP));
  let fade = max(smoothstep(0.0, 0.1, outside), smoothstep(0.15, 0.9, turned));
  return mix(textureSampleLevel(mirror, linear_sampler, uv, 0.0).rgb, sky, fade);
}

// `clearance` is the distance to the scene behind, which is small along a shore.
fn foam_coverage(facet: Facet, clearance: f32) -> f32 {
  if look.foam == 0.0 {
    return 0.0;
  }
  let churned = textureSampleLevel(foam_map, linear_sampler, cell_uv(facet.point), 0.0).x;
  let stirred = saturate(0.35 + 4.0 * length(facet.normal.xz));
  let shore = 0.7 * stirred * saturate(1.0 - clearance / (SHORE_WIDTH * look.depth));
  let amount = saturate(look.foam * max(churned, shore));
  if amount < 0.01 {
    return 0.0;
  }
  let size = BUBBLE_SIZE * look.depth;
  return froth_coverage(amount, offset_from_center(facet.point) / size + 2.0 * facet.normal.xz, facet.footprint / size);
}

// The light that the water itself sends to the eye, and the share of what lies beneath that gets through.
struct Shading {
  radiance: vec3f,
  transmittance: vec3f,
}

// What is seen lies `depth` metres down and `distance` metres along the line of sight.
fn shade(facet: Facet, distance: f32, depth: f32, clearance: f32) -> Shading {
  let is_top = facet.level_normal.y > 0.0;
  let ratio = select(REFRACTIVE_INDEX, 1.0 / REFRACTIVE_INDEX, is_top);
  let reflectance = reflectance_of(dot(facet.normal, facet.to_eye), ratio);
  let foam = foam_coverage(facet, clearance);
  // Light is absorbed on its way down as well as on its way back, where refraction steepens the path.
  let rise = max(-refract(-facet.to_eye, UP, 1.0 / REFRACTIVE_INDEX).y, 0.5);
  let clarity = exp(-look.absorption * (depth + min(distance, depth / rise)));
  // From below, the surface mirrors deep water.
  let body = look.color * select(vec3f(reflectance), (1.0 - reflectance) * (1.0 - clarity), is_top);

  var surface = default_surface(facet.position, facet.normal, mix(body, vec3f(FOAM_ALBEDO), foam));
  surface.geometric_normal = facet.level_normal;
  surface.roughness = mix(facet.roughness, FOAM_ROUGHNESS, foam);
  let ambient = environment_diffuse(UP);
  let direct = light_directly(surface);
  let brightest = BRIGHTEST_GLINT / max(scene.display.exposure, 1e-9);
  var radiance = surface.base_color * ambient + direct / (1.0 + max(direct.r, max(direct.g, direct.b)) / brightest);
  if is_top {
    radiance += (1.0 - foam) * reflectance * mirrored_radiance(facet);
  }
  return Shading(radiance, (1.0 - foam) * (1.0 - reflectance) * clarity);
}

@fragment
fn refract_scene(in: Fragment, @builtin(front_facing) is_top: bool) -> @location(0) vec4f {
  let facet = facet_of(in, is_top);
  let beneath = look_beneath(in.pixel.xy, in.position, facet.to_eye, facet.normal, facet.level_normal);
  let shading = shade(facet, beneath.distance, beneath.depth, clearance_at(in.pixel.xy, in.position));
  // The scene's picture holds the fog in front of the surface already.
  let unfogged = max(beneath.radiance - apply_fog(vec3f(0.0), in.position), vec3f(0.0));
  return output_color(apply_fog(shading.radiance, in.position) + shading.transmittance * unfogged, 1.0);
}

// For targets that cannot be read. The floor is taken to lie at the water's depth, and blending shows it.
@fragment
fn blend_over_scene(in: Fragment, @builtin(front_facing) is_top: bool) -> @location(0) vec4f {
  let depth = select(0.0, look.depth, is_top);
  let shading = shade(facet_of(in, is_top), 2.0 * depth, depth, look.depth);
  let alpha = max(1.0 - dot(shading.transmittance, vec3f(1.0 / 3.0)), 1e-3);
  return output_color(apply_fog(shading.radiance / alpha, in.position), alpha);
}
