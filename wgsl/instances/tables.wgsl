// The records that the passes of a frame hand on. A *part* is one primitive at one place in the model. A *batch* is the
// parts that share a primitive. A *bucket* is one draw: a batch at one level of detail, mirrored or not, and with its
// vertices in the arena or not.

const PART_RIGID = 0u;
const PART_MORPHED = 1u;
const PART_SKINNED = 2u;

const NONE = 0xffffffffu;

struct Part {
  /// The rows of `node_from_mesh`.
  rows: mat3x4f,
  /// A sphere around the primitive at rest, in the mesh's space.
  center: vec3f,
  radius: f32,
  kind: u32,
  /// Where a pose has the part's node.
  matrix: u32,
  /// Where a pose has the scale of a skinned part.
  scale: u32,
  deformer: u32,
  /// Its batch's buckets: for each level, finest first, one plain and one mirrored. If it may use the arena, the same
  /// again follow for that.
  first_bucket: u32,
  levels: u32,
  may_use_arena: u32,
  blends: u32,
}

struct Bucket {
  first_index: u32,
  index_count: u32,
  /// A level uses only the first of its primitive's vertices.
  vertex_count: u32,
  /// How far the level strays from full detail, in the mesh's units.
  error: f32,
  /// The first bucket of its batch.
  first_sibling: u32,
  /// How many parts the earlier batches have.
  parts_before: u32,
}

/// A part of one instance, in this frame.
struct PlacedPart {
  /// The rows of the matrix from the part's local space to offsets from `origin`.
  rows: mat3x4f,
  origin: vec3f,
  /// Its first vertex in the arena, if it is there.
  arena: u32,
  /// A sphere around it, as an offset from `origin`.
  center: vec3f,
  radius: f32,
  /// rgba as four f16, since every vertex reads it.
  tint: vec2u,
  pose: u32,
  deformer: u32,
  /// The largest scale from the mesh to the world. It is negative under a mirror.
  scale: f32,
  id: u32,
  /// 1 if its zone is hidden, so that it only casts shadows.
  out_of_sight: u32,
  /// How many of its vertices the arena has.
  arena_vertices: u32,
}

/// The arguments of an indexed draw, followed by attributes that all its vertices share.
struct Draw {
  index_count: u32,
  instance_count: u32,
  first_index: u32,
  /// The base vertex and the first instance. They also stand in for absent texture coordinates.
  zeros: array<u32, 2>,
  /// Where its placed parts are listed. Core WebGPU allows no first instance in an indirect draw.
  first_entry: u32,
  /// Stands in for absent vertex colours.
  white: u32,
}

/// The arguments of a frame's indirect calls.
struct Commands {
  /// The workgroups that fill the arena.
  skin_groups: vec3u,
  /// For each view, one for each bucket.
  draws: array<Draw>,
}

/// The slots that some view may see.
struct SlotList {
  count: u32,
  slots: array<u32>,
}
