import { quatn, type Mat3Arg, type Quat, type QuatArg, type Quatn, type Vec3, type Vec3Arg } from 'wgpu-matrix';
import { checkChoice } from '../check.js';
import { deliver } from './destination.js';

/**
 * Three turns, each about the body's own axis as the turns before have left it: 'yxz' is yaw, pitch, roll, and its
 * matrix is Ry · Rx · Rz. For turns about the world's fixed axes, reverse both the order and the angles.
 */
export type EulerOrder = 'xyz' | 'xzy' | 'yxz' | 'yzx' | 'zxy' | 'zyx' | 'xyx' | 'xzx' | 'yxy' | 'yzy' | 'zxz' | 'zyz';

const ORDERS: readonly EulerOrder[] = [
  'xyz',
  'xzy',
  'yxz',
  'yzx',
  'zxy',
  'zyx',
  'xyx',
  'xzx',
  'yxy',
  'yzy',
  'zxz',
  'zyz',
];

/** Nearer to gimbal lock than this, in radians, only the rounding of an f32 quaternion tells the outer turns apart. */
const LOCKED = 5e-7;

function axesOf(order: EulerOrder): number[] {
  return Array.from(checkChoice('The Euler order', order, ORDERS), (letter) => 'xyz'.indexOf(letter));
}

function turn(axis: number, angle: number): Quatn {
  const q = [0, 0, 0, Math.cos(angle / 2)];
  q[axis] = Math.sin(angle / 2);
  return q;
}

function wrap(angle: number): number {
  return Math.atan2(Math.sin(angle), Math.cos(angle));
}

/** The rotation of three angles in radians, listed in the order of their turns. */
export function quatFromEuler<T extends QuatArg = Quat>(angles: Vec3Arg, order: EulerOrder, dst?: T): T {
  const [first, second, third] = axesOf(order).map((axis, i) => turn(axis, angles[i]));
  return deliver(quatn.multiply(quatn.multiply(first, second), third), dst);
}

/**
 * The angles of a rotation in radians, in the order of their turns. The outer two lie in -π..π. The middle one lies
 * in -π/2..π/2, or in 0..π where the order repeats an axis. At either end of that range the outer axes line up
 * (gimbal lock): the first angle then takes their whole turn, and the third is 0. Zero counts as the identity.
 */
export function eulerFromQuat<T extends Vec3Arg = Vec3>(q: QuatArg, order: EulerOrder, dst?: T): T {
  const [i, j, last] = axesOf(order);
  const handedness = j === (i + 1) % 3 ? 1 : -1;
  const repeats = last === i;
  const rotation = quatn.lengthSq(q) === 0 ? quatn.identity() : q;
  // A quarter turn about the middle axis lays the third axis on the first, so one formula serves all twelve orders.
  const p = repeats ? rotation : quatn.multiply(rotation, turn(j, Math.PI / 2));
  const across = handedness * p[3 - i - j];
  const middle = 2 * Math.atan2(Math.hypot(p[j], across), Math.hypot(p[3], p[i]));
  let halfSum = Math.atan2(p[i], p[3]);
  let halfDifference = Math.atan2(across, p[j]);
  if (middle < LOCKED) halfDifference = halfSum;
  if (middle > Math.PI - LOCKED) halfSum = halfDifference;
  const [first, third] = [wrap(halfSum + halfDifference), wrap(halfSum - halfDifference)];
  return deliver(repeats ? [first, middle, third] : [first, middle - Math.PI / 2, 0 - handedness * third], dst);
}

/** As `eulerFromQuat`, for a rotation Mat3 or Mat4. */
export function eulerFromMatrix<T extends Vec3Arg = Vec3>(m: Mat3Arg, order: EulerOrder, dst?: T): T {
  return eulerFromQuat(quatn.fromMat(m), order, dst);
}
