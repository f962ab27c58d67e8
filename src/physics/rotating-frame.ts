import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkKeys, checkVector } from '../check.js';

/** A frame that turns about its origin. */
export interface RotatingFrame {
  /** The axis times the rate, in radians a second. */
  readonly angularVelocity: Vec3Arg;
  /** In rad/s². Default [0, 0, 0]. */
  readonly angularAcceleration?: Vec3Arg;
}

/** What a free body seems to feel in a turning frame, in m/s². Times its mass, these are the fictitious forces. */
export interface ApparentAcceleration {
  /** Away from the axis. */
  centrifugal: Vec3n;
  /** Across its own velocity. */
  coriolis: Vec3n;
  /** Against the frame's gain in speed. */
  euler: Vec3n;
  /** The sum of the three. */
  total: Vec3n;
}

/** The accelerations to add to the real ones for a body at `position` with `velocity`, both measured in the frame. */
export function apparentAcceleration(frame: RotatingFrame, position: Vec3Arg, velocity: Vec3Arg): ApparentAcceleration {
  const { angularVelocity, angularAcceleration = [0, 0, 0] } = checkKeys('RotatingFrame', frame, [
    'angularVelocity',
    'angularAcceleration',
  ]);
  checkVector('RotatingFrame angularVelocity', angularVelocity, 3);
  checkVector('RotatingFrame angularAcceleration', angularAcceleration, 3);
  checkVector('apparentAcceleration position', position, 3);
  checkVector('apparentAcceleration velocity', velocity, 3);
  const centrifugal = vec3n.cross(vec3n.cross(angularVelocity, position), angularVelocity);
  const coriolis = vec3n.scale(vec3n.cross(velocity, angularVelocity), 2);
  const euler = vec3n.cross(position, angularAcceleration);
  return { centrifugal, coriolis, euler, total: vec3n.add(vec3n.add(centrifugal, coriolis), euler) };
}
