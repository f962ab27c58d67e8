import { checkInteger, checkKeys, checkNumber } from '../check.js';

/** Options of `solveNewton`. */
export interface NewtonOptions {
  /** Stop at a step smaller than this, relative to x or to 1, whichever is larger. Default 1e-12. */
  readonly tolerance?: number;
  /** Default 100. */
  readonly maxIterations?: number;
}

/** How often a step is halved before giving up on it. */
const RETREATS = 40;

/**
 * A root of `f` near `guess` by Newton's method. A step that overshoots, or leaves the domain of `f`, is halved
 * until it brings `f` nearer to 0. Null if the slope vanishes or the search does not settle.
 */
export function solveNewton(
  f: (x: number) => number,
  derivative: (x: number) => number,
  guess: number,
  options: NewtonOptions = {},
): number | null {
  const { tolerance = 1e-12, maxIterations = 100 } = checkKeys('solveNewton', options, ['tolerance', 'maxIterations']);
  checkNumber('solveNewton tolerance', tolerance, { above: 0 });
  checkInteger('solveNewton maxIterations', maxIterations, { min: 1 });
  let x = checkNumber('solveNewton guess', guess);
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const value = f(x);
    if (value === 0) return x;
    const slope = derivative(x);
    let step = value / slope;
    if (!Number.isFinite(step) || !Number.isFinite(slope)) return null;
    if (Math.abs(step) <= tolerance * Math.max(1, Math.abs(x))) return x - step;
    for (let retreat = 0; !(Math.abs(f(x - step)) < Math.abs(value)); retreat++) {
      if (retreat === RETREATS) return null;
      step /= 2;
    }
    x -= step;
  }
  return null;
}

/** The root of `f` between `low` and `high`, where its signs differ. Newton steps, with bisection when they stray or crawl. */
export function rootBetween(
  f: (x: number) => number,
  derivative: (x: number) => number,
  low: number,
  high: number,
): number {
  const rising = f(low) < f(high);
  let x = low / 2 + high / 2;
  let lastStep = high - low;
  while (x > low && x < high) {
    const value = f(x);
    if (value < 0 === rising) low = x;
    else high = x;
    const proposed = x - value / derivative(x);
    if (value === 0 || proposed === x) break;
    const trusted = proposed > low && proposed < high && Math.abs(proposed - x) < lastStep / 2;
    const next = trusted ? proposed : low / 2 + high / 2;
    lastStep = Math.abs(next - x);
    x = next;
  }
  return x;
}
