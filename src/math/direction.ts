import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';

/** `v` at unit length, or a copy of `fallback` if it is zero. wgpu-matrix's `normalize` gives up below 1e-5. */
export function unit(v: Vec3Arg, fallback: Vec3Arg = [0, 0, 0]): Vec3n {
  const length = Math.hypot(v[0], v[1], v[2]);
  return length > 0 ? vec3n.divScalar(v, length) : vec3n.copy(fallback);
}

/** Some unit vector at right angles to `v`. */
export function perpendicular(v: Vec3Arg): Vec3n {
  return unit(Math.abs(v[0]) > Math.abs(v[2]) ? [-v[1], v[0], 0] : [0, -v[2], v[1]], [1, 0, 0]);
}

/** What is left of `v` without its part along the unit vector `axis`. */
export function reject(v: Vec3Arg, axis: Vec3Arg): Vec3n {
  return vec3n.addScaled(v, axis, -vec3n.dot(v, axis));
}
