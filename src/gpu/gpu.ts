import { checkAlive, checkKeys, invalidOption } from '../check.js';
import type { Allocator } from './allocator.js';
import { Owned } from './owned.js';
import { PipelineCache, type ComputePipelineOptions, type RenderPipelineOptions } from './pipeline-cache.js';
import { requestDevice, type GpuOptions } from './request-device.js';

/** `'lost'` lasts until `replaceDevice` is called, and `'restoring'` until it resolves. */
export type GpuState = 'ready' | 'lost' | 'restoring' | 'destroyed';

function checkDevice(device: GPUDevice): GPUDevice {
  if (typeof device?.createBuffer !== 'function') throw invalidOption('The device', device, 'a GPUDevice');
  return device;
}

function subscribe<T>(listeners: Set<T>, listener: T): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** A device with its caches. It outlives the loss of that device, so systems hold it and not the device. */
export class Gpu {
  /** @internal Awaited on each replacement device after every listener, for what is made from their objects. */
  readonly finishers: Set<() => Promise<void>> = new Set();
  #device!: GPUDevice;
  #cache!: PipelineCache;
  #state: GpuState = 'ready';
  /** Whether this object requested the present device, and so is the one to destroy it. */
  #ownsDevice = false;
  #replacement: Promise<unknown> = Promise.resolve();
  readonly #options: GpuOptions;
  readonly #lostListeners = new Set<(info: GPUDeviceLostInfo) => void>();
  readonly #replacedListeners = new Set<() => void | Promise<void>>();

  private constructor(device: GPUDevice, ownsDevice: boolean, options: GpuOptions) {
    this.#options = options;
    this.#adopt(device, ownsDevice);
  }

  /** Requests a device at default limits, with the optional features that help. */
  static async request(options: GpuOptions = {}): Promise<Gpu> {
    checkKeys('Gpu.request', options, ['powerPreference', 'requiredFeatures', 'requiredLimits']);
    return new Gpu(await requestDevice(options), true, options);
  }

  /** Works on a host's device, which it never destroys. */
  static from(device: GPUDevice): Gpu {
    return new Gpu(checkDevice(device), false, {});
  }

  /** The present device. */
  get device(): GPUDevice {
    return this.#device;
  }

  /** Whether frames can be recorded. */
  get state(): GpuState {
    return this.#state;
  }

  /** @internal */
  get cache(): PipelineCache {
    checkAlive('Gpu', this.#state === 'destroyed');
    return this.#cache;
  }

  /** Compiles a compute pipeline off the main thread. Equal options give the same pipeline. */
  async computePipeline(options: ComputePipelineOptions): Promise<GPUComputePipeline> {
    return this.cache.compute(options);
  }

  /** Compiles a render pipeline off the main thread. Equal options give the same pipeline. */
  async renderPipeline(options: RenderPipelineOptions): Promise<GPURenderPipeline> {
    return this.cache.render(options);
  }

  /** A sampler. Equal descriptors give the same one. */
  sampler(descriptor: GPUSamplerDescriptor = {}): GPUSampler {
    return this.cache.sampler(descriptor);
  }

  /** A bind group layout. Equal entries give the same one, so pipelines that use it share bind groups. */
  bindGroupLayout(label: string, entries: readonly GPUBindGroupLayoutEntry[]): GPUBindGroupLayout {
    return this.cache.bindGroupLayout(label, entries);
  }

  /**
   * Runs `build` now, and again on every replacement device. If it throws or memory runs out, what it allocated is
   * freed and the promise rejects. `build` must not itself call `own`.
   */
  async own<T>(label: string, build: (allocator: Allocator) => T | Promise<T>): Promise<Owned<T>> {
    checkAlive('Gpu', this.#state === 'destroyed');
    return Owned.create(this, label, build);
  }

  /** Calls `listener` when the device is lost, other than by `destroy()`. Returns a function that unsubscribes. */
  onLost(listener: (info: GPUDeviceLostInfo) => void): () => void {
    return subscribe(this.#lostListeners, listener);
  }

  /** Awaits `listener` on each replacement device, in order of subscription. Returns a function that unsubscribes. */
  onReplaced(listener: () => void | Promise<void>): () => void {
    return subscribe(this.#replacedListeners, listener);
  }

  /**
   * Moves every graph, renderer and system to a new device: the host's, or by default a newly requested one.
   * Record no frame until it resolves.
   */
  replaceDevice(device?: GPUDevice): Promise<void> {
    const replacement = this.#replacement.then(() => this.#replace(device));
    this.#replacement = replacement.catch(() => undefined);
    return replacement;
  }

  /** Destroys the device if this object requested it. It may be called twice. */
  destroy(): void {
    this.#state = 'destroyed';
    this.#lostListeners.clear();
    this.#replacedListeners.clear();
    if (this.#ownsDevice) this.#device.destroy();
  }

  async #replace(given?: GPUDevice): Promise<void> {
    const device = given === undefined ? await requestDevice(this.#options) : checkDevice(given);
    if (this.state === 'destroyed' && !given) device.destroy();
    checkAlive('Gpu', this.state === 'destroyed');
    if (this.#ownsDevice && device !== this.#device) this.#device.destroy();
    this.#adopt(device, !given);
    this.#state = 'restoring';
    let outcome: GpuState = 'lost';
    try {
      // Listeners that subscribe meanwhile are on the new device already.
      for (const listener of Array.from(this.#replacedListeners)) {
        if (this.#replacedListeners.has(listener)) await listener();
      }
      for (const finisher of this.finishers) await finisher();
      outcome = 'ready';
    } finally {
      if (this.#state === 'restoring') this.#state = outcome;
    }
  }

  #adopt(device: GPUDevice, ownsDevice: boolean): void {
    this.#device = device;
    this.#ownsDevice = ownsDevice;
    this.#cache = new PipelineCache(device);
    void device.lost.then((info) => {
      if (device !== this.#device || this.#state === 'destroyed') return;
      this.#state = 'lost';
      for (const listener of this.#lostListeners) listener(info);
    });
  }
}

/** Refuses anything but a `Gpu` as the first argument of `call`. */
export function checkGpu(call: string, gpu: Gpu): void {
  if (gpu instanceof Gpu) return;
  throw invalidOption(`The first argument of ${call}`, gpu, 'a Gpu: stage.gpu, or Gpu.from(device)');
}

/** Refuses a graph or renderer that is not on `gpu`, which `owner` was created on. */
export function checkSameGpu(kind: 'FrameGraph' | 'Renderer', other: { gpu: Gpu }, owner: string, gpu: Gpu): void {
  if (other?.gpu !== gpu) throw invalidOption(`The ${kind} for ${owner}`, other, `a ${kind} on the same Gpu`);
}
