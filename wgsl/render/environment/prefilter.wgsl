// Blurs a cube map by the GGX lobe of one roughness, as seen head-on (Karis 2013, "Real Shading in Unreal Engine 4").
import package::math::constants::{PI, TAU};
import package::math::direction::{basis_around};
import package::render::brdf::{distribution_ggx};
import package::render::environment::cube::{cube_direction, cube_point, half_texel};

struct Prefilter {
  roughness: f32,
  sample_count: u32,
}

@group(0) @binding(0) var faces: texture_storage_2d_array<rgba16float, write>;
/// A cube's faces. As a `texture_cube`, SwiftShader gives a compute pass undefined values along their seams.
@group(0) @binding(1) var source: texture_2d_array<f32>;
@group(0) @binding(2) var trilinear: sampler;
@group(0) @binding(3) var<uniform> prefilter: Prefilter;

const GOLDEN_RATIO = 1.618034;

@compute @workgroup_size(8, 8)
fn blur(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(faces);
  if any(id.xy >= size) {
    return;
  }
  let basis = basis_around(cube_direction(id.z, (vec2f(id.xy) + 0.5) / vec2f(size)));
  let alpha = prefilter.roughness * prefilter.roughness;
  let count = f32(prefilter.sample_count);
  let source_size = f32(textureDimensions(source).x);
  // Halfway vectors more than 45° from the normal reflect below the horizon, so only this share of them is sampled.
  let useful = 1.0 / (1.0 + alpha * alpha);

  var sum = vec4f(0.0);
  for (var i = 0.5; i < count; i += 1.0) {
    let u = useful * i / count;
    let cosine2 = (1.0 - u) / (1.0 + (alpha * alpha - 1.0) * u);
    let n_dot_l = 2.0 * cosine2 - 1.0;
    let turn = TAU * fract(i * GOLDEN_RATIO) - PI;
    let to_light = basis * vec3f(sqrt(max(1.0 - n_dot_l * n_dot_l, 0.0)) * vec2f(cos(turn), sin(turn)), n_dot_l);
    // Each sample reads the mip whose texels are as wide as the gaps between samples.
    // Křivánek and Colbert 2008, "Real-time Shading with Filtered Importance Sampling".
    let sample_angle = 4.0 * useful / (count * distribution_ggx(sqrt(cosine2), alpha));
    let to_face = max(abs(to_light.x), max(abs(to_light.y), abs(to_light.z)));
    let texel_angle = 4.0 * to_face * to_face * to_face / (source_size * source_size);
    let mip = 0.5 * log2(sample_angle / texel_angle) + 0.5;
    let point = cube_point(to_light);
    sum += n_dot_l * vec4f(textureSampleLevel(source, trilinear, point.uv, point.face, mip).rgb, 1.0);
  }
  textureStore(faces, id.xy, id.z, half_texel(sum.rgb / sum.a));
}
