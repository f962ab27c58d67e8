import { invalidOption } from '../check.js';
import { alignUp } from '../gpu/formats.js';
import { BufferUsage } from '../gpu/usage.js';
import type { Frame } from './frame.js';
import { BufferHandle } from './handles.js';
import { ENCODERS_IN_FLIGHT, type Block, type Pool } from './pool.js';

/** The default limit on the alignment of uniform and storage bindings. */
const BINDING_ALIGNMENT = 256;
/** Above this, sizes are rounded to powers of two, so that a list of changing length seldom moves its neighbours. */
const EXACT_BYTES = 2048;
const FIRST_CAPACITY = 8192;

const { COPY_DST, COPY_SRC, INDEX, INDIRECT, STORAGE, UNIFORM, VERTEX } = BufferUsage;

const powerOfTwoAtLeast = (value: number): number => 2 ** Math.ceil(Math.log2(value));
const capacityFor = (bytes: number): number => powerOfTwoAtLeast(Math.max(FIRST_CAPACITY, bytes));

/**
 * Carries each frame's uploads to the GPU in one write and one copy.
 *
 * `writeBuffer` lands before the whole submit, so two executions cannot write the same place. Each writes its own part
 * of a staging buffer, and its commands begin by copying that to the one buffer that passes bind. That buffer and the
 * offsets in it stay the same from frame to frame, and so do the bind groups.
 */
export class Uploads {
  readonly #device: GPUDevice;
  readonly #pool: Pool;
  #bytes = new Uint8Array(FIRST_CAPACITY);
  /** Where the next upload starts, and where the last one's data ends. */
  #cursor = 0;
  #end = 0;
  #bound: Block | undefined;
  /** One lane for each encoder in flight. */
  #staging: Block | undefined;
  #laneSize = 0;
  #laneUsed = 0;
  #laneFrame = -1;

  constructor(device: GPUDevice, pool: Pool) {
    this.#device = device;
    this.#pool = pool;
  }

  add(frame: Frame, data: ArrayBufferView): BufferHandle {
    if (!ArrayBuffer.isView(data)) throw invalidOption('An upload', data, 'a typed array');
    const { byteLength } = data;
    const size = byteLength > EXACT_BYTES ? powerOfTwoAtLeast(byteLength) : alignUp(byteLength || 1, BINDING_ALIGNMENT);
    const offset = this.#cursor;
    if (offset + size > this.#bytes.length) {
      const grown = new Uint8Array(powerOfTwoAtLeast(offset + size));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.#bytes.set(new Uint8Array(data.buffer, data.byteOffset, byteLength), offset);
    this.#cursor = offset + size;
    this.#end = offset + alignUp(byteLength, 4);
    return new BufferHandle(frame.uploads, offset, size);
  }

  /** Sends what was added, and returns how many bytes that is. */
  flush(frame: Frame, encoder: GPUCommandEncoder): number {
    const size = this.#end;
    if (this.#cursor === 0) return 0;
    if (this.#laneFrame !== this.#pool.frame) this.#laneUsed = 0;
    this.#laneFrame = this.#pool.frame;

    // Staging is the larger, so if a size is refused, that is before anything changes.
    if (!this.#staging || this.#laneUsed + size > this.#laneSize) {
      const laneSize = capacityFor(this.#laneUsed + size);
      this.#staging = this.#replace(
        this.#staging,
        'upload staging',
        laneSize * ENCODERS_IN_FLIGHT,
        COPY_DST | COPY_SRC,
      );
      this.#laneSize = laneSize;
      this.#laneUsed = 0;
    }
    if (!this.#bound || (this.#bound.object as GPUBuffer).size < this.#cursor) {
      const usage = COPY_DST | COPY_SRC | UNIFORM | STORAGE | VERTEX | INDEX | INDIRECT;
      this.#bound = this.#replace(this.#bound, 'uploads', capacityFor(this.#cursor), usage);
    }

    const staging = this.#staging.object as GPUBuffer;
    const offset = (this.#pool.frame % ENCODERS_IN_FLIGHT) * this.#laneSize + this.#laneUsed;
    frame.uploads.object = this.#bound.object as GPUBuffer;
    this.#device.queue.writeBuffer(staging, offset, this.#bytes, 0, size);
    encoder.copyBufferToBuffer(staging, offset, frame.uploads.object, 0, size);
    this.#laneUsed += size;
    return size;
  }

  clear(): void {
    this.#cursor = this.#end = 0;
  }

  #replace(old: Block | undefined, name: string, size: number, usage: number): Block {
    const block = this.#pool.create({ kind: 'buffer', name, lifetime: 'kept', size, zeroed: false }, usage);
    if (old) this.#pool.release(old);
    return block;
  }
}
