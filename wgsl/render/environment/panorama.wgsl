// Resamples an equirectangular image into a cube map. The image's centre is towards +X, and its top towards +Y.
import package::math::constants::{PI, TAU};
import package::render::environment::cube::{cube_direction, half_texel};

@group(0) @binding(0) var faces: texture_storage_2d_array<rgba16float, write>;
@group(0) @binding(1) var panorama: texture_2d<f32>;

fn panorama_texel(texel: vec2i, size: vec2i) -> vec3f {
  return textureLoad(panorama, vec2i((texel.x + size.x) % size.x, clamp(texel.y, 0, size.y - 1)), 0).rgb;
}

/// Filtered by hand, as core WebGPU does not filter 32-bit floats.
fn panorama_radiance(direction: vec3f) -> vec3f {
  let size = vec2i(textureDimensions(panorama));
  let uv = vec2f(atan2(direction.z, direction.x) / TAU + 0.5, acos(clamp(direction.y, -1.0, 1.0)) / PI);
  let point = uv * vec2f(size) - 0.5;
  let texel = vec2i(floor(point));
  let t = fract(point);
  let top = mix(panorama_texel(texel, size), panorama_texel(texel + vec2i(1, 0), size), t.x);
  let bottom = mix(panorama_texel(texel + vec2i(0, 1), size), panorama_texel(texel + 1, size), t.x);
  return mix(top, bottom, t.y);
}

@compute @workgroup_size(8, 8)
fn fill(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(faces).x;
  // Enough taps to touch every pixel under the texel, so that a small bright sun keeps its energy.
  let taps = textureDimensions(panorama).x / (3u * size) + 1u;
  var sum = vec3f(0.0);
  for (var i = 0u; i < taps * taps; i++) {
    let within = (vec2f(vec2u(i % taps, i / taps)) + 0.5) / f32(taps);
    sum += panorama_radiance(cube_direction(id.z, (vec2f(id.xy) + within) / f32(size)));
  }
  textureStore(faces, id.xy, id.z, half_texel(sum / f32(taps * taps)));
}
