/** A time for each slot, in a binary heap, so that a frame in which none is due costs one comparison. */
export class Alarms {
  readonly #times: Float64Array;
  /** Every slot, with the soonest first, and where each slot is in that order. */
  readonly #heap: Uint32Array;
  readonly #places: Uint32Array;

  constructor(capacity: number) {
    this.#times = new Float64Array(capacity).fill(Infinity);
    this.#heap = new Uint32Array(capacity).map((_, slot) => slot);
    this.#places = this.#heap.slice();
  }

  /** The slot that is due first. */
  get nextSlot(): number {
    return this.#heap[0];
  }

  /** When it is due: Infinity if none is. */
  get nextTime(): number {
    return this.#timeAt(0);
  }

  /** Replaces a slot's alarm. Infinity turns it off. */
  set(slot: number, time: number): void {
    this.#times[slot] = time;
    let place = this.#places[slot];
    for (;;) {
      const parent = (place - 1) >> 1;
      const left = 2 * place + 1;
      const child = this.#timeAt(left + 1) < this.#timeAt(left) ? left + 1 : left;
      const next = place > 0 && time < this.#timeAt(parent) ? parent : this.#timeAt(child) < time ? child : place;
      if (next === place) return this.#put(slot, place);
      this.#put(this.#heap[next], place);
      this.#put(slot, (place = next));
    }
  }

  #timeAt(place: number): number {
    return place < this.#heap.length ? this.#times[this.#heap[place]] : Infinity;
  }

  #put(slot: number, place: number): void {
    this.#heap[place] = slot;
    this.#places[slot] = place;
  }
}
