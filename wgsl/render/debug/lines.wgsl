// Lines of one width on the screen: each is a strip of four vertices.
import package::render::output::{output_color};
import package::render::view::{view, clip_from_relative, relative_from_world};

struct Line {
  start: vec3f,
  // 0 skips the line.
  shown: f32,
  end: vec3f,
  // Linear RGBA, a byte each.
  color: u32,
}

struct LineStyle {
  // Replaces the lines' own colours, unless it is 0.
  color: u32,
  // Pixels.
  width: f32,
}

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) color: vec4f,
}

@group(1) @binding(0) var<uniform> style: LineStyle;
@group(1) @binding(1) var<storage> lines: array<Line>;

// Positive on the visible side of the near plane.
fn past_near(clip: vec4f) -> f32 {
  return select(clip.z, clip.w - clip.z, view.far_depth == 0.0);
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32, @builtin(instance_index) index: u32) -> Corner {
  let line = lines[index];
  let start = clip_from_relative(relative_from_world(line.start));
  let end = clip_from_relative(relative_from_world(line.end));
  let past = vec2f(past_near(start), past_near(end));
  if line.shown == 0.0 || all(past <= vec2f(0.0)) {
    return Corner(vec4f(0.0, 0.0, -1.0, 1.0), vec4f(0.0));
  }
  // An end behind the eye has no place on the screen, so the line is cut at the near plane first.
  let cut = mix(start, end, past.x / (past.x - past.y));
  let a = select(start, cut, past.x < 0.0);
  let b = select(end, cut, past.y < 0.0);
  let along = (b.xy / b.w - a.xy / a.w) * view.viewport.zw;
  let across = vec2f(-along.y, along.x) / max(length(along), 1e-12);
  let point = select(a, b, vertex >= 2u);
  let offset = select(-across, across, (vertex & 1u) == 1u) * style.width / view.viewport.zw;
  return Corner(point + vec4f(offset * point.w, 0.0, 0.0), unpack4x8unorm(select(style.color, line.color, style.color == 0u)));
}

@fragment
fn fragment_main(corner: Corner) -> @location(0) vec4f {
  return output_color(corner.color.rgb, corner.color.a);
}
