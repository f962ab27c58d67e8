// What `Billboards` and `Strips` draw. Positions are in world space, lengths in metres and colours linear.

struct Billboard {
  position: vec3f,
  // Its height.
  size: f32,
  color: vec4f,
  // For the facing 'velocity'.
  velocity: vec3f,
  // Radians, anticlockwise.
  angle: f32,
  // Of the flip-book. A fraction blends towards the next.
  frame: f32,
}

struct StripPoint {
  position: vec3f,
  width: f32,
  color: vec4f,
  // The texture's u, 0..1.
  along: f32,
  // Neighbouring points are joined when they have the same number here.
  line: u32,
}
