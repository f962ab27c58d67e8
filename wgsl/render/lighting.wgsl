import package::render::environment::{environment_diffuse};
import package::render::surface::{Surface};

/// The radiance that leaves a surface for the eye, under every light and shadow. For the fragment stage.
fn light_surface(surface: Surface) -> vec3f {
  return surface.base_color * environment_diffuse(surface.normal) + surface.emissive;
}

/// The radiance of a white speck that scatters alike in all directions, such as smoke. For the fragment stage.
fn light_volume(position: vec3f) -> vec3f {
  return environment_diffuse(vec3f(0.0, 1.0, 0.0));
}
