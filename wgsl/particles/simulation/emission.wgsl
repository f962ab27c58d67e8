// Where particles start, and which way they face.
import package::particles::circle::{unit_circle};
import package::particles::random::{random3, CHANNEL_DIRECTION, CHANNEL_SHAPE};

const SHAPE_POINT = 0u;
const SHAPE_SPHERE = 1u;
const SHAPE_BOX = 2u;
const SHAPE_CONE = 3u;
const SHAPE_DISC = 4u;
const SHAPE_SURFACE = 5u;

struct Emission {
  velocity_min: vec3f,
  seed: u32,
  velocity_max: vec3f,
  inherit_velocity: f32,
  box_size: vec3f,
  shape: u32,
  speed: vec2f,
  radius: f32,
  // The share of a sphere's volume, or of a disc's area, that is hollow.
  hollow: f32,
  // 1 - cos of a cone's half angle.
  cone_depth: f32,
  // Which events of another emitter give births, how many each, and which bits of their seed are passed on.
  event_kind: u32,
  per_event: u32,
  inherited_bits: u32,
}

struct Origin {
  position: vec3f,
  // A unit vector.
  direction: vec3f,
}

// Uniform over the cap of the unit sphere that reaches `depth` down from +Y. A depth of 2 is the whole sphere.
fn direction_in_cap(depth: f32, u: vec2f) -> vec3f {
  let drop = depth * u.x;
  let ring = sqrt(max(0.0, drop * (2.0 - drop))) * unit_circle(u.y);
  return vec3f(ring.x, 1.0 - drop, ring.y);
}

// In the emitter's space. Positions are uniform by volume or area.
fn shape_origin(emission: Emission, seed: u32) -> Origin {
  let u = random3(seed, CHANNEL_SHAPE);
  let direction = direction_in_cap(emission.cone_depth, random3(seed, CHANNEL_DIRECTION).xy);
  // Above zero, where `pow` is defined.
  let filled = mix(1.0, emission.hollow, u.x);
  let around = unit_circle(u.y);
  let radial = vec3f(around.x, 0.0, around.y);
  switch emission.shape {
    case SHAPE_SPHERE: {
      return Origin(direction * emission.radius * pow(filled, 1.0 / 3.0), direction);
    }
    case SHAPE_BOX: {
      return Origin((u - 0.5) * emission.box_size, direction);
    }
    case SHAPE_CONE: {
      return Origin(radial * emission.radius * sqrt(filled), direction);
    }
    case SHAPE_DISC: {
      return Origin(radial * emission.radius * sqrt(filled), radial);
    }
    default: {
      return Origin(vec3f(), direction);
    }
  }
}
