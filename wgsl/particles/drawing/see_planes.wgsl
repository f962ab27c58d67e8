// Turns a view's depth buffer into a coarse grid of the world-space planes that it shows, for particles to hit.
import package::math::direction::{normalize_or};
import package::render::view::{view, direction_to_eye, relative_from_pixel};

const PLANE_GROUP_SIDE = 8u;

@group(1) @binding(0) var scene_depth: texture_2d<f32>;
@group(1) @binding(1) var planes: texture_storage_2d<rgba32float, write>;

fn depth_at(pixel: vec2f) -> f32 {
  return textureLoad(scene_depth, vec2i(pixel), 0).x;
}

// The step to a neighbouring pixel on the same surface. Depth is linear across a plane, so that is the side on which
// two pixels foretell this one's depth best.
fn tangent_at(pixel: vec2f, depth: f32, position: vec3f, offset: vec2f) -> vec3f {
  let ahead = depth_at(pixel + offset);
  let behind = depth_at(pixel - offset);
  let ahead_error = abs(2.0 * ahead - depth_at(pixel + 2.0 * offset) - depth);
  let behind_error = abs(2.0 * behind - depth_at(pixel - 2.0 * offset) - depth);
  if ahead_error < behind_error {
    return relative_from_pixel(pixel + offset, ahead) - position;
  }
  return relative_from_pixel(pixel - offset, behind) - position;
}

@compute @workgroup_size(PLANE_GROUP_SIDE, PLANE_GROUP_SIDE)
fn see_planes(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(planes);
  if any(id.xy >= size) {
    return;
  }
  // Two pixels in from the border, so that all neighbours exist.
  let inner = clamp(floor((vec2f(id.xy) + 0.5) / vec2f(size) * view.viewport.zw), vec2f(2.0), view.viewport.zw - 3.0);
  let pixel = view.viewport.xy + inner + 0.5;
  let depth = depth_at(pixel);
  var plane = vec4f();
  if depth != view.far_depth {
    let position = relative_from_pixel(pixel, depth);
    let to_eye = direction_to_eye(position);
    let across = tangent_at(pixel, depth, position, vec2f(1.0, 0.0));
    let down = tangent_at(pixel, depth, position, vec2f(0.0, 1.0));
    let either = normalize_or(cross(across, down), to_eye);
    let normal = select(either, -either, dot(either, to_eye) < 0.0);
    plane = vec4f(normal, -dot(normal, position + view.origin));
  }
  textureStore(planes, id.xy, plane);
}
