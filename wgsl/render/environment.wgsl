// Light from all around: the ambient sky and ground, or an image.
import package::render::scene::{scene};

/// The radiance from a unit direction, blurred as a surface of this roughness would mirror it.
fn environment_radiance(direction: vec3f, roughness: f32) -> vec3f {
  return mix(scene.ground, scene.sky, 0.5 + 0.5 * direction.y);
}

/// The irradiance over π on a surface with this unit normal: what a white matte surface would show.
fn environment_diffuse(normal: vec3f) -> vec3f {
  return environment_radiance(normal, 1.0);
}
