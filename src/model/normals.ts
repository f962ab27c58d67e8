/** Scales `vectors[at..at + 2]` to unit length. Returns false, and leaves it alone, if it has no direction. */
export function normalizeAt(vectors: Float32Array | Float64Array, at: number): boolean {
  const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
  if (!(length > 0)) return false;
  for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  return true;
}

/** For each vertex, the area-weighted mean of its triangles' normals, or +Y if it has none. */
export function averageNormals(positions: Float32Array, triangles: ArrayLike<number>): Float32Array<ArrayBuffer> {
  // In f64, the areas of very small and very large triangles neither vanish nor overflow.
  const sums = new Float64Array(positions.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i] * 3;
    const b = triangles[i + 1] * 3;
    const c = triangles[i + 2] * 3;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const area =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      sums[a + axis] += area;
      sums[b + axis] += area;
      sums[c + axis] += area;
    }
  }
  for (let at = 0; at < sums.length; at += 3) if (!normalizeAt(sums, at)) sums[at + 1] = 1;
  return new Float32Array(sums);
}

/** `normals` at unit length, with the faces' mean standing in for any that is zero. */
export function unitNormals(
  normals: Float32Array,
  positions: Float32Array,
  triangles: ArrayLike<number>,
): Float32Array<ArrayBuffer> {
  const units = normals.slice();
  let averaged: Float32Array | undefined;
  for (let at = 0; at < units.length; at += 3) {
    if (normalizeAt(units, at)) continue;
    averaged ??= averageNormals(positions, triangles);
    units.set(averaged.subarray(at, at + 3), at);
  }
  return units;
}
