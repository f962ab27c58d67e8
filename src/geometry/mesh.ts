import type { Vec3n } from 'wgpu-matrix';
import { checkInteger, invalidOption } from '../check.js';

/** Triangles whose front faces run anticlockwise. */
export interface TriangleMesh {
  /** xyz for each vertex. */
  readonly positions: ArrayLike<number>;
  /** Three vertices for each triangle. Without it, the vertices are taken in order. */
  readonly indices?: ArrayLike<number>;
}

/** Refuses a list that is not whole groups of three finite numbers. */
export function checkPositions(name: string, positions: ArrayLike<number>): void {
  if (positions?.length % 3 !== 0) throw invalidOption(name, positions, 'a flat list of x, y, z for each point');
  for (let i = 0; i < positions.length; i++) {
    if (!Number.isFinite(positions[i])) throw invalidOption(`${name}[${i}]`, positions[i], 'a finite number');
  }
}

/** Checks a mesh, and gives the vertex at each corner of each triangle. */
export function checkedCorners(name: string, { positions, indices }: TriangleMesh): ArrayLike<number> {
  checkPositions(`${name} positions`, positions);
  const count = positions.length / 3;
  const corners = indices ?? new Uint32Array(count).map((_, vertex) => vertex);
  if (corners.length % 3 !== 0) {
    throw invalidOption(`${name} ${indices ? 'index' : 'vertex'} count`, corners.length, 'a multiple of 3');
  }
  for (let i = 0; i < corners.length; i++) {
    const vertex = corners[i];
    if (vertex >>> 0 !== vertex || vertex >= count)
      checkInteger(`${name} indices[${i}]`, vertex, { min: 0, below: count });
  }
  return corners;
}

/** One point of a flat xyz list. */
export function pointAt(positions: ArrayLike<number>, index: number): Vec3n {
  return [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
}

/** A flat xyz list as separate points. */
export function pointsOf(positions: ArrayLike<number>): Vec3n[] {
  return Array.from({ length: positions.length / 3 }, (_, index) => pointAt(positions, index));
}

/** The three points of one triangle. */
export function triangleAt({ positions, indices }: TriangleMesh, triangle: number): Vec3n[] {
  return [0, 1, 2].map((k) => pointAt(positions, indices ? indices[3 * triangle + k] : 3 * triangle + k));
}

/** For each vertex, the first vertex at exactly the same position. This closes the seams that UVs and creases cut. */
export function weldVertices(positions: ArrayLike<number>): Uint32Array {
  const compare = (a: number, b: number): number =>
    positions[3 * a] - positions[3 * b] ||
    positions[3 * a + 1] - positions[3 * b + 1] ||
    positions[3 * a + 2] - positions[3 * b + 2];
  const welded = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const order = welded.toSorted((a, b) => compare(a, b) || a - b);
  for (let i = 1; i < order.length; i++) {
    if (compare(order[i - 1], order[i]) === 0) welded[order[i]] = welded[order[i - 1]];
  }
  return welded;
}
