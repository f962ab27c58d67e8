// How a surface is drawn. src/water/look/look.ts documents the members.

const BREEZE_WAVES = 12;
const REFRACTIVE_INDEX = 1.333;
// The sun is a disc, so no caustic is infinitely bright.
const BRIGHTEST_FOCUS = 10.0;

struct Look {
  absorption: vec3f,
  depth: f32,
  color: vec3f,
  roughness: f32,
  // Quads across and down the mesh that is being drawn.
  quads: vec2f,
  refraction: f32,
  caustics: f32,
  foam: f32,
  // Whether a mirrored view is bound.
  has_mirror: u32,
  // The slope of each of the breeze's waves.
  breeze_slope: f32,
  // For each of those waves: its unit direction, its wavenumber and its phase.
  breeze: array<vec4f, BREEZE_WAVES>,
}

// A vertex of a mesh that is drawn as one triangle strip a row, 0..1 along columns and along rows.
fn mesh_point(quads: vec2f, vertex: u32, row: u32) -> vec2f {
  return vec2f(vec2u(vertex >> 1u, row + (vertex & 1u))) / quads;
}
