// Eigenvectors and singular values of 3×3 matrices by Jacobi rotations, which stay accurate for repeated values.
import { mat3n, vec3n, type Mat3Arg, type Mat3n, type Vec3n } from 'wgpu-matrix';
import { columnsOf, fromColumns } from './columns.js';
import { orthonormalAxes } from './qr.js';

/** Each sweep squares the error, so doubles are exhausted well before this. */
const SWEEPS = 10;

/** Puts values in order that already are, but for the rounding of equal ones. */
function falling(values: Vec3n): Vec3n {
  return values.sort((a, b) => b - a);
}

/**
 * The rotation V for which `entry(V[p], V[q])` is 0 wherever p ≠ q, with `entry(V[p], V[p])` falling.
 * `entry` is a symmetric bilinear form.
 */
function diagonalize(entry: (a: Vec3n, b: Vec3n) => number): Vec3n[] {
  const axes = columnsOf(mat3n.identity());
  for (let step = 0; step < 3 * SWEEPS; step++) {
    const [p, q] = [step % 3, (step + 1) % 3];
    const [a, b] = [axes[p], axes[q]];
    const [pp, qq, pq] = [entry(a, a), entry(b, b), entry(a, b)];
    if (Math.abs(pq) <= Number.EPSILON * Math.sqrt(Math.abs(pp)) * Math.sqrt(Math.abs(qq))) continue;
    const angle = Math.atan((2 * pq) / (pp - qq)) / 2;
    axes[p] = vec3n.addScaled(vec3n.scale(a, Math.cos(angle)), b, Math.sin(angle));
    axes[q] = vec3n.addScaled(vec3n.scale(b, Math.cos(angle)), a, -Math.sin(angle));
  }
  axes.sort((a, b) => entry(b, b) - entry(a, a));
  return [axes[0], axes[1], vec3n.cross(axes[0], axes[1])];
}

/**
 * The eigenvalues of a symmetric Mat3, largest first, and its unit eigenvectors as the columns of a rotation.
 * Of any other matrix, only the symmetric part counts.
 */
export function symmetricEigen(m: Mat3Arg): { values: Vec3n; vectors: Mat3n } {
  const form = (a: Vec3n, b: Vec3n): number =>
    (vec3n.dot(a, vec3n.transformMat3(b, m)) + vec3n.dot(b, vec3n.transformMat3(a, m))) / 2;
  const axes = diagonalize(form);
  return { values: falling(axes.map((axis) => form(axis, axis))), vectors: fromColumns(axes) };
}

/** m = U · diag(stretches) · Vᵀ with two rotations. The last stretch is the smallest, and negative if m mirrors. */
function rotationsAndStretches(m: Mat3Arg): { u: Vec3n[]; stretches: Vec3n; v: Vec3n[] } {
  // Applying m to each side, instead of forming mᵀm, keeps the small singular values (Hestenes 1958).
  const v = diagonalize((a, b) => vec3n.dot(vec3n.transformMat3(a, m), vec3n.transformMat3(b, m)));
  const images = v.map((axis) => vec3n.transformMat3(axis, m));
  const [first, second] = orthonormalAxes([images[0], images[1], [0, 0, 0]]);
  const u = [first, second, vec3n.cross(first, second)];
  return { u, stretches: u.map((axis, i) => vec3n.dot(axis, images[i])), v };
}

/**
 * Factors a Mat3, or the upper left of a Mat4, as `u · diag(values) · vᵀ`. The singular values fall and are not
 * negative. `v` is a rotation, and so is `u` unless `m` mirrors. Singular matrices work.
 */
export function decomposeSvd(m: Mat3Arg): { u: Mat3n; values: Vec3n; v: Mat3n } {
  const { u, stretches, v } = rotationsAndStretches(m);
  if (stretches[2] < 0) vec3n.negate(u[2], u[2]);
  return { u: fromColumns(u), values: falling(stretches.map(Math.abs)), v: fromColumns(v) };
}

/**
 * Factors a Mat3, or the upper left of a Mat4, as `rotation · stretch`: the rotation nearest to it, and a symmetric
 * matrix. A mirror goes into the stretch, along its weakest axis. Singular matrices work.
 */
export function decomposePolar(m: Mat3Arg): { rotation: Mat3n; stretch: Mat3n } {
  const { u, stretches, v } = rotationsAndStretches(m);
  const back = mat3n.transpose(fromColumns(v));
  const stretched = v.map((axis, i) => vec3n.scale(axis, stretches[i]));
  const product = (columns: Vec3n[]): Mat3n => fromColumns(columnsOf(mat3n.multiply(fromColumns(columns), back)));
  return { rotation: product(u), stretch: product(stretched) };
}
