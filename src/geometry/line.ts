import { vec3n, type Vec3, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { deliver } from '../math/destination.js';
import { unit } from '../math/direction.js';
import { planeDistance, type Plane } from './plane.js';

/** The points origin + t · direction for every t. With a zero direction it is the one point. */
export interface Line {
  /** The point at t = 0. */
  origin: Vec3Arg;
  /** Of any length. */
  direction: Vec3Arg;
}

/** Where two lines or segments come nearest to each other. They cross if the distance is 0. */
export interface ClosestPoints {
  /** The point on the first. */
  onFirst: Vec3n;
  /** The point on the second. */
  onSecond: Vec3n;
  /** Between the two points. */
  distance: number;
}

/** Directions count as parallel when the sine of their angle is below this. */
const PARALLEL = 1e-12;

function parameterOf({ origin, direction }: Line, point: Vec3Arg): number {
  const lengthSquared = vec3n.lengthSq(direction);
  return lengthSquared === 0 ? 0 : vec3n.dot(vec3n.subtract(point, origin), direction) / lengthSquared;
}

/** The parameter on `a` nearest to the line `b`, or null if that is not one place. */
function nearestParameter(a: Line, b: Line): number | null {
  if (vec3n.lengthSq(b.direction) === 0) return parameterOf(a, b.origin);
  const normal = vec3n.cross(a.direction, b.direction);
  if (vec3n.length(normal) <= PARALLEL * vec3n.length(a.direction) * vec3n.length(b.direction)) return null;
  return vec3n.dot(vec3n.cross(vec3n.subtract(b.origin, a.origin), b.direction), normal) / vec3n.lengthSq(normal);
}

function pair(onFirst: Vec3n, onSecond: Vec3n): ClosestPoints {
  return { onFirst, onSecond, distance: vec3n.distance(onFirst, onSecond) };
}

function segment(start: Vec3Arg, end: Vec3Arg): Line {
  return { origin: start, direction: vec3n.subtract(end, start) };
}

function clampToSegment(t: number): number {
  return Math.min(Math.max(t, 0), 1);
}

/** The point of a line that is nearest to `point`. */
export function closestPointOnLine<T extends Vec3Arg = Vec3>(line: Line, point: Vec3Arg, dst?: T): T {
  return deliver(vec3n.addScaled(line.origin, line.direction, parameterOf(line, point)), dst);
}

/** The distance from a line to a point. */
export function lineDistance(line: Line, point: Vec3Arg): number {
  return vec3n.distance(closestPointOnLine<Vec3n>(line, point, []), point);
}

/** The point between `start` and `end` that is nearest to `point`. */
export function closestPointOnSegment<T extends Vec3Arg = Vec3>(
  start: Vec3Arg,
  end: Vec3Arg,
  point: Vec3Arg,
  dst?: T,
): T {
  return deliver(vec3n.lerp(start, end, clampToSegment(parameterOf(segment(start, end), point))), dst);
}

/** Where two lines come nearest. For parallel lines, that is taken to be at the first one's origin. */
export function closestPointsOfLines(a: Line, b: Line): ClosestPoints {
  const onFirst = vec3n.addScaled(a.origin, a.direction, nearestParameter(a, b) ?? 0);
  return pair(onFirst, closestPointOnLine<Vec3n>(b, onFirst, []));
}

/** Where the segments a0..a1 and b0..b1 come nearest. Of several equally near pairs, it is the one nearest to `a0`. */
export function closestPointsOfSegments(a0: Vec3Arg, a1: Vec3Arg, b0: Vec3Arg, b1: Vec3Arg): ClosestPoints {
  const start = vec3n.lerp(a0, a1, clampToSegment(nearestParameter(segment(a0, a1), segment(b0, b1)) ?? 0));
  const onSecond = closestPointOnSegment<Vec3n>(b0, b1, start, []);
  return pair(closestPointOnSegment<Vec3n>(a0, a1, onSecond, []), onSecond);
}

/** The t at which a line passes through a plane, or null if it runs parallel to it or in it. */
export function planeCrossing({ origin, direction }: Line, plane: Plane): number | null {
  const rate = vec3n.dot(plane, direction);
  return Math.abs(rate) <= PARALLEL * vec3n.length(direction) ? null : 0 - planeDistance(plane, origin) / rate;
}

/** Where a line passes through a plane. Null if it runs parallel to the plane or in it. */
export function intersectLinePlane<T extends Vec3Arg = Vec3>(line: Line, plane: Plane, dst?: T): T | null {
  const t = planeCrossing(line, plane);
  return t === null ? null : deliver(vec3n.addScaled(line.origin, line.direction, t), dst);
}

/** The line that two planes share, from its point nearest the origin, with a unit direction. Null if they are parallel. */
export function intersectPlanes(a: Plane, b: Plane): Line | null {
  const direction = vec3n.cross(a, b);
  if (vec3n.length(direction) <= PARALLEL) return null;
  const weighted = vec3n.addScaled(vec3n.scale(a, b[3]), b, -a[3]);
  return {
    origin: vec3n.divScalar(vec3n.cross(weighted, direction), vec3n.lengthSq(direction)),
    direction: unit(direction),
  };
}

/** The one point that three planes share. Null if they share none, or a whole line. */
export function intersectThreePlanes<T extends Vec3Arg = Vec3>(a: Plane, b: Plane, c: Plane, dst?: T): T | null {
  const line = intersectPlanes(a, b);
  return line && intersectLinePlane(line, c, dst);
}
