import type { Vec3Arg, Vec3n } from 'wgpu-matrix';
import { checkVector, invalidOption } from '../check.js';

/** Where a moving shape first touches another. Shapes that touch or overlap at the start do so at time 0, however they move. */
export interface Contact {
  /** In seconds from the start. */
  time: number;
  /** Where they touch at that time. Where faces or edges lie flat on each other, the middle of what they share. */
  point: Vec3n;
  /** Of unit length, from the second shape towards the first. */
  normal: Vec3n;
  /** How far the first must move along the normal to stop overlapping. Above 0 only at time 0. */
  depth: number;
}

/** Refuses a longest time or distance that is negative or NaN. */
export function checkLimit(name: string, limit: number): void {
  if (!(limit >= 0)) throw invalidOption(name, limit, 'at least 0, or Infinity');
}

/** Refuses a velocity that is not finite, and a duration that is negative or NaN. */
export function checkMotion(name: string, velocity: Vec3Arg, duration: number): void {
  checkVector(`${name} velocity`, velocity, 3);
  checkLimit(`${name} duration`, duration);
}
