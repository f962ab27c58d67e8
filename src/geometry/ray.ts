import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { unit } from '../math/direction.js';

/** The points origin + t · direction for t ≥ 0. A ray with a zero direction hits nothing. */
export interface Ray {
  /** Where it starts. */
  origin: Vec3Arg;
  /** Of any length. Distances along the ray count in multiples of it, so a unit vector gives metres. */
  direction: Vec3Arg;
}

/** Where a ray first meets a surface. A ray that starts inside a solid meets it on the way out. */
export interface RayHit {
  /** In multiples of the ray's direction. */
  distance: number;
  /** In the ray's space. */
  point: Vec3n;
  /** Of unit length, out of the solid or to the front of the surface, whichever side the ray came from. */
  normal: Vec3n;
}

/** The hit at `distance`, with a normal of any length. Where the surface has none, it faces the ray. */
export function hitAt(ray: Ray, distance: number, normal: Vec3Arg): RayHit {
  return {
    distance,
    point: vec3n.addScaled(ray.origin, ray.direction, distance),
    normal: unit(normal, unit(vec3n.negate(ray.direction))),
  };
}
