// Reflectance models. `alpha` is the square of perceptual roughness.
import package::math::constants::{PI};

/// What a dielectric of refractive index 1.5 reflects head-on: ((1.5 - 1) / (1.5 + 1))².
const DIELECTRIC_F0 = 0.04;
/// Below this, the highlight of a punctual light is narrower than a pixel and flickers.
const MIN_ROUGHNESS = 0.045;

/// Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces".
fn distribution_ggx(n_dot_h: f32, alpha: f32) -> f32 {
  let alpha2 = alpha * alpha;
  let d = n_dot_h * n_dot_h * (alpha2 - 1.0) + 1.0;
  return alpha2 / (PI * d * d);
}

/// Height-correlated Smith masking over 4 (n·l)(n·v). Heitz 2014, "Understanding the Masking-Shadowing Function".
fn visibility_smith(n_dot_v: f32, n_dot_l: f32, alpha: f32) -> f32 {
  let alpha2 = alpha * alpha;
  let masking = n_dot_l * sqrt(n_dot_v * n_dot_v * (1.0 - alpha2) + alpha2);
  let shadowing = n_dot_v * sqrt(n_dot_l * n_dot_l * (1.0 - alpha2) + alpha2);
  return 0.5 / max(masking + shadowing, 1e-6);
}

/// Schlick 1994, "An Inexpensive BRDF Model for Physically-based Rendering".
fn fresnel_schlick(f0: vec3f, cosine: f32) -> vec3f {
  let x = 1.0 - cosine;
  let x2 = x * x;
  return f0 + (1.0 - f0) * (x2 * x2 * x);
}

/// The Cook-Torrance specular BRDF, for unit vectors to the eye and to the light.
fn specular_ggx(normal: vec3f, to_eye: vec3f, to_light: vec3f, f0: vec3f, roughness: f32) -> vec3f {
  let clamped = max(roughness, MIN_ROUGHNESS);
  let alpha = clamped * clamped;
  let halfway = halfway_between(to_eye, to_light);
  let d = distribution_ggx(saturate(dot(normal, halfway)), alpha);
  let v = visibility_smith(saturate(dot(normal, to_eye)), saturate(dot(normal, to_light)), alpha);
  return d * v * fresnel_schlick(f0, saturate(dot(to_eye, halfway)));
}

/// The share of light from all around that one bounce off the GGX lobe reflects: f0 · x + y (the second sum of
/// Karis 2013, "Real Shading in Unreal Engine 4"). A least-squares fit, which saves a texture fetch: it is within 0.03
/// of the integral where n·v > 0.2.
fn ggx_albedo(n_dot_v: f32, roughness: f32) -> vec2f {
  const TOTAL = mat4x4f(
    vec4f(0.989, 1.066, -3.812, 2.057),
    vec4f(-0.002, 0.242, -1.483, 1.516),
    vec4f(0.107, -6.261, 14.825, -8.619),
    vec4f(-0.148, 3.828, -6.433, 3.01),
  );
  const GRAZING = mat4x4f(
    vec4f(0.002, 0.053, -0.148, 0.094),
    vec4f(-0.04, -1.113, 2.997, -1.872),
    vec4f(0.089, 3.919, -9.868, 5.943),
    vec4f(0.96, -12.485, 23.715, -12.256),
  );
  let alpha = roughness * roughness;
  let x = 1.0 - n_dot_v;
  let r = vec4f(1.0, alpha, alpha * roughness, alpha * alpha);
  let v = vec4f(1.0, x, x * x, x * x * x * x * x);
  let total = min(dot(r, TOTAL * v), 1.0);
  let grazing = clamp(dot(r, GRAZING * v), 0.0, total);
  return vec2f(total - grazing, grazing);
}

/// What the second and later bounces between microfacets add to `single`, the share that the first reflects.
/// Fdez-Agüera 2019, "A Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting".
fn multiple_scattering(f0: vec3f, single: vec3f, albedo: vec2f) -> vec3f {
  // 1 / 21 is the cosine-weighted mean of Schlick's fifth power.
  let again = (1.0 - albedo.x - albedo.y) * (f0 + (1.0 - f0) / 21.0);
  return single * again / (1.0 - again);
}

/// Blinn's highlight, scaled so that its energy hardly depends on the exponent.
fn specular_blinn_phong(normal: vec3f, to_eye: vec3f, to_light: vec3f, color: vec3f, shininess: f32) -> vec3f {
  let n_dot_h = max(dot(normal, halfway_between(to_eye, to_light)), 1e-6);
  return color * ((shininess + 8.0) / (8.0 * PI) * pow(n_dot_h, shininess));
}

/// Zero for opposite vectors.
fn halfway_between(a: vec3f, b: vec3f) -> vec3f {
  let sum = a + b;
  return sum * inverseSqrt(max(dot(sum, sum), 1e-12));
}
