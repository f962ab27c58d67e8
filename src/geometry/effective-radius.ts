// Frustum tests for turned and stretched bounds. Against one plane, each acts as a sphere of its effective radius.
import { quatn, vec3n, type Vec3Arg } from 'wgpu-matrix';
import { reject, unit } from '../math/direction.js';
import { distanceFromPlaneAt, type Frustum } from './frustum.js';
import { boxFrame, reachOf } from './oriented-box.js';
import type { Cylinder, Ellipsoid, OrientedBox } from './shapes.js';

/** How far a shape reaches from its middle along a unit direction, either way. An empty shape gives -Infinity. */
export function effectiveRadius(shape: OrientedBox | Ellipsoid | Cylinder, direction: Vec3Arg): number {
  if ('halfSize' in shape) {
    const frame = boxFrame(shape);
    return frame ? reachOf(frame, direction) : -Infinity;
  }
  if ('radii' in shape) {
    const { radii, rotation } = shape;
    if (Math.min(radii[0], radii[1], radii[2]) < 0) return -Infinity;
    return vec3n.length(vec3n.multiply(radii, vec3n.transformQuat(direction, quatn.conjugate(rotation))));
  }
  if (shape.radius < 0) return -Infinity;
  const axis = vec3n.subtract(shape.end, shape.start);
  return Math.abs(vec3n.dot(axis, direction)) / 2 + shape.radius * vec3n.length(reject(direction, unit(axis)));
}

function reachesEveryPlane(frustum: Frustum, shape: OrientedBox | Ellipsoid | Cylinder, middle: Vec3Arg): boolean {
  for (let i = 0; i < frustum.length; i += 4) {
    const normal = [frustum[i], frustum[i + 1], frustum[i + 2]];
    if (distanceFromPlaneAt(frustum, i, middle) < -effectiveRadius(shape, normal)) return false;
  }
  return true;
}

/** False only if the box is empty or lies wholly outside one of the planes. */
export function frustumIntersectsOrientedBox(frustum: Frustum, box: OrientedBox): boolean {
  return reachesEveryPlane(frustum, box, box.center);
}

/** False only if the ellipsoid is empty or lies wholly outside one of the planes. */
export function frustumIntersectsEllipsoid(frustum: Frustum, ellipsoid: Ellipsoid): boolean {
  return reachesEveryPlane(frustum, ellipsoid, ellipsoid.center);
}

/** False only if the cylinder is empty or lies wholly outside one of the planes. One of no length counts as a sphere. */
export function frustumIntersectsCylinder(frustum: Frustum, cylinder: Cylinder): boolean {
  return reachesEveryPlane(frustum, cylinder, vec3n.midpoint(cylinder.start, cylinder.end));
}
