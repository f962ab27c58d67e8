import { constants } from '../../../wgsl/water/query.wgsl';
import { checkAlive, checkVector, invalidOption } from '../../check.js';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { deviceToRead, mapFailure } from '../../gpu/readback.js';
import { BufferUsage } from '../../gpu/usage.js';
import { FrameGraph } from '../../graph/frame-graph.js';
import type { Solver } from './solver.js';

/** The surface at some points, in their order. Beside the surface, it is still and level. */
export interface WaterSamples {
  /** The world y of the surface at each point, in metres. */
  heights: Float32Array;
  /** The unit normal at each point, as xyz in the world. */
  normals: Float32Array;
}

const MOST_POINTS = 2 ** 20;
const ANSWER_BYTES = 16;

/** Answers queries in submits of their own. Buffers are reused, so asking every frame creates nothing. */
export class Queries {
  readonly #label: string;
  readonly #gpu: Gpu;
  readonly #allocator: Allocator;
  readonly #solver: Solver;
  /** Mappable buffers that no query is waiting on. */
  readonly #idle: GPUBuffer[] = [];
  #graph: FrameGraph | undefined;
  #destroyed = false;

  constructor(gpu: Gpu, allocator: Allocator, solver: Solver, label: string) {
    this.#label = label;
    this.#gpu = gpu;
    this.#allocator = allocator;
    this.#solver = solver;
  }

  /** `level` is the world y of the still surface. */
  async ask(points: ArrayLike<number>, level: number): Promise<WaterSamples> {
    const count = points?.length / 2;
    if (!Number.isInteger(count) || count > MOST_POINTS) {
      throw invalidOption('Water.query points', points, `a flat list of up to ${MOST_POINTS} pairs of x and z`);
    }
    checkVector('Water.query points', points, count * 2);

    const staging = this.#submit(points);
    await staging.mapAsync(GPUMapMode.READ).catch((cause: DOMException) => {
      checkAlive(this.#label, this.#destroyed);
      this.#allocator.free(staging);
      throw mapFailure('answer Water.query', cause);
    });
    checkAlive(this.#label, this.#destroyed);
    const answers = new Float32Array(staging.getMappedRange());
    const samples = { heights: new Float32Array(count), normals: new Float32Array(count * 3) };
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < 3; axis++) samples.normals[i * 3 + axis] = answers[i * 4 + axis];
      samples.heights[i] = level + answers[i * 4 + 3];
    }
    staging.unmap();
    this.#idle.push(staging);
    return samples;
  }

  /** Frees what the allocator does not. */
  release(destroyed: boolean): void {
    this.#destroyed = destroyed;
    this.#graph?.destroy();
    this.#graph = undefined;
  }

  #submit(points: ArrayLike<number>): GPUBuffer {
    const device = deviceToRead(this.#gpu);
    // Powers of two keep the number of buffer sizes small.
    const room = Math.max(constants.GROUP_SIZE, 2 ** Math.ceil(Math.log2(points.length / 2)));
    const padded = new Float32Array(room * 2);
    padded.set(points);

    const size = room * ANSWER_BYTES;
    const spare = this.#idle.findIndex((buffer) => buffer.size === size);
    const usage = BufferUsage.MAP_READ | BufferUsage.COPY_DST;
    const staging =
      spare < 0 ? this.#allocator.buffer({ label: 'water query', usage, size }) : this.#idle.splice(spare, 1)[0];

    const graph = (this.#graph ??= new FrameGraph(this.#gpu));
    const answers = this.#solver.addQuery(this.#solver.declare(graph), padded);
    const target = graph.importBuffer('water query', staging);
    graph.addCopyPass('read water answers', { reads: [answers], writes: [target] }, (pass) =>
      pass.copyBuffer(answers, target),
    );
    const encoder = device.createCommandEncoder({ label: 'water query' });
    graph.execute(encoder);
    device.queue.submit([encoder.finish()]);
    return staging;
  }
}
