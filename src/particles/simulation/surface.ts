// Triangles to be born on, with the table that picks one by its area.
import { vec3n } from 'wgpu-matrix';
import { structs } from '../../../wgsl/particles/simulation/emit.wgsl';
import { invalidOption } from '../../check.js';
import { checkedCorners, pointAt, triangleAt, type TriangleMesh } from '../../geometry/mesh.js';
import { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';

/** A mesh that is deformed on the GPU. Its own positions are the rest pose, whose areas weight the triangles. */
export interface AnimatedSurface extends TriangleMesh {
  /**
   * This frame's vertices, for `instanceCount` copies in turn (default 1), or null when there are none. Each has 32
   * bytes: a world position, then an f32 that is 1, or -1 on a mirrored copy, or 0 on an absent one.
   */
  addPasses(graph: FrameGraph): { vertices: BufferHandle; instanceCount?: number } | null;
}

export function isAnimated(surface: TriangleMesh | undefined): surface is AnimatedSurface {
  return surface !== undefined && 'addPasses' in surface;
}

/** The mesh as `SurfaceTriangle`s. */
export function packTriangles(name: string, mesh: TriangleMesh): StructData {
  const corners = checkedCorners(name, mesh);
  let total = 0;
  const sums = Array.from({ length: corners.length / 3 }, (_, triangle) => {
    const [a, b, c] = triangleAt(mesh, triangle);
    return (total += vec3n.length(vec3n.cross(vec3n.subtract(b, a), vec3n.subtract(c, a))) / 2);
  });
  if (total === 0) throw invalidOption(`The area of ${name}`, total, 'above 0');
  const data = new StructData(structs.SurfaceTriangle, sums.length);
  sums.forEach((sum, i) => {
    data.set('corners', [corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]], i);
    data.set('cumulative_area', sum / total, i);
  });
  return data;
}

/** The mesh's positions as `SurfaceVertex`es. */
export function packVertices({ positions }: TriangleMesh): StructData {
  const count = positions.length / 3;
  const data = new StructData(structs.SurfaceVertex, count);
  for (let i = 0; i < count; i++) data.set('position', pointAt(positions, i), i).set('winding', 1, i);
  return data;
}
