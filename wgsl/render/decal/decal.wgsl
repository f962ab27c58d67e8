import package::render::material::{MaterialInput, shade_material};
import package::render::view::{clip_from_relative, relative_from_world};

/// One vertex in the buffer. Its members are attributes 0 to 5, in order.
struct DecalVertex {
  /// The decal's centre in world space. Keeping the offset apart keeps a distant decal's shape.
  @location(0) center: vec3f,
  @location(1) offset: vec3f,
  @location(2) normal: vec3f,
  @location(3) tangent: vec3f,
  @location(4) color: vec4f,
  @location(5) uv: vec2f,
}

struct DecalPoint {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) tangent: vec3f,
  @location(3) color: vec4f,
  @location(4) uv: vec2f,
}

@vertex
fn vertex_main(vertex: DecalVertex) -> DecalPoint {
  let position = relative_from_world(vertex.center) + vertex.offset;
  return DecalPoint(clip_from_relative(position), position, vertex.normal, vertex.tangent, vertex.color, vertex.uv);
}

@fragment
fn fragment_main(point: DecalPoint) -> @location(0) vec4f {
  return shade_material(MaterialInput(point.position, point.normal, vec4f(point.tangent, 1.0), point.uv, point.uv, point.color, true));
}
