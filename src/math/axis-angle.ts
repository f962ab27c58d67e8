import { quatn, vec3n, type Mat3Arg, type Quat, type QuatArg, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { deliver } from './destination.js';
import { perpendicular, reject, unit } from './direction.js';

/** A rotation as a turn about an axis. */
export interface AxisAngle {
  /** Of unit length. +X where there is no turn. */
  axis: Vec3n;
  /** In radians, 0..π. */
  angle: number;
}

/** A turn of `angle` radians about `axis`, of any length. A zero axis gives the identity. */
export function quatFromAxisAngle<T extends QuatArg = Quat>(axis: Vec3Arg, angle: number, dst?: T): T {
  const direction = unit(axis);
  return deliver(quatn.fromAxisAngle(direction, vec3n.lengthSq(direction) === 0 ? 0 : angle), dst);
}

/** The shorter turn that a quaternion of any length stands for, at full precision near 0° and 180°. Zero gives no turn. */
export function axisAngleFromQuat(q: QuatArg): AxisAngle {
  return {
    axis: unit(vec3n.scale(q, q[3] < 0 ? -1 : 1), [1, 0, 0]),
    angle: 2 * Math.atan2(Math.hypot(q[0], q[1], q[2]), Math.abs(q[3])),
  };
}

/** The turn that a rotation Mat3 or Mat4 makes, at full precision near 0° and 180°. */
export function axisAngleFromMatrix(m: Mat3Arg): AxisAngle {
  return axisAngleFromQuat(quatn.fromMat(m));
}

/**
 * The smallest rotation that points `from` along `to`, both of any length. Opposite vectors give a half turn about
 * some axis at right angles to them. If either is zero, the result is the identity.
 */
export function shortestTurn<T extends QuatArg = Quat>(from: Vec3Arg, to: Vec3Arg, dst?: T): T {
  const [a, b] = [unit(from), unit(to)];
  // Between nearly opposite vectors the cross product is mostly rounding, which must not tilt the axis towards them.
  const axis = reject(vec3n.cross(a, b), a);
  const sine = vec3n.length(axis);
  const cosine = vec3n.dot(a, b);
  if (sine < 1e-15) return quatFromAxisAngle(perpendicular(a), cosine < 0 ? Math.PI : 0, dst);
  return quatFromAxisAngle(axis, Math.atan2(sine, cosine), dst);
}
