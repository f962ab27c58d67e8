import { vec3n, type Mat3, type Mat3Arg, type Mat3n, type Vec3n } from 'wgpu-matrix';
import { columnsOf, fromColumns } from './columns.js';
import { deliver } from './destination.js';
import { perpendicular, reject, unit } from './direction.js';

/** A column depends on the earlier ones if less than this share of it stands clear of them. */
const DEPENDENT = 1e-12;

/** Right-handed unit axes that follow `columns` by Gram-Schmidt. A mirror flips the first. */
export function orthonormalAxes(columns: readonly Vec3n[]): Vec3n[] {
  const found: (Vec3n | null)[] = [];
  for (const column of columns) {
    let rest = column;
    // The second sweep removes what rounding left behind in the first.
    for (const axis of [...found, ...found]) if (axis) rest = reject(rest, axis);
    found.push(vec3n.length(rest) > DEPENDENT * vec3n.length(column) ? unit(rest) : null);
  }
  const first = Math.max(0, found.findIndex(Boolean));
  const [second, third] = [(first + 1) % 3, (first + 2) % 3];
  const axes: Vec3n[] = [];
  axes[first] = found[first] ?? [1, 0, 0];
  axes[second] =
    found[second] ?? (found[third] ? vec3n.cross(found[third], axes[first]) : nearestAxis(axes[first], second));
  axes[third] = found[third] ?? vec3n.cross(axes[first], axes[second]);
  axes[0] = vec3n.cross(axes[1], axes[2]);
  return axes;
}

/** The unit vector at right angles to `normal` that is nearest to a coordinate axis. */
function nearestAxis(normal: Vec3n, axis: number): Vec3n {
  if (Math.abs(normal[axis]) > 0.9) return perpendicular(normal);
  return unit(reject([Number(axis === 0), Number(axis === 1), Number(axis === 2)], normal));
}

/**
 * Factors a Mat3, or the upper left of a Mat4, as `q · r`: a rotation and an upper triangular matrix.
 * The diagonal of `r` is not negative, except for its first entry where `m` mirrors. Singular matrices work.
 */
export function decomposeQr(m: Mat3Arg): { q: Mat3n; r: Mat3n } {
  const columns = columnsOf(m);
  const axes = orthonormalAxes(columns);
  const r = columns.map((column, j) => axes.map((axis, i) => (i <= j ? vec3n.dot(axis, column) : 0)));
  return { q: fromColumns(axes), r: fromColumns(r) };
}

/**
 * Turns a Mat3 that has drifted back into a rotation, keeping the direction of its first column and the plane of
 * its first two. A mirror is removed by flipping the first column. `decomposePolar` gives the nearest rotation.
 */
export function orthonormalize<T extends Mat3Arg = Mat3>(m: Mat3Arg, dst?: T): T {
  return deliver(fromColumns(orthonormalAxes(columnsOf(m))), dst);
}
