// Where a straight move first enters a solid. A move that starts inside, and is not on its way out, is put on the
// nearest surface, so that colliders can move.
import package::math::direction::{normalize_or};
import package::math::quaternion::{rotate, quaternion_conjugate};

const MAX_COLLIDERS = 16u;

const COLLIDER_PLANE = 0u;
const COLLIDER_SPHERE = 1u;
const COLLIDER_BOX = 2u;
const COLLIDER_HEIGHT_FIELD = 3u;
const COLLIDER_DEPTH = 4u;

struct Collider {
  position: vec3f,
  kind: u32,
  // A plane's normal, or half a box's size.
  extent: vec3f,
  // A sphere's radius, or the thickness of a height field or of what the depth buffer shows.
  reach: f32,
  rotation: vec4f,
  bounce: f32,
  friction: f32,
  kills: u32,
  // Which of the two height fields.
  field: u32,
}

struct Hit {
  point: vec3f,
  // Of the move, 0..1.
  fraction: f32,
  normal: vec3f,
}

fn miss() -> Hit {
  return Hit(vec3f(), 2.0, vec3f());
}

fn sweep_plane(point: vec3f, normal: vec3f, start: vec3f, motion: vec3f) -> Hit {
  let height = dot(start - point, normal);
  let descent = -dot(motion, normal);
  if descent < 0.0 || height >= descent {
    return miss();
  }
  if height <= 0.0 {
    return Hit(start - normal * height, 0.0, normal);
  }
  return Hit(start + motion * (height / descent), height / descent, normal);
}

fn sweep_sphere(center: vec3f, radius: f32, start: vec3f, motion: vec3f) -> Hit {
  let offset = start - center;
  let approach = -dot(offset, motion);
  let outside = dot(offset, offset) - radius * radius;
  var fraction = 0.0;
  if approach < 0.0 || (outside > 0.0 && approach == 0.0) {
    return miss();
  }
  if outside > 0.0 {
    // By way of the closest point, which does not cancel when a small sphere is far off (Haines et al. 2019).
    let length_squared = dot(motion, motion);
    let closest = offset + motion * (approach / length_squared);
    let half_chord_squared = radius * radius - dot(closest, closest);
    if half_chord_squared < 0.0 {
      return miss();
    }
    fraction = outside / (approach + sqrt(half_chord_squared * length_squared));
  }
  let normal = normalize_or(offset + motion * fraction, vec3f(0.0, 1.0, 0.0));
  return Hit(center + normal * radius, fraction, normal);
}

// The fractions of a move at which it enters and leaves the slab within `half` of the origin, for each axis.
fn slab_crossings(half: vec3f, start: vec3f, motion: vec3f) -> mat2x3f {
  let still = abs(motion) < vec3f(1e-20);
  let inverse = 1.0 / select(motion, vec3f(1.0), still);
  let reach = half * abs(inverse);
  let never = select(vec3f(1e30), vec3f(-1e30), abs(start) <= half);
  return mat2x3f(select(-start * inverse - reach, never, still), select(-start * inverse + reach, -never, still));
}

// The axis of the largest component, as a unit vector.
fn largest_axis(v: vec3f) -> vec3f {
  let y_or_z = select(vec3f(0.0, 0.0, 1.0), vec3f(0.0, 1.0, 0.0), v.y >= v.z);
  return select(y_or_z, vec3f(1.0, 0.0, 0.0), v.x > max(v.y, v.z));
}

fn sweep_box(center: vec3f, rotation: vec4f, half: vec3f, world_start: vec3f, world_motion: vec3f) -> Hit {
  let start = rotate(quaternion_conjugate(rotation), world_start - center);
  let motion = rotate(quaternion_conjugate(rotation), world_motion);
  let outward = select(vec3f(1.0), vec3f(-1.0), start < vec3f());
  let gaps = abs(start) - half;
  var face = largest_axis(gaps);
  var fraction = 0.0;
  if dot(gaps, face) > 0.0 {
    let crossings = slab_crossings(half, start, motion);
    face = largest_axis(crossings[0]);
    fraction = max(crossings[0].x, max(crossings[0].y, crossings[0].z));
    if fraction < 0.0 || fraction > min(crossings[1].x, min(crossings[1].y, crossings[1].z)) {
      return miss();
    }
  } else if dot(motion, face * outward) > 0.0 {
    return miss();
  }
  let point = select(start + motion * fraction, half * outward, face == vec3f(1.0));
  return Hit(center + rotate(rotation, point), fraction, rotate(rotation, face * outward));
}
