// What colour views have in group 0 besides the view. A feature that is off has a placeholder bound.
import package::render::post::display::{Display};

const MAX_CASCADES = 4;

struct Scene {
  /// The unit vector towards the sun.
  sun_direction: vec3f,
  light_count: u32,
  /// Lux on a surface that faces the sun.
  sun_illuminance: vec3f,
  environment_intensity: f32,
  /// The radiance of the ambient light, above and below the horizon.
  sky: vec3f,
  /// Extinction per metre at `fog_height`.
  fog_density: f32,
  ground: vec3f,
  /// The fog's density falls by a factor of e for every 1 / fog_falloff metres of height.
  fog_falloff: f32,
  fog_color: vec3f,
  cascade_count: u32,
  /// The background's premultiplied colour, where it is not the environment.
  background: vec4f,
  /// How a camera that draws into a host's textures tone-maps.
  display: Display,
  /// The cosine and sine of the environment's turn about +Y.
  environment_turn: vec2f,
  /// The roughness at which the background shows the environment, or -1 for the colour.
  background_blur: f32,
  /// In relative space.
  fog_height: f32,
  /// Into the sun's axes, in metres, with z towards the sun.
  sun_from_relative: mat3x3f,
  /// The centre of each cascade in the sun's axes, and the reciprocal of its width.
  cascades: array<vec4f, MAX_CASCADES>,
}

@group(0) @binding(1) var<uniform> scene: Scene;
@group(0) @binding(2) var scene_sampler: sampler;
