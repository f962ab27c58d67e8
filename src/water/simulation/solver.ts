import { constants as displace } from '../../../wgsl/water/displace.wgsl';
import { constants as publish } from '../../../wgsl/water/publish.wgsl';
import { constants as query } from '../../../wgsl/water/query.wgsl';
import { constants as retime, structs as retimeStructs } from '../../../wgsl/water/retime.wgsl';
import { constants as solver, structs } from '../../../wgsl/water/solver.wgsl';
import { constants as splat } from '../../../wgsl/water/splat.wgsl';
import { constants as step } from '../../../wgsl/water/step.wgsl';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { readBuffer } from '../../gpu/readback.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';
import { createNamer, type Namer } from '../../graph/namer.js';
import { retiming, type StepClock } from './clock.js';
import { STRIP_BYTES, type Grid } from './grid.js';
import type { Kernels } from './kernels.js';
import type { Medium } from './medium.js';

/** The solver's resources in one frame. */
export interface SolverFrame {
  readonly graph: FrameGraph;
  /** A `Solver`, which starts with a `WaterGrid`. */
  readonly uniforms: BufferHandle;
  readonly levels: readonly BufferHandle[];
  readonly displacements: BufferHandle;
}

/** Disturbances that are splatted side by side. Longer lists take turns. */
const SPLAT_ROWS = 512;
/** Cells from the centre to the rim, for sizing the dispatch over a list that only the GPU knows. */
const LIKELY_RADIUS = 12;

/** A surface's state on one device, and the passes that work on it. */
export class Solver {
  readonly #grid: Grid;
  readonly #clock: StepClock;
  readonly #medium: Medium;
  readonly #kernels: Kernels;
  readonly #device: GPUDevice;
  readonly #levels: readonly GPUBuffer[];
  readonly #displacements: GPUBuffer;
  readonly #named: Namer;
  readonly #uniforms = new StructData(structs.Solver);
  readonly #retiming = new StructData(retimeStructs.Retiming);
  // These three describe the buffers, so they change as passes are recorded and not as they are declared.
  /** Which of the levels is the newer. */
  #current = 0;
  /** The Courant number of the step between the two levels, or 0 for a surface at rest. */
  #lastCourant = 0;
  /** Whether there are displacements that the levels have not taken in. */
  #splatted = false;

  constructor(allocator: Allocator, kernels: Kernels, grid: Grid, clock: StepClock, medium: Medium) {
    this.#grid = grid;
    this.#clock = clock;
    this.#medium = medium;
    this.#kernels = kernels;
    this.#device = allocator.device;
    const usage = BufferUsage.STORAGE | BufferUsage.COPY_SRC | BufferUsage.COPY_DST;
    const buffer = (name: string, size: number): GPUBuffer =>
      allocator.buffer({ label: `${grid.label} ${name}`, usage, size });
    // After a level's cells comes the element that solver.wgsl calls its stamp.
    this.#levels = ['level A', 'level B'].map((name) => buffer(name, grid.bytes + STRIP_BYTES));
    this.#displacements = buffer('displacements', grid.bytes);
    this.#named = createNamer(grid.label);
    medium.allocate(allocator);
    this.#uniforms
      .set('grid.spacing', grid.spacing)
      .set('grid.axis', [Math.cos(grid.yaw), -Math.sin(grid.yaw)])
      .set('grid.size', [grid.columns, grid.rows])
      .set('stride', grid.stride)
      .set('rim', grid.boundary !== 'reflecting');
  }

