import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkKeys, checkNumber, checkVector } from '../check.js';
import { rootBetween } from '../math/newton.js';
import { GRAVITY, type MotionState } from './motion.js';

/** A body in free flight, with acceleration gravity - drag · velocity, as particles have. */
export interface Projectile {
  /** At time 0, in metres. Default [0, 0, 0]. */
  readonly position?: Vec3Arg;
  /** At time 0, in metres a second. Default [0, 0, 0]. */
  readonly velocity?: Vec3Arg;
  /** In m/s². Default [0, -9.81, 0]. */
  readonly gravity?: Vec3Arg;
  /** Per second. Default 0. */
  readonly drag?: number;
}

function checked(projectile: Projectile): Required<Projectile> {
  checkKeys('Projectile', projectile, ['position', 'velocity', 'gravity', 'drag']);
  const { position = [0, 0, 0], velocity = [0, 0, 0], gravity = [0, -GRAVITY, 0], drag = 0 } = projectile;
  return {
    position: checkVector('Projectile position', position, 3),
    velocity: checkVector('Projectile velocity', velocity, 3),
    gravity: checkVector('Projectile gravity', gravity, 3),
    drag: checkNumber('Projectile drag', drag, { min: 0 }),
  };
}

function fly({ position, velocity, gravity, drag }: Required<Projectile>, time: number): MotionState {
  const x = drag * time;
  // The first and second integrals of exp(-drag · t). Near no drag the second cancels, and its series takes over.
  const coast = x === 0 ? time : -Math.expm1(-x) / drag;
  const fall = Math.abs(x) < 1e-3 ? time ** 2 * (1 / 2 - x / 6 + x ** 2 / 24 - x ** 3 / 120) : (time - coast) / drag;
  return {
    time,
    position: vec3n.addScaled(vec3n.addScaled(position, velocity, coast), gravity, fall),
    velocity: vec3n.addScaled(vec3n.scale(velocity, Math.exp(-x)), gravity, coast),
  };
}

/** The exact state after `time` seconds. */
export function projectileAt(projectile: Projectile, time: number): MotionState {
  return fly(checked(projectile), checkNumber('projectileAt time', time));
}

/** The highest state from time 0 on, which is the start if it is not rising. Gravity must pull towards -Y. */
export function projectilePeak(projectile: Projectile): MotionState {
  const flight = checked(projectile);
  const rise = Math.max(flight.velocity[1], 0) / -checkNumber('Projectile gravity[1]', flight.gravity[1], { below: 0 });
  return fly(flight, flight.drag === 0 ? rise : Math.log1p(flight.drag * rise) / flight.drag);
}

/**
 * The state in which it comes down through y = `height`, and its level distance from the start by then, in metres.
 * Null if it never gets that high. Gravity must pull towards -Y.
 */
export function projectileLanding(
  projectile: Projectile,
  height: number = 0,
): (MotionState & { range: number }) | null {
  const flight = checked(projectile);
  const peak = projectilePeak(flight);
  const drop = peak.position[1] - checkNumber('projectileLanding height', height);
  if (drop < 0) return null;
  const above = (time: number): number => fly(flight, time).position[1] - height;
  let span = Math.sqrt((2 * drop) / -flight.gravity[1]);
  while (above(peak.time + span) > 0) span *= 2;
  const landing = fly(
    flight,
    rootBetween(above, (time) => fly(flight, time).velocity[1], peak.time, peak.time + span),
  );
  const [x, , z] = vec3n.subtract(landing.position, flight.position);
  return { ...landing, range: Math.hypot(x, z) };
}

/** The velocity that it settles to, in metres a second. Null without drag. */
export function terminalVelocity(projectile: Projectile): Vec3n | null {
  const { gravity, drag } = checked(projectile);
  return drag === 0 ? null : vec3n.divScalar(gravity, drag);
}

/** A throw at a target, without drag. */
export interface Launch {
  /** In metres a second. */
  readonly speed: number;
  /** The level distance to the target, in metres. */
  readonly distance: number;
  /** Of the target above the start, in metres. Default 0. */
  readonly height?: number;
  /** Downward, in m/s². Default 9.81. */
  readonly gravity?: number;
}

/**
 * The two angles above the level, in radians, that hit a target: the direct one and the lob. They meet at the edge
 * of reach, and beyond it the result is null.
 */
export function launchAngles(launch: Launch): { low: number; high: number } | null {
  const {
    speed,
    distance,
    height = 0,
    gravity = GRAVITY,
  } = checkKeys('launchAngles', launch, ['speed', 'distance', 'height', 'gravity']);
  const squared = checkNumber('launchAngles speed', speed, { above: 0 }) ** 2;
  checkNumber('launchAngles distance', distance, { min: 0 });
  checkNumber('launchAngles height', height);
  checkNumber('launchAngles gravity', gravity, { above: 0 });
  const discriminant = squared ** 2 - gravity * (gravity * distance ** 2 + 2 * height * squared);
  if (discriminant < -1e-14 * squared ** 2) return null;
  const high = Math.atan2(squared + Math.sqrt(Math.max(discriminant, 0)), gravity * distance);
  // The two lie evenly about the line halfway between the target and straight up.
  return { low: Math.atan2(height, distance) + Math.PI / 2 - high, high };
}
