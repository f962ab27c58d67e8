import { constants } from '../../wgsl/instances/arena.wgsl';
import shader from '../../wgsl/instances/skin.wgsl';
import { isSoftwareDevice } from '../gpu/request-device.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import type { Batch } from './batches.js';
import type { InstanceSet } from './instance-set.js';
import { constantsFor } from './meshes.js';
import type { Culled } from './visibility.js';

/** On a software adapter, a smaller set gains less from the arena than its pipelines take to compile. */
const SMALLEST_CROWD = 16;
/** A software adapter loads a part's data once for every invocation, so there a few of them share a chunk. */
const SOFTWARE_LANES = 4;

/** The memory that the `skin` pass deforms vertices into, once for all views. */
export class Arena {
  /** A part goes in when this many views see it. */
  readonly leastViews: number;
  /** vec4s a vertex. */
  readonly stride: number;
  readonly #set: InstanceSet;
  readonly #batches: readonly Batch[];
  /** What one instance takes at full detail. */
  readonly #chunksEach: number = 0;
  readonly #chunkBytes: number;
  #pipeline!: GPUComputePipeline;

  private constructor(set: InstanceSet, batches: readonly Batch[], leastViews: number) {
    this.leastViews = leastViews;
    this.stride = batches.some(({ primitive }) => primitive.tangents) ? 2 : 1;
    this.#set = set;
    this.#batches = batches;
    this.#chunkBytes = constants.CHUNK_SIZE * 16 * this.stride;
    for (const { parts, primitive } of batches) {
      this.#chunksEach += parts.length * Math.ceil(primitive.vertexCount / constants.CHUNK_SIZE);
    }
  }

  /**
   * Null where the vertex stage does all the skinning. A GPU shades a vertex about once a view, so the arena pays only
   * for what several views see. A software adapter shades it three times or more, and gains even with one.
   */
  static for(set: InstanceSet, { shadowMaps, software }: { shadowMaps: boolean; software: boolean }): Arena | null {
    const { skinIn, capacity } = set.settings;
    const batches = set.batches.batches.filter(({ mayUseArena }) => mayUseArena);
    if (skinIn === 'vertex' || batches.length === 0) return null;
    if (skinIn === 'compute' || (software && capacity >= SMALLEST_CROWD)) return new Arena(set, batches, 1);
    return shadowMaps ? new Arena(set, batches, 2) : null;
  }

  async compile(): Promise<void> {
    const { gpu, rig } = this.#set;
    const LANES = isSoftwareDevice(gpu.device) ? SOFTWARE_LANES : constants.CHUNK_SIZE;
    const overrides = { ...constantsFor(rig, this.#batches), ARENA_STRIDE: this.stride, LANES };
    this.#pipeline = await gpu.computePipeline({ label: 'skin', shader, constants: overrides });
  }

  /** How many chunks it has in a frame. */
  chunksFor(slots: number, views: number): number {
    if (views < this.leastViews) return 0;
    return Math.min(slots * this.#chunksEach, Math.floor(this.#set.settings.skinBudget / this.#chunkBytes));
  }

  addPasses(graph: FrameGraph, culled: Culled, chunks: number): BufferHandle {
    const { job, counters, chunkOwners, poses, placed, commands } = culled;
    const { restVertices, deformers } = this.#set.meshes;
    const arena = graph.createBuffer(this.#set.named('skin arena'), { size: chunks * this.#chunkBytes });
    const reads = [counters, chunkOwners, poses, placed];
    graph.addComputePass(this.#set.named('skin'), { reads, indirect: [commands], writes: [arena] }, (pass) => {
      pass.setPipeline(this.#pipeline);
      pass.bind(0, [job, counters, chunkOwners]);
      pass.bind(1, [arena]);
      pass.bind(2, [poses, restVertices, deformers, placed]);
      pass.dispatchIndirect(commands);
    });
    return arena;
  }
}
