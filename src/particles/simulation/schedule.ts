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
/** More runs than this wait only while frames are skipped. */
const FEW_RUNS = 64;

const RUNS_WORD = structs.Births.fields['runs.0.first.rotation'][0];

function setPose(data: StructData, name: 'before' | 'after' | 'first' | 'last', { position, rotation }: Pose): void {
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
  #runs: Run[] = [];
  #pruneAt = FEW_RUNS;
  #births = new StructData(structs.Births);
  readonly #runData = new StructData(structs.BirthRun);
  #packedRuns = 0;
  #packedBirths = 0;

  constructor(sizes: Sizes, pose: Pose) {
    this.#sizes = sizes;
    this.pose = pose;
  }

  /** Whether there has been an advance since the last step. */
  get due(): boolean {
    return this.#due;
  }

  /** Whether the next step may have births. It holds between those of a slow rate too, so that frames keep their shape. */
  get emits(): boolean {
    return this.rate > 0 || this.#runs.length > 0;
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
    if (this.#runs.length < this.#pruneAt) return;
    this.#runs = this.#runs.filter((run) => this.#forgotten(run) < run.count);
    this.#pruneAt = FEW_RUNS + 2 * this.#runs.length;
  }

  /**
   * The pending births as a `Births`, which is valid until the next call. Those that will have died by the end of the
   * step come last, so that they take no room from those that will not.
   */
  packBirths(instanceCount: number, vertexCount: number): Uint32Array {
    const { stride } = this.#runData;
    const mostWords = RUNS_WORD + 2 * this.#runs.length * stride;
    if (this.#births.u32.length < mostWords) this.#births = new StructData({ ...structs.Births, size: 8 * mostWords });
    this.#packedRuns = this.#packedBirths = 0;
    for (const run of this.#runs) this.#packRun(run, this.#dead(run), run.count);
    const lasting = this.#packedBirths;
    for (const run of this.#runs) this.#packRun(run, this.#forgotten(run), this.#dead(run));

    return this.#births
      .set('count', this.#packedBirths)
      .set('lasting', lasting)
      .set('run_count', this.#packedRuns)
      .set('instance_count', instanceCount)
      .set('vertex_count', vertexCount)
      .u32.subarray(0, RUNS_WORD + Math.max(1, this.#packedRuns) * stride);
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
    this.#pruneAt = FEW_RUNS;
    this.#due = false;
  }

  #take(stream: number, count: number): number {
    const serial = this.#serials[stream];
    this.#serials[stream] = (serial + count) % 2 ** 32;
    return serial;
  }

  /** Appends a run's births from number `start` up to `end`. */
  #packRun(run: Run, start: number, end: number): void {
    const count = Math.min(end - start, MAX_U32 - this.#packedBirths);
    if (count <= 0) return;
    const { stream, serial, interval, velocity } = run;
    const time = run.time + start * interval;
    const data = this.#runData;
    setPose(data, 'first', poseAt(run, time));
    setPose(data, 'last', poseAt(run, time + (count - 1) * interval));
    data
      .set('velocity', velocity)
      .set('end', (this.#packedBirths += count))
      .set('count', count)
      .set('serial', serial + start)
      .set('stream', stream)
      .set('age', this.#seconds - time)
      .set('interval', count > 1 ? interval : 0);
    this.#births.u32.set(data.u32, RUNS_WORD + this.#packedRuns++ * data.stride);
  }

  /** How many of a run's first births are at least `age` seconds ago. */
  #olderThan({ time, interval, count }: Run, age: number): number {
    const overdue = this.#seconds - time - age;
    return overdue < 0 ? 0 : interval > 0 ? Math.min(count, Math.floor(overdue / interval) + 1) : count;
  }

  /** How many of a run's first births are past the longest life. */
  #dead(run: Run): number {
    return this.#olderThan(run, this.#sizes.lifetime[1] * constants.LIFETIME_SHARE);
  }

  /** How many of those are left out, which bounds the work after a long pause. A burst never is. */
  #forgotten(run: Run): number {
    return run.stream === BY_RATE ? this.#olderThan(run, Math.max(this.#sizes.lifetime[1], ORDINARY_FRAME)) : 0;
  }
}
