import type { Vec3n } from 'wgpu-matrix';
import { KinegraphError } from '../errors.js';

/** A generated mesh, centred on the origin, as `createModel` takes it. Texture coordinates start at the top left, as in glTF. */
export interface PrimitiveMesh {
  /** xyz for each vertex. */
  positions: Float32Array<ArrayBuffer>;
  /** A unit xyz for each vertex. */
  normals: Float32Array<ArrayBuffer>;
  /** uv for each vertex, in 0..1. */
  uv0: Float32Array<ArrayBuffer>;
  /** Three vertices for each triangle, anticlockwise from outside. */
  indices: Uint32Array<ArrayBuffer>;
}

/** A grid of quads. Seen from the front, columns run to the right and rows run down. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  vertex(column: number, row: number): { position: Vec3n; normal: Vec3n; uv: number[] };
}

/** A 2048² grid fits. Its positions take 50 MB. */
const MAX_VERTICES = 2049 ** 2;

/** Joins patches into one mesh, without the triangles that collapse where a row shrinks to a point. */
export function meshFromPatches(patches: readonly Patch[]): PrimitiveMesh {
  const count = patches.reduce((sum, { columns, rows }) => sum + (columns + 1) * (rows + 1), 0);
  if (count > MAX_VERTICES) {
    const message = `A primitive mesh would have ${count} vertices, and the limit is ${MAX_VERTICES}. Divide it less finely.`;
    throw new KinegraphError('limit-exceeded', message);
  }
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const uv0 = new Float32Array(2 * count);
  const indices: number[] = [];
  const apart = (a: number, b: number): boolean => [0, 1, 2].some((k) => positions[3 * a + k] !== positions[3 * b + k]);
  let vertex = 0;
  for (const patch of patches) {
    for (let row = 0; row <= patch.rows; row++) {
      for (let column = 0; column <= patch.columns; column++, vertex++) {
        const { position, normal, uv } = patch.vertex(column, row);
        positions.set(position, 3 * vertex);
        normals.set(normal, 3 * vertex);
        uv0.set(uv, 2 * vertex);
        if (row === 0 || column === 0) continue;
        const above = vertex - patch.columns - 1;
        if (apart(above - 1, above)) indices.push(above - 1, vertex - 1, above);
        if (apart(vertex - 1, vertex)) indices.push(above, vertex - 1, vertex);
      }
    }
  }
  return { positions, normals, uv0, indices: Uint32Array.from(indices) };
}
