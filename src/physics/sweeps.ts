// First contacts of shapes that move in straight lines without turning. Velocities are in metres a second.
import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkVector } from '../check.js';
import type { Box } from '../geometry/box.js';
import { checkBox, checkSphere } from '../geometry/check-shapes.js';
import { checkMotion, type Contact } from '../geometry/contact.js';
import { alongAxes, boxFrame, pointInFrame, reachOf } from '../geometry/oriented-box.js';
import { closestPointOnPlane, planeDistance, type Plane } from '../geometry/plane.js';
import type { OrientedBox, Sphere } from '../geometry/shapes.js';
import { boxPolytope, sweepBoxPolytope } from '../geometry/sweep-box.js';
import { nearestOnBox, sweepSphereConvex, type NearestSurface } from '../geometry/sweep-sphere.js';
import { unit } from '../math/direction.js';

/** An edge within this many radians of a plane lies flat on it. It forgives the rounding of an f32 rotation. */
const FLAT = 1e-6;

/** The same plane with a unit normal, or with none if it has none. */
function checkedPlane(name: string, plane: Plane): Plane {
  const length = vec3n.length(checkVector(name, plane, 4));
  return Array.from(plane, (value) => value / (length || 1));
}

/** Against a plane, a shape is its `center` and its `reach` along the normal. `foot` leads from there to where it touches. */
function sweepToPlane(
  center: Vec3Arg,
  reach: number,
  foot: (normal: Vec3n) => Vec3Arg,
  velocity: Vec3Arg,
  plane: Plane,
  duration: number,
): Contact | null {
  if (reach < 0 || vec3n.lengthSq(plane) === 0) return null;
  const distance = planeDistance(plane, center);
  const normal = vec3n.scale(plane, distance < 0 ? -1 : 1);
  const gap = Math.abs(distance) - reach;
  const closing = -vec3n.dot(velocity, normal);
  if (gap > 0 && !(closing > 0 && gap / closing <= duration)) return null;
  const time = gap > 0 ? gap / closing : 0;
  const point = closestPointOnPlane<Vec3n>(plane, vec3n.addScaled(foot(normal), velocity, time), []);
  return { time, point, normal, depth: Math.max(-gap, 0) };
}

/** Runs a sweep as seen from the second shape, then carries the point along with that shape. */
function sweepPair(
  name: string,
  velocity: Vec3Arg,
  otherVelocity: Vec3Arg,
  duration: number,
  sweep: (relative: Vec3n) => Contact | null,
): Contact | null {
  checkMotion(name, velocity, duration);
  const contact = sweep(vec3n.subtract(velocity, checkVector(`${name} second velocity`, otherVelocity, 3)));
  if (contact) vec3n.addScaled(contact.point, otherVelocity, contact.time, contact.point);
  return contact;
}

/** When a sphere first touches a plane within `duration` seconds, or null. The normal points to the side of its centre. */
export function sweepSpherePlane(
  sphere: Sphere,
  velocity: Vec3Arg,
  plane: Plane,
  duration: number = Infinity,
): Contact | null {
  const { center, radius } = checkSphere('sweepSpherePlane sphere', sphere);
  checkMotion('sweepSpherePlane', velocity, duration);
  return sweepToPlane(center, radius, () => center, velocity, checkedPlane('sweepSpherePlane plane', plane), duration);
}

/**
 * When a box first touches a plane within `duration` seconds, or null. The normal points to the side of its centre.
 * The point is its leading corner, or the middle of an edge or face that lands flat.
 */
export function sweepBoxPlane(
  box: Box | OrientedBox,
  velocity: Vec3Arg,
  plane: Plane,
  duration: number = Infinity,
): Contact | null {
  const frame = boxFrame(checkBox('sweepBoxPlane box', box));
  checkMotion('sweepBoxPlane', velocity, duration);
  const surface = checkedPlane('sweepBoxPlane plane', plane);
  if (!frame) return null;
  const { center, axes, halfSize } = frame;
  const foot = (normal: Vec3n): Vec3n => {
    const steps = alongAxes(axes, normal).map((tilt, i) =>
      Math.abs(tilt) < FLAT ? 0 : -Math.sign(tilt) * halfSize[i],
    );
    return pointInFrame(center, axes, steps);
  };
  return sweepToPlane(center, reachOf(frame, surface), foot, velocity, surface, duration);
}

/** When two spheres first touch within `duration` seconds, or null. Spheres with the same centre part along +Y. */
export function sweepSphereSphere(
  a: Sphere,
  velocityA: Vec3Arg,
  b: Sphere,
  velocityB: Vec3Arg,
  duration: number = Infinity,
): Contact | null {
  checkSphere('sweepSphereSphere first sphere', a);
  const { center, radius } = checkSphere('sweepSphereSphere second sphere', b);
  const nearestTo = (point: Vec3n): NearestSurface => {
    const normal = unit(vec3n.subtract(point, center), [0, 1, 0]);
    return { point: vec3n.addScaled(center, normal, radius), normal, distance: vec3n.distance(point, center) - radius };
  };
  return sweepPair('sweepSphereSphere', velocityA, velocityB, duration, (relative) =>
    radius < 0 ? null : sweepSphereConvex(a, relative, nearestTo, duration),
  );
}

/** When a sphere first touches a face, edge or corner of a box within `duration` seconds, or null. */
export function sweepSphereBox(
  sphere: Sphere,
  sphereVelocity: Vec3Arg,
  box: Box | OrientedBox,
  boxVelocity: Vec3Arg,
  duration: number = Infinity,
): Contact | null {
  checkSphere('sweepSphereBox sphere', sphere);
  const frame = boxFrame(checkBox('sweepSphereBox box', box));
  return sweepPair(
    'sweepSphereBox',
    sphereVelocity,
    boxVelocity,
    duration,
    (relative) => frame && sweepSphereConvex(sphere, relative, (point) => nearestOnBox(frame, point), duration),
  );
}

/** When two boxes first touch within `duration` seconds, edge against edge included, or null. */
export function sweepBoxBox(
  a: Box | OrientedBox,
  velocityA: Vec3Arg,
  b: Box | OrientedBox,
  velocityB: Vec3Arg,
  duration: number = Infinity,
): Contact | null {
  const first = boxFrame(checkBox('sweepBoxBox first box', a));
  const second = boxFrame(checkBox('sweepBoxBox second box', b));
  return sweepPair(
    'sweepBoxBox',
    velocityA,
    velocityB,
    duration,
    (relative) => first && second && sweepBoxPolytope(first, relative, boxPolytope(second), duration),
  );
}
