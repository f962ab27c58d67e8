import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkKeys, checkNumber, checkVector } from '../check.js';
import { reject, unit } from '../math/direction.js';
import type { RigidBody } from './rigid-body.js';

/** How two surfaces behave in a collision. */
export interface ContactOptions {
  /** The share of the closing speed that comes back, 0..1. Default 0.5. */
  readonly restitution?: number;
  /** The largest sideways impulse, as a share of the impulse along the normal. Default 0. */
  readonly friction?: number;
}

/** Friction off the centre of mass changes the closing speed, and the reverse, so the two take turns. */
const ROUNDS = 8;

/**
 * Bounces two bodies off each other at one point. Momentum and angular momentum are conserved, and energy never
 * rises. Bodies that are already parting are left alone, and so are any with a zero normal. Positions do not change.
 *
 * @param b Null for something that cannot move, such as the ground.
 * @param contact The normal leads from `b` towards `a`, as the sweeps give it.
 * @returns The impulse on `a`, in newton seconds. `b` got its opposite.
 */
export function resolveContact(
  a: RigidBody,
  b: RigidBody | null,
  contact: { readonly point: Vec3Arg; readonly normal: Vec3Arg },
  options: ContactOptions = {},
): Vec3n {
  const { restitution = 0.5, friction = 0 } = checkKeys('resolveContact', options, ['restitution', 'friction']);
  checkNumber('resolveContact restitution', restitution, { min: 0, max: 1 });
  checkNumber('resolveContact friction', friction, { min: 0 });
  const point = checkVector('resolveContact point', contact?.point, 3);
  const normal = unit(checkVector('resolveContact normal', contact.normal, 3));
  const total = [0, 0, 0];

  const relativeVelocity = (): Vec3n => vec3n.subtract(a.velocityAt(point), b?.velocityAt(point) ?? [0, 0, 0]);
  /** The speed that the point gains along a unit direction for each unit of impulse along it. */
  const mobility = (body: RigidBody, direction: Vec3n): number => {
    const lever = vec3n.cross(vec3n.subtract(point, body.position), direction);
    return 1 / body.mass + vec3n.dot(lever, body.spinFrom(lever));
  };
  /** Strikes along `direction` to add `speed`, with at most `limit`, and gives the impulse used. */
  const strike = (direction: Vec3n, speed: number, limit: number): number => {
    const size = Math.min(speed / (mobility(a, direction) + (b ? mobility(b, direction) : 0)), limit);
    a.applyImpulse(vec3n.scale(direction, size), point);
    b?.applyImpulse(vec3n.scale(direction, -size), point);
    vec3n.addScaled(total, direction, size, total);
    return size;
  };
  const closingSpeed = (): number => Math.max(-vec3n.dot(relativeVelocity(), normal), 0);

  // No single strike can add energy, which solving for the bounce and the friction together would not promise.
  let grip = friction * strike(normal, (1 + restitution) * closingSpeed(), Infinity);
  for (let round = 0; round < ROUNDS && grip > 0; round++) {
    const slip = reject(relativeVelocity(), normal);
    grip -= strike(unit(vec3n.negate(slip)), vec3n.length(slip), grip);
    grip += friction * strike(normal, closingSpeed(), Infinity);
  }
  return total;
}