  /** The newest level that was submitted, in padded rows. Steps may be recorded beyond it, so the levels tell which. */
  async readNewest(gpu: Gpu): Promise<Float32Array> {
    const [a, b] = await Promise.all(this.#levels.map(async (level) => new Float32Array(await readBuffer(gpu, level))));
    const turn = this.#grid.bytes / 4;
    return b[turn] === (a[turn] + 1) % solver.TURNS ? b : a;
  }

  /** Puts the surface at rest in the shape of `padded`. */
  reset(padded: Float32Array<ArrayBuffer>): void {
    for (const level of this.#levels) this.#device.queue.writeBuffer(level, 0, padded);
    if (this.#splatted) this.#device.queue.writeBuffer(this.#displacements, 0, new Int32Array(padded.length));
    this.#splatted = false;
    this.#lastCourant = 0;
  }

  declare(graph: FrameGraph): SolverFrame {
    const clock = this.#clock;
    this.#uniforms
      .set('grid.position', this.#grid.position)
      .set('has_medium', !this.#medium.uniform)
      .set('blend', clock.blend)
      .set('courant', clock.courant)
      .set('drag', (clock.damping * clock.step) / 2)
      .set('step', clock.step);
    return {
      graph,
      uniforms: graph.upload(this.#uniforms.u32),
      levels: this.#levels.map((level) => graph.importBuffer(level.label, level)),
      displacements: graph.importBuffer(this.#displacements.label, this.#displacements),
    };
  }

  /** Sums a `WaterDisturbances` list for the next `addSteps`. `count` and `radius` only size the dispatch. */
  addSplat(frame: SolverFrame, list: BufferHandle, count: number, radius = LIKELY_RADIUS * this.#grid.spacing): void {
    const { graph, uniforms, displacements } = frame;
    const { columns, rows, spacing } = this.#grid;
    const lines = Math.min(2 * ((2 * radius) / spacing + 2), columns + rows);
    const medium = this.#medium.buffer;
    graph.addComputePass(this.#named('splat'), { reads: [list], modifies: [displacements] }, (pass) => {
      pass.setPipeline(this.#kernels.splat);
      pass.bind(0, [uniforms, list, displacements, medium]);
      pass.dispatch(Math.ceil(lines / splat.GROUP_SIZE), Math.min(count, SPLAT_ROWS));
      this.#splatted = true;
    });
  }

  /** Fits the levels to the present wave speed, if it has changed since they were stepped. */
  addRetiming({ graph, uniforms, levels }: SolverFrame): void {
    const { courant } = this.#clock;
    if (this.#lastCourant === 0 || this.#lastCourant === courant) return;
    const { scale, smoothing } = retiming(this.#lastCourant, courant);
    const factors = graph.upload(this.#retiming.set('scale', scale).set('smoothing', smoothing).u32);
    const motions = graph.createBuffer(this.#named('motions'), { size: this.#grid.bytes });
    const medium = this.#medium.buffer;
    const across = Math.ceil(this.#grid.columns / retime.GROUP_SIDE);
    const down = Math.ceil(this.#grid.rows / retime.GROUP_SIDE);
    graph.addComputePass(this.#named('retime'), { modifies: levels, writes: [motions] }, (pass) => {
      pass.setPipeline(this.#kernels.measure);
      pass.bind(0, [uniforms, levels[0], levels[1], motions]);
      pass.dispatch(across, down);
      pass.setPipeline(this.#kernels.rescale);
      pass.bind(0, [uniforms, levels[0], levels[1], motions, medium, factors]);
      pass.dispatch(across, down);
      this.#lastCourant = courant;
    });
  }

  /** Takes in what has been splatted, then takes `steps` steps. */
  addSteps({ graph, uniforms, levels, displacements }: SolverFrame, steps: number): void {
    const { stride, rows } = this.#grid;
    const { courant } = this.#clock;
    const { buffer: medium, uniform } = this.#medium;
    const stripsAcross = Math.ceil(stride / step.STRIP_COLUMNS / step.GROUP_STRIPS_ACROSS);
    const stripsDown = Math.ceil(rows / step.STRIP_ROWS / step.GROUP_STRIPS_DOWN);

    graph.addComputePass(this.#named('step'), { modifies: [levels[0], levels[1], displacements] }, (pass) => {
      pass.setPipeline(this.#kernels.align);
      pass.bind(0, [uniforms, levels[this.#current], levels[1 - this.#current]]);
      pass.dispatch(1);
      if (this.#splatted) {
        pass.setPipeline(this.#kernels.displace);
        pass.bind(0, [uniforms, levels[0], levels[1], displacements]);
        pass.dispatch(Math.ceil(stride / 4 / displace.GROUP_SIDE), Math.ceil(rows / displace.GROUP_SIDE));
        this.#splatted = false;
      }
      for (let i = 0; i < steps; i++) {
        pass.setPipeline(uniform ? this.#kernels.step : this.#kernels.stepInMedium);
        pass.bind(0, [uniforms, levels[this.#current], levels[1 - this.#current], medium]);
        pass.dispatch(stripsAcross, stripsDown);
        this.#current = 1 - this.#current;
        this.#lastCourant = courant;
      }
    });
  }

  /** The surface at the frame's time, as textures. The graph drops the pass if nothing reads them. */
  addPublish(frame: SolverFrame): { heights: TextureHandle; normals: TextureHandle } {
    const { columns: width, rows: height } = this.#grid;
    const heights = frame.graph.createTexture(this.#named('heights'), { format: 'r32float', width, height });
    const normals = frame.graph.createTexture(this.#named('normals'), { format: 'rgba16float', width, height });
    const medium = this.#medium.buffer;
    frame.graph.addComputePass(this.#named('publish'), { reads: frame.levels, writes: [heights, normals] }, (pass) => {
      const { uniforms, levels } = frame;
      pass.setPipeline(this.#kernels.publish);
      pass.bind(0, [uniforms, levels[this.#current], levels[1 - this.#current], medium, heights, normals]);
      pass.dispatch(Math.ceil(width / publish.GROUP_SIDE), Math.ceil(height / publish.GROUP_SIDE));
    });
    return { heights, normals };
  }

  /** The last submitted frame's surface at `points`, a vec4f for each. Their number is a multiple of the workgroup's size. */
  addQuery({ graph, uniforms, levels }: SolverFrame, points: Float32Array): BufferHandle {
    const count = points.length / 2;
    const list = graph.upload(points);
    const answers = graph.createBuffer('water answers', { size: count * 16 });
    const medium = this.#medium.buffer;
    graph.addComputePass('water query', { reads: levels, writes: [answers] }, (pass) => {
      pass.setPipeline(this.#kernels.query);
      pass.bind(0, [uniforms, levels[0], levels[1], medium, list, answers]);
      pass.dispatch(count / query.GROUP_SIZE);
    });
    return answers;
  }
}
