import { constants, structs } from '../../../wgsl/water/disturbance.wgsl';
import { checkKeys, checkNumber, checkVector, type Bounds } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import { StructData } from '../../gpu/struct-data.js';

/** A round dent with a raised rim of the same volume. */
export interface WaterPoke {
  /** The world x of its centre, in metres. */
  x: number;
  /** The world z of its centre, in metres. */
  z: number;
  /** Metres to the outside of the rim. Four cells or more give round waves. Default: 5 cells. */
  radius?: number;
  /** Metres that the centre goes down. A negative depth raises it. Default: a tenth of the radius. */
  depth?: number;
}

/** A stretch of the path of something that is dragged through the water. */
export interface WaterWake {
  /** The world x and z where it starts, in metres. */
  from: ArrayLike<number>;
  /** The world x and z where it ends, in metres. */
  to: ArrayLike<number>;
  /** Metres from the middle of the furrow to the outside of its banks. Default: 5 cells. */
  radius?: number;
  /** Metres that the furrow would be deep if it were drawn in an instant. Default: a tenth of the radius. */
  depth?: number;
}

const { WaterDisturbance, WaterDisturbances } = structs;
const HEADER_BYTES = WaterDisturbances.fields['items.0.center'][0] * 4;

/** The size of a `WaterDisturbances` list with room for `count` entries. */
export const disturbanceBytes = (count: number): number => HEADER_BYTES + count * WaterDisturbance.size;

/** The entries that a list of this size has room for. */
export const disturbanceCapacity = (bytes: number): number =>
  Math.floor((bytes - HEADER_BYTES) / WaterDisturbance.size);

const POKE_KEYS = ['x', 'z', 'radius', 'depth'] as const;
const WAKE_KEYS = ['from', 'to', 'radius', 'depth'] as const;
const POSITIVE = { above: 0 };
const DEFAULT_RADIUS_CELLS = 5;
/** Displacements are summed as integers, which overflow at about three times this. */
const MOST_DEPTH_CELLS = 10_000;
const MOST_POKES = 2 ** 20;
/** Dents this close together merge into a smooth furrow. */
const DENTS_PER_RADIUS = 4;
const MOST_DENTS_PER_WAKE = 1024;

/** The disturbances that the CPU has asked for since the last frame, as a `WaterDisturbances` list. */
export class Pokes {
  count = 0;
  /** In metres. */
  largestRadius = 0;
  readonly #spacing: number;
  readonly #depthBounds: Bounds;
  /** The list's header takes the place of element 0. */
  #list = new StructData(WaterDisturbance, 16);

  constructor(spacing: number) {
    this.#spacing = spacing;
    this.#depthBounds = { min: -MOST_DEPTH_CELLS * spacing, max: MOST_DEPTH_CELLS * spacing };
  }

  poke(poke: WaterPoke): void {
    checkKeys('Water.disturb', poke, POKE_KEYS);
    const { x, z, radius = DEFAULT_RADIUS_CELLS * this.#spacing, depth = radius / 10 } = poke;
    checkNumber('Water.disturb x', x);
    checkNumber('Water.disturb z', z);
    checkNumber('Water.disturb radius', radius, POSITIVE);
    checkNumber('Water.disturb depth', depth, this.#depthBounds);
    this.#reserve(1);
    this.#push(x, z, radius, depth);
  }

  /** Lays dents whose depth goes with the length that each stands for, so a path may be cut up in any way. */
  wake(wake: WaterWake): void {
    checkKeys('Water.wake', wake, WAKE_KEYS);
    const { from, to, radius = DEFAULT_RADIUS_CELLS * this.#spacing, depth = radius / 10 } = wake;
    checkVector('Water.wake from', from, 2);
    checkVector('Water.wake to', to, 2);
    checkNumber('Water.wake radius', radius, POSITIVE);
    checkNumber('Water.wake depth', depth, this.#depthBounds);
    const dx = to[0] - from[0];
    const dz = to[1] - from[1];
    const radii = Math.hypot(dx, dz) / radius;
    const dents = Math.min(Math.ceil(radii * DENTS_PER_RADIUS), MOST_DENTS_PER_WAKE);
    const share = Math.min(radii / dents / constants.DENT_SECTION, 1);
    this.#reserve(dents);
    for (let i = 0.5; i < dents; i++) {
      this.#push(from[0] + (dx * i) / dents, from[1] + (dz * i) / dents, radius, depth * share);
    }
  }

  /** The list's bytes, valid until the next change. */
  get data(): Uint32Array {
    this.#list.u32[0] = this.count;
    return this.#list.u32.subarray(0, disturbanceBytes(this.count) / 4);
  }

  clear(): void {
    this.count = this.largestRadius = 0;
  }

  #reserve(more: number): void {
    const count = this.count + more;
    if (count > MOST_POKES) {
      const message = `Water has ${MOST_POKES} disturbances waiting. Record a frame before adding more.`;
      throw new KinegraphError('capacity-exceeded', message);
    }
    if (disturbanceBytes(count) <= this.#list.u32.byteLength) return;
    const grown = new StructData(WaterDisturbance, 2 * count);
    grown.u32.set(this.#list.u32);
    this.#list = grown;
  }

  #push(x: number, z: number, radius: number, depth: number): void {
    const element = ++this.count;
    const list = this.#list.set('radius', radius, element).set('depth', depth, element);
    const center = list.word('center', element);
    list.f32[center] = x;
    list.f32[center + 1] = z;
    this.largestRadius = Math.max(this.largestRadius, radius);
  }
}
