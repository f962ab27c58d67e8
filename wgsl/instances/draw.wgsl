// Draws placed parts. Each pair of entry points passes on only what its materials read.
import package::instances::deform_part::{placed_parts};
import package::instances::fetch::{DrawnVertex, fetch_vertex, placed_index};
import package::render::material::{MaterialInput, cut_out_material, shade_material};
import package::render::view::{clip_from_relative, view};

struct Paint {
  @location(1) color: vec4f,
  @location(2) uv0: vec2f,
  @location(3) uv1: vec2f,
}

struct Plain {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
}

struct Textured {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
  @location(3) uv0: vec2f,
}

struct Full {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
  @location(3) uvs: vec4f,
  @location(4) tangent: vec4f,
}

fn project_vertex(drawn: DrawnVertex, paint: Paint) -> Full {
  let placed = placed_index(drawn);
  let vertex = fetch_vertex(placed, drawn.index, view.origin);
  let tint = placed_parts[placed].tint;
  let color = paint.color * vec4f(unpack2x16float(tint.x), unpack2x16float(tint.y));
  let uvs = vec4f(paint.uv0, paint.uv1);
  return Full(clip_from_relative(vertex.position), vertex.position, vertex.normal, color, uvs, vertex.tangent);
}

fn material_input(in: Full, front_facing: bool) -> MaterialInput {
  return MaterialInput(in.position, in.normal, in.tangent, in.uvs.xy, in.uvs.zw, in.color, front_facing);
}

@vertex
fn vertex_depth(drawn: DrawnVertex) -> @builtin(position) vec4f {
  return clip_from_relative(fetch_vertex(placed_index(drawn), drawn.index, view.origin).position);
}

@vertex
fn vertex_plain(drawn: DrawnVertex, paint: Paint) -> Plain {
  let out = project_vertex(drawn, paint);
  return Plain(out.clip, out.position, out.normal, out.color);
}

@vertex
fn vertex_textured(drawn: DrawnVertex, paint: Paint) -> Textured {
  let out = project_vertex(drawn, paint);
  return Textured(out.clip, out.position, out.normal, out.color, out.uvs.xy);
}

@vertex
fn vertex_full(drawn: DrawnVertex, paint: Paint) -> Full {
  return project_vertex(drawn, paint);
}

@fragment
fn fragment_plain(in: Plain, @builtin(front_facing) front_facing: bool) -> @location(0) vec4f {
  return shade_material(MaterialInput(in.position, in.normal, vec4f(), vec2f(), vec2f(), in.color, front_facing));
}

@fragment
fn fragment_textured(in: Textured, @builtin(front_facing) front_facing: bool) -> @location(0) vec4f {
  return shade_material(MaterialInput(in.position, in.normal, vec4f(), in.uv0, vec2f(), in.color, front_facing));
}

@fragment
fn fragment_full(in: Full, @builtin(front_facing) front_facing: bool) -> @location(0) vec4f {
  return shade_material(material_input(in, front_facing));
}

@fragment
fn fragment_cut_out(in: Full, @builtin(front_facing) front_facing: bool) {
  cut_out_material(material_input(in, front_facing));
}
