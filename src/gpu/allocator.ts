import { KinegraphError } from '../errors.js';
import { alignUp } from './formats.js';
import { checkLimit, checkTextureSize } from './limits.js';

/** Describes a buffer by its size, its first contents, or both. */
export interface AllocatorBufferOptions {
  /** Names the buffer in errors and in GPU tools. */
  label: string;
  /** `GPUBufferUsage` flags. */
  usage: number;
  /** Bytes, rounded up to a multiple of 4. Default: the size of `data`. */
  size?: number;
  /** Default: zeros. */
  data?: ArrayBufferView;
}

/** WebGPU's texture descriptor, with the size as `[width, height, layers]`. */
export type AllocatorTextureOptions = Omit<GPUTextureDescriptor, 'size'> & { label: string; size: readonly number[] };

/** Makes buffers and textures that are checked against the device's limits and freed together. */
export class Allocator {
  /** The device that the resources belong to. */
  readonly device: GPUDevice;
  readonly #resources = new Set<GPUBuffer | GPUTexture>();
  #failure: Promise<KinegraphError | undefined> = Promise.resolve(undefined);

  /** @internal */
  constructor(device: GPUDevice) {
    this.device = device;
  }

  /** Creates a buffer. */
  buffer({ label, usage, data, size = data?.byteLength ?? 0 }: AllocatorBufferOptions): GPUBuffer {
    checkLimit(this.device, `The size of "${label}" in bytes`, size, 'maxBufferSize');
    // An empty buffer cannot be bound, so the least is one vec4.
    const descriptor = { label, usage, size: alignUp(size, 4) || 16, mappedAtCreation: data !== undefined };
    const buffer = this.#track(label, () => this.device.createBuffer(descriptor));
    if (data) {
      new Uint8Array(buffer.getMappedRange()).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
      buffer.unmap();
    }
    return buffer;
  }

  /** Creates a texture. */
  texture(options: AllocatorTextureOptions): GPUTexture {
    checkTextureSize(this.device, options.label, options.size, options.dimension);
    return this.#track(options.label, () => this.device.createTexture({ ...options, size: [...options.size] }));
  }

  /** Frees one resource ahead of the rest. */
  free(resource: GPUBuffer | GPUTexture): void {
    if (this.#resources.delete(resource)) resource.destroy();
  }

  /** @internal Frees every resource. */
  freeAll(): void {
    for (const resource of this.#resources) this.free(resource);
  }

  /** @internal Resolves once the device has answered for every allocation so far, with the first failure if any. */
  takeFailure(): Promise<KinegraphError | undefined> {
    const failure = this.#failure;
    this.#failure = Promise.resolve(undefined);
    return failure;
  }

  #track<T extends GPUBuffer | GPUTexture>(label: string, create: () => T): T {
    const outOfMemory = (cause: unknown): KinegraphError =>
      new KinegraphError('out-of-memory', `There is no GPU memory for "${label}". Free some, or use less.`, { cause });
    this.device.pushErrorScope('out-of-memory');
    try {
      const resource = create();
      this.#resources.add(resource);
      return resource;
    } catch (error) {
      // Mapping at creation fails at once, not through the error scope.
      throw error instanceof RangeError ? outOfMemory(error) : error;
    } finally {
      const answer = this.device.popErrorScope().catch(() => null);
      this.#failure = Promise.all([this.#failure, answer]).then(
        ([earlier, error]) => earlier ?? (error ? outOfMemory(error) : undefined),
      );
    }
  }
}
