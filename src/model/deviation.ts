import { vec3n } from 'wgpu-matrix';
import { pointAt, triangleAt } from '../geometry/mesh.js';
import { closestPointOnTriangle } from '../geometry/triangle.js';
import { boundPoints } from './bounds.js';

/** The most vertex-triangle pairs to consider. Past it, an even sample of the vertices stands for them all. */
const MAX_PAIRS = 4e6;

/**
 * How far the farthest of `vertices` is from the surface of `triangles`, or `floor` if that is more: a one-sided
 * Hausdorff distance. A vertex is done as soon as one triangle is too near to raise the answer, and the triangle that
 * served the last vertex is tried first (Taha and Hanbury, 2015).
 */
export function measureDeviation(
  positions: Float32Array,
  vertices: Uint32Array,
  triangles: Uint32Array,
  floor: number,
): number {
  const faces = Array.from({ length: triangles.length / 3 }, (_, face) => {
    const corners = triangleAt({ positions, indices: triangles }, face);
    return { corners, ...boundPoints(corners.flat()) };
  });

  let deviation = floor;
  let last = 0;
  for (let i = 0; i < vertices.length; i += Math.ceil((vertices.length * faces.length) / MAX_PAIRS)) {
    const point = pointAt(positions, vertices[i]);
    let nearest = Infinity;
    // Most vertices are settled by the few triangles within reach, so the others are looked at only afterwards.
    for (const reach of [deviation, Infinity]) {
      for (let step = 0, first = last; step < faces.length && nearest > deviation; step++) {
        const face = (first + step) % faces.length;
        const { corners, min, max } = faces[face];
        const gap = Math.max(
          min[0] - point[0],
          point[0] - max[0],
          min[1] - point[1],
          point[1] - max[1],
          min[2] - point[2],
          point[2] - max[2],
        );
        if (gap > Math.min(reach, nearest)) continue;
        const distance = vec3n.distance(
          point,
          closestPointOnTriangle(corners[0], corners[1], corners[2], point, [0, 0, 0]),
        );
        if (distance < nearest) [nearest, last] = [distance, face];
      }
    }
    if (nearest < Infinity) deviation = Math.max(deviation, nearest);
  }
  return deviation;
}
