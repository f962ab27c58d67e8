// The fragment stage of a material, which is group 1. Constants strip out what a material does not use.
import package::render::fog::{apply_fog};
import package::render::lighting::{light_surface};
import package::render::output::{output_color};
import package::render::surface::{Surface};
import package::render::view::{direction_to_eye};

override BASE_COLOR_MAP = false;
/// Metallic-roughness, or Blinn-Phong's gloss.
override FINISH_MAP = false;
override NORMAL_MAP = false;
override OCCLUSION_MAP = false;
override EMISSIVE_MAP = false;
override UNLIT = false;
override ALPHA_MASK = false;
override ALPHA_BLEND = false;
override FLAT_SHADED = false;

/// What the vertex stage gives a material. Members that it does not need may be zero.
struct MaterialInput {
  /// In relative space.
  position: vec3f,
  /// Of the front side, at any length.
  normal: vec3f,
  /// At any length. The bitangent is w · (normal × tangent), so a mirroring transform negates w.
  tangent: vec4f,
  uv0: vec2f,
  uv1: vec2f,
  /// Multiplies the base colour and alpha: the vertex colour times any tint.
  color: vec4f,
  /// Whether the side that `normal` belongs to is seen.
  front_facing: bool,
}

/// A map's coordinates are vec4f(uv0, uv1) times `matrix`, plus `offset`, so one product picks the set and transforms it.
struct MapPlacement {
  matrix: mat2x4f,
  offset: vec2f,
}

struct Material {
  base_color: vec4f,
  emissive: vec3f,
  metallic: f32,
  specular: vec3f,
  shininess: f32,
  roughness: f32,
  normal_scale: f32,
  occlusion_strength: f32,
  alpha_cutoff: f32,
  /// The numbers that a user's surface function was given.
  parameters: array<vec4f, 4>,
  maps: array<MapPlacement, 5>,
}

@group(1) @binding(0) var<uniform> material: Material;
@group(1) @binding(1) var base_color_map: texture_2d<f32>;
@group(1) @binding(2) var base_color_sampler: sampler;
@group(1) @binding(3) var finish_map: texture_2d<f32>;
@group(1) @binding(4) var finish_sampler: sampler;
@group(1) @binding(5) var normal_map: texture_2d<f32>;
@group(1) @binding(6) var normal_sampler: sampler;
@group(1) @binding(7) var occlusion_map: texture_2d<f32>;
@group(1) @binding(8) var occlusion_sampler: sampler;
@group(1) @binding(9) var emissive_map: texture_2d<f32>;
@group(1) @binding(10) var emissive_sampler: sampler;

fn map_uv(map: u32, in: MaterialInput) -> vec2f {
  return vec4f(in.uv0, in.uv1) * material.maps[map].matrix + material.maps[map].offset;
}

/// Unit, or zero where `v` is.
fn unit_or_zero(v: vec3f) -> vec3f {
  return v * inverseSqrt(max(dot(v, v), 1e-36));
}

/// The unit normal of the front side.
fn front_normal(in: MaterialInput, side: f32) -> vec3f {
  if FLAT_SHADED {
    let face = unit_or_zero(cross(dpdy(in.position), dpdx(in.position)));
    return face * select(-side, side, dot(face, direction_to_eye(in.position)) >= 0.0);
  }
  return unit_or_zero(in.normal);
}

fn bend_normal(normal: vec3f, in: MaterialInput) -> vec3f {
  let bend = 2.0 * textureSample(normal_map, normal_sampler, map_uv(2u, in)).xyz - 1.0;
  let tangent = unit_or_zero(in.tangent.xyz - normal * dot(normal, in.tangent.xyz));
  let bitangent = cross(normal, tangent) * sign(in.tangent.w);
  return unit_or_zero((tangent * bend.x + bitangent * bend.y) * material.normal_scale + normal * bend.z);
}

/// Stands in for a user's surface function.
fn edit_surface(surface: Surface, in: MaterialInput) -> Surface {
  return surface;
}

fn material_surface(in: MaterialInput) -> Surface {
  var color = material.base_color * in.color;
  if BASE_COLOR_MAP {
    color *= textureSample(base_color_map, base_color_sampler, map_uv(0u, in));
  }
  var finish = vec4f(1.0);
  if FINISH_MAP {
    finish = textureSample(finish_map, finish_sampler, map_uv(1u, in));
  }
  let side = select(-1.0, 1.0, in.front_facing);
  let geometric_normal = front_normal(in, side);
  var normal = geometric_normal;
  if NORMAL_MAP {
    normal = bend_normal(normal, in);
  }
  var occlusion = 1.0;
  if OCCLUSION_MAP {
    occlusion = mix(1.0, textureSample(occlusion_map, occlusion_sampler, map_uv(3u, in)).r, material.occlusion_strength);
  }
  var emissive = material.emissive;
  if EMISSIVE_MAP {
    emissive *= textureSample(emissive_map, emissive_sampler, map_uv(4u, in)).rgb;
  }
  let surface = Surface(
    in.position,
    normal * side,
    geometric_normal * side,
    color.rgb,
    color.a,
    material.metallic * finish.b,
    material.roughness * finish.g,
    material.specular * finish.rgb,
    material.shininess * finish.a,
    occlusion,
    emissive,
  );
  return edit_surface(surface, in);
}

/// Widens a highlight by the spread of normals in the pixel, so that it neither flickers nor falls between pixels.
fn filter_roughness(roughness: f32, normal: vec3f) -> f32 {
  let across = dpdx(normal);
  let down = dpdy(normal);
  return saturate(roughness + sqrt(max(dot(across, across), dot(down, down))));
}

/// The whole fragment stage of a colour view.
fn shade_material(in: MaterialInput) -> vec4f {
  var surface = material_surface(in);
  surface.roughness = filter_roughness(surface.roughness, surface.geometric_normal);
  if ALPHA_MASK && surface.alpha < material.alpha_cutoff {
    discard;
  }
  var radiance = surface.base_color;
  if !UNLIT {
    radiance = light_surface(surface);
  }
  return output_color(apply_fog(radiance, in.position), select(1.0, saturate(surface.alpha), ALPHA_BLEND));
}

/// The whole fragment stage of a shadow view, for a material that has holes.
fn cut_out_material(in: MaterialInput) {
  if material_surface(in).alpha < material.alpha_cutoff {
    discard;
  }
}
