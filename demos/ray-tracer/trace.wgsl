// A Whitted ray tracer. Each frame traces one jittered ray a pixel, and averages it into the picture.

struct Frame {
  relative_from_clip: mat4x4f,
  eye: vec3f,
  /// How many rays each pixel already holds.
  samples: f32,
  size: vec2f,
  glass_index: f32,
  bounces: f32,
}

struct Ball { center: vec3f, radius: f32, color: vec3f, material: f32 }
struct Ray { origin: vec3f, direction: vec3f, weight: vec3f, bounce: f32 }

const BALLS = 12;
const METAL = 1.0;
const GLASS = 2.0;
const FAR = 1e4;
/// New rays start this far along, so as not to hit the surface that they leave.
const CLEARANCE = 1e-3;
const SUN = normalize(vec3f(-0.7, 0.62, 0.35));
const HAZE = vec3f(0.95, 0.66, 0.48);

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> balls: array<Ball, BALLS>;
@group(0) @binding(2) var<storage, read_write> picture: array<vec4f>;

fn sky(direction: vec3f) -> vec3f {
  let glow = max(dot(direction, SUN), 0.0);
  let dome = mix(vec3f(0.07, 0.2, 0.55), HAZE, exp(-7.0 * max(direction.y, 0.0)));
  return dome + vec3f(1.0, 0.85, 0.65) * (0.8 * pow(glow, 16.0) + 50.0 * smoothstep(0.993, 0.996, glow));
}

fn ball_distance(ray: Ray, ball: Ball) -> f32 {
  let along = dot(ball.center - ray.origin, ray.direction);
  let miss = ray.origin + along * ray.direction - ball.center;
  let inside = ball.radius * ball.radius - dot(miss, miss);
  let half_chord = sqrt(max(inside, 0.0));
  let t = along + select(half_chord, -half_chord, along - half_chord > CLEARANCE);
  return select(FAR, t, inside > 0.0 && t > CLEARANCE);
}

/// The light on a matt surface. Each ball hides some sky, and casts a shadow that softens with distance.
fn daylight(point: vec3f, normal: vec3f) -> vec3f {
  var sun = max(dot(normal, SUN), 0.0) * vec3f(1.9, 1.6, 1.25);
  var ambient = mix(vec3f(0.3, 0.24, 0.2), vec3f(0.26, 0.34, 0.55), 0.5 + 0.5 * normal.y);
  for (var i = 0; i < BALLS; i++) {
    let ball = balls[i];
    let offset = ball.center - point;
    let along = dot(offset, SUN);
    let miss = length(offset - along * SUN) - ball.radius;
    let shadow = select(0.0, 1.0 - smoothstep(-1.0, 1.0, miss / (0.08 * along)), along > 0.0);
    let passes = select(vec3f(0.0), 0.55 * ball.color, ball.material == GLASS);
    sun *= mix(vec3f(1.0), passes, shadow);
    let covered = max(dot(normal, offset), 0.0) * ball.radius * ball.radius / pow(length(offset), 3.0);
    ambient *= 1.0 - min(covered, 1.0) * (1.0 - passes);
  }
  return sun + ambient;
}

/// The share of light that a clear surface reflects, by Fresnel's equations. `ratio` is this index over the next.
fn reflectance(cosine: f32, ratio: f32) -> f32 {
  let outgoing = sqrt(max(1.0 - ratio * ratio * (1.0 - cosine * cosine), 0.0));
  let across = (ratio * cosine - outgoing) / (ratio * cosine + outgoing);
  let within = (cosine - ratio * outgoing) / (cosine + ratio * outgoing);
  return 0.5 * (across * across + within * within);
}

fn floor_color(point: vec3f) -> vec3f {
  let tiles = floor(point.x) + floor(point.z);
  let contrast = (2.0 * fract(0.5 * tiles) - 0.5) * exp(-0.004 * dot(point, point));
  return vec3f(0.36, 0.32, 0.28) + contrast * vec3f(0.68, 0.58, 0.47);
}

fn trace(first: Ray) -> vec3f {
  var color = vec3f();
  // Glass splits a ray in two. The reflected half waits here while the refracted half goes on.
  var waiting: array<Ray, 4>;
  var count = 0;
  var ray = first;
  loop {
    var distance = select(FAR, -ray.origin.y / ray.direction.y, ray.direction.y < 0.0);
    var nearest = -1;
    for (var i = 0; i < BALLS; i++) {
      let t = ball_distance(ray, balls[i]);
      if t < min(distance, FAR) {
        distance = t;
        nearest = i;
      }
    }
    if distance >= FAR {
      color += ray.weight * sky(ray.direction);
      ray.weight = vec3f();
    } else {
      let point = ray.origin + distance * ray.direction;
      var surface = Ball(point - vec3f(0.0, 1.0, 0.0), 1.0, floor_color(point), 0.0);
      if nearest >= 0 {
        surface = balls[nearest];
      }
      let outward = normalize(point - surface.center);
      let leaving = dot(ray.direction, outward) > 0.0;
      let normal = select(outward, -outward, leaving);
      let ratio = select(1.0 / frame.glass_index, frame.glass_index, leaving);
      let mirrored = reflectance(max(-dot(ray.direction, normal), 1e-4), ratio);
      // Haze swallows the distant floor, and glass tints light by how far it travels inside.
      let clear = exp(-0.0005 * distance * distance);
      color += ray.weight * HAZE * (1.0 - clear);
      let weight = ray.weight * clear * select(vec3f(1.0), pow(surface.color, vec3f(distance / surface.radius)), leaving);
      var next = Ray(point, reflect(ray.direction, normal), weight * mirrored, ray.bounce + 1.0);
      if surface.material == METAL {
        next.weight = weight * mix(surface.color, vec3f(1.0), mirrored);
      } else if surface.material != GLASS {
        color += weight * (1.0 - mirrored) * surface.color * daylight(point, normal);
      } else if mirrored < 0.999 {
        if count < 4 && worth_tracing(next) {
          waiting[count] = next;
          count++;
        }
        next = Ray(point, normalize(refract(ray.direction, normal, ratio)), weight * (1.0 - mirrored), next.bounce);
      }
      ray = next;
    }
    if !worth_tracing(ray) {
      if count == 0 {
        break;
      }
      count--;
      ray = waiting[count];
    }
  }
  return color;
}

fn worth_tracing(ray: Ray) -> bool {
  return ray.bounce <= frame.bounces && dot(ray.weight, vec3f(1.0)) > 0.03;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if any(vec2f(id.xy) >= frame.size) {
    return;
  }
  // Steps of the plastic number's inverse powers cover a pixel evenly.
  let jitter = fract(0.5 + frame.samples * vec2f(0.7548777, 0.5698403));
  let device = ((vec2f(id.xy) + jitter) / frame.size * 2.0 - 1.0) * vec2f(1.0, -1.0);
  let direction = normalize((frame.relative_from_clip * vec4f(device, 0.5, 1.0)).xyz);
  let radiance = trace(Ray(frame.eye, direction, vec3f(1.0), 0.0));
  // Compressing before averaging keeps the edges of highlights smooth.
  let shown = vec4f(1.0 - exp(-1.3 * radiance), 1.0);
  let pixel = id.y * u32(frame.size.x) + id.x;
  picture[pixel] = mix(picture[pixel], shown, 1.0 / (frame.samples + 1.0));
}
