import { checkAlive } from '../check.js';
import { Allocator } from './allocator.js';
import type { Gpu } from './gpu.js';

/** GPU objects that are built together, built again on a new device, and freed together. `Gpu.own` makes one. */
export class Owned<T> {
  readonly #gpu: Gpu;
  readonly #label: string;
  readonly #build: (allocator: Allocator) => T | Promise<T>;
  #allocator?: Allocator;
  #current!: T;
  #unsubscribe?: () => void;
  #destroyed = false;

  private constructor(gpu: Gpu, label: string, build: (allocator: Allocator) => T | Promise<T>) {
    this.#gpu = gpu;
    this.#label = label;
    this.#build = build;
  }

  /** @internal */
  static async create<T>(gpu: Gpu, label: string, build: (allocator: Allocator) => T | Promise<T>): Promise<Owned<T>> {
    const owned = new Owned(gpu, label, build);
    do await owned.#rebuild();
    while (owned.#allocator!.device !== gpu.device);
    owned.#unsubscribe = gpu.onReplaced(() => owned.#rebuild());
    return owned;
  }

  /** What `build` returned for the present device. Refused after `destroy()`. */
  get current(): T {
    checkAlive(this.#label, this.#destroyed);
    return this.#current;
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#destroyed;
  }

  /** Frees the buffers and textures. It may be called twice. */
  destroy(): void {
    this.#destroyed = true;
    this.#unsubscribe?.();
    this.#allocator?.freeAll();
  }

  async #rebuild(): Promise<void> {
    const allocator = new Allocator(this.#gpu.device);
    try {
      const value = await this.#build(allocator);
      const failure = await allocator.takeFailure();
      if (failure) throw failure;
      this.#current = value;
    } catch (error) {
      allocator.freeAll();
      throw error;
    }
    this.#allocator?.freeAll();
    this.#allocator = allocator;
    if (this.#destroyed) allocator.freeAll();
  }
}
