import { StructData, type StructLayout } from '../gpu/struct-data.js';

/**
 * The CPU's copy of a buffer that holds a run of structs for each slot. Only edited slots are uploaded, so what a
 * compute pass wrote to the others stays.
 */
export class SlotData extends StructData {
  /** Structs in a slot. */
  readonly perSlot: number;
  readonly #edited = new Set<number>();

  constructor(layout: StructLayout, capacity: number, perSlot: number) {
    // A binding must hold one element at least, and sample.wgsl takes morph overrides two at a time.
    super(layout, Math.max(capacity * perSlot, 2));
    this.perSlot = perSlot;
  }

  /** Marks a slot for upload, and returns the index of its first struct. */
  edit(slot: number): number {
    if (this.perSlot > 0) this.#edited.add(slot);
    return slot * this.perSlot;
  }

  /** Zeroes a slot, and returns the index of its first struct. */
  clear(slot: number): number {
    const first = this.edit(slot);
    this.u32.fill(0, first * this.stride, (first + this.perSlot) * this.stride);
    return first;
  }

  /** Uploads the edited slots, in one call for each run of neighbours. */
  flush(queue: GPUQueue, buffer: GPUBuffer): void {
    const edited = this.#edited;
    if (edited.size === 0) return;
    const words = this.perSlot * this.stride;
    for (const first of edited) {
      if (edited.has(first - 1)) continue;
      let end = first + 1;
      while (edited.has(end)) end++;
      queue.writeBuffer(buffer, first * words * 4, this.u32, first * words, (end - first) * words);
    }
    edited.clear();
  }
}
