import type { Allocator } from '../gpu/allocator.js';
import type { StructData } from '../gpu/struct-data.js';
import { BufferUsage } from '../gpu/usage.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';

/**
 * A uniform that is uploaded only after an edit. The edit is a pass of the frame, because `writeBuffer` would also
 * reach the frames that are recorded but not yet submitted.
 */
export class EditedUniform {
  readonly #label: string;
  #wanted: Uint32Array;
  #recorded: Uint32Array | undefined;

  constructor(label: string, { u32 }: StructData) {
    this.#label = label;
    this.#wanted = u32;
  }

  /** Makes its buffer on a device. */
  allocate(allocator: Allocator): GPUBuffer {
    const data = (this.#recorded = this.#wanted);
    return allocator.buffer({ label: this.#label, data, usage: BufferUsage.UNIFORM | BufferUsage.COPY_DST });
  }

  /** Takes `data` over, so the caller must not change it. */
  set({ u32 }: StructData): void {
    if (u32.some((word, index) => word !== this.#wanted[index])) this.#wanted = u32;
  }

  /** Imports the buffer that `allocate` made, and brings it up to date for the passes that follow. */
  declare(graph: FrameGraph, buffer: GPUBuffer): BufferHandle {
    const handle = graph.importBuffer(this.#label, buffer);
    const words = this.#wanted;
    if (words === this.#recorded) return handle;
    const edit = graph.upload(words);
    graph.addCopyPass(this.#label, { writes: [handle] }, (pass) => {
      pass.copyBuffer(edit, handle);
      this.#recorded = words;
    });
    return handle;
  }
}
