import { vec3n, type Mat4Arg, type Vec3, type Vec3Arg, type Vec4, type Vec4Arg } from 'wgpu-matrix';
import { deliver } from '../math/destination.js';
import { unit } from '../math/direction.js';
import { normalMatrix } from '../math/normal-matrix.js';

/** [x, y, z, d]: the points p where normal · p + d = 0. The normal (x, y, z) has unit length and marks the front. */
export type Plane = Vec4Arg;

/** Edges whose angle has a sine below this are in one line, and their cross product is only rounding. */
const PARALLEL = 1e-12;

/** The plane through `point` that faces along `normal`, of any length. A zero normal gives [0, 0, 0, 0]. */
export function planeFromPointNormal<T extends Plane = Vec4>(point: Vec3Arg, normal: Vec3Arg, dst?: T): T {
  const facing = unit(normal);
  return deliver([...facing, -vec3n.dot(facing, point)], dst);
}

/** The plane from whose front `a`, `b`, `c` run anticlockwise. Points in a line give [0, 0, 0, 0]. */
export function planeFromPoints<T extends Plane = Vec4>(a: Vec3Arg, b: Vec3Arg, c: Vec3Arg, dst?: T): T {
  const [first, second] = [vec3n.subtract(b, a), vec3n.subtract(c, a)];
  const normal = vec3n.cross(first, second);
  const inLine = vec3n.length(normal) <= PARALLEL * vec3n.length(first) * vec3n.length(second);
  return planeFromPointNormal(a, inLine ? [0, 0, 0] : normal, dst);
}

/** The signed distance from a plane to a point, positive in front. */
export function planeDistance(plane: Plane, point: Vec3Arg): number {
  return plane[0] * point[0] + plane[1] * point[1] + plane[2] * point[2] + plane[3];
}

/** The point of a plane that is nearest to `point`. */
export function closestPointOnPlane<T extends Vec3Arg = Vec3>(plane: Plane, point: Vec3Arg, dst?: T): T {
  return deliver(vec3n.addScaled(point, plane, -planeDistance(plane, point)), dst);
}

/**
 * Where an affine matrix takes a plane. What was in front stays in front, under a mirror too.
 * A matrix that collapses the plane to a line or a point gives [0, 0, 0, 0].
 */
export function transformPlane<T extends Plane = Vec4>(plane: Plane, m: Mat4Arg, dst?: T): T {
  const point = vec3n.transformMat4(vec3n.scale(plane, -plane[3]), m);
  return planeFromPointNormal(point, vec3n.transformMat3(plane, normalMatrix<number[]>(m, [])), dst);
}
