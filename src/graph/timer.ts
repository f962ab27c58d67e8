import { checkAlive } from '../check.js';
import { readThrough } from '../gpu/readback.js';
import { BufferUsage } from '../gpu/usage.js';
import type { FrameGraph } from './frame-graph.js';

/** The GPU time of one pass. */
export interface PassTiming {
  /** As the pass was declared. */
  readonly name: string;
  /** Between the timestamps at its start and its end. */
  readonly milliseconds: number;
}

/** The most that a query set can hold. Passes past it go untimed. */
const MAX_QUERIES = 4096;

/** Measures a graph's passes on the GPU, where the device has timestamps. Until it is destroyed, none are merged. */
export class PassTimer {
  readonly #graph: FrameGraph;
  readonly #unsubscribe: () => void;
  #queries: GPUQuerySet | undefined;
  #destroyed = false;

  constructor(graph: FrameGraph) {
    this.#graph = graph;
    this.#unsubscribe = graph.gpu.onReplaced(() => this.#attach());
    this.#attach();
  }

  /** The times of the last frame's compute and render passes. Submit that frame first. Empty unless it was timed. */
  async read(): Promise<PassTiming[]> {
    checkAlive('PassTimer', this.#destroyed);
    const { gpu, state, timers } = this.#graph;
    const [writer] = timers;
    const queries = writer && writer.#queries;
    if (!queries || state.plan?.shape.merge !== false) return [];

    const batches = state.plan.batches.slice(0, MAX_QUERIES / 2);
    const size = 2 * batches.length * BigInt64Array.BYTES_PER_ELEMENT;
    const usage = BufferUsage.QUERY_RESOLVE | BufferUsage.COPY_SRC;
    const resolved = gpu.device.createBuffer({ label: queries.label, size, usage });
    const bytes = await readThrough(gpu.device, queries.label, size, (encoder, staging) => {
      encoder.resolveQuerySet(queries, 0, 2 * batches.length, resolved, 0);
      encoder.copyBufferToBuffer(resolved, 0, staging, 0, size);
    }).finally(() => resolved.destroy());
    const nanoseconds = new BigInt64Array(bytes);
    return batches.flatMap(({ kind, label }, index) => {
      // The GPU's counter may reset between two timestamps.
      const elapsed = Math.max(0, Number(nanoseconds[2 * index + 1] - nanoseconds[2 * index]));
      return kind === 'copy' ? [] : [{ name: label, milliseconds: elapsed / 1e6 }];
    });
  }

  /** Stops measuring. Submit what the graph recorded first. It may be called twice. */
  destroy(): void {
    this.#destroyed = true;
    this.#unsubscribe();
    this.#detach();
  }

  /** @internal */
  writesFor(batch: number): GPUComputePassTimestampWrites | undefined {
    if (2 * batch >= MAX_QUERIES) return undefined;
    this.#queries ??= this.#graph.gpu.device.createQuerySet({
      label: 'pass times',
      type: 'timestamp',
      count: MAX_QUERIES,
    });
    return { querySet: this.#queries, beginningOfPassWriteIndex: 2 * batch, endOfPassWriteIndex: 2 * batch + 1 };
  }

  #attach(): void {
    this.#detach();
    if (this.#graph.gpu.device.features.has('timestamp-query')) this.#graph.timers.add(this);
  }

  #detach(): void {
    this.#graph.timers.delete(this);
    this.#queries?.destroy();
    this.#queries = undefined;
  }
}
