import { checkKeys } from '../check.js';
import { unit } from '../math/direction.js';
import { meanNormals } from './mean-normals.js';
import { checkedCorners, triangleAt, weldVertices, type TriangleMesh } from './mesh.js';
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
  if (!checkKeys('vertexNormals', options, ['weld']).weld) return meanNormals(mesh.positions, corners);
  const welded = weldVertices(mesh.positions);
  const normals = meanNormals(
    mesh.positions,
    Uint32Array.from(corners, (vertex) => welded[vertex]),
  );
  welded.forEach((first, vertex) => normals.copyWithin(3 * vertex, 3 * first, 3 * first + 3));
  return normals;
}
