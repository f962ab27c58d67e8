// From scene radiance to the value that a target stores: exposure, tone mapping, encoding and dithering.

const TONE_MAPPING_NEUTRAL = 1u;
const TONE_MAPPING_ACES = 2u;

// The target stores what the shader writes: linear values, or sRGB ones that the shader encodes.
const ENCODING_LINEAR = 0u;
// The target has an -srgb format, and encodes what the shader writes.
const ENCODING_BY_TARGET = 2u;

// `PostSettings.display` gives these four numbers.
struct Display {
  exposure: f32,
  tone_mapping: f32,
  encoding: f32,
  // The distance between two values of the target, or 0 for no dithering.
  dither_step: f32,
}

// Khronos PBR Neutral: base colours up to the shoulder come out as they were authored.
fn tone_map_neutral(radiance: vec3f) -> vec3f {
  // The reflectance of a dielectric seen head on, which would otherwise grey every colour.
  let fresnel = 0.04;
  let shoulder = 0.8 - fresnel;
  let desaturation = 0.15;
  let least = min(radiance.r, min(radiance.g, radiance.b));
  let color = radiance - select(fresnel, least - least * least / (4.0 * fresnel), least < 2.0 * fresnel);
  let peak = max(color.r, max(color.g, color.b));
  if peak < shoulder {
    return color;
  }
  let headroom = 1.0 - shoulder;
  let new_peak = 1.0 - headroom * headroom / (peak + headroom - shoulder);
  return mix(vec3f(new_peak), color * new_peak / peak, 1.0 / (desaturation * (peak - new_peak) + 1.0));
}

// Stephen Hill's fit of the ACES reference and sRGB output transforms.
fn tone_map_aces(radiance: vec3f) -> vec3f {
  let aces_from_srgb = mat3x3f(0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
  let srgb_from_aces = mat3x3f(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
  // ACES assumes a dark room. Dividing by 0.6 keeps mid-grey near where the other curves put it.
  let v = aces_from_srgb * radiance / 0.6;
  let curve = (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081);
  return saturate(srgb_from_aces * curve);
}

fn encode_srgb(color: vec3f) -> vec3f {
  return select(1.055 * pow(color, vec3f(1.0 / 2.4)) - 0.055, 12.92 * color, color <= vec3f(0.0031308));
}

fn decode_srgb(color: vec3f) -> vec3f {
  return select(pow((color + 0.055) / 1.055, vec3f(2.4)), color / 12.92, color <= vec3f(0.04045));
}

// Jimenez's interleaved gradient noise. It stays inside ±0.5, so a colour that the target can hold is left exact.
fn dither_noise(pixel: vec2f) -> f32 {
  return 0.9 * (fract(52.9829189 * fract(dot(pixel, vec2f(0.06711056, 0.00583715)))) - 0.5);
}

// What to write to the target for linear radiance. `pixel` is the fragment's position.
fn display_color(radiance: vec3f, pixel: vec2f, display: Display) -> vec3f {
  // The largest half float bounds an overflowed pixel, which the curves would turn into NaN.
  var color = clamp(radiance * display.exposure, vec3f(0.0), vec3f(65504.0));
  if u32(display.tone_mapping) == TONE_MAPPING_NEUTRAL {
    color = tone_map_neutral(color);
  } else if u32(display.tone_mapping) == TONE_MAPPING_ACES {
    color = tone_map_aces(color);
  }
  let noise = dither_noise(pixel) * display.dither_step;
  if u32(display.encoding) == ENCODING_LINEAR {
    return color + noise;
  }
  color = encode_srgb(color) + noise;
  if u32(display.encoding) == ENCODING_BY_TARGET {
    return decode_srgb(color);
  }
  return color;
}
