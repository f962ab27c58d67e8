// Draws shadow volumes into the stencil buffer. Faces are counted where they are hidden (z-fail), which stays right
// with the camera inside a volume, but only if the far plane cuts nothing off. So volumes end just short of it.
// Everitt and Kilgard 2002, "Practical and Robust Stenciled Shadow Volumes for Hardware-Accelerated Rendering".
import package::render::shadow::volume::{short_of_far_plane, vertices, volume};
import package::render::view::{clip_from_relative, relative_from_world, view, view_depth};

/// A volume starts this many pixels behind its caster, so that a lit surface is not in its own shadow.
const CAP_OFFSET = 0.5;
/// The share of the way to the far plane that a volume may go.
const FARTHEST = 0.99;

@vertex
fn place(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  let position = relative_from_world(vertices[index / 2u].position.xyz);
  let pixel = select(abs(view_depth(position)), 1.0, view.orthographic != 0u) / view.pixels_per_metre;
  var travel = select(CAP_OFFSET * pixel, volume.length, index % 2u == 1u);
  let approach = -short_of_far_plane(vec4f(volume.direction, 0.0));
  if approach > 0.0 {
    travel = min(travel, FARTHEST * short_of_far_plane(vec4f(position, 1.0)) / approach);
  }
  return clip_from_relative(position + volume.direction * travel);
}
