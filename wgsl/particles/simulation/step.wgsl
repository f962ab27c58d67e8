// What the CPU says about one step.
import package::math::quaternion::{rotate, quaternion_conjugate, quaternion_multiply};

struct Pose {
  rotation: vec4f,
  position: vec3f,
}

// Where a height field lies.
struct FieldPlace {
  center: vec3f,
  spacing: f32,
  // The cosine and sine of its turn about +Y.
  yaw: vec2f,
}

struct Step {
  seconds: f32,
  ticks: u32,
  // The clock at the end of the step, modulo CLOCK_PERIOD.
  clock: f32,
  // The emitter's pose at the start and at the end.
  before: Pose,
  after: Pose,
  fields: array<FieldPlace, 2>,
  // The camera that saw the depth buffer.
  clip_from_world: mat4x4f,
}

// Seconds. An f32 below it resolves a quarter of a millisecond.
const CLOCK_PERIOD = 4096.0;

// Rounding births to ticks must not decide whether a particle lives whose age is just its lifetime.
const LIFETIME_SHARE = 0.999999;

// Births at even intervals along a straight stretch of the emitter's path. A burst has no interval and no length.
struct BirthRun {
  first: Pose,
  last: Pose,
  velocity: vec3f,
  // How many births this run and all before it have.
  end: u32,
  count: u32,
  // Numbers the first birth within its stream, so that seeds do not depend on how time is cut into steps.
  serial: u32,
  stream: u32,
  // Seconds from the first birth to the end of the step, and from one birth to the next.
  age: f32,
  interval: f32,
}

struct Births {
  count: u32,
  // How many of them may outlive the step. They come first.
  lasting: u32,
  run_count: u32,
  // How many instances an animated surface has in this frame, and the vertices of each.
  instance_count: u32,
  vertex_count: u32,
  runs: array<BirthRun>,
}

fn point_from_pose(pose: Pose, local: vec3f) -> vec3f {
  return pose.position + rotate(pose.rotation, local);
}

fn point_in_pose(pose: Pose, world: vec3f) -> vec3f {
  return rotate(quaternion_conjugate(pose.rotation), world - pose.position);
}

fn compose_poses(outer: Pose, inner: Pose) -> Pose {
  return Pose(quaternion_multiply(outer.rotation, inner.rotation), point_from_pose(outer, inner.position));
}
