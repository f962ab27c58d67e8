// A clear sky, by single scattering in a flat atmosphere of air and haze. It is lit by a sun of 1 lux, whose disc it
// leaves out: the renderer's sun supplies that light, with shadows.
import package::math::constants::{PI};
import package::render::environment::cube::{cube_direction, half_texel};

struct Sky {
  to_sun: vec3f,
  /// The haze's optical depth straight up.
  haze: f32,
  ground_albedo: vec3f,
}

@group(0) @binding(0) var faces: texture_storage_2d_array<rgba16float, write>;
@group(0) @binding(1) var<uniform> sky: Sky;

/// The air's optical depth straight up, at 680, 550 and 440 nm.
const AIR = vec3f(0.046, 0.108, 0.265);
/// That of ozone, which only absorbs, and keeps the twilight zenith blue.
const OZONE = vec3f(0.010, 0.028, 0.001);
/// The mean cosine of scattering by haze.
const HAZE_ASYMMETRY = 0.76;
/// Stands in for the light that is scattered more than once, and brings the sky to the brightness of a photograph's.
const BRIGHTNESS = 16.0;

/// The length of a path through the atmosphere, over that straight up: 1 / sine, but 35 at the curved horizon.
fn air_mass(sine: f32) -> f32 {
  return 35.0 / sqrt(1224.0 * sine * sine + 1.0);
}

/// Henyey and Greenstein 1941.
fn haze_phase(cosine: f32) -> f32 {
  let g = HAZE_ASYMMETRY;
  return (1.0 - g * g) / (4.0 * PI * pow(1.0 + g * g - 2.0 * g * cosine, 1.5));
}

fn sky_radiance(direction: vec3f) -> vec3f {
  let cosine = dot(direction, sky.to_sun);
  let scattering = AIR + sky.haze;
  let phase = (AIR * 3.0 / (16.0 * PI) * (1.0 + cosine * cosine) + sky.haze * haze_phase(cosine)) / scattering;
  let opacity = 1.0 - exp(-scattering * air_mass(direction.y));
  // What is seen low in the sky is scattered low in the air, by sunlight that has come through more of it.
  let crossed = mix(0.55, 0.12, sqrt(direction.y));
  let sunlight = exp(-(scattering * crossed + OZONE) * air_mass(max(sky.to_sun.y, 0.0)));
  let dusk = exp(20.0 * min(sky.to_sun.y, 0.0));
  return BRIGHTNESS * phase * opacity * sunlight * dusk;
}

@compute @workgroup_size(8, 8)
fn fill(@builtin(global_invocation_id) id: vec3u) {
  let direction = cube_direction(id.z, (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(faces)));
  var radiance = sky_radiance(normalize(vec3f(direction.x, max(direction.y, 0.0), direction.z)));
  if direction.y < 0.0 {
    // The ground shows through the haze of the horizon.
    let ground = sky.ground_albedo * (sky_radiance(vec3f(0.0, 1.0, 0.0)) + max(sky.to_sun.y, 0.0));
    radiance = mix(ground, radiance, exp(12.0 * direction.y));
  }
  textureStore(faces, id.xy, id.z, half_texel(radiance));
}
