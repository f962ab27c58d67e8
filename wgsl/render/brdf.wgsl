// Reflectance models. `alpha` is the square of perceptual roughness.
import package::math::constants::{PI};

/// What a dielectric of refractive index 1.5 reflects head-on: ((1.5 - 1) / (1.5 + 1))².
const DIELECTRIC_F0 = 0.04;
/// Below this, the highlight of a punctual light is narrower than a pixel and flickers.
const MIN_ROUGHNESS = 0.0525;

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
