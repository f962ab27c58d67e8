// One triangle that covers the viewport.

struct ScreenPoint {
  @builtin(position) position: vec4f,
  // 0..1 from the top left of the viewport.
  @location(0) uv: vec2f,
}

fn screen_corner(vertex: u32) -> ScreenPoint {
  let uv = 2.0 * vec2f(vec2u(vertex & 1u, vertex >> 1u));
  return ScreenPoint(vec4f(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0.0, 1.0), uv);
}
