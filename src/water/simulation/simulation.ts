import { checkAlive, invalidOption } from '../../check.js';
import { checkSameGpu, type Gpu } from '../../gpu/gpu.js';
import { checkLimit } from '../../gpu/limits.js';
import type { Owned } from '../../gpu/owned.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { WaterOptions } from '../options.js';
import { StepClock } from './clock.js';
import type { Grid } from './grid.js';
import { compileKernels } from './kernels.js';
import { Medium } from './medium.js';
import { disturbanceBytes, disturbanceCapacity, Pokes } from './pokes.js';
import { Queries, type WaterSamples } from './queries.js';
import { Solver } from './solver.js';
import type { WaterSource, WaterHandles } from './surface.js';

/** Far above any real wave, and far enough below the range of f32 for squared slopes to stay finite. */
const HEIGHT_BOUNDS = { min: -1e9, max: 1e9 };

/** Everything about a surface but its look: what happens in a frame and in what order, and reading it back. */
export class Simulation {
  readonly gpu: Gpu;
  readonly grid: Grid;
  readonly clock: StepClock;
  readonly medium: Medium;
  readonly pokes: Pokes;
  readonly #sources = new Set<{ declare: WaterSource; remove: () => void }>();
  #owned!: Owned<{ solver: Solver; queries: Queries }>;
  #queries: Queries | undefined;
  #frameToken: object | undefined;
  #surface!: WaterHandles;

  private constructor(gpu: Gpu, grid: Grid, options: WaterOptions) {
    this.gpu = gpu;
    this.grid = grid;
    this.clock = new StepClock(grid, options);
    this.medium = new Medium(this.grid);
    this.pokes = new Pokes(this.grid.spacing);
  }

  static async create(gpu: Gpu, grid: Grid, options: WaterOptions): Promise<Simulation> {
    const simulation = new Simulation(gpu, grid, options);
    const { clock, medium } = simulation;
    simulation.#owned = await gpu.own(grid.label, async (allocator) => {
      checkLimit(allocator.device, `The size of ${grid.label} in bytes`, grid.bytes, 'maxStorageBufferBindingSize');
      const solver = new Solver(allocator, await compileKernels(gpu, grid.boundary), grid, clock, medium);
      simulation.#queries?.release(false);
      simulation.#queries = new Queries(gpu, allocator, solver, grid.label);
      return { solver, queries: simulation.#queries };
    });
    return simulation;
  }

  get destroyed(): boolean {
    return this.#owned.destroyed;
  }

  /** Itself, unless it was destroyed. */
  get alive(): this {
    checkAlive(this.grid.label, this.destroyed);
    return this;
  }

  /** Returns a function that removes the source. `release` is called then, or when the water is destroyed. */
  addSource(declare: WaterSource, release?: () => void): () => void {
    if (typeof declare !== 'function')
      throw invalidOption('The argument of Water.addDisturbances', declare, 'a function');
    const remove = (): void => {
      if (this.#sources.delete(source)) release?.();
    };
    const source = { declare, remove };
    this.#sources.add(source);
    return remove;
  }

  addPasses(graph: FrameGraph): WaterHandles {
    const { solver } = this.#owned.current;
    checkSameGpu('FrameGraph', graph, this.grid.label, this.gpu);
    if (graph.frameToken === this.#frameToken) return this.#surface;
    this.medium.checkMemory();
    const { clock, pokes } = this;
    const steps = clock.takeSteps();
    const frame = solver.declare(graph);
    if (pokes.count > 0) solver.addSplat(frame, graph.upload(pokes.data), pokes.count, pokes.largestRadius);
    pokes.clear();
    solver.addRetiming(frame);
    solver.addSteps(frame, steps);

    const { heights, normals } = solver.addPublish(frame);
    const { position, spacing, yaw } = this.grid;
    const surface = { heights, normals, grid: frame.uniforms, position, spacing, yaw, seconds: clock.frameSeconds };
    // The surface is known before any source is asked, because a source such as rain may ask for it in turn.
    this.#frameToken = graph.frameToken;
    this.#surface = surface;
    for (const source of this.#sources) {
      const list = source.declare(graph, surface);
      if (list === undefined) continue;
      if (!(list?.kind === 'buffer' && list.size >= disturbanceBytes(1))) {
        throw invalidOption(
          'What a source of disturbances returns',
          list,
          'a buffer handle with room for one, or undefined',
        );
      }
      solver.addSplat(frame, list, disturbanceCapacity(list.size));
    }
    return surface;
  }

  setHeights(heights: ArrayLike<number>): void {
    const { columns, rows, stride, boundary } = this.grid;
    this.grid.checkCells(`${this.grid.label} heights`, heights, {}, HEIGHT_BOUNDS);
    const held = boundary === 'fixed' ? 1 : 0;
    const padded = new Float32Array(stride * rows);
    for (let row = held; row < rows - held; row++) {
      for (let column = held; column < columns - held; column++) {
        const cell = row * columns + column;
        if (this.medium.at(cell) > 0) padded[row * stride + column] = heights[cell];
      }
    }
    this.#owned.current.solver.reset(padded);
    this.pokes.clear();
  }

  async readHeights(): Promise<Float32Array> {
    const { columns, rows, stride } = this.grid;
    const padded = await this.#owned.current.solver.readNewest(this.gpu);
    const heights = new Float32Array(columns * rows);
    for (let row = 0; row < rows; row++)
      heights.set(padded.subarray(row * stride, row * stride + columns), row * columns);
    return heights;
  }

  query(points: ArrayLike<number>): Promise<WaterSamples> {
    return this.#owned.current.queries.ask(points, this.grid.position[1]);
  }

  destroy(): void {
    this.#queries?.release(true);
    for (const source of this.#sources) source.remove();
    this.#owned.destroy();
  }
}
