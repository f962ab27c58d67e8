import { checkAlive, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import { checkGpu, type Gpu } from '../gpu/gpu.js';
import type {
  ComputePassResources,
  GraphBufferOptions,
  GraphTextureOptions,
  GraphHistory,
  PassResources,
  RenderPassResources,
} from './declarations.js';
import { describeBuffer, describeImportedBuffer, describeImportedTexture, describeTexture } from './describe.js';
import { Executor } from './executor.js';
import { Frame } from './frame.js';
import type { BufferHandle, Handle, TextureHandle } from './handles.js';
import type { ComputePass, CopyPass, RenderPass } from './passes.js';
import { planFrame, type Plan } from './plan/plan.js';
import { sameFrame, type FrameShape } from './shape.js';
import type { PassTimer } from './timer.js';

/** Frames alternate between a few shapes: several views, or a varying number of simulation steps. */
const PLANS_KEPT = 32;

/**
 * Schedules a frame. Declare resources and passes, then call `execute`: the graph orders the passes, drops those whose
 * results nobody uses, allocates and reuses memory, and records into your encoder.
 */
export class FrameGraph {
  /** The device that it records for. */
  readonly gpu: Gpu;
  /** @internal While there are any, passes are not merged and the first one's timestamps are written. */
  readonly timers = new Set<PassTimer>();
  /** @internal Called with the frame's resources just before it is planned, and may add passes. */
  readonly observers = new Set<(handles: readonly Handle[]) => void>();

  #executor: Executor;
  #declared = new Frame();
  /** Most recently used first. */
  readonly #plans: Plan[] = [];
  #plansMade = 0;
  #recording = false;
  #destroyed = false;
  readonly #unsubscribe: () => void;

  constructor(gpu: Gpu) {
    checkGpu('new FrameGraph', gpu);
    this.gpu = gpu;
    this.#executor = new Executor(gpu);
    this.#unsubscribe = gpu.onReplaced(() => this.#restart());
  }

  /** An object that is new after each `execute`, by which a system can tell that it has added its passes already. */
  get frameToken(): object {
    return this.#declared;
  }

  /** @internal What `reportGraph` tells of. */
  get state(): { plan: Plan | undefined; plansMade: number; executor: Executor } {
    return { plan: this.#plans[0], plansMade: this.#plansMade, executor: this.#executor };
  }

  /** A buffer for this frame alone. It may share memory with others that are in use at other times. */
  createBuffer(name: string, options: GraphBufferOptions): BufferHandle {
    return this.#frame.addBuffer(describeBuffer(name, 'transient', options));
  }

  /** A texture for this frame alone. It may share memory with others that are in use at other times. */
  createTexture(name: string, options: GraphTextureOptions): TextureHandle {
    return this.#frame.addTexture(describeTexture(name, 'transient', options));
  }

  /** A buffer of your own. What passes write to it counts as used. Importing it twice gives the same handle. */
  importBuffer(name: string, buffer: GPUBuffer): BufferHandle {
    const frame = this.#frame;
    return (frame.imports.get(buffer) ?? frame.addBuffer(describeImportedBuffer(name, buffer), buffer)) as BufferHandle;
  }

  /** A texture of your own, such as a canvas's. It behaves as an imported buffer does. */
  importTexture(name: string, texture: GPUTexture): TextureHandle {
    const frame = this.#frame;
    const handle = frame.imports.get(texture) ?? frame.addTexture(describeImportedTexture(name, texture), texture);
    return handle as TextureHandle;
  }

  /** A buffer that keeps its contents between frames, found by name. It starts as zeros, as it does at a new size. */
  keepBuffer(name: string, options: Pick<GraphBufferOptions, 'size'>): BufferHandle {
    const shape = describeBuffer(name, 'kept', options);
    return this.#executor.kept.declare<BufferHandle>(this.#frame, shape, 1).current;
  }

  /** A texture that keeps its contents between frames. It behaves as a kept buffer does. */
  keepTexture(name: string, options: GraphTextureOptions): TextureHandle {
    const shape = describeTexture(name, 'kept', options);
    return this.#executor.kept.declare<TextureHandle>(this.#frame, shape, 1).current;
  }

  /** A pair of kept buffers for ping-pong: read `previous` and write `current`. */
  historyBuffer(name: string, options: Pick<GraphBufferOptions, 'size'>): GraphHistory<BufferHandle> {
    return this.#executor.kept.declare(this.#frame, describeBuffer(name, 'kept', options), 2);
  }

  /** A pair of kept textures: last frame's as `previous`, and this frame's as `current`. */
  historyTexture(name: string, options: GraphTextureOptions): GraphHistory<TextureHandle> {
    return this.#executor.kept.declare(this.#frame, describeTexture(name, 'kept', options), 2);
  }

  /** Gives up a kept resource or a history. */
  release(name: string): void {
    this.#executor.kept.release(this.#frame, name);
  }

  /**
   * Copies a little data for this frame's passes to read, as a uniform or in any other way, without declaring it.
   * Each call has its own place, even across executions into one encoder. The handle is padded, so shaders should be
   * told counts and not use `arrayLength`.
   */
  upload(data: ArrayBufferView): BufferHandle {
    return this.#executor.uploads.add(this.#frame, data);
  }

  /** Declares a compute pass. `record` is called during `execute`, unless the pass is dropped. */
  addComputePass(name: string, resources: ComputePassResources, record: (pass: ComputePass) => void): void {
    this.#frame.addPass(name, 'compute', resources, record);
  }

  /** Declares a render pass. Load and store operations are derived. */
  addRenderPass(name: string, resources: RenderPassResources, record: (pass: RenderPass) => void): void {
    this.#frame.addPass(name, 'render', resources, record);
  }

  /** Declares a pass of copies and clears. */
  addCopyPass(name: string, resources: PassResources, record: (pass: CopyPass) => void): void {
    this.#frame.addPass(name, 'copy', resources, record);
  }

  /**
   * Records the declared passes into `encoder`, and forgets them whether or not it succeeds. It never submits. At most
   * eight encoders may be recorded and not yet submitted.
   */
  execute(encoder: GPUCommandEncoder): void {
    const frame = this.#frame;
    try {
      this.#checkDevice();
      if (!encoder?.beginComputePass) throw invalidOption('The encoder', encoder, 'a GPUCommandEncoder');
      for (const observer of this.observers) observer(frame.handles);
      const [timer] = this.timers;
      const plan = this.#planFor({ resources: frame.shapes, passes: frame.passes, merge: !timer });
      this.#recording = true;
      this.#executor.record(frame, plan, encoder, timer);
    } finally {
      this.#recording = false;
      this.discard();
    }
  }

  /** Forgets what was declared since the last `execute`. */
  discard(): void {
    this.#declared = new Frame();
    this.#executor.uploads.clear();
  }

  /** Frees at once the memory that the last frame did not use, as after a resize. Submit all earlier frames first. */
  trim(): void {
    this.#executor.pool.freeIdle(0);
  }

  /** Frees the graph's memory. Submit what it recorded first. It may be called twice. */
  destroy(): void {
    this.#destroyed = true;
    this.#unsubscribe();
    this.#restart();
  }

  get #frame(): Frame {
    checkAlive('FrameGraph', this.#destroyed);
    if (this.#recording) {
      throw new KinegraphError('not-ready', "A pass's callback used the graph. Declare and upload before execute.");
    }
    return this.#declared;
  }

  #checkDevice(): void {
    checkAlive('Gpu', this.gpu.state === 'destroyed');
    if (this.gpu.state === 'restoring') {
      throw new KinegraphError('not-ready', 'The device is being replaced. Await replaceDevice before the next frame.');
    }
    // The device reports a failed allocation late, so the frame after it is the first that can be refused.
    const { failure } = this.#executor.pool;
    if (!failure) return;
    this.#restart();
    throw failure;
  }

  #planFor(shape: FrameShape): Plan {
    const plans = this.#plans;
    const index = plans.findIndex((plan) => sameFrame(plan.shape, shape));
    if (index === 0) return plans[0];
    const plan = index > 0 ? plans.splice(index, 1)[0] : planFrame(shape);
    if (index < 0) this.#plansMade++;
    if (plans.unshift(plan) > PLANS_KEPT) plans.pop();
    return plan;
  }

  #restart(): void {
    this.#executor.pool.destroy();
    this.#executor = new Executor(this.gpu);
    this.discard();
  }
}
