/** Vertices that a GPU is assumed to keep after shading them. Orders made for a small cache suit larger ones too. */
const CACHE_SIZE = 16;

/**
 * The same triangles in an order that has a GPU shade fewer vertices twice, in linear time. It fans around one vertex,
 * and moves on to the neighbour that has been in the cache longest and will last through its own fan (Sander, Nehab
 * and Barczak 2007, "Fast Triangle Reordering for Vertex Locality and Reduced Overdraw").
 */
export function orderForCache(indices: Uint32Array, vertexCount: number): Uint32Array<ArrayBuffer> {
  // For each vertex, a linked list of its corners. Links are stored plus one, so that 0 ends a list.
  const firstCorner = new Uint32Array(vertexCount);
  const nextCorner = new Uint32Array(indices.length);
  const cornersLeft = new Uint32Array(vertexCount);
  for (let corner = indices.length - 1; corner >= 0; corner--) {
    nextCorner[corner] = firstCorner[indices[corner]];
    firstCorner[indices[corner]] = corner + 1;
    cornersLeft[indices[corner]]++;
  }

  const ordered = new Uint32Array(indices.length);
  const done = new Uint8Array(indices.length / 3);
  const cachedAt = new Uint32Array(vertexCount);
  const recent = new Uint32Array(indices.length);
  let now = CACHE_SIZE + 1;
  let end = 0;
  let recentCount = 0;
  let unseen = 0;
  let hub = indices[0];
  while (end < indices.length) {
    const fanStart = end;
    for (let link = firstCorner[hub]; link; link = nextCorner[link - 1]) {
      const triangle = Math.floor((link - 1) / 3);
      for (let corner = 0; !done[triangle] && corner < 3; corner++) {
        const vertex = (ordered[end++] = recent[recentCount++] = indices[3 * triangle + corner]);
        cornersLeft[vertex]--;
        if (now - cachedAt[vertex] > CACHE_SIZE) cachedAt[vertex] = now++;
      }
      done[triangle] = 1;
    }

    for (let at = fanStart, best = -1; at < end; at++) {
      const vertex = ordered[at];
      const age = now - cachedAt[vertex];
      const priority = age + 2 * cornersLeft[vertex] <= CACHE_SIZE ? age : 0;
      if (cornersLeft[vertex] === 0 || priority <= best) continue;
      best = priority;
      hub = vertex;
    }
    // At a dead end, go back to a recent vertex, or failing that to the first triangle that is left.
    while (cornersLeft[hub] === 0 && end < indices.length)
      hub = recentCount > 0 ? recent[--recentCount] : indices[unseen++];
  }
  return ordered;
}
