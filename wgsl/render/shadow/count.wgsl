// Draws shadow volumes into the stencil buffer. Faces are counted where they are hidden (z-fail), which stays right
// with the camera inside a volume, but only if the far plane cuts nothing off.
// Everitt and Kilgard 2002, "Practical and Robust Stenciled Shadow Volumes for Hardware-Accelerated Rendering".
import package::render::shadow::volume::{vertices, volume};
import package::render::view::{clip_from_relative, relative_from_world, view, view_depth};

/// A volume starts this many pixels behind its caster, so that a lit surface is not in its own shadow.
const CAP_OFFSET = 0.5;
/// Depth is shrunk by this factor for clipping, which moves the far plane out of the way.
const DEPTH_SHRINK = 1e-4;

fn volume_vertex(index: u32) -> vec4f {
  let position = relative_from_world(vertices[index / 2u].position.xyz);
  let pixel = select(abs(view_depth(position)), 1.0, view.orthographic != 0u) / view.pixels_per_metre;
  return clip_from_relative(position + volume.direction * select(CAP_OFFSET * pixel, volume.length, index % 2u == 1u));
}

/// For a view with no far plane.
@vertex
fn place(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return volume_vertex(index);
}

struct UnclippedPoint {
  @builtin(position) position: vec4f,
  /// The true clip z and w.
  @location(0) @interpolate(perspective, sample) depth: vec2f,
}

/// With `clamp_depth`, stands in for depth clamping, which core WebGPU lacks.
@vertex
fn place_unclipped(@builtin(vertex_index) index: u32) -> UnclippedPoint {
  let clip = volume_vertex(index);
  let past_near = select(clip.z, clip.w - clip.z, view.far_depth == 0.0);
  return UnclippedPoint(vec4f(clip.xy, DEPTH_SHRINK * past_near, clip.w), clip.zw);
}

@fragment
fn clamp_depth(point: UnclippedPoint) -> @builtin(frag_depth) f32 {
  return saturate(point.depth.x / point.depth.y);
}
