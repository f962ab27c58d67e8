import { vec3n } from 'wgpu-matrix';
import { checkKeys } from '../check.js';
import { unit } from '../math/direction.js';
import { checkedCorners, pointAt, triangleAt, weldVertices, type TriangleMesh } from './mesh.js';
import { areaNormal } from './triangle.js';

const UP = [0, 1, 0];

/** A unit normal, xyz, for each triangle. A triangle with no area gets +Y. */
export function faceNormals(mesh: TriangleMesh): Float32Array<ArrayBuffer> {
  const normals = new Float32Array(checkedCorners('faceNormals', mesh).length);
  for (let triangle = 0; triangle < normals.length / 3; triangle++) {
    const [a, b, c] = triangleAt(mesh, triangle);
    normals.set(unit(areaNormal(a, b, c), UP), 3 * triangle);
  }
  return normals;
}

/**
 * A unit normal, xyz, for each vertex. Faces count by their angle at the vertex (Thürmer and Wüthrich 1998), so the
 * result does not depend on how a surface is cut into triangles. A vertex that is on no surface gets +Y.
 *
 * @param options.weld Smooth across vertices that share a position. Default false, which keeps creases.
 */
export function vertexNormals(
  mesh: TriangleMesh,
  options: { readonly weld?: boolean } = {},
): Float32Array<ArrayBuffer> {
  const corners = checkedCorners('vertexNormals', mesh);
  const welded = checkKeys('vertexNormals', options, ['weld']).weld ? weldVertices(mesh.positions) : undefined;
  const sums = new Float64Array(mesh.positions.length);
  for (let triangle = 0; triangle < corners.length / 3; triangle++) {
    const points = triangleAt(mesh, triangle);
    const edges = points.map((point, k) => vec3n.subtract(points[(k + 1) % 3], point));
    const normal = vec3n.cross(edges[0], edges[1]);
    const twiceArea = vec3n.length(normal);
    if (twiceArea === 0) continue;
    for (let k = 0; k < 3; k++) {
      const angle = Math.atan2(twiceArea, -vec3n.dot(edges[k], edges[(k + 2) % 3]));
      const vertex = corners[3 * triangle + k];
      const start = 3 * (welded?.[vertex] ?? vertex);
      for (let axis = 0; axis < 3; axis++) sums[start + axis] += (normal[axis] * angle) / twiceArea;
    }
  }
  const normals = new Float32Array(sums.length);
  for (let vertex = 0; vertex < sums.length / 3; vertex++) {
    normals.set(unit(pointAt(sums, welded?.[vertex] ?? vertex), UP), 3 * vertex);
  }
  return normals;
}
