import { checkKeys, checkNumber } from '../check.js';
import { GRAVITY } from './motion.js';

/** A rigid pendulum without friction, let go from rest at time 0. */
export interface Pendulum {
  /** From the pivot to the centre of mass, in metres. */
  readonly length: number;
  /** The angle that it is let go from, in radians, between -π and π. Default 0, the limit of small swings. */
  readonly amplitude?: number;
  /** √(inertia / mass) about the centre of mass, in metres. Default 0, a point on a string. */
  readonly radiusOfGyration?: number;
  /** In m/s². Default 9.81. */
  readonly gravity?: number;
}

/**
 * The frequency of small swings, and Gauss's arithmetic-geometric mean of 1 and cos(amplitude / 2), which is how much
 * slower a wide swing is. `ratios` records each step of that mean, for Landen's transformation to retrace.
 */
function analyse(pendulum: Pendulum): { amplitude: number; frequency: number; mean: number; ratios: number[] } {
  const {
    length,
    amplitude = 0,
    radiusOfGyration = 0,
    gravity = GRAVITY,
  } = checkKeys('Pendulum', pendulum, ['length', 'amplitude', 'radiusOfGyration', 'gravity']);
  checkNumber('Pendulum length', length, { above: 0 });
  checkNumber('Pendulum amplitude', amplitude, { above: -Math.PI, below: Math.PI });
  checkNumber('Pendulum radiusOfGyration', radiusOfGyration, { min: 0 });
  checkNumber('Pendulum gravity', gravity, { above: 0 });
  const ratios: number[] = [];
  let [mean, geometric] = [1, Math.cos(amplitude / 2)];
  while (mean - geometric > 1e-15) {
    ratios.push((mean - geometric) / (mean + geometric));
    [mean, geometric] = [(mean + geometric) / 2, Math.sqrt(mean * geometric)];
  }
  return { amplitude, frequency: Math.sqrt((gravity * length) / (length ** 2 + radiusOfGyration ** 2)), mean, ratios };
}

/** The time for one swing there and back, in seconds. It is exact for wide swings too. */
export function pendulumPeriod(pendulum: Pendulum): number {
  const { frequency, mean } = analyse(pendulum);
  return (2 * Math.PI) / (frequency * mean);
}

/** The exact angle from straight down in radians, and its rate, after `time` seconds. */
export function pendulumAt(pendulum: Pendulum, time: number): { angle: number; angularVelocity: number } {
  const { amplitude, frequency, mean, ratios } = analyse(pendulum);
  const evenPhase = Math.PI / 2 + mean * frequency * checkNumber('pendulumAt time', time);
  // The Jacobi amplitude, whose sine and cosine are the elliptic functions sn and cn.
  const phase = ratios.reduceRight(
    (p, ratio) => (p + Math.asin(ratio * Math.sin(p))) / 2,
    evenPhase * 2 ** ratios.length,
  );
  const modulus = Math.sin(amplitude / 2);
  return {
    angle: 2 * Math.asin(modulus * Math.sin(phase)),
    angularVelocity: 2 * modulus * frequency * Math.cos(phase),
  };
}
