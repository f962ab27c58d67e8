import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkInteger, checkKeys, checkNumber, checkVector } from '../check.js';
import { meshFromPatches, type Patch, type PrimitiveMesh } from './mesh-builder.js';

/** A rectangle of the unit cube scaled by `size`, with `right` and `down` as seen from its front. */
function rectangle(size: Vec3Arg, right: Vec3n, down: Vec3n, columns = 1, rows = 1): Patch {
  const normal = vec3n.cross(down, right);
  return {
    columns,
    rows,
    vertex(column, row) {
      const [u, v] = [column / columns, row / rows];
      const position = normal.map((out, k) => size[k] * (out / 2 + (u - 0.5) * right[k] + (v - 0.5) * down[k]));
      return { position, normal, uv: [u, v] };
    },
  };
}

/** Options of `boxMesh`. */
export interface BoxMeshOptions {
  /** Along x, y and z, in metres. Default [1, 1, 1]. */
  readonly size?: Vec3Arg;
}

/** A box with sharp edges. Each face shows the whole texture. */
export function boxMesh(options: BoxMeshOptions = {}): PrimitiveMesh {
  const { size = [1, 1, 1] } = checkKeys('boxMesh', options, ['size']);
  checkVector('boxMesh size', size, 3, { above: 0 });
  return meshFromPatches([
    rectangle(size, [0, 0, -1], [0, -1, 0]),
    rectangle(size, [0, 0, 1], [0, -1, 0]),
    rectangle(size, [1, 0, 0], [0, 0, 1]),
    rectangle(size, [1, 0, 0], [0, 0, -1]),
    rectangle(size, [1, 0, 0], [0, -1, 0]),
    rectangle(size, [-1, 0, 0], [0, -1, 0]),
  ]);
}

/** Options of `planeMesh`. */
export interface PlaneMeshOptions {
  /** Along x, in metres. Default 1. */
  readonly width?: number;
  /** Along z, in metres. Default 1. */
  readonly depth?: number;
  /** Quads along x. Default 1. */
  readonly columns?: number;
  /** Quads along z. Default 1. */
  readonly rows?: number;
}

/** A level rectangle that faces +Y. */
export function planeMesh(options: PlaneMeshOptions = {}): PrimitiveMesh {
  const {
    width = 1,
    depth = 1,
    columns = 1,
    rows = 1,
  } = checkKeys('planeMesh', options, ['width', 'depth', 'columns', 'rows']);
  checkNumber('planeMesh width', width, { above: 0 });
  checkNumber('planeMesh depth', depth, { above: 0 });
  checkInteger('planeMesh columns', columns, { min: 1 });
  checkInteger('planeMesh rows', rows, { min: 1 });
  return meshFromPatches([rectangle([width, 0, depth], [1, 0, 0], [0, 0, 1], columns, rows)]);
}
