// A moving sphere against convex shapes that stand still.
import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { unit } from '../math/direction.js';
import type { Contact } from './contact.js';
import { alongAxes, pointInFrame, type BoxFrame } from './oriented-box.js';
import type { Sphere } from './shapes.js';
import { areaNormal, closestPointOnTriangle } from './triangle.js';

/** The point of a surface nearest to some point, the outward normal there, and the distance, negative from inside. */
export interface NearestSurface {
  point: Vec3n;
  normal: Vec3n;
  distance: number;
}

/** A graze converges slowest, quartering the gap at each step. Any other approach takes a handful. */
const MAX_STEPS = 64;

/**
 * Moves the sphere up to the plane that touches the shape at its nearest point, again and again. A convex shape lies
 * wholly behind that plane, so no step overshoots. It is Newton's method on the gap, which is convex in time.
 */
export function sweepSphereConvex(
  { center, radius }: Sphere,
  velocity: Vec3Arg,
  nearestTo: (point: Vec3n) => NearestSurface,
  duration: number,
): Contact | null {
  if (radius < 0) return null;
  let time = 0;
  let nearest = nearestTo(vec3n.copy(center));
  if (nearest.distance <= radius)
    return { time, point: nearest.point, normal: nearest.normal, depth: radius - nearest.distance };
  const tolerance = 1e-13 * (nearest.distance + vec3n.length(center));
  for (let step = 0; step < MAX_STEPS; step++) {
    const closing = -vec3n.dot(velocity, nearest.normal);
    if (!(closing > 0)) return null;
    time += (nearest.distance - radius) / closing;
    if (time > duration || time === Infinity) return null;
    const before = nearest;
    nearest = nearestTo(vec3n.addScaled(center, velocity, time));
    if (nearest.distance - radius > tolerance) continue;
    // A sphere of no size ends on the surface, where only its approach tells which side it is on.
    if (radius <= tolerance) nearest.normal = before.normal;
    break;
  }
  return { time, point: nearest.point, normal: nearest.normal, depth: 0 };
}

/** The nearest point on a box. From inside, that is on the nearest face. */
export function nearestOnBox({ center, axes, halfSize }: BoxFrame, point: Vec3Arg): NearestSurface {
  const local = alongAxes(axes, vec3n.subtract(point, center));
  const gaps = local.map((value, i) => Math.abs(value) - halfSize[i]);
  const sides = local.map((value) => (value < 0 ? -1 : 1));
  const widest = Math.max(...gaps);
  const outward =
    widest > 0 ? gaps.map((gap) => Math.max(gap, 0)) : gaps.map((_, i) => Number(i === gaps.indexOf(widest)));
  const normal = unit(pointInFrame([0, 0, 0], axes, vec3n.multiply(outward, sides)));
  const distance = widest > 0 ? vec3n.length(outward) : widest;
  return { point: vec3n.addScaled(point, normal, -distance), normal, distance };
}

/** The nearest point on a triangle, from either side. On the triangle itself, the normal is that of its front. */
export function nearestOnTriangle([a, b, c]: readonly Vec3Arg[], point: Vec3Arg): NearestSurface {
  const nearest = closestPointOnTriangle<Vec3n>(a, b, c, point, []);
  const offset = vec3n.subtract(point, nearest);
  return { point: nearest, normal: unit(offset, unit(areaNormal(a, b, c), [0, 1, 0])), distance: vec3n.length(offset) };
}
