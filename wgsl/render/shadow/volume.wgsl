// What the passes of stencil shadow volumes share. A volume's vertex 2i is the caster's vertex i, and 2i + 1 is that
// vertex moved far along the sun's rays.
import package::render::view::{view};

struct Volume {
  /// The unit vector along which sunlight travels.
  direction: vec3f,
  /// Metres that a volume reaches.
  length: f32,
  /// Of one copy of the mesh.
  vertex_count: u32,
  triangle_count: u32,
  edge_count: u32,
  /// The copies in this batch.
  first_copy: u32,
  copy_count: u32,
}

struct CasterVertex {
  /// In world space. w is 0 if the copy is absent.
  position: vec4f,
  unused: vec4f,
}

@group(0) @binding(1) var<uniform> volume: Volume;
@group(0) @binding(2) var<storage> vertices: array<CasterVertex>;

/// How far a point (w = 1) is short of the view's far plane, or how fast a direction (w = 0) draws back from it.
fn short_of_far_plane(relative: vec4f) -> f32 {
  let clip = view.clip_from_relative * relative;
  return select(clip.w - clip.z, clip.z, view.far_depth == 0.0);
}
