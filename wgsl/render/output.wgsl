import package::render::post::display::{display_color};
import package::render::scene::{scene};

override HOST_TARGET = false;

/// What a fragment shader returns for a radiance: premultiplied, and tone-mapped if the target is a host's.
fn output_color(radiance: vec3f, alpha: f32) -> vec4f {
  if HOST_TARGET {
    return vec4f(display_color(radiance, vec2f(0.0), scene.display) * alpha, alpha);
  }
  // A highlight past the largest half float would be stored as infinity, and filtering makes NaN of that.
  return vec4f(min(radiance, vec3f(65504.0)) * alpha, alpha);
}
