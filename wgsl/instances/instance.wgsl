// One slot of a set of instances, as a user's pass sees it.

/// Passes may write `position`, `rotation`, `scale` and `tint`. The rest is theirs to read.
struct Instance {
  /// Metres, in the world, or from the joint that it is attached to.
  position: vec3f,
  /// An xyzw quaternion. It is normalised before use.
  rotation: vec4f,
  scale: vec3f,
  /// Linear rgba, which multiplies the base colour.
  tint: vec4f,
  /// `INSTANCE_EMPTY`, `INSTANCE_VISIBLE` or `INSTANCE_HIDDEN`.
  alive: u32,
  /// What `spawn` returned.
  id: u32,
  /// Its zone, or `INSTANCE_NO_ZONE`.
  zone: u32,
  /// 1 while it is attached to a joint.
  anchor: u32,
}

const INSTANCE_EMPTY = 0u;
const INSTANCE_VISIBLE = 1u;
const INSTANCE_HIDDEN = 2u;
const INSTANCE_NO_ZONE = 0xffffffffu;
