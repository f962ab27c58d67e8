/// Metres from a spot light to the near plane of its shadow map.
const SPOT_NEAR = 0.05;

/// A point, spot or directional light, in world space.
struct PunctualLight {
  position: vec3f,
  /// Metres at which it has faded out, or 0 for a directional light.
  range: f32,
  /// Candela, or lux for a directional light.
  intensity: vec3f,
  /// The cone fades by the cosine from its axis, times this, plus `cone_offset`.
  cone_scale: f32,
  /// The unit vector along which it shines.
  direction: vec3f,
  cone_offset: f32,
  /// Across a spot's picture. Its length is the cotangent of the outer cone angle.
  right: vec3f,
  /// A layer of the spot shadow maps, or -1.
  shadow: i32,
  /// A sphere around all that it reaches, centred this far along `direction`.
  bounds_offset: f32,
  bounds_radius: f32,
  /// A layer of the projected textures, or -1.
  picture: i32,
}

/// Tiles across and down the viewport, and slices of depth. Those at the border reach to infinity.
const CLUSTER_COLUMNS = 16u;
const CLUSTER_ROWS = 8u;
const CLUSTER_SLICES = 24u;
/// Slices end at depths that double every second slice, from this many metres to a kilometre.
const FIRST_SLICE_END = 0.5;

/// A cluster has one bit for each light, so it cannot overflow.
fn cluster_words(light_count: u32) -> u32 {
  return (light_count + 31u) / 32u;
}

fn slice_end(slice: f32) -> f32 {
  return FIRST_SLICE_END * exp2(0.5 * slice);
}

fn cluster_at(ndc: vec2f, depth: f32) -> u32 {
  const SIZE = vec3f(vec3u(CLUSTER_COLUMNS, CLUSTER_ROWS, CLUSTER_SLICES));
  let slice = 2.0 * log2(max(depth, 1e-6) / FIRST_SLICE_END) + 1.0;
  let cell = vec3u(clamp(vec3f((0.5 * ndc + 0.5) * SIZE.xy, slice), vec3f(0.0), SIZE - 1.0));
  return (cell.z * CLUSTER_ROWS + cell.y) * CLUSTER_COLUMNS + cell.x;
}
