import { normalizeAt } from '../geometry/mean-normals.js';
import type { Primitive } from './model.js';

/** Gives tangents to triangles that have none, from the texture coordinates of their normal map. */
export type TangentGenerator = (primitive: Primitive, uvs: Float32Array) => Primitive;

/** Makes each xyz unit length and each w ±1, in place. A zero tangent becomes some perpendicular of its normal. */
export function normalizeTangents<T extends Float32Array | Float64Array>(tangents: T, normals: Float32Array): T {
  for (let at = 0, n = 0; at < tangents.length; at += 4, n += 3) {
    tangents[at + 3] = tangents[at + 3] < 0 ? -1 : 1;
    if (normalizeAt(tangents, at)) continue;
    const nearY = Math.abs(normals[n + 1]) > 0.9;
    tangents.set(nearY ? [normals[n + 1], -normals[n], 0] : [normals[n + 2], 0, -normals[n]], at);
    normalizeAt(tangents, at);
  }
  return tangents;
}

/** The mean direction of increasing u around each vertex (Lengyel, Mathematics for 3D Game Programming, 7.8). */
export function withAveragedTangents(primitive: Primitive, uvs: Float32Array): Primitive {
  const { indices, positions, normals, vertexCount } = primitive;
  const sums = new Float64Array(vertexCount * 4);
  for (let i = 0; i < indices.length; i += 3) {
    const corners = indices.subarray(i, i + 3);
    const [a, b, c] = corners;
    const [vB, vC] = [uvs[b * 2 + 1] - uvs[a * 2 + 1], uvs[c * 2 + 1] - uvs[a * 2 + 1]];
    const winding = Math.sign((uvs[b * 2] - uvs[a * 2]) * vC - (uvs[c * 2] - uvs[a * 2]) * vB);
    for (const vertex of corners) {
      for (let axis = 0; axis < 3; axis++) {
        const origin = positions[a * 3 + axis];
        sums[vertex * 4 + axis] +=
          winding * ((positions[b * 3 + axis] - origin) * vC - (positions[c * 3 + axis] - origin) * vB);
      }
      // v runs down the image and the bitangent up it, so a map that is not mirrored winds backwards.
      sums[vertex * 4 + 3] -= winding;
    }
  }
  for (let at = 0, n = 0; at < sums.length; at += 4, n += 3) {
    const along = sums[at] * normals[n] + sums[at + 1] * normals[n + 1] + sums[at + 2] * normals[n + 2];
    for (let axis = 0; axis < 3; axis++) sums[at + axis] -= along * normals[n + axis];
  }
  return { ...primitive, tangents: new Float32Array(normalizeTangents(sums, normals)) };
}
