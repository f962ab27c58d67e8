@group(0) @binding(0) var<uniform> clip_from_world: mat4x4f;
@group(0) @binding(1) var<uniform> grid: WaterGrid;
@group(0) @binding(2) var heights: texture_2d<f32>;
struct Point { @builtin(position) clip: vec4f, @location(0) color: vec3f, @location(1) world: vec3f }

fn light(position: vec3f, normal: vec3f, albedo: vec3f) -> Point {
  return Point(clip_from_world * vec4f(position, 1), albedo * (0.7 + 0.3 * dot(normal, vec3f(0.7, 0.7, 0.14))), position);
}
@vertex fn court(@location(0) p: vec3f, @location(1) normal: vec3f, @builtin(instance_index) i: u32) -> Point {
  let ring = vec3f(sin(f32(i) * radians(45)), 0, cos(f32(i) * radians(45))); // eight pillars, four kerbs, a floor
  if i < 8 { return light(4 * ring + (p + vec3f(0, 0.5, 0)) * vec3f(0.4, 2.6, 0.4), normal, vec3f(0.95, 0.5, 0.38)); }
  let side = vec3f(sin(f32(i) * radians(90)), 0, cos(f32(i) * radians(90)));
  if i < 12 { return light(1.6 * side + p * (vec3f(3.4, 0.7, 3.4) - 3.2 * abs(side)), normal, vec3f(0.98, 0.95, 0.9)); }
  return light((p - vec3f(0, 0.5, 0)) * vec3f(99, 1, 99), normal, vec3f(0.82, 0.76, 0.68));
}
@vertex fn swimmer(@location(0) p: vec3f, @location(1) normal: vec3f) -> Point { // skinned, then lifted by the waves
  return light(p + vec3f(0, water_height(grid, heights, p.xz) - 0.6, 0), normal, vec3f(1, 0.78, 0.25));
}
@fragment fn paint(point: Point) -> @location(0) vec4f { // the floor is tiled, and fades into the sky
  let wave = sin(radians(180) * point.world.x) * sin(radians(180) * point.world.z);
  let tile = select(1, 1 + 0.05 * clamp(wave / (fwidth(wave) + 1e-6), -1, 1), point.world.y < 1e-3);
  return vec4f(mix(point.color * tile, vec3f(0.7, 0.82, 0.92), smoothstep(6, 26, length(point.world))), 1);
}
