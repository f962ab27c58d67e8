import { quatd } from 'wgpu-matrix';
import { constants, structs } from '../../wgsl/instances/instance.wgsl';
import { checkChoice, checkInteger, checkVector, invalidOption } from '../check.js';
import { StructData } from '../gpu/struct-data.js';
import { composeTransform } from '../math/decompose.js';
import type { InstanceArrays, InstanceProperties, InstanceState } from './options.js';
import { RowBuffer } from './row-buffer.js';
import { MAX_ZONES } from './zones.js';

const { INSTANCE_EMPTY, INSTANCE_VISIBLE, INSTANCE_HIDDEN, INSTANCE_NO_ZONE } = constants;

/** The members that are vectors: the name of one, the name of an array of them, and the default. */
const VECTORS = [
  ['position', 'positions', [0, 0, 0]],
  ['rotation', 'rotations', [0, 0, 0, 1]],
  ['scale', 'scales', [1, 1, 1]],
  ['tint', 'tints', [1, 1, 1, 1]],
] as const;

function checkRotations(name: string, values: ArrayLike<number>): void {
  for (let at = 0; at < values.length; at += 4) {
    if (values[at] || values[at + 1] || values[at + 2] || values[at + 3]) continue;
    throw invalidOption(
      values.length > 4 ? `${name}, at ${at / 4},` : name,
      [0, 0, 0, 0],
      'a quaternion of any other length',
    );
  }
}

/** Refuses properties that `InstanceStore.write` must not be given. */
export function checkProperties(name: string, properties: InstanceProperties): void {
  for (const [member, , { length }] of VECTORS) {
    const value = properties[member];
    if (value !== undefined) checkVector(`${name} ${member}`, value, length);
  }
  const { rotation, zone, visible } = properties;
  if (rotation) checkRotations(`${name} rotation`, rotation);
  if (zone !== undefined && zone !== null) checkInteger(`${name} zone`, zone, { min: 0, below: MAX_ZONES });
  if (visible !== undefined) checkChoice(`${name} visible`, visible, [true, false]);
}

/** Refuses arrays that do not describe `count` instances. */
export function checkArrays(name: string, arrays: InstanceArrays, count: number): void {
  for (const [, member, { length }] of VECTORS) {
    const values = arrays[member];
    if (values !== undefined) checkVector(`${name} ${member}`, values, count * length);
  }
  if (arrays.rotations) checkRotations(`${name} rotations`, arrays.rotations);
}

/** The `Instance` of each slot. Its methods trust their arguments. */
export class InstanceStore {
  readonly rows: RowBuffer;
  /** Whether a negative scale was ever written. */
  mirrors = false;
  readonly #data: StructData;

  constructor(label: string, capacity: number) {
    this.#data = new StructData(structs.Instance, capacity);
    this.rows = new RowBuffer(label, this.#data.u32);
  }

  /** Fills a slot with the defaults. */
  reset(slot: number, id: number): void {
    for (const [member, , value] of VECTORS) this.#setVector(slot, member, value, 0, value.length);
    this.#setWord(slot, 'alive', INSTANCE_VISIBLE);
    this.#setWord(slot, 'id', id);
    this.#setWord(slot, 'zone', INSTANCE_NO_ZONE);
    this.#setWord(slot, 'anchor', 0);
  }

  empty(slot: number): void {
    this.#setWord(slot, 'alive', INSTANCE_EMPTY);
  }

  setAttached(slot: number, attached: boolean): void {
    this.#setWord(slot, 'anchor', Number(attached));
  }

  /** Writes the properties that are given. */
  write(slot: number, properties: InstanceProperties): void {
    for (const [member] of VECTORS) {
      const value = properties[member];
      if (value) this.#setVector(slot, member, value, 0, value.length);
    }
    const { zone, visible } = properties;
    if (zone !== undefined) this.#setWord(slot, 'zone', zone ?? INSTANCE_NO_ZONE);
    if (visible !== undefined) this.#setWord(slot, 'alive', visible ? INSTANCE_VISIBLE : INSTANCE_HIDDEN);
  }

  /** Writes element i of each array that is given to `slots[i]`. */
  writeMany(slots: Uint32Array, arrays: InstanceArrays): void {
    for (const [member, plural, { length }] of VECTORS) {
      const values = arrays[plural];
      for (let i = 0; values && i < slots.length; i++) this.#setVector(slots[i], member, values, i * length, length);
    }
  }

  /** What was last written to a slot from the CPU. */
  read(slot: number): InstanceState {
    const data = this.#data;
    const [position, rotation, scale, tint] = VECTORS.map(([member, , { length }]) =>
      data.f32.slice(data.word(member, slot), data.word(member, slot) + length),
    );
    const zone = data.u32[data.word('zone', slot)];
    const visible = data.u32[data.word('alive', slot)] === INSTANCE_VISIBLE;
    return { position, rotation, scale, tint, zone: zone === INSTANCE_NO_ZONE ? null : zone, visible };
  }

  /** A slot's column-major 4×4 `worldFromModel`, as last written from the CPU. */
  matrixOf(slot: number, dst: Float64Array): Float64Array {
    const { position, rotation, scale } = this.read(slot);
    return composeTransform({ translation: position, rotation: quatd.normalize(rotation), scale }, dst);
  }

  #setVector(slot: number, member: string, values: ArrayLike<number>, first: number, length: number): void {
    const word = this.#data.word(member, slot);
    for (let i = 0; i < length; i++) {
      this.#data.f32[word + i] = values[first + i];
      this.mirrors ||= values[first + i] < 0 && member === 'scale';
    }
    this.rows.touch(word);
  }

  #setWord(slot: number, member: string, value: number): void {
    const word = this.#data.word(member, slot);
    this.#data.u32[word] = value;
    this.rows.touch(word);
  }
}
