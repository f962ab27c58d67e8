import { vec3n, type Vec3, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { deliver } from '../math/destination.js';
import { closestPointOnSegment } from './line.js';

/** The normal of a triangle, as long as twice its area. */
export function areaNormal(a: Vec3Arg, b: Vec3Arg, c: Vec3Arg): Vec3n {
  return vec3n.cross(vec3n.subtract(b, a), vec3n.subtract(c, a));
}

/** The point of the triangle `a`, `b`, `c` that is nearest to `point`. A triangle with no area counts as its edges. */
export function closestPointOnTriangle<T extends Vec3Arg = Vec3>(
  a: Vec3Arg,
  b: Vec3Arg,
  c: Vec3Arg,
  point: Vec3Arg,
  dst?: T,
): T {
  const normal = areaNormal(a, b, c);
  const edges = [
    [a, b],
    [b, c],
    [c, a],
  ];
  if (edges.every(([start, end]) => vec3n.dot(areaNormal(start, end, point), normal) > 0)) {
    const height = vec3n.dot(vec3n.subtract(point, a), normal) / vec3n.lengthSq(normal);
    return deliver(vec3n.addScaled(point, normal, -height), dst);
  }
  const nearest = edges
    .map(([start, end]) => closestPointOnSegment<Vec3n>(start, end, point, []))
    .reduce((best, other) => (vec3n.distanceSq(other, point) < vec3n.distanceSq(best, point) ? other : best));
  return deliver(nearest, dst);
}
