import type { KinegraphError } from '../errors.js';
import type { Intake } from '../model/intake.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isFloat = (value: unknown): value is number => typeof value === 'number' && Number.isFinite(Math.fround(value));

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

/**
 * An object of the file's JSON that knows where it stands. Each getter checks a field's type, and takes null for
 * absent. A getter with no fallback requires its field.
 */
export class Json {
  readonly intake: Intake;
  /** As in "meshes[0].primitives[1]". Empty for the root. */
  readonly place: string;
  readonly #fields: Record<string, unknown>;
  readonly #lists = new Map<string, Json[]>();

  constructor(intake: Intake, place: string, value: unknown) {
    if (!isObject(value)) throw intake.invalid(place || 'the JSON', 'must be an object');
    this.intake = intake;
    this.place = place;
    this.#fields = value;
  }

  /** With accents composed, as a keyboard types them. A name of the wrong type is not worth refusing a file for. */
  get name(): string {
    return typeof this.#fields.name === 'string' ? this.#fields.name.normalize() : '';
  }

  /** The unchecked value of a field. */
  raw(key: string): unknown {
    return this.#fields[key] ?? undefined;
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  invalid(key: string, problem: string): KinegraphError {
    return this.intake.invalid(this.#placeOf(key), problem);
  }

  /** An empty object if the field is absent. */
  object(key: string): Json {
    return new Json(this.intake, this.#placeOf(key), this.raw(key) ?? {});
  }

  /** A list of objects, empty if the field is absent. Each call gives the same objects. */
  list(key: string): Json[] {
    const list =
      this.#lists.get(key) ??
      this.#field(key, Array.isArray, 'a list', []).map(
        (item, i) => new Json(this.intake, `${this.#placeOf(key)}[${i}]`, item),
      );
    this.#lists.set(key, list);
    return list;
  }

  extension(name: string): Json | undefined {
    const extensions = this.object('extensions');
    return extensions.has(name) ? extensions.object(name) : undefined;
  }

  /** A field of `extras`, which may hold anything. */
  extra(key: string): unknown {
    const extras = this.raw('extras');
    return isObject(extras) ? extras[key] : undefined;
  }

  number(key: string, fallback?: number): number {
    return this.#field(key, isFloat, 'a finite number', fallback);
  }

  /** A whole number, at least 0. */
  count(key: string, fallback?: number): number {
    return this.#field(key, isCount, 'a whole number, at least 0', fallback);
  }

  string(key: string, fallback?: string): string {
    return this.#field(key, (value) => typeof value === 'string', 'a string', fallback);
  }

  /** Empty if the field is absent. */
  strings(key: string): string[] {
    const test = (value: unknown): value is string[] =>
      Array.isArray(value) && value.every((item) => typeof item === 'string');
    return this.#field(key, test, 'a list of strings', []);
  }

  /** Finite numbers, `length` of them if that is given, or undefined if the field is absent. */
  numbers(key: string, length?: number): number[] | undefined {
    const test = (value: unknown): value is number[] =>
      Array.isArray(value) && value.length === (length ?? value.length) && value.every(isFloat);
    return this.has(key) ? this.#field(key, test, `a list of ${length ?? 'finite'} numbers`) : undefined;
  }

  /** What `table` holds for the field's value. */
  choice<T>(key: string, table: Readonly<Record<string | number, T>>, fallback?: string | number): T {
    const test = (value: unknown): value is string =>
      typeof value !== 'object' && Object.hasOwn(table, value as string);
    return table[this.#field<string | number>(key, test, `one of ${Object.keys(table).join(', ')}`, fallback)];
  }

  /** The item of `list`, whose items are called `what`, that the field gives the index of. */
  pick<T>(key: string, list: readonly T[], what: string): T {
    return list[this.intake.index(this.#placeOf(key), this.count(key), list.length, what)];
  }

  /** A list of indices into `count` things called `what`, empty if the field is absent. */
  indices(key: string, count: number, what: string): Uint32Array {
    return this.intake.indices(this.#placeOf(key), this.numbers(key) ?? [], count, what);
  }

  #placeOf(key: string): string {
    return this.place ? `${this.place}.${key}` : key;
  }

  #field<T>(key: string, test: (value: unknown) => value is T, expected: string, fallback?: T): T {
    const value = this.raw(key);
    if (value === undefined && fallback !== undefined) return fallback;
    if (test(value)) return value;
    const shown =
      typeof value === 'string' ? `"${value.slice(0, 40)}"` : typeof value === 'number' ? value : 'of the wrong form';
    throw this.invalid(key, `is ${value === undefined ? 'missing' : shown}, and must be ${expected}`);
  }
}
