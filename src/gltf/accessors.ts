import type { BufferView, ViewReader } from './buffers.js';
import { viewOf } from './container.js';
import type { Json } from './json.js';

type Numbers = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
type NumbersConstructor<T extends Numbers> = new (length: number) => T;

interface Component {
  readonly bytes: number;
  /** What stands for 1 when the accessor is normalised. */
  readonly one: number;
  readonly get: (view: DataView, at: number) => number;
}

const FLOAT = 5126;
const COMPONENTS: Record<number, Component> = {
  5120: { bytes: 1, one: 127, get: (view, at) => view.getInt8(at) },
  5121: { bytes: 1, one: 255, get: (view, at) => view.getUint8(at) },
  5122: { bytes: 2, one: 32767, get: (view, at) => view.getInt16(at, true) },
  5123: { bytes: 2, one: 65535, get: (view, at) => view.getUint16(at, true) },
  5125: { bytes: 4, one: 4294967295, get: (view, at) => view.getUint32(at, true) },
  [FLOAT]: { bytes: 4, one: 1, get: (view, at) => view.getFloat32(at, true) },
};
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

/** The type of an accessor's elements. */
export type AccessorType = keyof typeof WIDTHS;

/** How the elements of an accessor are stored. */
export interface Layout {
  readonly count: number;
  readonly width: number;
  readonly component: Component;
  readonly normalized: boolean;
}

/** The values of some elements of an accessor whose other elements are zero. */
export interface SparseElements<T = Float32Array> {
  readonly indices: Uint32Array;
  readonly values: T;
}

/** The layout of an accessor that must have one of `types`. With `fraction`, integers count as normalised. */
export function layoutOf(accessor: Json, types: readonly AccessorType[], fraction = false): Layout {
  const component = accessor.choice('componentType', COMPONENTS);
  return {
    count: accessor.count('count'),
    width: accessor.choice('type', Object.fromEntries(types.map((type) => [type, WIDTHS[type]]))),
    component,
    normalized: component !== COMPONENTS[FLOAT] && (fraction || accessor.raw('normalized') === true),
  };
}

/** Unpacks elements from `view`, starting `offset` bytes in. `owner` is blamed if they do not fit. */
export function unpack<T extends Numbers>(
  owner: Json,
  layout: Layout,
  view: BufferView,
  offset: number,
  Output: NumbersConstructor<T>,
): T {
  const { count, width, component, normalized } = layout;
  const size = width * component.bytes;
  // A stride shorter than an element was meant for other accessors of the view.
  const stride = Math.max(view.stride, size);
  const end = count ? offset + (count - 1) * stride + size : 0;
  if (end > view.bytes.length)
    throw owner.intake.invalid(owner.place, `ends at byte ${end}, past the ${view.bytes.length} of its buffer view`);

  owner.intake.spend(owner.place, count * width * 4);
  const numbers = new Output(count * width);
  if (stride === size && component === COMPONENTS[FLOAT] && numbers instanceof Float32Array) {
    new Uint8Array(numbers.buffer).set(view.bytes.subarray(offset, end));
    return numbers;
  }
  const data = viewOf(view.bytes);
  for (let element = 0, i = 0; element < count; element++) {
    for (let part = 0; part < width; part++) {
      const value = component.get(data, offset + element * stride + part * component.bytes);
      numbers[i++] = normalized ? Math.max(value / component.one, -1) : value;
    }
  }
  return numbers;
}

/** Reads accessors as flat arrays, each once. Methods take the object and the key that refer to one. */
export class Accessors {
  readonly #root: Json;
  readonly #readView: ViewReader;

  constructor(root: Json, readView: ViewReader) {
    this.#root = root;
    this.#readView = readView;
  }

  find(owner: Json, key: string): Json {
    return owner.pick(key, this.#root.list('accessors'), 'accessors');
  }

  /** See `layoutOf` for `types` and `fraction`. */
  floats(owner: Json, key: string, types: readonly AccessorType[], fraction = false): Float32Array<ArrayBuffer> {
    const accessor = this.find(owner, key);
    return this.#read(accessor, layoutOf(accessor, types, fraction), Float32Array);
  }

  indices(owner: Json, key: string): Uint32Array<ArrayBuffer> {
    const accessor = this.find(owner, key);
    return this.#read(accessor, { ...layoutOf(accessor, ['SCALAR']), normalized: false }, Uint32Array);
  }

  /** What a VEC3 accessor with no buffer view holds, at a cost that does not depend on its count. */
  sparseVectors(accessor: Json): SparseElements {
    return this.#substitutions(accessor, layoutOf(accessor, ['VEC3']), Float32Array);
  }

  #read<T extends Numbers>(accessor: Json, layout: Layout, Output: NumbersConstructor<T>): T {
    const { intake } = accessor;
    const { count, width, normalized } = layout;
    return intake.once([accessor, Output, normalized], () => {
      const stored = accessor.has('bufferView');
      if (!stored) intake.spend(accessor.place, count * width * 4);
      const numbers = stored
        ? unpack(accessor, layout, this.#readView(accessor), accessor.count('byteOffset', 0), Output)
        : new Output(count * width);
      const { indices, values } = this.#substitutions(accessor, layout, Output);
      indices.forEach((element, i) => numbers.set(values.subarray(i * width, (i + 1) * width), element * width));
      return intake.own(numbers);
    });
  }

  #substitutions<T extends Numbers>(accessor: Json, layout: Layout, Output: NumbersConstructor<T>): SparseElements<T> {
    if (!accessor.has('sparse')) return { indices: new Uint32Array(0), values: new Output(0) };
    const sparse = accessor.object('sparse');
    const count = sparse.count('count');
    const read = <Part extends Numbers>(
      part: Json,
      format: Omit<Layout, 'count'>,
      Type: NumbersConstructor<Part>,
    ): Part =>
      unpack(part, { ...format, count }, { ...this.#readView(part), stride: 0 }, part.count('byteOffset', 0), Type);
    const places = sparse.object('indices');
    const indices = read(
      places,
      { width: 1, component: places.choice('componentType', COMPONENTS), normalized: false },
      Uint32Array,
    );
    return {
      indices: accessor.intake.indices(places.place, indices, layout.count, 'elements'),
      values: read(sparse.object('values'), layout, Output),
    };
  }
}
