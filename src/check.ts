// Checks for arguments and options. `name` says where the value stands, as in "Water spacing".
// Each returns the value, so that a default, its check and its use fit on one line.
import { KinegraphError } from './errors.js';

/** Bounds on a number. `min` and `max` are inclusive; `above` and `below` are not. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

const UNBOUNDED: Bounds = {};

function show(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list = value as ArrayLike<unknown>;
    return list.length > 16 ? `a list of ${list.length}` : `[${Array.from(list, show).join(', ')}]`;
  }
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The error for a value that is not what `expected` describes. */
export function invalidOption(name: string, value: unknown, expected: string): KinegraphError {
  return new KinegraphError('invalid-option', `${name} is ${show(value)}. It must be ${expected}.`);
}

function within(value: number, bounds: Bounds): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = bounds;
  // Values go to the GPU as f32, where 1e39 is infinite.
  const finite = typeof value === 'number' && Number.isFinite(Math.fround(value));
  return finite && value >= min && value <= max && value > above && value < below;
}

function describe(kind: string, bounds: Bounds): string {
  const words: Record<string, string> = { min: 'at least', max: 'at most', above: 'above', below: 'below' };
  return [kind, ...Object.entries(bounds).map(([key, bound]) => `${words[key]} ${bound}`)].join(', ');
}

/** A finite number within bounds. */
export function checkNumber(name: string, value: number, bounds: Bounds = UNBOUNDED): number {
  if (within(value, bounds)) return value;
  throw invalidOption(name, value, describe('a finite number', bounds));
}

/** A whole number within bounds. */
export function checkInteger(name: string, value: number, bounds: Bounds = UNBOUNDED): number {
  if (Number.isInteger(value) && within(value, bounds)) return value;
  throw invalidOption(name, value, describe('a whole number', bounds));
}

/** Exactly `length` finite numbers, each within bounds. */
export function checkVector<T extends ArrayLike<number>>(
  name: string,
  value: T,
  length: number,
  bounds: Bounds = UNBOUNDED,
): T {
  if (value?.length !== length) throw invalidOption(name, value, `a list of ${length} numbers`);
  for (let i = 0; i < length; i++) {
    if (!within(value[i], bounds)) checkNumber(`${name}[${i}]`, value[i], bounds);
  }
  return value;
}

/** One of a fixed set of values. */
export function checkChoice<T>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw invalidOption(name, value, `one of ${choices.map(show).join(', ')}`);
}

/** An options object with no misspelt key. */
export function checkKeys<T extends object>(name: string, options: T, keys: readonly (keyof T & string)[]): T {
  if (typeof options !== 'object' || options === null) throw invalidOption(name, options, 'an object');
  for (const key in options) {
    if (!keys.includes(key)) {
      throw new KinegraphError('invalid-option', `${name} has no option "${key}". It takes: ${keys.join(', ')}.`);
    }
  }
  return options;
}

/** Refuses the use of an object after its `destroy()`. */
export function checkAlive(name: string, destroyed: boolean): void {
  if (destroyed) throw new KinegraphError('destroyed', `${name} was used after destroy(). Create a new one.`);
}
