/// The share of the sun's light that reaches a point, 0..1. `normal` is its surface's, or zero in mid-air.
fn sun_shadow(position: vec3f, normal: vec3f) -> f32 {
  return 1.0;
}
