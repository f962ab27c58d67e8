const PARTICLE_DEATH = 0u;
const PARTICLE_IMPACT = 1u;

// A death or an impact, in world space.
struct ParticleEvent {
  position: vec3f,
  // The particle's `size` in metres, before `sizeOverLife`.
  size: f32,
  // Just before the event.
  velocity: vec3f,
  kind: u32,
  // Of the surface that was hit. +Y for a death of old age.
  normal: vec3f,
  // The index in `colliders`. 0xffffffff for a death of old age.
  collider: u32,
  seed: u32,
  // Seconds since the particle's birth.
  age: f32,
  // Seconds from the event to the end of the step.
  seconds_ago: f32,
}

// The events of one step, in any order.
struct ParticleEvents {
  // The arguments of an indirect dispatch that has a workgroup for every 64 events.
  groups: vec3u,
  count: u32,
  items: array<ParticleEvent>,
}
