import { KinegraphError, type ErrorCode } from '../errors.js';

/** The largest counts in a model. Depth of the hierarchy is limited only by the number of nodes. */
export const MODEL_LIMITS = {
  nodes: 2 ** 18,
  jointsPerSkin: 2 ** 16,
  influencesPerVertex: 256,
} as const;

const RESULT = {};

/** The checks, warnings and memory allowance of one model while it is being built. */
export class Intake {
  readonly name: string;
  /** Bytes that may be decoded or derived in all. */
  allowance = Infinity;
  #spent = 0;
  readonly #code: ErrorCode;
  readonly #warnings = new Map<string, string>();
  readonly #results = new Map<unknown, unknown>();
  readonly #owned = new WeakSet<object>();

  /** `code` is what data that contradicts itself is refused with. */
  constructor(name: string, code: ErrorCode) {
    this.name = name;
    this.#code = code;
  }

  get warnings(): string[] {
    return [...this.#warnings.values()];
  }

  /** Records the first warning of each kind. */
  warn(kind: string, message: string): void {
    if (!this.#warnings.has(kind)) this.#warnings.set(kind, message);
  }

  /** An error whose message goes on from the model's name. */
  error(code: ErrorCode, message: string, cause?: unknown): KinegraphError {
    return new KinegraphError(code, `"${this.name}"${message}`, cause === undefined ? undefined : { cause });
  }

  /** The error for `problem` at `place`, as in "meshes[0].indices". */
  invalid(place: string, problem: string): KinegraphError {
    const fix = this.#code === 'file-invalid' ? ' Export the file again, or check it with the glTF Validator.' : '';
    return this.error(this.#code, `: ${place} ${problem}.${fix}`);
  }

  /** Refuses a count past one of `MODEL_LIMITS`. */
  limit(place: string, count: number, limit: number): void {
    if (count <= limit) return;
    throw this.error('limit-exceeded', `: ${place} number ${count}, and the limit is ${limit}. Simplify the model.`);
  }

  /** Call before allocating or working through `bytes` whose size the input only claims. */
  spend(place: string, bytes: number): void {
    this.#spent += bytes;
    if (this.#spent <= this.allowance) return;
    throw this.error(
      'limit-exceeded',
      `: ${place} takes ${bytes} bytes, which is past what the file may unpack to. If you trust it, raise maxBytes.`,
    );
  }

  /** Does `work` once for each list of keys, compared by identity, so that shared input stays shared. */
  once<T>(keys: readonly unknown[], work: () => T): T {
    let results = this.#results;
    for (const key of keys) {
      if (!results.has(key)) results.set(key, new Map());
      results = results.get(key) as Map<unknown, unknown>;
    }
    if (!results.has(RESULT)) results.set(RESULT, work());
    return results.get(RESULT) as T;
  }

  /** Marks an array that no caller holds, which `floats` therefore need not copy. */
  own<T extends object>(array: T): T {
    this.#owned.add(array);
    return array;
  }

  /** A list of anything, such as nodes. */
  list<T>(place: string, list: readonly T[] = []): readonly T[] {
    if (!Array.isArray(list)) throw this.invalid(place, 'must be a list');
    const hole = list.findIndex((item) => typeof item !== 'object' || item === null);
    if (hole >= 0) throw this.invalid(`${place}[${hole}]`, 'must be an object');
    return list;
  }

  /** The name of what is at `place`, which is empty by default. */
  nameAt(place: string, { name }: { readonly name?: string }): string {
    if (typeof (name ?? '') !== 'string') throw this.invalid(`${place}.name`, 'must be a string');
    return name ?? '';
  }

  /** The length of a list of numbers, which must be `expected` if that is given. */
  length(place: string, values: ArrayLike<unknown>, expected?: number): number {
    const typed = ArrayBuffer.isView(values) && 'length' in values;
    if (!Array.isArray(values) && !typed) throw this.invalid(place, 'must be a list of numbers');
    if (expected === undefined || values.length === expected) return values.length;
    throw this.invalid(place, `has ${values.length} numbers, and needs ${expected}`);
  }

  /** The length of a list that must hold numbers alone, and no BigInt. */
  numbers(place: string, values: ArrayLike<unknown>): number {
    const length = this.length(place, values);
    // A typed array's elements are all of one type.
    for (let i = 0; i < (Array.isArray(values) ? length : Math.min(length, 1)); i++) {
      if (typeof values[i] !== 'number')
        throw this.invalid(`${place}[${i}]`, `is of type ${typeof values[i]}, and must be a number`);
    }
    return length;
  }

  /** Finite f32s, not to be written to. What is not finite is refused, or with `repair` becomes 0. */
  floats(place: string, values: ArrayLike<number>, length?: number, repair = false): Float32Array<ArrayBuffer> {
    this.length(place, values, length);
    return this.once(['floats', repair, values], () => {
      this.numbers(place, values);
      const owned = values instanceof Float32Array && this.#owned.has(values);
      let floats = owned ? (values as Float32Array<ArrayBuffer>) : new Float32Array(values);
      for (let i = 0; i < floats.length; i++) {
        if (Number.isFinite(floats[i])) continue;
        if (!repair) throw this.invalid(`${place}[${i}]`, `is ${values[i]}, and must be a finite number`);
        this.warn('not finite', `${place} has numbers that are not finite. They were set to 0.`);
        if (floats === values) floats = floats.slice();
        floats[i] = 0;
      }
      return floats;
    });
  }

  /** An index into `count` things called `what`. */
  index(place: string, value: number, count: number, what: string): number {
    if (Number.isInteger(value) && value >= 0 && value < count) return value;
    if (typeof value !== 'number') throw this.invalid(place, 'must be a number');
    throw this.invalid(place, `is ${value}, but there are ${count} ${what}, numbered from 0`);
  }

  /** A copy of a list of such indices. */
  indices(place: string, values: ArrayLike<number>, count: number, what: string): Uint32Array<ArrayBuffer> {
    this.numbers(place, values);
    const indices = new Uint32Array(values);
    for (let i = 0; i < indices.length; i++) {
      if (indices[i] >= count || indices[i] !== values[i]) this.index(`${place}[${i}]`, values[i], count, what);
    }
    return indices;
  }
}
