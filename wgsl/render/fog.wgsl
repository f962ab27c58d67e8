// Fog that thins exponentially with height.
import package::render::scene::{scene};
import package::render::view::{view, view_depth};

override FOG = false;

/// The share of a point's light that reaches the eye, 0..1. Multiply additive light by it.
fn fog_transmittance(position: vec3f) -> f32 {
  if !FOG {
    return 1.0;
  }
  let path = select(position - view.eye, view.forward * view_depth(position), view.orthographic != 0u);
  // The density's mean along the path, in closed form from its denser end. The limits keep exp finite.
  let lowest = min(position.y, position.y - path.y);
  let rise = max(scene.fog_falloff * abs(path.y), 1e-3);
  let mean = exp(min(scene.fog_falloff * (scene.fog_height - lowest), 40.0)) * (1.0 - exp(-rise)) / rise;
  return exp(-scene.fog_density * mean * length(path));
}

/// The radiance of a point as it is seen through the fog.
fn apply_fog(radiance: vec3f, position: vec3f) -> vec3f {
  if !FOG {
    return radiance;
  }
  return mix(scene.fog_color, radiance, fog_transmittance(position));
}
