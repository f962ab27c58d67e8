/** Triangles that may change places with each other. */
const RUN = 4;
/** Vertices that are taken to stay in the cache. */
const CACHE_SIZE = 32;

/**
 * Reorders triangles for a rasteriser that answers a cache miss by shading that index and the next three together, as
 * SwiftShader does. Bringing the misses side by side saves it a third of its shading. A GPU would gain nothing, and
 * shade up to 3% more. `indices` should be in cache order already.
 */
export function orderForSimd(indices: Uint32Array, vertexCount: number): Uint32Array<ArrayBuffer> {
  const ordered = indices.slice();
  const cachedAt = new Float64Array(vertexCount).fill(-Infinity);
  let now = 0;
  const misses = (vertex: number): boolean => now - cachedAt[vertex] > CACHE_SIZE;
  const missesAt = (at: number): number => +misses(ordered[at]) + +misses(ordered[at + 1]) + +misses(ordered[at + 2]);
  /** Corners of this triangle that are shaded along with a miss in the one before. */
  let shaded = 0;

  for (let at = 0; at < ordered.length; at += 3) {
    const runEnd = Math.min(ordered.length, at - (at % (3 * RUN)) + 3 * RUN);
    let chosen = at;
    for (let other = at + 3; other < runEnd; other += 3) if (missesAt(other) > missesAt(chosen)) chosen = other;
    const corners = [ordered[chosen], ordered[chosen + 1], ordered[chosen + 2]];
    ordered.copyWithin(at + 3, at, chosen);

    // Turn the triangle so that its first miss comes late, and takes in more of the next one.
    let turn = 0;
    let firstMiss = -1;
    for (let trial = 0; trial < 3; trial++) {
      let corner = shaded;
      while (corner < 3 && !misses(corners[(corner + trial) % 3])) corner++;
      if (corner > firstMiss) [turn, firstMiss] = [trial, corner];
    }
    shaded = firstMiss < 3 ? firstMiss + 1 : 0;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = (ordered[at + corner] = corners[(corner + turn) % 3]);
      if (misses(vertex)) cachedAt[vertex] = now++;
    }
  }
  return ordered;
}
