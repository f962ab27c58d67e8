// The emitter's clock, path and births: all of the simulation that is on the CPU. It works in double precision.
import { quatn, vec3n } from 'wgpu-matrix';
import { constants, structs } from '../../../wgsl/particles/simulation/step.wgsl';
import { StructData } from '../../gpu/struct-data.js';
import type { Sizes } from './settings.js';
import { ORIGIN, UNTURNED } from '../values.js';

/** Never changed in place, so that runs can share one. */
export interface Pose {
  readonly position: readonly number[];
  readonly rotation: readonly number[];
}

/** Births at even intervals, while the emitter goes from `before` to `after`. */
interface Run {
  readonly stream: number;
  readonly serial: number;
  readonly count: number;
  /** The clock at the first birth, and seconds from one to the next. */
  readonly time: number;
  readonly interval: number;
  readonly before: Pose;
  readonly after: Pose;
  /** The clock at `before`, and the seconds to `after`. */
  readonly start: number;
  readonly seconds: number;
  readonly velocity: readonly number[];
}

export const REST: Pose = { position: ORIGIN, rotation: UNTURNED };
const BY_RATE = 0;
const BY_BURST = 1;
const MAX_U32 = 2 ** 32 - 1;
/** A birth that is due at the very end of a step belongs to it, however the steps' lengths were rounded. */
const BIRTH_ALLOWANCE = 1e-7;
/** Seconds. Within an ordinary frame even the shortest lives are lived, for the sake of their events. */
const ORDINARY_FRAME = 0.1;

const RUNS_WORD = structs.Births.fields['runs.0.first.rotation'][0];

function setPose(data: StructData, name: 'before' | 'after', { position, rotation }: Pose): void {
  data.set(`${name}.position`, position).set(`${name}.rotation`, rotation);
}

function poseAt({ before, after, start, seconds }: Run, time: number): Pose {
  if (before === after) return after;
  const along = Math.min(1, (time - start) / seconds);
  return {
    position: vec3n.lerp(before.position as number[], after.position as number[], along),
    rotation: quatn.slerp(before.rotation as number[], after.rotation as number[], along),
  };
}

/** Gathers what any number of advances bring, until a frame takes it as one step. */
export class Schedule {
  rate = 0;
  /** Where the emitter will be at the end of the next advance. */
  pose: Pose;
  readonly #sizes: Sizes;
  /** Where it was at the end of the last advance, and at the end of the last step. */
  #advanced: Pose | undefined;
  #stepped: Pose | undefined;
  /** The clock at the end of the last step, wrapped; and the seconds since, by which runs are timed. */
  #clock = 0;
  #seconds = 0;
  #due = false;
  /** The parts of a birth and of a tick that earlier steps left over. */
  #birthOwed = 0;
  #tickOwed = 0;
  readonly #serials = [0, 0];
  readonly #bursts: { count: number; pose: Pose }[] = [];
  readonly #runs: Run[] = [];
  #births = new StructData(structs.Births);
  #runData = new StructData(structs.BirthRun);

  constructor(sizes: Sizes, pose: Pose) {
    this.#sizes = sizes;
    this.pose = pose;
  }

  /** Whether there has been an advance since the last step. */
  get due(): boolean {
    return this.#due;
  }

  /** Whether the next step has births. */
  get hasBirths(): boolean {
    return this.#runs.length > 0;
  }

  /** Makes the next advance start where it ends. */
  breakPath(): void {
    this.#advanced = undefined;
  }

  /** The emitter's own pose, in the space that births are given in. */
  get burstPose(): Pose {
    return this.#sizes.emitterSpace ? REST : this.pose;
  }

  burst(count: number, pose: Pose): void {
    if (count > 0) this.#bursts.push({ count, pose });
  }

