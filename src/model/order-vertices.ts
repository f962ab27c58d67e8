import type { LodChain, LodLevel } from './lod.js';

/**
 * Renumbers vertices in the order of their first use, from the coarsest level to the finest. Each level then uses a
 * prefix of them, and reads it nearly in sequence.
 */
export function orderVertices(vertexCount: number, levels: readonly Pick<LodLevel, 'indices' | 'error'>[]): LodChain {
  const order = new Uint32Array(vertexCount);
  const placeOf = new Int32Array(vertexCount).fill(-1);
  let placed = 0;
  const place = (vertex: number): number => {
    if (placeOf[vertex] < 0) order[(placeOf[vertex] = placed++)] = vertex;
    return placeOf[vertex];
  };
  const ordered = levels
    .toReversed()
    .map(({ indices, error }) => ({ indices: indices.map(place), vertexCount: placed, error }));
  for (let vertex = 0; vertex < vertexCount; vertex++) place(vertex);
  ordered.reverse()[0].vertexCount = vertexCount;
  return { order, levels: ordered };
}
