import { KinegraphError } from '../errors.js';

/**
 * Hands out slots, lowest first, and ids that name them. An id is `generation × capacity + slot` in 32 bits, so one
 * that was removed stays stale until its slot has been reused 2³² / capacity times.
 */
export class Slots {
  readonly capacity: number;
  /** Slots in use. */
  count = 0;
  /** One past the highest slot in use. */
  end = 0;
  readonly #label: string;
  readonly #used: Uint8Array;
  readonly #generations: Uint32Array;
  /** No slot below this is free. */
  #searchFrom = 0;

  constructor(label: string, capacity: number) {
    this.#label = label;
    this.capacity = capacity;
    this.#used = new Uint8Array(capacity);
    this.#generations = new Uint32Array(capacity);
  }

  /** Refuses to go on unless `count` more slots are free. */
  checkRoom(count: number): void {
    if (this.count + count <= this.capacity) return;
    throw new KinegraphError(
      'capacity-exceeded',
      `${this.#label} holds ${this.count} of ${this.capacity}, and has no room for ${count} more. ` +
        'Remove some, or create it with a larger capacity.',
    );
  }

  /** There must be room. */
  take(): number {
    const slot = (this.#searchFrom = this.#used.indexOf(0, this.#searchFrom));
    this.#used[slot] = 1;
    this.count++;
    this.end = Math.max(this.end, slot + 1);
    return slot;
  }

  free(slot: number): void {
    this.#used[slot] = 0;
    this.#generations[slot] = (this.#generations[slot] + 1) % Math.floor(2 ** 32 / this.capacity);
    this.count--;
    this.#searchFrom = Math.min(this.#searchFrom, slot);
    while (this.end > 0 && !this.#used[this.end - 1]) this.end--;
  }

  idOf(slot: number): number {
    return this.#generations[slot] * this.capacity + slot;
  }

  has(id: number): boolean {
    return typeof id === 'number' && this.#used[id % this.capacity] === 1 && this.idOf(id % this.capacity) === id;
  }

  /** Refuses an id that is not in use. */
  slotOf(id: number): number {
    if (this.has(id)) return id % this.capacity;
    throw new KinegraphError(
      'stale-id',
      `${this.#label} has no instance ${String(id)}: it was removed, or never spawned here. Test it with has(id).`,
    );
  }
}
