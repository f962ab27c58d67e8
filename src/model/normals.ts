import { meanNormals, normalizeAt } from '../geometry/mean-normals.js';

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
    averaged ??= meanNormals(positions, triangles);
    units.set(averaged.subarray(at, at + 3), at);
  }
  return units;
}
