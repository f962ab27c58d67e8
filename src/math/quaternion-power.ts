import { quatn, vec3n, type Quat, type QuatArg } from 'wgpu-matrix';
import { deliver } from './destination.js';
import { unit } from './direction.js';

/**
 * The natural logarithm. For a unit quaternion it is the axis times half the angle, with w = 0.
 * A negative real quaternion takes +X as its axis. Zero gives [0, 0, 0, -Infinity].
 */
export function quatLog<T extends QuatArg = Quat>(q: QuatArg, dst?: T): T {
  const sine = Math.hypot(q[0], q[1], q[2]);
  const halfAngle = Math.atan2(sine, q[3]);
  return deliver([...vec3n.scale(unit(q, [1, 0, 0]), halfAngle), Math.log(Math.hypot(sine, q[3]))], dst);
}

/** The exponential, which undoes `quatLog`. [...v, 0] gives a turn about `v` by twice its length. */
export function quatExp<T extends QuatArg = Quat>(q: QuatArg, dst?: T): T {
  const turn = quatn.fromAxisAngle(unit(q), 2 * Math.hypot(q[0], q[1], q[2]));
  return deliver(quatn.scale(turn, Math.exp(q[3])), dst);
}

/**
 * `q` raised to a real power: for a unit quaternion, the same axis and `exponent` times the angle. With w < 0 that
 * angle is the long way round, so negate `q` first for the short way. Zero stays zero.
 */
export function quatPower<T extends QuatArg = Quat>(q: QuatArg, exponent: number, dst?: T): T {
  if (quatn.lengthSq(q) === 0) return deliver([0, 0, 0, 0], dst);
  return quatExp(quatn.scale(quatLog<number[]>(q, []), exponent), dst);
}
