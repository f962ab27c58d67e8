// The kinds of value that options are made of, and their checks.
import { checkChoice, checkKeys, checkNumber, checkVector, invalidOption, type Bounds } from '../check.js';
import { checkGpu, type Gpu } from '../gpu/gpu.js';

/** One value for all particles, or bounds between which each particle draws its own, uniformly. */
export type RandomRange<T> = T | { min: T; max: T };

/** Whether a value is given outright, and not by an object that describes it. */
export function isPlain(value: unknown): value is number | ArrayLike<number> {
  return typeof value !== 'object' || value === null || 'length' in value;
}

/** The least and the greatest of a range of numbers. */
export function checkRange(name: string, range: RandomRange<number>, bounds?: Bounds): [number, number] {
  if (isPlain(range)) return [checkNumber(name, range, bounds), range];
  const min = checkNumber(`${name}.min`, checkKeys(name, range, ['min', 'max']).min, bounds);
  checkNumber(`${name}.max`, range.max, bounds);
  return [min, checkNumber(`${name}.max`, range.max, { min })];
}

/** The two ends of a range of vectors. */
export function checkVectorRange(name: string, range: RandomRange<ArrayLike<number>>): ArrayLike<number>[] {
  if (isPlain(range)) return [checkVector(name, range, 3), range];
  checkKeys(name, range, ['min', 'max']);
  return [checkVector(`${name}.min`, range.min, 3), checkVector(`${name}.max`, range.max, 3)];
}

/** A direction, or with a `length` of 4 a quaternion, scaled to unit length. */
export function checkUnit(name: string, value: ArrayLike<number>, length = 3): number[] {
  const components = Array.from(checkVector(name, value, length));
  const size = Math.hypot(...components);
  if (size === 0) throw invalidOption(name, value, 'other than zero');
  return components.map((component) => component / size);
}

/** An array of at most `most` entries. */
export function checkList<T>(name: string, list: readonly T[], most: number): readonly T[] {
  if (!Array.isArray(list) || list.length > most) throw invalidOption(name, list, `a list of at most ${most}`);
  return list;
}

/** An object whose `type` is a key of `keys`, and which has only the options listed there and in `shared`. */
export function checkVariant<T extends { type: string }>(
  name: string,
  variant: T,
  keys: Record<T['type'], readonly string[]>,
  shared: readonly string[] = [],
): T {
  const type: T['type'] = checkChoice(`${name}.type`, variant?.type, Object.keys(keys));
  return checkKeys(name, variant, ['type', ...keys[type], ...shared] as (keyof T & string)[]);
}

export const ORIGIN: readonly number[] = /* @__PURE__ */ Object.freeze([0, 0, 0]);
export const UP: readonly number[] = [0, 1, 0];
export const UNTURNED: readonly number[] = /* @__PURE__ */ Object.freeze([0, 0, 0, 1]);
export const WHITE: readonly number[] = [1, 1, 1, 1];

/** Linear rgb or rgba, as rgba. */
export function checkColor(name: string, color: ArrayLike<number>): number[] {
  const [red, green, blue, alpha = 1] = Array.from(checkVector(name, color, color?.length === 3 ? 3 : 4, { min: 0 }));
  return [red, green, blue, checkNumber(`${name}[3]`, alpha, { max: 1 })];
}

/** Options that are known by their identity, or are large and copied by what uses them. */
const SHARED_KEYS = ['source', 'surface', 'texture'];

/** A copy that is safe from the caller's later changes to their own arrays and objects. */
export function copyOptions<T>(options: T): T {
  if (Array.isArray(options)) return options.map(copyOptions) as T;
  if (ArrayBuffer.isView(options)) return Array.from(options as unknown as Float32Array) as T;
  // A spring has a `length` too, and is no list.
  if (isPlain(options) && !Object.hasOwn(Object(options), 'type')) return options;
  const entries = Object.entries(options as object);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, SHARED_KEYS.includes(key) ? value : copyOptions(value)]),
  ) as T;
}

/** Checks the first argument of a `create` and the keys of its options, and gives a copy of those. */
export function checkCreation<T extends object>(
  name: string,
  gpu: Gpu,
  options: T,
  keys: readonly (keyof T & string)[],
): T {
  checkGpu(name, gpu);
  return copyOptions(checkKeys(name, options, keys));
}
