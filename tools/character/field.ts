// Signed distance fields, negative inside, and the soft functions that blend them.
import { vec3n } from 'wgpu-matrix';
import type { Point } from './skeleton.js';

/** Roughly the distance in metres from a point to a surface. */
export type Field = (point: Point) => number;

/** 0 at `from`, 1 at `to`, and level at both. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

/** The lesser of two distances, with a fillet where they are within `width` of each other. */
export function smoothMin(a: number, b: number, width: number): number {
  const overlap = Math.max(1 - Math.abs(a - b) / width, 0);
  return Math.min(a, b) - (overlap ** 3 * width) / 6;
}

export function blend(width: number, ...fields: Field[]): Field {
  return (point) => fields.reduce((distance, field) => smoothMin(distance, field(point), width), Infinity);
}

/** `solid` without `hole`, with a rim rounded over `width`. */
export function carve(width: number, solid: Field, hole: Field): Field {
  return (point) => -smoothMin(-solid(point), hole(point), width);
}

/** The implicit function over the length of its gradient, which is a distance near the surface. */
export function ellipsoid([cx, cy, cz]: Point, [rx, ry, rz]: Point): Field {
  return (point) => {
    const [x, y, z] = [(point[0] - cx) / rx, (point[1] - cy) / ry, (point[2] - cz) / rz];
    const level = Math.sqrt(x * x + y * y + z * z);
    return level
      ? (level * (level - 1)) / Math.sqrt((x / rx) ** 2 + (y / ry) ** 2 + (z / rz) ** 2)
      : -Math.min(rx, ry, rz);
  };
}

/** A ball swept along a Bézier curve, whose control points are xyz and a radius. `flatten` divides its depth in z. */
export function sweep(controls: number[][], flatten = 1): Field {
  const STEPS = 40;
  const balls = Array.from({ length: STEPS + 1 }, (_, step) => {
    let points = controls;
    while (points.length > 1) {
      const level = points;
      points = level
        .slice(1)
        .map((next, i) => next.map((value, k) => level[i][k] + ((value - level[i][k]) * step) / STEPS));
    }
    return points[0];
  });
  return ([x, y, z]) => {
    let distance = Infinity;
    for (const ball of balls) {
      distance = Math.min(
        distance,
        Math.sqrt((x - ball[0]) ** 2 + (y - ball[1]) ** 2 + ((z - ball[2]) * flatten) ** 2) - ball[3],
      );
    }
    return distance / Math.sqrt(flatten);
  };
}

/** The field for the left side, reflected onto the side whose x has the sign `side`. */
export function onSide(side: number, field: Field): Field {
  return ([x, y, z]) => field([x * side, y, z]);
}

/** The unit normal, averaged over `spread` metres. */
export function normalAt(field: Field, point: Point, spread = 0.004): Point {
  const slope = (axis: number): number =>
    field(point.with(axis, point[axis] + spread)) - field(point.with(axis, point[axis] - spread));
  return vec3n.normalize([slope(0), slope(1), slope(2)]);
}
