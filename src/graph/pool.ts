import type { KinegraphError } from '../errors.js';
import { Allocator } from '../gpu/allocator.js';
import { roomOf, type Allocation } from './plan/memory.js';
import { canHold, type ResourceShape } from './shape.js';

/** A buffer or texture that the graph allocated. */
export interface Block {
  readonly object: GPUBuffer | GPUTexture;
  readonly shape: ResourceShape;
  /** The flags that plans may count on. A released block has none. */
  usage: number;
  /** The last frame whose commands refer to it. */
  usedAt: number;
}

/** How many command encoders may be recorded and not yet submitted. */
export const ENCODERS_IN_FLIGHT = 8;

/** Frames that a block may go unused before it is freed. It exceeds `ENCODERS_IN_FLIGHT`, so freeing is safe. */
const IDLE_FRAMES = 30;

/** The graph's memory on one device. */
export class Pool {
  /** Counts command encoders: all executions into one encoder are one frame. */
  frame = 0;
  /** All that the pool holds. */
  readonly blocks: Set<Block> = new Set();
  readonly #allocator: Allocator;
  /** Blocks that hold nothing between frames, so any plan may use them and they are freed when long idle. */
  readonly #shared = new Set<Block>();
  readonly #assignments = new WeakMap<readonly Allocation[], Block[]>();
  #failure: KinegraphError | undefined;

  constructor(device: GPUDevice) {
    this.#allocator = new Allocator(device);
  }

  /** Why an allocation failed, once the device has said so. The pool is then of no more use. */
  get failure(): KinegraphError | undefined {
    return this.#failure;
  }

  /** A new block, which is the caller's until it is released. */
  create(shape: ResourceShape, usage: number): Block {
    const label = shape.name;
    const object =
      shape.kind === 'buffer'
        ? this.#allocator.buffer({ label, usage, size: shape.size })
        : this.#allocator.texture({
            label,
            usage,
            format: shape.format,
            dimension: shape.dimension,
            size: [shape.width, shape.height, shape.layers],
            mipLevelCount: shape.mips,
            sampleCount: shape.samples,
          });
    void this.#allocator.takeFailure().then((failure) => (this.#failure ??= failure));
    const block = { object, shape, usage, usedAt: this.frame };
    this.blocks.add(block);
    return block;
  }

  /** Takes a block back, to be freed later: commands that are not yet submitted may still refer to it. */
  release(block: Block): void {
    block.usage = 0;
    block.usedAt = this.frame;
    this.#shared.add(block);
  }

  /** A block for each allocation of a plan: the same as last time where possible, so that bind groups stay valid. */
  assign(allocations: readonly Allocation[]): readonly Block[] {
    let blocks = this.#assignments.get(allocations);
    if (!blocks?.every((block) => this.#shared.has(block))) {
      const free = new Set(this.#shared);
      blocks = allocations.map(({ shape, usage }) => {
        // A block of more than twice the size is left to go idle.
        const fits = (block: Block): boolean =>
          (block.usage & usage) === usage && canHold(block.shape, shape) && roomOf(block.shape) <= 2 * roomOf(shape);
        let chosen: Block | undefined;
        for (const block of free) if (!chosen && fits(block)) chosen = block;
        chosen ??= this.create(shape, usage);
        free.delete(chosen);
        this.#shared.add(chosen);
        return chosen;
      });
      this.#assignments.set(allocations, blocks);
    }
    for (const block of blocks) block.usedAt = this.frame;
    return blocks;
  }

  /** Starts a frame, and frees what has long been idle. */
  nextFrame(): void {
    this.frame++;
    this.freeIdle(IDLE_FRAMES);
  }

  /** Frees the shared blocks that were last used more than `frames` frames ago. */
  freeIdle(frames: number): void {
    for (const block of this.#shared) {
      if (this.frame - block.usedAt <= frames) continue;
      this.#shared.delete(block);
      this.blocks.delete(block);
      this.#allocator.free(block.object);
    }
  }

  destroy(): void {
    this.#allocator.freeAll();
  }
}
