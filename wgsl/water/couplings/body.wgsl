// A floating box, and the water's force on it.
import package::math::quaternion::{matrix_from_quaternion};

const GRAVITY = 9.81;
// The box is cut into this many blocks along each side, which are wetted one by one.
const BLOCKS = 4;

struct Body {
  // Of the box's centre.
  position: vec3f,
  id: u32,
  rotation: vec4f,
  velocity: vec3f,
  // Whether `id` has been stepped before, so that the motion is its own.
  is_known: u32,
  // Angular momentum over mass, in the world.
  spin: vec3f,
}

// The surface around a body, without the ripples that are too short to move it.
struct Swell {
  center: vec2f,
  height: f32,
  gradient: vec2f,
  // Metres a second.
  rise: f32,
}

struct Wetting {
  // The share of the volume that is under water.
  share: f32,
  // The sums over wet blocks, weighted by their shares, of the arm r from the centre and of r rᵀ.
  moment: vec3f,
  spread: mat3x3f,
}

fn wetting_of(position: vec3f, rotation: vec4f, size: vec3f, swell: Swell) -> Wetting {
  let axes = matrix_from_quaternion(rotation);
  let block = size / f32(BLOCKS);
  let edges = mat3x3f(axes[0] * block.x, axes[1] * block.y, axes[2] * block.z);
  let upward = vec3f(-swell.gradient.x, 1.0, -swell.gradient.y);
  let depth = swell.height + dot(swell.gradient, position.xz - swell.center) - position.y;
  // A block is wetted evenly over the height that has the same variance as its own mass.
  let thickness = length(upward * edges);

  var wetting = Wetting();
  for (var i = 0; i < BLOCKS * BLOCKS * BLOCKS; i++) {
    let index = vec3i(i, i / BLOCKS, i / (BLOCKS * BLOCKS)) % BLOCKS;
    let arm = edges * (vec3f(index) - 0.5 * f32(BLOCKS - 1));
    let share = saturate(0.5 + (depth - dot(upward, arm)) / thickness) / f32(BLOCKS * BLOCKS * BLOCKS);
    wetting.share += share;
    wetting.moment += share * arm;
    wetting.spread += mat3x3f(arm * arm.x, arm * arm.y, arm * arm.z) * share;
  }
  return wetting;
}

fn angular_velocity(body: Body, size: vec3f) -> vec3f {
  let axes = matrix_from_quaternion(body.rotation);
  let squares = size * size;
  return axes * ((body.spin * axes) * 12.0 / (squares.yzx + squares.zxy));
}

struct Load {
  force: vec3f,
  torque: vec3f,
}

// Buoyancy and drag, over the mass of the water that the whole box would displace. Pressure pushes along the surface's
// normal, so a body slides down a wave. Each wet block drags in proportion to its own velocity v + ω × r.
fn load_on(body: Body, size: vec3f, swell: Swell, drag: f32) -> Load {
  let wetting = wetting_of(body.position, body.rotation, size, swell);
  let turning = angular_velocity(body, size);
  let lift = GRAVITY * vec3f(-swell.gradient.x, 1.0, -swell.gradient.y);
  let push = lift - drag * (body.velocity - vec3f(0.0, swell.rise, 0.0));
  let spread = wetting.spread;
  let swirl = (spread[0].x + spread[1].y + spread[2].z) * turning - spread * turning;
  return Load(wetting.share * push - drag * cross(turning, wetting.moment), cross(wetting.moment, push) - drag * swirl);
}
