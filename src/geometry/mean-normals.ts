/** Scales `vectors[at..at + 2]` to unit length. Returns false, and leaves it alone, if it has no direction. */
export function normalizeAt(vectors: Float32Array | Float64Array, at: number): boolean {
  const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
  if (!(length > 0)) return false;
  for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  return true;
}

/**
 * For each vertex, the mean of its triangles' normals by their angles there, or +Y if it has none. It checks nothing,
 * and allocates nothing for each triangle, since it runs on every mesh that is loaded without normals.
 */
export function meanNormals(positions: ArrayLike<number>, corners: ArrayLike<number>): Float32Array<ArrayBuffer> {
  // In f64, the areas of very small and very large triangles neither vanish nor overflow.
  const sums = new Float64Array(positions.length);
  for (let corner = 0; corner < corners.length; corner++) {
    const first = corner - (corner % 3);
    const at = 3 * corners[corner];
    const next = 3 * corners[first + ((corner + 1) % 3)];
    const last = 3 * corners[first + ((corner + 2) % 3)];
    const ux = positions[next] - positions[at];
    const uy = positions[next + 1] - positions[at + 1];
    const uz = positions[next + 2] - positions[at + 2];
    const vx = positions[last] - positions[at];
    const vy = positions[last + 1] - positions[at + 1];
    const vz = positions[last + 2] - positions[at + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const twiceArea = Math.sqrt(x * x + y * y + z * z);
    if (twiceArea === 0) continue;
    const weight = Math.atan2(twiceArea, ux * vx + uy * vy + uz * vz) / twiceArea;
    sums[at] += weight * x;
    sums[at + 1] += weight * y;
    sums[at + 2] += weight * z;
  }
  for (let at = 0; at < sums.length; at += 3) if (!normalizeAt(sums, at)) sums[at + 1] = 1;
  return new Float32Array(sums);
}
