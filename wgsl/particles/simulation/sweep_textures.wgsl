// Sweeps against surfaces that are stored in textures: they march along the move, a texel or less at a time.
import package::particles::simulation::step::{FieldPlace};
import package::particles::simulation::sweep::{Hit, miss, slab_crossings, sweep_plane};

const MAX_FIELD_SAMPLES = 512.0;
const MAX_DEPTH_SAMPLES = 64.0;

// The bilinear height at a place given in texels, and its slopes per texel along both axes.
fn field_height(heights: texture_2d<f32>, place: vec2f) -> vec3f {
  let cell = clamp(floor(place), vec2f(), vec2f(textureDimensions(heights)) - 2.0);
  let f = place - cell;
  let texel = vec2i(cell);
  let near = vec2f(textureLoad(heights, texel, 0).x, textureLoad(heights, texel + vec2i(1, 0), 0).x);
  let far = vec2f(textureLoad(heights, texel + vec2i(0, 1), 0).x, textureLoad(heights, texel + vec2i(1, 1), 0).x);
  let row = mix(near, far, f.y);
  return vec3f(mix(row.x, row.y, f.x), row.y - row.x, mix(far.x - near.x, far.y - near.y, f.x));
}

// The field is solid from its surface, raised by `margin`, down to `thickness` below.
fn sweep_field(
  heights: texture_2d<f32>,
  place: FieldPlace,
  thickness: f32,
  margin: f32,
  start: vec3f,
  motion: vec3f,
) -> Hit {
  let turn = mat2x2f(place.yaw.x, place.yaw.y, -place.yaw.y, place.yaw.x);
  let half = (vec2f(textureDimensions(heights)) - 1.0) / 2.0;
  let origin = turn * (start - place.center).xz / place.spacing;
  let across = turn * motion.xz / place.spacing;
  let crossings = slab_crossings(vec3f(half, 1.0), vec3f(origin, 0.0), vec3f(across, 0.0));
  let enter = max(0.0, max(crossings[0].x, crossings[0].y));
  let leave = min(1.0, min(crossings[1].x, crossings[1].y));
  if enter > leave {
    return miss();
  }

  let level = start.y - place.center.y - margin;
  let samples = clamp(ceil(2.0 * length(across) * (leave - enter)), 1.0, MAX_FIELD_SAMPLES);
  let stride = (leave - enter) / samples;
  var above = level + motion.y * enter - field_height(heights, half + origin + across * enter).x;
  for (var i = 1.0; i <= samples; i += 1.0) {
    let end = enter + stride * i;
    let next_above = level + motion.y * end - field_height(heights, half + origin + across * end).x;
    if above >= -thickness && next_above < 0.0 && next_above <= above {
      let fraction = end - stride + stride * max(above, 0.0) / max(above - next_above, 1e-30);
      let surface = field_height(heights, half + origin + across * fraction);
      let slope = surface.yz * turn / place.spacing;
      let point = start + motion * fraction;
      let normal = normalize(vec3f(-slope.x, 1.0, -slope.y));
      return Hit(vec3f(point.x, place.center.y + surface.x + margin, point.z), fraction, normal);
    }
    above = next_above;
  }
  return miss();
}

// In texels, for a point in front of the camera.
fn screen_place(size: vec2f, clip: vec4f) -> vec2f {
  return (clip.xy / max(clip.w, 1e-6) * vec2f(0.5, -0.5) + 0.5) * size;
}

// The plane of the surface that the camera saw towards a point, or zeros where it saw none.
fn seen_plane(planes: texture_2d<f32>, clip_from_world: mat4x4f, point: vec3f) -> vec4f {
  let clip = clip_from_world * vec4f(point, 1.0);
  let plane = textureLoad(planes, vec2i(screen_place(vec2f(textureDimensions(planes)), clip)), 0);
  return select(vec4f(), plane, all(abs(clip.xy) < clip.ww));
}

// Crossing the plane of a surface counts where the crossing lies on what the camera saw there.
fn sweep_depth(
  planes: texture_2d<f32>,
  clip_from_world: mat4x4f,
  thickness: f32,
  margin: f32,
  start: vec3f,
  motion: vec3f,
) -> Hit {
  let size = vec2f(textureDimensions(planes));
  let first = screen_place(size, clip_from_world * vec4f(start, 1.0));
  let last = screen_place(size, clip_from_world * vec4f(start + motion, 1.0));
  let samples = clamp(ceil(distance(first, last)), 1.0, MAX_DEPTH_SAMPLES);
  for (var i = 1.0; i <= samples; i += 1.0) {
    let plane = seen_plane(planes, clip_from_world, start + motion * (i / samples));
    let height = dot(plane, vec4f(start, 1.0));
    let hit = sweep_plane(start + plane.xyz * (margin - height), plane.xyz, start, motion);
    if hit.fraction <= 1.0 && height >= -thickness {
      let on_surface = hit.point - plane.xyz * margin;
      let there = seen_plane(planes, clip_from_world, on_surface);
      if dot(there.xyz, plane.xyz) > 0.5 && abs(dot(there, vec4f(on_surface, 1.0))) <= thickness {
        return hit;
      }
    }
  }
  return miss();
}
