/// The unit direction through a point of a cube map's face, where `uv` is 0..1 from the face's top left.
fn cube_direction(face: u32, uv: vec2f) -> vec3f {
  let p = 2.0 * uv - 1.0;
  let faces = array(
    vec3f(1.0, -p.y, -p.x),
    vec3f(-1.0, -p.y, p.x),
    vec3f(p.x, 1.0, p.y),
    vec3f(p.x, -1.0, -p.y),
    vec3f(p.x, -p.y, 1.0),
    vec3f(-p.x, -p.y, -1.0),
  );
  return normalize(faces[face]);
}

/// Radiance as a half-float texel can hold it.
fn half_texel(radiance: vec3f) -> vec4f {
  return vec4f(clamp(radiance, vec3f(0.0), vec3f(65504.0)), 1.0);
}
