// The lights besides the sun, as KHR_lights_punctual defines them. Its functions replace those of incident.wgsl.
import package::render::incident::{IncidentLight, LightCursor};
import package::render::light::light::{PunctualLight, SPOT_NEAR, cluster_at, cluster_words};
import package::render::scene::{scene, scene_sampler};
import package::render::shadows::{NORMAL_OFFSET, RECEIVE_SHADOWS, filter_shadow};
import package::render::view::{clip_from_relative, relative_from_world, view_depth};

override SPOT_SHADOWS = false;
override SPOT_PICTURES = false;

@group(0) @binding(6) var<storage> punctual_lights: array<PunctualLight>;
@group(0) @binding(7) var<storage> light_clusters: array<u32>;
@group(0) @binding(8) var spot_shadow_maps: texture_depth_2d_array;
@group(0) @binding(9) var spot_pictures: texture_2d_array<f32>;

fn lights_near(position: vec3f) -> LightCursor {
  let clip = clip_from_relative(position);
  let cluster = cluster_at(clip.xy / max(clip.w, 1e-9), view_depth(position));
  return LightCursor(cluster * cluster_words(scene.light_count), 0u, 0u, 0u);
}

/// Moves to the next light, and says whether there was one.
fn next_light(cursor: ptr<function, LightCursor>) -> bool {
  while (*cursor).bits == 0u && (*cursor).word < cluster_words(scene.light_count) {
    (*cursor).bits = light_clusters[(*cursor).first_word + (*cursor).word];
    (*cursor).word++;
  }
  let bits = (*cursor).bits;
  (*cursor).light = 32u * ((*cursor).word - 1u) + firstTrailingBit(bits);
  (*cursor).bits = bits & (bits - 1u);
  return bits != 0u;
}

/// Where an offset from a spot light lands in its picture, and how far it is along the axis.
fn spot_projection(light: PunctualLight, offset: vec3f) -> vec3f {
  let along = dot(offset, light.direction);
  let across = vec2f(dot(offset, light.right), dot(offset, cross(light.direction, light.right)));
  return vec3f(0.5 + 0.5 * across / along, along);
}

fn spot_shadow(light: PunctualLight, offset: vec3f, normal: vec3f) -> f32 {
  let texels = f32(textureDimensions(spot_shadow_maps).x);
  let texel = 2.0 * dot(offset, light.direction) / (length(light.right) * texels);
  let point = spot_projection(light, offset + normal * (NORMAL_OFFSET * texel));
  let depth = SPOT_NEAR / point.z * (light.range - point.z) / (light.range - SPOT_NEAR);
  return filter_shadow(spot_shadow_maps, u32(light.shadow), point.xy, depth);
}

/// `normal` is that of the point's surface, or zero in mid-air.
fn incident_light(index: u32, position: vec3f, normal: vec3f) -> IncidentLight {
  let light = punctual_lights[index];
  if light.range == 0.0 {
    return IncidentLight(-light.direction, light.intensity);
  }
  let offset = position - relative_from_world(light.position);
  // Within a centimetre a light is no longer a point, and the inverse square would overflow.
  let distance2 = max(dot(offset, offset), 1e-4);
  let outward = offset * inverseSqrt(distance2);
  let reach = distance2 / (light.range * light.range);
  let cone = saturate(dot(outward, light.direction) * light.cone_scale + light.cone_offset);
  let falloff = saturate(1.0 - reach * reach) * cone * cone / distance2;
  var illuminance = light.intensity * falloff;
  if SPOT_PICTURES && light.picture >= 0 && falloff > 0.0 {
    let uv = spot_projection(light, offset).xy;
    illuminance *= textureSampleLevel(spot_pictures, scene_sampler, uv, light.picture, 0.0).rgb;
  }
  if SPOT_SHADOWS && RECEIVE_SHADOWS && light.shadow >= 0 && falloff > 0.0 {
    illuminance *= spot_shadow(light, offset, normal);
  }
  return IncidentLight(-outward, illuminance);
}
