/** How a stage is keeping up. Times are averages over about the last half second. */
export interface FrameStats {
  /** How many frames have been submitted. */
  readonly frames: number;
  /** From one frame to the next. */
  readonly frameMilliseconds: number;
  /** What a frame takes of the thread that runs the stage, callbacks included. */
  readonly cpuMilliseconds: number;
}

const AVERAGING_MILLISECONDS = 500;

/** Keeps `FrameStats` up to date. */
export class FrameMeter implements FrameStats {
  frames = 0;
  frameMilliseconds = 0;
  cpuMilliseconds = 0;
  #lastStart = 0;

  /** Counts a frame that ran between two readings of `performance.now()`. */
  record(start: number, end: number): void {
    const interval = this.frames > 0 ? start - this.#lastStart : end - start;
    // The first frames are averaged evenly, so that the figures do not creep up from zero.
    const weight = Math.max(1 / ++this.frames, 1 - Math.exp(-interval / AVERAGING_MILLISECONDS));
    this.frameMilliseconds += weight * (interval - this.frameMilliseconds);
    this.cpuMilliseconds += weight * (end - start - this.cpuMilliseconds);
    this.#lastStart = start;
  }
}
