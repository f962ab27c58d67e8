import shader, { constants } from '../../../wgsl/water/look/churn.wgsl';
import type { KinegraphError } from '../../errors.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { TextureHandle } from '../../graph/handles.js';
import type { WaterHandles } from '../simulation/surface.js';
import type { Allocator } from '../../gpu/allocator.js';

interface State {
  readonly pipeline: GPUComputePipeline;
  readonly allocator: Allocator;
  amounts?: GPUBuffer;
  /** Why there is no memory behind `amounts`, once the device has said so. */
  failure?: KinegraphError;
}

const AMOUNTS = 'water foam amounts';

/** A failed allocation is reported by the first frame that knows of it, and the next one tries again. */
function amountsOf(state: State, cells: number): GPUBuffer {
  const { allocator, amounts, failure } = state;
  if (amounts && failure) {
    allocator.free(amounts);
    state.amounts = state.failure = undefined;
    throw failure;
  }
  if (amounts) return amounts;
  state.amounts = allocator.buffer({ label: AMOUNTS, usage: BufferUsage.STORAGE, size: 4 * cells });
  void allocator.takeFailure().then((error) => (state.failure = error));
  return state.amounts;
}

/** The foam that steep waves leave behind. Its memory is taken when it is first drawn. */
export class Foam {
  readonly #owned: Owned<State>;
  readonly #seconds = new Float32Array(1);

  private constructor(owned: Owned<State>) {
    this.#owned = owned;
  }

  static async create(gpu: Gpu): Promise<Foam> {
    const label = 'water foam';
    return new Foam(
      await gpu.own(label, async (allocator) => ({
        allocator,
        pipeline: await gpu.computePipeline({ label, shader }),
      })),
    );
  }

  /** Ages the foam by `seconds`. The result has a texel for each cell, with its amount from 0 to 1. */
  addPass(graph: FrameGraph, { normals }: WaterHandles, seconds: number): TextureHandle {
    const state = this.#owned.current;
    const { width, height } = normals;
    const amounts = graph.importBuffer(AMOUNTS, amountsOf(state, width * height));
    const foam = graph.createTexture('water foam', { format: 'rgba8unorm', width, height });
    const elapsed = graph.upload(this.#seconds.fill(seconds));
    graph.addComputePass('water foam', { reads: [normals], modifies: [amounts], writes: [foam] }, (pass) => {
      pass.setPipeline(state.pipeline);
      pass.bind(0, [elapsed, normals, amounts, foam]);
      pass.dispatch(Math.ceil(width / constants.GROUP_SIDE), Math.ceil(height / constants.GROUP_SIDE));
    });
    return foam;
  }

  destroy(): void {
    this.#owned.destroy();
  }
}
