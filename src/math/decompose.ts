import { mat4n, quatn, vec3n } from 'wgpu-matrix';
import type { Mat4, Mat4Arg, QuatArg, Quatn, Vec3Arg, Vec3n } from 'wgpu-matrix';
import { deliver } from './destination.js';
import { decomposeQr } from './qr.js';

/** The parts of an affine transform, which act in the order shear, scale, rotation, translation. */
export interface Transform {
  /** Default [0, 0, 0]. */
  readonly translation?: Vec3Arg;
  /** A unit quaternion. Default [0, 0, 0, 1]. */
  readonly rotation?: QuatArg;
  /** Default [1, 1, 1]. */
  readonly scale?: Vec3Arg;
  /** How much x grows with y, x with z, and y with z. Default [0, 0, 0]. */
  readonly shear?: Vec3Arg;
}

/** Every part of an affine matrix. */
export interface DecomposedTransform extends Transform {
  /** Where the origin goes. */
  translation: Vec3n;
  /** A unit quaternion, xyzw. */
  rotation: Quatn;
  /** Only x can be negative, and is so exactly when `mirrored`. */
  scale: Vec3n;
  /** How much x grows with y, x with z, and y with z. */
  shear: Vec3n;
  /** Whether the matrix turns right hands into left hands. */
  mirrored: boolean;
}

/**
 * Splits an affine matrix so that `composeTransform` gives it back. The bottom row is ignored.
 * A flattened axis gets a scale of 0, and the rotation is completed from the other axes.
 */
export function decomposeTransform(m: Mat4Arg): DecomposedTransform {
  const { q, r } = decomposeQr(m);
  const ratio = (value: number, scale: number): number => (scale === 0 ? 0 : value / scale);
  return {
    translation: [m[12], m[13], m[14]],
    rotation: quatn.fromMat(q),
    scale: [r[0], r[5], r[10]],
    shear: [ratio(r[4], r[0]), ratio(r[8], r[0]), ratio(r[9], r[5])],
    mirrored: r[0] < 0,
  };
}

/** The matrix translation · rotation · scale · shear. */
export function composeTransform<T extends Mat4Arg = Mat4>(transform: Transform, dst?: T): T {
  const { translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1], shear = [0, 0, 0] } = transform;
  const m = mat4n.fromQuat(rotation);
  mat4n.scale(m, scale, m);
  for (let row = 0; row < 3; row++) {
    m[8 + row] += shear[1] * m[row] + shear[2] * m[4 + row];
    m[4 + row] += shear[0] * m[row];
    m[12 + row] = translation[row];
  }
  return deliver(m, dst);
}

/**
 * The affine matrix a fraction `t` of the way from `a` to `b`. Rotation takes the shorter arc and the other parts
 * change linearly, so a shape keeps its size as it turns. If only one end mirrors, the shape flattens on the way.
 */
export function interpolateTransforms<T extends Mat4Arg = Mat4>(a: Mat4Arg, b: Mat4Arg, t: number, dst?: T): T {
  const [from, to] = [decomposeTransform(a), decomposeTransform(b)];
  const between = {
    translation: vec3n.lerp(from.translation, to.translation, t),
    rotation: quatn.normalize(quatn.slerp(from.rotation, to.rotation, t)),
    scale: vec3n.lerp(from.scale, to.scale, t),
    shear: vec3n.lerp(from.shear, to.shear, t),
  };
  return composeTransform(between, dst);
}
