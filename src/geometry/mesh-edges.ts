import { vec3n, type Vec4Arg } from 'wgpu-matrix';
import { checkKeys, checkVector } from '../check.js';
import { checkedCorners, triangleAt, weldVertices, type TriangleMesh } from './mesh.js';
import { areaNormal } from './triangle.js';

/** The edges of a mesh, and the triangles on either side of each. */
export interface MeshEdges {
  /** Two vertices for each edge, in the order in which its first triangle runs through them. */
  vertices: Uint32Array<ArrayBuffer>;
  /** Two triangles for each edge. The second runs through it backwards, and is -1 where the edge is open. */
  triangles: Int32Array<ArrayBuffer>;
}

/**
 * Lists each edge once. Where more than two triangles meet they are paired off by winding, and any left over get
 * an open edge each. Triangles with a repeated vertex are left out.
 *
 * @param options.weld Join vertices that share a position, so that seams are not open edges. Default true.
 */
export function meshEdges(mesh: TriangleMesh, options: { readonly weld?: boolean } = {}): MeshEdges {
  const corners = checkedCorners('meshEdges', mesh);
  const { weld = true } = checkKeys('meshEdges', options, ['weld']);
  const welded = weld ? weldVertices(mesh.positions) : undefined;
  const count = mesh.positions.length / 3;
  const vertices: number[] = [];
  const triangles: number[] = [];
  const unpaired = new Map<number, number[]>();
  for (let triangle = 0; triangle < corners.length / 3; triangle++) {
    const own = [0, 1, 2].map((k) => corners[3 * triangle + k]);
    const ids = welded ? own.map((vertex) => welded[vertex]) : own;
    if (ids[0] === ids[1] || ids[1] === ids[2] || ids[2] === ids[0]) continue;
    for (let k = 0; k < 3; k++) {
      const next = (k + 1) % 3;
      const opposite = unpaired.get(ids[next] * count + ids[k])?.pop();
      if (opposite !== undefined) {
        triangles[opposite + 1] = triangle;
        continue;
      }
      const key = ids[k] * count + ids[next];
      if (!unpaired.get(key)?.push(triangles.length)) unpaired.set(key, [triangles.length]);
      vertices.push(own[k], own[next]);
      triangles.push(triangle, -1);
    }
  }
  return { vertices: Uint32Array.from(vertices), triangles: Int32Array.from(triangles) };
}

/**
 * The outline of the triangles that face a viewer or a light: two vertices for each edge, in the winding of its
 * facing triangle, so the edges form closed loops. Triangles seen edge-on count as facing away.
 *
 * @param viewer [x, y, z, 1] for a position, or [x, y, z, 0] for the direction towards a distant one.
 */
export function silhouetteEdges(mesh: TriangleMesh, edges: MeshEdges, viewer: Vec4Arg): Uint32Array<ArrayBuffer> {
  checkVector('silhouetteEdges viewer', viewer, 4);
  const facing = Array.from({ length: checkedCorners('silhouetteEdges', mesh).length / 3 }, (_, triangle) => {
    const [a, b, c] = triangleAt(mesh, triangle);
    const normal = areaNormal(a, b, c);
    return vec3n.dot(normal, vec3n.addScaled(viewer, a, -viewer[3])) > 0;
  });
  const { vertices, triangles } = edges;
  const outline: number[] = [];
  for (let i = 0; i < vertices.length; i += 2) {
    const first = facing[triangles[i]];
    const second = triangles[i + 1] >= 0 && facing[triangles[i + 1]];
    if (first && !second) outline.push(vertices[i], vertices[i + 1]);
    if (second && !first) outline.push(vertices[i + 1], vertices[i]);
  }
  return Uint32Array.from(outline);
}
