// The list through which the CPU and other passes disturb a surface.

// A round dent with a raised rim of the same volume.
struct WaterDisturbance {
  // The world's x and z.
  center: vec2f,
  // Metres to the outside of the rim. An entry with a radius of 0 is skipped.
  radius: f32,
  // Metres that the centre goes down. A negative depth raises it.
  depth: f32,
}

struct WaterDisturbances {
  // It may run past the end of `items`.
  count: atomic<u32>,
  @align(16) items: array<WaterDisturbance>,
}

// The integral of a dent's profile along a diameter, in radii. Dents of depth d·s/DENT_SECTION, laid every s radii,
// make a furrow of depth d.
const DENT_SECTION = 0.457143;
