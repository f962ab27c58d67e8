/// A point to be lit. Colours are linear.
struct Surface {
  /// In relative space.
  position: vec3f,
  /// Unit, on the side that is seen.
  normal: vec3f,
  /// `normal` before any normal map. Shadow look-ups step along it.
  geometric_normal: vec3f,
  base_color: vec3f,
  alpha: f32,
  metallic: f32,
  /// Perceptual, 0..1.
  roughness: f32,
  /// Blinn-Phong's highlight colour and exponent, which stand in for `metallic` and `roughness` in that model.
  specular: vec3f,
  shininess: f32,
  /// The share of ambient light that arrives, 0..1.
  occlusion: f32,
  emissive: vec3f,
}

/// An opaque, fairly rough dielectric.
fn default_surface(position: vec3f, normal: vec3f, base_color: vec3f) -> Surface {
  return Surface(position, normal, normal, base_color, 1.0, 0.0, 0.6, vec3f(0.04), 32.0, 1.0, vec3f());
}
