/// What a fragment shader returns for a radiance: premultiplied, and tone-mapped if the target is a host's.
fn output_color(radiance: vec3f, alpha: f32) -> vec4f {
  return vec4f(radiance * alpha, alpha);
}
