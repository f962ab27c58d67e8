import { quatn, type Quat, type QuatArg, type Quatn } from 'wgpu-matrix';
import { checkNumber, checkVector, invalidOption } from '../check.js';
import { deliver } from './destination.js';
import { quatExp, quatLog } from './quaternion-power.js';

/** The logarithm of the turn from `a` to `b`, in the frame of either. */
function logBetween(a: QuatArg, b: QuatArg): Quatn {
  return quatLog<Quatn>(quatn.multiply(quatn.conjugate(a), b), []);
}

function advance(q: QuatArg, log: QuatArg, share: number): Quatn {
  return quatn.multiply(q, quatExp<Quatn>(quatn.scale(log, share), []));
}

/** Slerp that never swaps `b` for its negative, which would make a spline jump in mid-segment. */
function alongArc(a: QuatArg, b: QuatArg, t: number): Quatn {
  return advance(a, logBetween(a, b), t);
}

/** A path through rotations with no jump in angular velocity at the keys (Shoemake's squad). */
export class SquadSpline {
  readonly #times: number[];
  readonly #keys: Quatn[] = [];
  /** The two inner control rotations of each segment. */
  readonly #controls: Quatn[][];

  /**
   * @param keys At least one quaternion. They are normalised, and each segment takes the shorter way.
   * @param times One for each key, strictly rising. Default 0, 1, 2 and so on.
   */
  constructor(keys: readonly QuatArg[], times: ArrayLike<number> = keys.map((_, i) => i)) {
    if (keys.length === 0) throw invalidOption('SquadSpline keys', keys, 'at least one quaternion');
    this.#times = Array.from(checkVector('SquadSpline times', times, keys.length));
    for (const [i, key] of keys.entries()) {
      if (i > 0) checkNumber(`SquadSpline times[${i}]`, times[i], { above: times[i - 1] });
      const length = quatn.length(checkVector(`SquadSpline keys[${i}]`, key, 4));
      if (length === 0) throw invalidOption(`SquadSpline keys[${i}]`, key, 'a quaternion other than zero');
      const flipped = i > 0 && quatn.dot(key, this.#keys[i - 1]) < 0;
      this.#keys.push(quatn.divScalar(key, flipped ? -length : length));
    }
    const logs = this.#keys.slice(1).map((key, i) => logBetween(this.#keys[i], key));
    // The rate at a key is that of the chord between its neighbours, as in a Catmull-Rom spline.
    const rates = this.#keys.map((_, i) => {
      const span = times[Math.min(i + 1, logs.length)] - times[Math.max(i - 1, 0)];
      return quatn.divScalar(quatn.add(logs[i - 1] ?? [0, 0, 0, 0], logs[i] ?? [0, 0, 0, 0]), span);
    });
    this.#controls = logs.map((log, i) => {
      const excess = (rate: Quatn): Quatn => quatn.subtract(quatn.scale(rate, times[i + 1] - times[i]), log);
      return [advance(this.#keys[i], excess(rates[i]), 0.5), advance(this.#keys[i + 1], excess(rates[i + 1]), -0.5)];
    });
  }

  /** The rotation at `time`. The first and last keys hold before and after. */
  at<T extends QuatArg = Quat>(time: number, dst?: T): T {
    if (Number.isNaN(time)) throw invalidOption('SquadSpline time', time, 'a number');
    const times = this.#times;
    const i = times.findLastIndex((start) => start <= time);
    if (i < 0 || i === times.length - 1) return deliver(this.#keys[Math.max(i, 0)], dst);
    const t = (time - times[i]) / (times[i + 1] - times[i]);
    const [leaving, arriving] = this.#controls[i];
    const direct = alongArc(this.#keys[i], this.#keys[i + 1], t);
    return deliver(alongArc(direct, alongArc(leaving, arriving, t), 2 * t * (1 - t)), dst);
  }
}
