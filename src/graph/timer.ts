import { readThrough } from '../gpu/readback.js';
import { BufferUsage } from '../gpu/usage.js';
import type { Plan } from './plan/plan.js';

/** The GPU time of one pass. */
export interface PassTiming {
  readonly name: string;
  readonly milliseconds: number;
}

/** The most that a query set can hold. Passes past it go untimed. */
const MAX_QUERIES = 4096;

/** Timestamps around the batches of a plan in which no passes are merged. */
export class PassTimer {
  readonly #device: GPUDevice;
  #queries: GPUQuerySet | undefined;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  writesFor(batch: number): GPUComputePassTimestampWrites | undefined {
    if (2 * batch >= MAX_QUERIES) return undefined;
    this.#queries ??= this.#device.createQuerySet({ label: 'pass times', type: 'timestamp', count: MAX_QUERIES });
    return { querySet: this.#queries, beginningOfPassWriteIndex: 2 * batch, endOfPassWriteIndex: 2 * batch + 1 };
  }

  async read({ batches }: Plan): Promise<PassTiming[]> {
    const queries = this.#queries;
    if (!queries) return [];
    const count = Math.min(2 * batches.length, MAX_QUERIES);
    const size = count * BigInt64Array.BYTES_PER_ELEMENT;
    const usage = BufferUsage.QUERY_RESOLVE | BufferUsage.COPY_SRC;
    const resolved = this.#device.createBuffer({ label: queries.label, size, usage });
    const bytes = await readThrough(this.#device, queries.label, size, (encoder, staging) => {
      encoder.resolveQuerySet(queries, 0, count, resolved, 0);
      encoder.copyBufferToBuffer(resolved, 0, staging, 0, size);
    }).finally(() => resolved.destroy());
    const nanoseconds = new BigInt64Array(bytes);
    return batches.slice(0, count / 2).flatMap(({ kind, label }, index) => {
      // The GPU's counter may reset between two timestamps.
      const elapsed = Math.max(0, Number(nanoseconds[2 * index + 1] - nanoseconds[2 * index]));
      return kind === 'copy' ? [] : [{ name: label, milliseconds: elapsed / 1e6 }];
    });
  }

  destroy(): void {
    this.#queries?.destroy();
  }
}
