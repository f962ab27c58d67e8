import { checkVector, type Bounds } from '../../check.js';
import type { StructData } from '../../gpu/struct-data.js';
import { checkColor } from '../values.js';

/** Checks a user's values and writes them into a range of structs. They give one value for all, or one for each. */
export class ItemWriter {
  readonly #data: StructData;
  readonly #prefix: string;
  readonly #first: number;
  readonly #count: number;

  /** `prefix` leads each option's name in errors. */
  constructor(prefix: string, data: StructData, first: number, count: number) {
    this.#prefix = prefix;
    this.#data = data;
    this.#first = first;
    this.#count = count;
  }

  /** `member` has `width` floats. */
  write(option: string, values: number | ArrayLike<number>, member: string, width: number, bounds?: Bounds): this {
    const list = typeof values === 'number' ? [values] : values;
    const shared = list?.length === width;
    checkVector(this.#prefix + option, list, shared ? width : this.#count * width, bounds);
    const { f32, stride } = this.#data;
    const start = this.#data.word(member, this.#first);
    for (let item = 0; item < this.#count; item++) {
      for (let i = 0; i < width; i++) f32[start + item * stride + i] = list[shared ? i : item * width + i];
    }
    return this;
  }

  /** The one colour for all may leave out its alpha. */
  writeColors(colors: ArrayLike<number>): this {
    const rgba = colors?.length === 3 ? checkColor(`${this.#prefix}colors`, colors) : colors;
    return this.write('colors', rgba, 'color', 4, { min: 0 });
  }
}
