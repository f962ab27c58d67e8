// Coulomb's dry friction.
import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkKeys, checkNumber, checkVector } from '../check.js';
import { reject, unit } from '../math/direction.js';
import { GRAVITY } from './motion.js';

/** How two surfaces grip, as shares of the force that presses them together. */
export interface Friction {
  /** The most that holds them still. */
  readonly staticFriction: number;
  /** What resists once they slide. At most `staticFriction`, which is its default. */
  readonly slidingFriction?: number;
}

/** A body that lies on a surface. */
export interface SurfaceLoad extends Friction {
  /** Out of the surface, of any length. */
  readonly normal: Vec3Arg;
  /** The sum of all other forces on the body, its weight included, in newtons. */
  readonly force: Vec3Arg;
  /** Relative to the surface, in metres a second. Default [0, 0, 0]. */
  readonly velocity?: Vec3Arg;
}

/** A block on a straight slope. */
export interface Slope extends Friction {
  /** From the level, in radians, 0..π/2. */
  readonly angle: number;
  /** Down the slope at time 0, in metres a second. Negative is uphill. Default 0. */
  readonly velocity?: number;
  /** In m/s². Default 9.81. */
  readonly gravity?: number;
}

function coefficients(name: string, { staticFriction, slidingFriction = staticFriction }: Friction): number[] {
  return [
    checkNumber(`${name} staticFriction`, staticFriction, { min: 0 }),
    checkNumber(`${name} slidingFriction`, slidingFriction, { min: 0, max: staticFriction }),
  ];
}

/**
 * The force of friction on a body, in newtons. At rest it cancels the pull along the surface, unless that is too
 * strong to hold. It is zero if the body is not pressed on, or the normal is zero.
 */
export function frictionForce(load: SurfaceLoad): Vec3n {
  const { force, velocity = [0, 0, 0] } = checkKeys('frictionForce', load, [
    'normal',
    'force',
    'velocity',
    'staticFriction',
    'slidingFriction',
  ]);
  const [holding, sliding] = coefficients('frictionForce', load);
  const normal = unit(checkVector('frictionForce normal', load.normal, 3));
  const pressure = Math.max(-vec3n.dot(checkVector('frictionForce force', force, 3), normal), 0);
  const slip = reject(checkVector('frictionForce velocity', velocity, 3), normal);
  const pull = reject(force, normal);
  if (vec3n.length(slip) > 1e-12 * vec3n.length(velocity)) return vec3n.scale(unit(slip), -sliding * pressure);
  return vec3n.length(pull) <= holding * pressure ? vec3n.negate(pull) : vec3n.scale(unit(pull), -sliding * pressure);
}

/**
 * How far down a slope a block is after `time` seconds, in metres, and its velocity. It is exact through stopping,
 * and through sliding back if the slope is steeper than atan(staticFriction).
 */
export function slideOnSlope(slope: Slope, time: number): { distance: number; velocity: number } {
  const {
    angle,
    velocity = 0,
    gravity = GRAVITY,
  } = checkKeys('slideOnSlope', slope, ['angle', 'velocity', 'gravity', 'staticFriction', 'slidingFriction']);
  const [holding, sliding] = coefficients('slideOnSlope', slope);
  checkNumber('slideOnSlope angle', angle, { min: 0, max: Math.PI / 2 });
  checkNumber('slideOnSlope velocity', velocity);
  checkNumber('slideOnSlope gravity', gravity, { min: 0 });
  checkNumber('slideOnSlope time', time, { min: 0 });
  const [pull, pressure] = [gravity * Math.sin(angle), gravity * Math.cos(angle)];
  const acceleration = pull - Math.sign(velocity) * sliding * pressure;
  const stopTime = velocity === 0 ? 0 : velocity * acceleration < 0 ? -velocity / acceleration : Infinity;
  if (time < stopTime) {
    return { distance: (velocity + (acceleration * time) / 2) * time, velocity: velocity + acceleration * time };
  }
  const fromRest = pull > holding * pressure ? pull - sliding * pressure : 0;
  const since = time - stopTime;
  return { distance: (velocity * stopTime + fromRest * since ** 2) / 2, velocity: fromRest * since };
}
