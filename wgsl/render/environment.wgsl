// Light from all around: the ambient sky and ground, or an image.
import package::render::scene::{scene, scene_sampler};

override ENVIRONMENT_MAP = false;

/// Each mip is blurred for one roughness. The last, for roughness 1, is a cosine-weighted mean.
@group(0) @binding(3) var environment_map: texture_cube<f32>;

/// The radiance from a unit direction, blurred as a surface of this roughness would mirror it.
fn environment_radiance(direction: vec3f, roughness: f32) -> vec3f {
  if ENVIRONMENT_MAP {
    let turn = scene.environment_turn;
    let turned = vec3f(turn.x * direction.x - turn.y * direction.z, direction.y, dot(turn.yx, direction.xz));
    // Mips lie closer together at low roughness, where the eye tells blurs apart.
    let mip = roughness * (2.0 - roughness) * f32(textureNumLevels(environment_map) - 1u);
    return textureSampleLevel(environment_map, scene_sampler, turned, mip).rgb * scene.environment_intensity;
  }
  // The horizon widens with roughness. At 1 this is exactly the cosine-weighted mean of two hemispheres.
  let horizon = mix(0.15, 1.0, roughness * roughness);
  return mix(scene.ground, scene.sky, saturate(0.5 + 0.5 * direction.y / horizon));
}

/// The irradiance over π on a surface with this unit normal: what a white matte surface would show.
fn environment_diffuse(normal: vec3f) -> vec3f {
  return environment_radiance(normal, 1.0);
}
