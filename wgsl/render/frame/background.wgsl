// Fills what the opaque phase left empty, with one triangle on the far plane.
import package::render::environment::{environment_radiance};
import package::render::fog::{apply_fog};
import package::render::output::{output_color};
import package::render::post::screen::{screen_corner};
import package::render::scene::{scene};
import package::render::view::{view};

/// Metres of fog in front of the environment.
const ENVIRONMENT_DISTANCE = 1e4;

struct BackgroundPoint {
  @builtin(position) position: vec4f,
  @location(0) direction: vec3f,
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> BackgroundPoint {
  let ndc = screen_corner(vertex).position.xy;
  // The line of sight is where the planes of this x and this y meet, whatever the near and far planes are.
  let rows = transpose(view.clip_from_relative);
  let line = cross((rows[0] - ndc.x * rows[3]).xyz, (rows[1] - ndc.y * rows[3]).xyz);
  return BackgroundPoint(vec4f(ndc, view.far_depth, 1.0), line / dot(line, view.forward));
}

@fragment
fn fragment_main(point: BackgroundPoint) -> @location(0) vec4f {
  if scene.background_blur < 0.0 {
    return output_color(scene.background.rgb / max(scene.background.a, 1e-6), scene.background.a);
  }
  let direction = normalize(point.direction);
  let radiance = environment_radiance(direction, scene.background_blur);
  return output_color(apply_fog(radiance, view.eye + direction * ENVIRONMENT_DISTANCE), 1.0);
}
