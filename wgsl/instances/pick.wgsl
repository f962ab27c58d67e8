// Draws what lies along a ray into a single pixel, whose depth test keeps the nearest hit.
import package::instances::deform_part::{placed_parts};
import package::instances::fetch::{DrawnVertex, fetch_vertex, placed_index};
import package::math::direction::{normalize_or};

override FACE_NORMALS = false;

struct PickRay {
  /// The world position that is zero in relative space.
  origin: vec3f,
  /// From relative space to the pixel's x and y, and to metres along the ray.
  ray_from_relative: mat4x4f,
}

struct Candidate {
  @builtin(position) clip: vec4f,
  /// In relative space.
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) @interpolate(flat, either) id: u32,
}

struct Hit {
  /// The instance's id, and 1.
  @location(0) id: vec2u,
  /// The bits of the normal and the distance.
  @location(1) surface: vec4u,
  @builtin(frag_depth) nearness: f32,
}

@group(0) @binding(0) var<uniform> pick_ray: PickRay;

@vertex
fn vertex_pick(drawn: DrawnVertex) -> Candidate {
  let placed = placed_index(drawn);
  let vertex = fetch_vertex(placed, drawn.index, pick_ray.origin);
  let on_ray = (pick_ray.ray_from_relative * vec4f(vertex.position, 1.0)).xyz;
  return Candidate(vec4f(on_ray.xy, 0.5, 1.0), vertex.position, vertex.normal, placed_parts[placed].id);
}

@fragment
fn fragment_pick(in: Candidate, @builtin(front_facing) front_facing: bool) -> Hit {
  let distance = (pick_ray.ray_from_relative * vec4f(in.position, 1.0)).z;
  let face_normal = cross(dpdy(in.position), dpdx(in.position));
  if distance < 0.0 {
    discard;
  }
  let normal = select(select(-in.normal, in.normal, front_facing), face_normal, FACE_NORMALS);
  let surface = vec4f(normalize_or(normal, vec3f(0.0, 1.0, 0.0)), distance);
  return Hit(vec2u(in.id, 1u), bitcast<vec4u>(surface), 1.0 / (1.0 + distance));
}
