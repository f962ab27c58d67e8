// What the passes that find visible parts are told about a frame.

const WORKGROUP_SIZE = 64u;

struct CullView {
  /// In relative space.
  planes: array<vec4f, 6>,
  /// The plane through the eye whose distance is depth.
  depth_plane: vec4f,
  origin: vec3f,
  is_shadow: u32,
  /// Metres that a level of detail may stray: x for each metre of depth, plus y.
  tolerance: vec2f,
}

struct CullJob {
  slots: u32,
  parts: u32,
  buckets: u32,
  pose_stride: u32,
  /// The model's radius about its origin, or a negative number to read each slot's own.
  reach: f32,
  arena_chunks: u32,
  /// A part goes into the arena when this many views see it.
  arena_views: u32,
  view_count: u32,
  views: array<CullView>,
}

@group(0) @binding(0) var<storage> cull_job: CullJob;
