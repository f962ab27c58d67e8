// What couplings read of other systems' buffers, in the layouts that those systems document.

struct Impact {
  position: vec3f,
  size: f32,
  velocity: vec3f,
  @size(36) kind: u32,
}

struct Impacts {
  groups: vec3u,
  count: u32,
  items: array<Impact>,
}

// The `kind` of a particle event that is a collision and not a death.
const COLLISION = 1u;

struct Placement {
  position: vec3f,
  rotation: vec4f,
  scale: vec3f,
  tint: vec4f,
  alive: u32,
  id: u32,
  zone: u32,
  // Not 0 while it hangs from a joint, when its position is not in the world.
  anchor: u32,
}

fn stands_in_world(placement: Placement) -> bool {
  return placement.alive != 0u && placement.anchor == 0u;
}
