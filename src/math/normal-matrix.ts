import { vec3n, type Mat3, type Mat3Arg } from 'wgpu-matrix';
import { columnsOf, fromColumns } from './columns.js';
import { deliver } from './destination.js';

/**
 * The Mat3 that carries normals as `m`, a Mat3 or Mat4, carries surfaces. They still point outward under a mirror,
 * and need normalising. It is made of cofactors, so a shape that is squashed flat gets the normal of its plane.
 */
export function normalMatrix<T extends Mat3Arg = Mat3>(m: Mat3Arg, dst?: T): T {
  const [x, y, z] = columnsOf(m);
  const cofactors = [vec3n.cross(y, z), vec3n.cross(z, x), vec3n.cross(x, y)];
  if (vec3n.dot(x, cofactors[0]) < 0) for (const column of cofactors) vec3n.negate(column, column);
  return deliver(fromColumns(cofactors), dst);
}
