import shader, { constants } from '../../wgsl/instances/edit_rows.wgsl';
import type { Allocator } from '../gpu/allocator.js';
import type { Gpu } from '../gpu/gpu.js';
import { BufferUsage } from '../gpu/usage.js';
import { dispatchFolded } from '../graph/dispatch.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';

const ROW_WORDS = 4;
/** A run of changed rows this long is worth a `writeBuffer` of its own. */
const LONG_RUN = 4096;
/** So many edits stay under 16 MiB, half of what a frame can upload at default limits. Further ones are written as runs. */
const MOST_EDITS = 800_000;

/**
 * A GPU buffer that the CPU edits in rows of 16 bytes. Only rows that changed are sent, so what passes have written to
 * the others stays.
 */
export class RowBuffer {
  readonly #label: string;
  readonly #words: Uint32Array<ArrayBuffer>;
  /** A bit for each row that the GPU has yet to get. All lie in rows `#first` up to `#end`. */
  readonly #changed: Uint32Array;
  #first = Infinity;
  #end = 0;
  /** A count, then for each edit its row and that row's words. */
  #edits = new Uint32Array(64);
  #buffer!: GPUBuffer;
  #pipeline!: GPUComputePipeline;

  /** `words` is the CPU's copy, which the caller writes before it calls `touch`. */
  constructor(label: string, words: Uint32Array<ArrayBuffer>) {
    this.#label = label;
    this.#words = words;
    this.#changed = new Uint32Array(Math.ceil(words.length / ROW_WORDS / 32));
  }

  /** Makes the buffer on a device, from the CPU's copy. */
  async allocate(gpu: Gpu, allocator: Allocator): Promise<void> {
    const usage = BufferUsage.STORAGE | BufferUsage.VERTEX | BufferUsage.COPY_DST | BufferUsage.COPY_SRC;
    this.#buffer = allocator.buffer({ label: this.#label, usage, data: this.#words });
    this.#pipeline = await gpu.computePipeline({ label: 'edit rows', shader });
  }

  /** Notes that the row that holds a word has changed. */
  touch(word: number): void {
    const row = Math.floor(word / ROW_WORDS);
    this.#changed[row >>> 5] |= 1 << row;
    this.#first = Math.min(this.#first, row);
    this.#end = Math.max(this.#end, row + 1);
  }

  /** Imports the buffer and sends the changes. Those of a frame that is never recorded are sent again. */
  addPasses(graph: FrameGraph): BufferHandle {
    const rows = graph.importBuffer(this.#label, this.#buffer);
    const count = this.#collectEdits(graph.gpu.device.queue);
    if (count === 0) return rows;
    const list = this.#edits.slice(0, 1 + count * (1 + ROW_WORDS));
    const edits = graph.upload(list);
    graph.addComputePass(`edit ${this.#label}`, { modifies: [rows] }, (pass) => {
      pass.setPipeline(this.#pipeline);
      pass.bind(0, [edits, rows]);
      dispatchFolded(pass, Math.ceil(count / constants.WORKGROUP_SIZE));
      this.#settle(list);
    });
    return rows;
  }

  #isChanged(row: number): boolean {
    return (this.#changed[row >>> 5] & (1 << row)) !== 0;
  }

  #clear(row: number): void {
    this.#changed[row >>> 5] &= ~(1 << row);
  }

  /** Writes long runs at once, lists the other changed rows in `#edits`, and returns how many those are. */
  #collectEdits(queue: GPUQueue): number {
    const words = this.#words;
    const end = this.#end;
    let row = this.#first;
    let count = 0;
    this.#first = Infinity;
    this.#end = 0;
    while (row < end) {
      let run = 0;
      while (this.#isChanged(row + run)) run++;
      if (run >= (count < MOST_EDITS ? LONG_RUN : 1)) {
        queue.writeBuffer(this.#buffer, row * ROW_WORDS * 4, words, row * ROW_WORDS, run * ROW_WORDS);
        for (let i = 0; i < run; i++) this.#clear(row + i);
      } else {
        for (let i = 0; i < run; i++) this.#list(count++, row + i);
      }
      row = this.#changed[row >>> 5] === 0 ? Math.max(row + run, (row | 31) + 1) : row + run + 1;
    }
    this.#edits[0] = count;
    return count;
  }

  #list(index: number, row: number): void {
    const at = 1 + index * (1 + ROW_WORDS);
    if (at + ROW_WORDS >= this.#edits.length) {
      const shorter = this.#edits;
      (this.#edits = new Uint32Array(2 * shorter.length)).set(shorter);
    }
    this.#edits[at] = row;
    for (let i = 0; i < ROW_WORDS; i++) this.#edits[at + 1 + i] = this.#words[row * ROW_WORDS + i];
    this.touch(row * ROW_WORDS);
  }

  /** Forgets the rows that a recorded list carries. One that changed since is sent again, even if a read has sent it. */
  #settle(list: Uint32Array): void {
    for (let at = 1; at < list.length; at += 1 + ROW_WORDS) {
      let same = true;
      for (let i = 0; i < ROW_WORDS; i++) same &&= list[at + 1 + i] === this.#words[list[at] * ROW_WORDS + i];
      if (same) this.#clear(list[at]);
      else this.touch(list[at] * ROW_WORDS);
    }
  }
}
