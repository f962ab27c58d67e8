import type { Gpu } from '../gpu/gpu.js';
import { isSoftwareDevice } from '../gpu/request-device.js';

/** A longer gap, after a hidden tab or a breakpoint, counts as this many seconds. */
const LONGEST_STEP = 0.1;
/** A real GPU needs a few frames in flight to stay busy. A software one shares the cores, and gains only lag. */
const HARDWARE_FRAMES_IN_FLIGHT = 3;

/** Calls `frame` on each refresh of the display, except while the device is behind. */
export class FrameLoop {
  readonly #gpu: Gpu;
  readonly #frame: (seconds: number) => void;
  #request: number | undefined;
  #lastTime: number | undefined;
  #inFlight = 0;
  #mostInFlight = 1;

  constructor(gpu: Gpu, frame: (seconds: number) => void) {
    this.#gpu = gpu;
    this.#frame = frame;
  }

  get running(): boolean {
    return this.#request !== undefined;
  }

  start(): void {
    if (this.running) return;
    this.#lastTime = undefined;
    this.#mostInFlight = isSoftwareDevice(this.#gpu.device) ? 1 : HARDWARE_FRAMES_IN_FLIGHT;
    this.#request = requestAnimationFrame(this.#tick);
  }

  stop(): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    this.#request = undefined;
  }

  readonly #tick = (time: number): void => {
    this.#request = requestAnimationFrame(this.#tick);
    if (this.#inFlight >= this.#mostInFlight) return;
    const seconds = Math.min(Math.max(time - (this.#lastTime ?? time), 0) / 1000, LONGEST_STEP);
    this.#lastTime = time;
    this.#frame(seconds);
    this.#inFlight++;
    this.#gpu.device.queue.onSubmittedWorkDone().then(this.#retire, this.#retire);
  };

  readonly #retire = (): void => {
    this.#inFlight--;
  };
}
