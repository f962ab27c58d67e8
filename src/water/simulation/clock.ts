import { checkInteger, checkNumber } from '../../check.js';

/** How waves move, and how time is cut into steps. */
export interface WaterTimingOptions {
  /** Metres a second, above 0. Default: 2. */
  waveSpeed?: number;
  /** μ in z_tt = c²∇²z - μ z_t, per second: waves fade as e^(-μt/2). Default: 0.5. */
  damping?: number;
  /** The largest step in seconds. It is cut into equal parts where stability needs that. Default: 1/60. */
  timeStep?: number;
  /** The most steps in one frame. Time beyond them is dropped, so a long pause costs no more than this. Default: 64. */
  maxSteps?: number;
}

/** The five-point stencil needs c·dt/d ≤ 1/√2 = 0.7071, whatever the damping. The rest is a margin for f32. */
const MOST_COURANT = 0.705;

/** Frame times that add up to a whole number of steps give that number, however their sum was rounded. */
const STEP_TOLERANCE = 1e-6;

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
  readonly #spacing: number;
  readonly #timeStep: number;
  readonly #maxSteps: number;
  #waveSpeed = 0;
  #damping = 0;
  #unspent = 0;

  constructor(spacing: number, options: WaterTimingOptions) {
    const { waveSpeed = 2, damping = 0.5, timeStep = 1 / 60, maxSteps = 64 } = options;
    this.#spacing = spacing;
    this.#timeStep = checkNumber('Water timeStep', timeStep, { min: 1e-9, max: 1e6 });
    this.#maxSteps = checkInteger('Water maxSteps', maxSteps, { min: 1, max: 65536 });
    this.waveSpeed = waveSpeed;
    this.damping = damping;
  }

  get waveSpeed(): number {
    return this.#waveSpeed;
  }

  set waveSpeed(value: number) {
    this.#waveSpeed = checkNumber('Water waveSpeed', value, { min: 1e-9, max: 1e9 });
    this.step = this.#timeStep / Math.ceil((value * this.#timeStep) / this.#spacing / MOST_COURANT);
  }

  get damping(): number {
    return this.#damping;
  }

  set damping(value: number) {
    this.#damping = checkNumber('Water damping', value, { min: 0, max: 1e9 });
  }

  /** c·dt/d: the cells that a wave crosses in a step. */
  get courant(): number {
    return (this.#waveSpeed * this.step) / this.#spacing;
  }

  advance(seconds: number): void {
    this.#unspent += checkNumber('The seconds given to Water.advance', seconds, { min: 0 });
  }

  /** Ends a frame, and returns how many steps it has to take. */
  takeSteps(): number {
    const due = this.blend + this.#unspent / this.step;
    const steps = Math.floor(due + STEP_TOLERANCE);
    const taken = Math.min(steps, this.#maxSteps);
    this.frameSeconds = Math.min(this.#unspent, this.#maxSteps * this.step);
    this.time += this.frameSeconds;
    this.blend = Math.max(0, due - steps);
    this.#unspent = 0;
    return taken;
  }
}
