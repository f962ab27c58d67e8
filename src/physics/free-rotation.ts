import { quatn, vec3n, type QuatArg, type Quatn, type Vec3Arg } from 'wgpu-matrix';
import { quatFromAxisAngle } from '../math/axis-angle.js';

/** The most that a substep may wobble, in radians. The error in energy goes with its square. */
const MAX_WOBBLE = 0.02;
const MAX_SUBSTEPS = 10_000;

/**
 * How a body that nothing acts on is turned after `seconds`.
 *
 * Its energy splits into that of a sphere and of two corrections, each of which alone gives a steady turn. Taking
 * them in turn is symplectic (McLachlan 1993): energy stays bounded for ever, and a symmetric top is exact.
 *
 * @param rotation Takes the body's principal axes to the world.
 * @param moments The principal moments, largest first.
 * @param momentum The angular momentum in the world, which does not change.
 */
export function rotateFreely(rotation: QuatArg, moments: Vec3Arg, momentum: Vec3Arg, seconds: number): Quatn {
  const size = vec3n.length(momentum);
  const excess = [1 / moments[0] - 1 / moments[1], 0, 1 / moments[2] - 1 / moments[1]];
  const result = quatn.copy(rotation);
  const turnAbout = (axis: number, duration: number): void => {
    const rate = excess[axis] * vec3n.transformQuat(momentum, quatn.conjugate(result))[axis];
    (axis === 0 ? quatn.rotateX : quatn.rotateZ)(result, rate * duration, result);
  };
  // The error comes from the two corrections not commuting, so it vanishes with either.
  const wobble = size * Math.sqrt(Math.abs(excess[0] * excess[2])) * seconds;
  const substeps = Math.min(Math.ceil(wobble / MAX_WOBBLE) || 1, MAX_SUBSTEPS);
  const step = seconds / substeps;
  for (let i = 0; i < substeps; i++) {
    turnAbout(0, step / 2);
    turnAbout(2, step);
    turnAbout(0, step / 2);
  }
  return quatn.normalize(quatn.multiply(quatFromAxisAngle<Quatn>(momentum, (size / moments[1]) * seconds, []), result));
}
