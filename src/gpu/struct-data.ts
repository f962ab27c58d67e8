/** Where the members of a WGSL struct lie. The build reflects it from the shader. */
export interface StructLayout {
  /** Bytes, padding included. */
  readonly size: number;
  /** By member name. Nested members are `outer.inner`, and `list.0.inner` in an array of structs. */
  readonly fields: Readonly<Record<string, readonly [word: number, kind: 'f32' | 'u32' | 'i32']>>;
}

/** CPU memory for one WGSL struct or an array of them, written by member name. */
export class StructData {
  readonly f32: Float32Array<ArrayBuffer>;
  readonly u32: Uint32Array<ArrayBuffer>;
  readonly i32: Int32Array<ArrayBuffer>;
  /** 32-bit words from one element to the next. */
  readonly stride: number;
  readonly #fields: StructLayout['fields'];

  constructor(layout: StructLayout, count = 1) {
    const buffer = new ArrayBuffer(layout.size * count);
    this.f32 = new Float32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.stride = layout.size / 4;
    this.#fields = layout.fields;
  }

  /** The index of a member's first word in `f32`, `u32` and `i32`. */
  word(name: string, element = 0): number {
    return element * this.stride + this.#fields[name][0];
  }

  /** Writes a member. A list is copied word for word, so a `mat3x3f` takes the 12 floats of a wgpu-matrix `Mat3`. */
  set(name: string, value: number | boolean | ArrayLike<number>, element = 0): this {
    const field = this.#fields[name];
    const words = this[field[1]];
    const first = element * this.stride + field[0];
    if (typeof value === 'object') words.set(value, first);
    else words[first] = Number(value);
    return this;
  }
}
