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

/// A point of a cube map.
struct CubePoint {
  face: u32,
  uv: vec2f,
}

/// The inverse of `cube_direction`.
fn cube_point(direction: vec3f) -> CubePoint {
  let size = abs(direction);
  if size.x >= max(size.y, size.z) {
    return CubePoint(u32(direction.x < 0.0), 0.5 - 0.5 * direction.zy / vec2f(direction.x, size.x));
  }
  if size.y >= size.z {
    return CubePoint(2u + u32(direction.y < 0.0), 0.5 + 0.5 * direction.xz / vec2f(size.y, direction.y));
  }
  return CubePoint(4u + u32(direction.z < 0.0), 0.5 + 0.5 * direction.xy / vec2f(direction.z, -size.z));
}

/// Radiance as a half-float texel can hold it.
fn half_texel(radiance: vec3f) -> vec4f {
  return vec4f(clamp(radiance, vec3f(0.0), vec3f(65504.0)), 1.0);
}
