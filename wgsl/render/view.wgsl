// The view that is being drawn. Positions are relative: world space less `view.origin`.

struct View {
  clip_from_relative: mat4x4f,
  relative_from_clip: mat4x4f,
  /// The world position that is zero in relative space.
  origin: vec3f,
  /// Pixels that a metre covers: a metre in front of the eye, or anywhere when orthographic.
  pixels_per_metre: f32,
  /// The eye, in relative space.
  eye: vec3f,
  /// 1 for a parallel projection, otherwise 0.
  orthographic: u32,
  /// Unit vectors to the right of the picture, up it, and into it.
  right: vec3f,
  /// The depth buffer's value at the far plane: 0 when depth is reversed, otherwise 1.
  far_depth: f32,
  up: vec3f,
  /// `Renderer.time`, in seconds.
  time: f32,
  forward: vec3f,
  /// x, y, width and height in pixels.
  viewport: vec4f,
}

@group(0) @binding(0) var<uniform> view: View;

fn relative_from_world(world: vec3f) -> vec3f {
  return world - view.origin;
}

fn clip_from_relative(position: vec3f) -> vec4f {
  return view.clip_from_relative * vec4f(position, 1.0);
}

/// Where a clip position lands, as `@builtin(position)` would give it.
fn pixel_from_clip(clip: vec4f) -> vec2f {
  return view.viewport.xy + (clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5) * view.viewport.zw;
}

/// The point at a pixel and a depth buffer value. The far plane of an infinite projection gives a very distant one.
fn relative_from_pixel(pixel: vec2f, depth: f32) -> vec3f {
  let ndc = ((pixel - view.viewport.xy) / view.viewport.zw - 0.5) * vec2f(2.0, -2.0);
  let point = view.relative_from_clip * vec4f(ndc, depth, 1.0);
  return point.xyz / max(point.w, 1e-12);
}

/// Metres in front of the eye.
fn view_depth(position: vec3f) -> f32 {
  return dot(position - view.eye, view.forward);
}

/// The unit vector from a point back along the line of sight.
fn direction_to_eye(position: vec3f) -> vec3f {
  return normalize(select(view.eye - position, -view.forward, view.orthographic != 0u));
}