  advance(seconds: number): void {
    const start = this.#seconds;
    const [before, after] = this.#sizes.emitterSpace ? [REST, REST] : [this.#advanced ?? this.pose, this.pose];
    const moves = before !== after && seconds > 0;
    const velocity = moves ? after.position.map((end, axis) => (end - before.position[axis]) / seconds) : ORIGIN;
    const path = { start, seconds, velocity, before, after };

    for (const { count, pose } of this.#bursts.splice(0)) {
      const serial = this.#take(BY_BURST, count);
      this.#runs.push({
        ...path,
        before: pose,
        after: pose,
        stream: BY_BURST,
        serial,
        count,
        time: start,
        interval: 0,
      });
    }
    const owed = this.#birthOwed + this.rate * seconds;
    const count = Math.floor(owed + BIRTH_ALLOWANCE);
    if (count > 0 && seconds > 0) {
      const interval = 1 / this.rate;
      const time = start + (1 - this.#birthOwed) * interval;
      this.#runs.push({ ...path, stream: BY_RATE, serial: this.#take(BY_RATE, count), count, time, interval });
    }
    this.#birthOwed = owed - count;
    this.#seconds += seconds;
    this.#advanced = this.pose;
    this.#due = true;
    while (this.hasBirths && this.#expired(this.#runs[0]) === this.#runs[0].count) this.#runs.shift();
  }

  /** The pending births as a `Births`, which is valid until the next call. */
  packBirths(instanceCount: number, vertexCount: number): Uint32Array {
    const run = this.#runData;
    const words = RUNS_WORD + Math.max(1, this.#runs.length) * run.stride;
    if (this.#births.u32.length < words) this.#births = new StructData({ ...structs.Births, size: 8 * words });
    let end = 0;
    for (const [index, pending] of this.#runs.entries()) {
      const { stream, serial, interval, velocity } = pending;
      const skipped = this.#expired(pending);
      const count = Math.min(pending.count - skipped, MAX_U32 - end);
      const time = pending.time + skipped * interval;
      const [first, last] = [poseAt(pending, time), poseAt(pending, time + (count - 1) * interval)];
      run.set('first.position', first.position).set('first.rotation', first.rotation);
      run.set('last.position', last.position).set('last.rotation', last.rotation).set('velocity', velocity);
      run
        .set('end', (end += count))
        .set('count', count)
        .set('serial', serial + skipped)
        .set('stream', stream);
      run.set('age', this.#seconds - time).set('interval', count > 1 ? interval : 0);
      this.#births.u32.set(run.u32, RUNS_WORD + index * run.stride);
    }
    this.#births.set('count', end).set('run_count', this.#runs.length);
    return this.#births.set('instance_count', instanceCount).set('vertex_count', vertexCount).u32.subarray(0, words);
  }

  /** Writes the clock and the poses into a `Step`, and starts to gather the next. */
  finishStep(step: StructData): void {
    const exactTicks = this.#tickOwed + this.#seconds / this.#sizes.tick;
    const ticks = Math.round(exactTicks);
    this.#tickOwed = exactTicks - ticks;
    this.#clock = (this.#clock + this.#seconds) % constants.CLOCK_PERIOD;
    step.set('seconds', this.#seconds).set('ticks', Math.min(ticks, MAX_U32)).set('clock', this.#clock);

    const after = this.#advanced ?? this.pose;
    setPose(step, 'before', this.#stepped ?? after);
    setPose(step, 'after', (this.#stepped = after));
    this.#seconds = this.#runs.length = 0;
    this.#due = false;
  }

  #take(stream: number, count: number): number {
    const serial = this.#serials[stream];
    this.#serials[stream] = (serial + count) % 2 ** 32;
    return serial;
  }

  /** How many of a run's first births by rate are over by now. Leaving them out bounds the work after a long pause. */
  #expired({ time, interval, count }: Run): number {
    const overdue = this.#seconds - time - Math.max(this.#sizes.lifetime[1], ORDINARY_FRAME);
    return overdue > 0 && interval > 0 ? Math.min(count, Math.ceil(overdue / interval)) : 0;
  }
}
