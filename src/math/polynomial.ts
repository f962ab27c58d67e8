// Closed forms for cubics and quartics lose roots to cancellation, so these bracket each root between the turning
// points instead (Yuksel 2022, "High-Performance Polynomial Root Finding for Graphics").
import { invalidOption } from '../check.js';
import { rootBetween } from './newton.js';

/** A value this small beside the terms that sum to it cannot be told from 0. */
const ROUNDING = 4 * Number.EPSILON;

function evaluate(coefficients: readonly number[], x: number): number {
  return coefficients.reduce((sum, coefficient) => sum * x + coefficient);
}

function quadraticRoots(a: number, b: number, c: number): number[] {
  const discriminant = b * b - 4 * a * c;
  if (Math.abs(discriminant) <= ROUNDING * b * b) return [-b / (2 * a)];
  if (discriminant < 0) return [];
  // Adding like signs avoids cancellation. The other root follows from their product, c / a.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return [Math.min(q / a, c / q), Math.max(q / a, c / q)];
}

function bracketedRoots(coefficients: readonly number[]): number[] {
  const degree = coefficients.length - 1;
  const slopes = coefficients.slice(0, -1).map((coefficient, i) => coefficient * (degree - i));
  const sizes = coefficients.map(Math.abs);
  // Fujiwara's bound on the size of any root, with room to spare.
  const bound = 3 * Math.max(...sizes.slice(1).map((size, i) => (size / sizes[0]) ** (1 / (i + 1))));
  if (bound === 0) return [0];
  const stops = [-bound, ...realRoots(slopes), bound];
  const signs = stops.map((x) => {
    const value = evaluate(coefficients, x);
    return Math.abs(value) < ROUNDING * evaluate(sizes, Math.abs(x)) ? 0 : Math.sign(value);
  });
  const roots: number[] = [];
  for (let i = 1; i < stops.length; i++) {
    if (signs[i] === 0 && signs[i - 1] !== 0) roots.push(stops[i]);
    if (signs[i] * signs[i - 1] < 0) {
      roots.push(
        rootBetween(
          (x) => evaluate(coefficients, x),
          (x) => evaluate(slopes, x),
          stops[i - 1],
          stops[i],
        ),
      );
    }
  }
  return roots;
}

function realRoots(coefficients: readonly number[]): number[] {
  if (coefficients.length < 2) return [];
  const [a, b, c] = coefficients;
  if (a === 0) return realRoots(coefficients.slice(1));
  if (coefficients.length === 2) return [-b / a];
  return coefficients.length === 3 ? quadraticRoots(a, b, c) : bracketedRoots(coefficients);
}

function solve(name: string, ...coefficients: number[]): number[] {
  if (!coefficients.every(Number.isFinite)) throw invalidOption(`${name} coefficients`, coefficients, 'finite numbers');
  // Scaling by a power of two is exact, and keeps products of coefficients within range.
  const scale = 2 ** Math.floor(Math.log2(Math.max(...coefficients.map(Math.abs)) || 1));
  return realRoots(coefficients.map((coefficient) => coefficient / scale)).map((root) => root + 0);
}

/** The distinct real roots of a x² + b x + c, rising. Any coefficient may be 0; a constant has no roots. */
export function solveQuadratic(a: number, b: number, c: number): number[] {
  return solve('solveQuadratic', a, b, c);
}

/** The distinct real roots of a x³ + b x² + c x + d, rising. Any coefficient may be 0; a constant has no roots. */
export function solveCubic(a: number, b: number, c: number, d: number): number[] {
  return solve('solveCubic', a, b, c, d);
}

/** The distinct real roots of a x⁴ + b x³ + c x² + d x + e, rising. Any coefficient may be 0; a constant has no roots. */
export function solveQuartic(a: number, b: number, c: number, d: number, e: number): number[] {
  return solve('solveQuartic', a, b, c, d, e);
}
