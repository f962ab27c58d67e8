import type { BaseArgType, Mat4Arg, Vec3Arg } from 'wgpu-matrix';
import { destination } from '../math/destination.js';
import { isBoxEmpty, type Box } from './box.js';
import type { Sphere } from './shapes.js';

/** A convex region: any number of planes, four numbers each, whose unit normals point inward. */
export type Frustum = ArrayLike<number>;

/**
 * The six planes of what a matrix shows, for clip depth 0..1: left, right, bottom, top, depth 0 and depth 1.
 * The last two are near and far, or far and near with reversed depth. A plane at infinity comes out as
 * [0, 0, 0, 1], which every point is in front of. The method is Gribb and Hartmann's.
 */
export function frustumFromMatrix<T extends BaseArgType = Float32Array>(clipFromWorld: Mat4Arg, dst?: T): T {
  const planes = destination(dst, 24);
  const m = clipFromWorld;
  for (let i = 0; i < 6; i++) {
    // Each plane is w ± x, w ± y, z or w - z, as a sum of rows.
    const row = i >> 1;
    const sign = i & 1 ? -1 : 1;
    const w = i === 4 ? 0 : 1;
    const x = w * m[3] + sign * m[row];
    const y = w * m[7] + sign * m[4 + row];
    const z = w * m[11] + sign * m[8 + row];
    const length = Math.sqrt(x * x + y * y + z * z);
    const scale = length > 0 ? 1 / length : 0;
    planes[4 * i] = x * scale;
    planes[4 * i + 1] = y * scale;
    planes[4 * i + 2] = z * scale;
    planes[4 * i + 3] = length > 0 ? (w * m[15] + sign * m[12 + row]) * scale : 1;
  }
  return planes;
}

/** The signed distance to `point` from the plane that starts at `offset` in `planes`. */
export function distanceFromPlaneAt(planes: Frustum, offset: number, point: Vec3Arg): number {
  return planes[offset] * point[0] + planes[offset + 1] * point[1] + planes[offset + 2] * point[2] + planes[offset + 3];
}

/** Whether a point is in a frustum or on its surface. */
export function frustumContainsPoint(frustum: Frustum, point: Vec3Arg): boolean {
  return frustumIntersectsSphere(frustum, { center: point, radius: 0 });
}

/** False only if the sphere is empty or lies wholly outside one of the planes. */
export function frustumIntersectsSphere(frustum: Frustum, { center, radius }: Sphere): boolean {
  for (let i = 0; i < frustum.length; i += 4) if (distanceFromPlaneAt(frustum, i, center) < -radius) return false;
  return radius >= 0;
}

/** False only if the box is empty or lies wholly outside one of the planes. */
export function frustumIntersectsBox(frustum: Frustum, box: Box): boolean {
  for (let i = 0; i < frustum.length; i += 4) {
    // The distance of the corner that lies farthest along the normal.
    let distance = frustum[i + 3];
    for (let axis = 0; axis < 3; axis++) {
      const component = frustum[i + axis];
      if (component !== 0) distance += component * (component > 0 ? box.max : box.min)[axis];
    }
    if (distance < 0) return false;
  }
  return !isBoxEmpty(box);
}
