import { vec3n } from 'wgpu-matrix';
import { normalAt, type Field } from './field.js';
import type { Point } from './skeleton.js';

/** Triangles over shared points. */
export interface Surface {
  readonly points: Point[];
  readonly indices: number[];
}

const BLOCK = 4;

/** Moves a point onto the surface by Newton's method. */
export function project(field: Field, start: Point): Point {
  let point = start;
  for (let step = 0; step < 3; step++) point = vec3n.addScaled(point, normalAt(field, point, 0.001), -field(point));
  return point;
}

/** The surface of a field within a box, as a surface net (Gibson, 1998) on cells of side `cell`. */
export function meshField(field: Field, min: Point, max: Point, cell: number): Surface {
  const size = min.map((low, axis) => Math.ceil((max[axis] - low) / cell));
  const keyOf = ([x, y, z]: number[]): number => (z * (size[1] + 2) + y) * (size[0] + 2) + x;
  const positionOf = (corner: number[]): Point => vec3n.addScaled(min, corner, cell);
  const blocks = new Map<number, number>();
  const signs = new Map<number, boolean>();
  const cached = <T>(cache: Map<number, T>, corner: number[], compute: () => T): T => {
    const key = keyOf(corner);
    if (!cache.has(key)) cache.set(key, compute());
    return cache.get(key)!;
  };
  const isInside = (corner: number[]): boolean => {
    // One sample settles a whole block that is far from the surface.
    const center = corner.map((index) => index - (index % BLOCK) + BLOCK / 2);
    const coarse = cached(blocks, center, () => field(positionOf(center)));
    return Math.abs(coarse) > cell * BLOCK * 1.5
      ? coarse < 0
      : cached(signs, corner, () => field(positionOf(corner)) < 0);
  };

  const points: Point[] = [];
  const indices: number[] = [];
  const vertices = new Map<number, number>();
  const vertexIn = (corner: number[]): number =>
    cached(vertices, corner, () => points.push(project(field, positionOf(corner.map((index) => index + 0.5)))) - 1);
  for (let i = 0; i < size[0] * size[1] * size[2]; i++) {
    const corner = [i % size[0], Math.floor(i / size[0]) % size[1], Math.floor(i / size[0] / size[1])];
    const inside = isInside(corner);
    for (let axis = 0; axis < 3; axis++) {
      if (inside === isInside(corner.with(axis, corner[axis] + 1))) continue;
      // The four cells around an edge that crosses the surface make a quad.
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const [a, b, c, d] = [
        [1, 1],
        [0, 1],
        [0, 0],
        [1, 0],
      ].map(([du, dv]) => vertexIn(corner.with(u, corner[u] - du).with(v, corner[v] - dv)));
      indices.push(...(inside ? [a, b, c, a, c, d] : [a, c, b, a, d, c]));
    }
  }
  return { points, indices };
}
