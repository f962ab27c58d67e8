import { quatn, vec3n } from 'wgpu-matrix';
import type { BaseArgType, Mat4, Mat4Arg, QuatArg, Quatn, Vec3, Vec3Arg, Vec3n } from 'wgpu-matrix';
import { checkVector } from '../check.js';
import { axisAngleFromQuat } from './axis-angle.js';
import { composeTransform, decomposeTransform } from './decompose.js';
import { deliver } from './destination.js';
import { reject } from './direction.js';

/** A rigid motion as eight numbers: its rotation xyzw, then half its translation times that rotation. */
export type DualQuat = BaseArgType;

function real(q: DualQuat): Quatn {
  return [q[0], q[1], q[2], q[3]];
}

function dual(q: DualQuat): Quatn {
  return [q[4], q[5], q[6], q[7]];
}

function translationOf(q: DualQuat): Vec3n {
  return vec3n.scale(quatn.multiply(dual(q), quatn.conjugate(q)), 2);
}

/** The motion that turns by a unit quaternion, then moves by `translation`. */
export function dualQuatFrom<T extends DualQuat = Float32Array>(rotation: QuatArg, translation: Vec3Arg, dst?: T): T {
  return deliver([...real(rotation), ...quatn.multiply([...vec3n.scale(translation, 0.5), 0], rotation)], dst);
}

/** The rotation and translation of an affine matrix. Scale, shear and mirror are dropped. */
export function dualQuatFromMatrix<T extends DualQuat = Float32Array>(m: Mat4Arg, dst?: T): T {
  const { rotation, translation } = decomposeTransform(m);
  return dualQuatFrom(rotation, translation, dst);
}

/** The matrix of the same motion. */
export function matrixFromDualQuat<T extends Mat4Arg = Mat4>(q: DualQuat, dst?: T): T {
  return composeTransform({ rotation: real(q), translation: translationOf(q) }, dst);
}

/** The motion `b` followed by `a`. */
export function dualQuatMultiply<T extends DualQuat = Float32Array>(a: DualQuat, b: DualQuat, dst?: T): T {
  const mixed = quatn.add(quatn.multiply(a, dual(b)), quatn.multiply(dual(a), b));
  return deliver([...quatn.multiply(a, b), ...mixed], dst);
}

/** The motion that undoes `q`. */
export function dualQuatInverse<T extends DualQuat = Float32Array>(q: DualQuat, dst?: T): T {
  return deliver([...quatn.conjugate(q), ...quatn.conjugate(dual(q))], dst);
}

/** Where the motion takes `point`. */
export function dualQuatTransformPoint<T extends Vec3Arg = Vec3>(q: DualQuat, point: Vec3Arg, dst?: T): T {
  return deliver(vec3n.add(vec3n.transformQuat(point, q), translationOf(q)), dst);
}

/**
 * The weighted mean of rigid motions, which is rigid too (Kavan et al. 2008). Each is taken on the same side as the
 * heaviest, so signs do not matter. Weights need not sum to 1. No motions, or weights that cancel, give the identity.
 */
export function dualQuatBlend<T extends DualQuat = Float32Array>(
  motions: readonly DualQuat[],
  weights: ArrayLike<number>,
  dst?: T,
): T {
  const shares = Array.from(checkVector('dualQuatBlend weights', weights, motions.length));
  const pivot = motions[shares.indexOf(Math.max(...shares))];
  const sum = new Float64Array(8);
  for (const [i, motion] of motions.entries()) {
    const weight = quatn.dot(motion, pivot) < 0 ? -shares[i] : shares[i];
    for (let k = 0; k < 8; k++) sum[k] += weight * motion[k];
  }
  const length = quatn.length(sum);
  if (length === 0) return dualQuatFrom([0, 0, 0, 1], [0, 0, 0], dst);
  const scaled = sum.map((value) => value / length);
  return dualQuatFrom(real(scaled), translationOf(scaled), dst);
}

/** The motion a fraction `t` of the way from `a` to `b` along the one screw that joins them, at constant speed. */
export function dualQuatScrewLerp<T extends DualQuat = Float32Array>(a: DualQuat, b: DualQuat, t: number, dst?: T): T {
  const step = dualQuatMultiply<number[]>(dualQuatInverse<number[]>(a, []), b, []);
  const { axis, angle } = axisAngleFromQuat(step);
  const translation = translationOf(step);
  // Across the axis the origin follows a circle. Working from its chord needs no centre, which a pure slide lacks.
  const chord = vec3n.transformQuat(reject(translation, axis), quatn.fromAxisAngle(axis, ((t - 1) * angle) / 2));
  const share = angle === 0 ? t : Math.sin((t * angle) / 2) / Math.sin(angle / 2);
  const moved = vec3n.addScaled(vec3n.scale(chord, share), axis, t * vec3n.dot(translation, axis));
  return dualQuatMultiply(a, dualQuatFrom<number[]>(quatn.fromAxisAngle(axis, t * angle), moved, []), dst);
}
