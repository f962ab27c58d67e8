import { checkInteger, checkNumber } from '../../check.js';
import type { WaterOptions } from '../options.js';
import type { Grid } from './grid.js';

/** The five-point stencil needs c·dt/d ≤ 1/√2 = 0.7071, whatever the damping. The rest is a margin for f32. */
const MOST_COURANT = 0.705;

/** Frame times that add up to a whole number of steps give that number, however their sum was rounded. */
const STEP_TOLERANCE = 1e-6;

/** By default a frame takes at most this many steps, and steps this many cells in all. */
const MOST_STEPS = 256;
const MOST_CELL_STEPS = 2 ** 28;
/** Whatever that comes to, a frame of this many seconds is not cut short, or waves would follow the frame rate. */
const SLOWEST_FRAME = 0.1;
const MOST_STEPS_OF_A_SLOW_FRAME = 4096;

/** The speed may rise this many times at once. Beyond that, rounding errors in the motion would grow into waves. */
const MOST_SCALE = 1000;

/**
 * How to fit the difference Δ of two levels to a new Courant number: scale·(Δ + smoothing·∇²Δ).
 *
 * At Courant number r, a wave with -∇² = ℓ ≤ 8 and mean m conserves m² + Δ²(1 - r²ℓ/4)/(r²ℓ). Scaling Δ with r cannot
 * raise that when r rises. When r falls, the smoothing is the least that keeps it from rising at ℓ = 8, and by
 * concavity at any ℓ.
 */
export function retiming(from: number, to: number): { scale: number; smoothing: number } {
  const kept = Math.sqrt((1 - 2 * from ** 2) / (1 - 2 * to ** 2));
  return { scale: Math.min(to / from, MOST_SCALE), smoothing: Math.max(0, 1 - kept) / 8 };
}

/** Turns frame times into a whole number of fixed, stable steps and a remainder. */
export class StepClock {
  /** Seconds in a step. */
  step = 0;
  /** Where the last frame lies between the two newest steps, 0 to 1. */
  blend = 0;
  /** Seconds that the last frame covered, less any that were dropped. */
  frameSeconds = 0;
  /** Seconds that all frames have covered. */
  time = 0;
  readonly #grid: Grid;
  readonly #timeStep: number;
  readonly #maxSteps: number | undefined;
  #waveSpeed = 0;
  #damping = 0;
  #unspent = 0;

  constructor(grid: Grid, options: WaterOptions) {
    const { waveSpeed = 2, damping = 0.5, timeStep = 1 / 60, maxSteps } = options;
    this.#grid = grid;
    this.#timeStep = checkNumber(`${grid.label} timeStep`, timeStep, { min: 1e-9, max: 1e6 });
    if (maxSteps !== undefined)
      this.#maxSteps = checkInteger(`${grid.label} maxSteps`, maxSteps, { min: 1, max: 65536 });
    this.set(waveSpeed, damping);
  }

  get waveSpeed(): number {
    return this.#waveSpeed;
  }

  get damping(): number {
    return this.#damping;
  }

  /** Changes both, or refuses and changes neither. */
  set(waveSpeed: number, damping: number): void {
    const { label, spacing } = this.#grid;
    checkNumber(`${label} waveSpeed`, waveSpeed, { min: 1e-9, max: 1e9 });
    this.#damping = checkNumber(`${label} damping`, damping, { min: 0, max: 1e9 });
    this.#waveSpeed = waveSpeed;
    this.step = this.#timeStep / Math.ceil((waveSpeed * this.#timeStep) / spacing / MOST_COURANT);
  }

  /** c·dt/d: the cells that a wave crosses in a step. */
  get courant(): number {
    return (this.#waveSpeed * this.step) / this.#grid.spacing;
  }

  advance(seconds: number): void {
    this.#unspent += checkNumber('The seconds given to Water.advance', seconds, { min: 0 });
  }

  /** Ends a frame, and returns how many steps it has to take. */
  takeSteps(): number {
    const due = this.blend + this.#unspent / this.step;
    const steps = Math.floor(due + STEP_TOLERANCE);
    const most = this.#maxSteps ?? this.#defaultMaxSteps();
    const taken = Math.min(steps, most);
    this.frameSeconds = Math.min(this.#unspent, most * this.step);
    this.time += this.frameSeconds;
    this.blend = Math.max(0, due - steps);
    this.#unspent = 0;
    return taken;
  }

  #defaultMaxSteps(): number {
    const affordable = Math.min(MOST_STEPS, Math.floor(MOST_CELL_STEPS / (this.#grid.columns * this.#grid.rows)));
    return Math.max(affordable, Math.min(Math.ceil(SLOWEST_FRAME / this.step), MOST_STEPS_OF_A_SLOW_FRAME));
  }
}
