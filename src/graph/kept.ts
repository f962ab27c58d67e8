import { KinegraphError } from '../errors.js';
import { BufferUsage, TextureUsage } from '../gpu/usage.js';
import type { GraphHistory } from './declarations.js';
import type { Frame } from './frame.js';
import type { Handle } from './handles.js';
import type { Plan } from './plan/plan.js';
import type { Block, Pool } from './pool.js';
import { mipExtent, sameResource, type ResourceShape } from './shape.js';

interface Entry {
  readonly shape: ResourceShape;
  /** One for a kept resource; for a history the current and the previous. They are made on first use. */
  blocks: Block[];
  usage: number;
  written: boolean;
  /** The frame that last declared it, and the handles that it gave out there. */
  frame?: Frame;
  handles: Handle[];
}

function copyWhole(encoder: GPUCommandEncoder, { object: from, shape }: Block, { object: to }: Block): void {
  if (shape.kind === 'buffer') return encoder.copyBufferToBuffer(from as GPUBuffer, 0, to as GPUBuffer, 0, shape.size);
  for (let mipLevel = 0; mipLevel < shape.mips; mipLevel++) {
    const size = mipExtent(shape, mipLevel);
    encoder.copyTextureToTexture(
      { texture: from as GPUTexture, mipLevel },
      { texture: to as GPUTexture, mipLevel },
      size,
    );
  }
}

/** The resources whose contents a graph keeps from frame to frame, by name. */
export class KeptResources {
  readonly #pool: Pool;
  readonly #entries = new Map<string, Entry>();

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  /** Handles to one resource, or to a pair. A new description starts it afresh. */
  declare<T extends Handle>(frame: Frame, shape: ResourceShape, count: 1 | 2): GraphHistory<T> {
    let entry = this.#entries.get(shape.name);
    if (!entry || entry.handles.length !== count || !sameResource(entry.shape, shape)) {
      this.release(frame, shape.name);
      this.#entries.set(shape.name, (entry = { shape, blocks: [], usage: 0, written: false, handles: [] }));
    }
    if (entry.frame !== frame) {
      const shapes = count === 1 ? [shape] : [shape, { ...shape, name: `${shape.name} (previous)` }];
      entry.handles = shapes.map((each) => (each.kind === 'buffer' ? frame.addBuffer(each) : frame.addTexture(each)));
      entry.frame = frame;
    }
    const [current, previous = current] = entry.handles as T[];
    return { current, previous, fresh: !entry.written };
  }

  release(frame: Frame, name: string): void {
    const entry = this.#entries.get(name);
    if (entry?.frame === frame) {
      throw new KinegraphError(
        'resource-conflict',
        `This frame already uses the kept resource "${name}". Use another name.`,
      );
    }
    for (const block of entry?.blocks ?? []) this.#pool.release(block);
    this.#entries.delete(name);
  }

  /** Gives the frame's handles their memory. A usage that is new this frame moves the contents to a new block. */
  attach(frame: Frame, { placements }: Plan, encoder: GPUCommandEncoder): void {
    for (const entry of this.#entries.values()) {
      if (entry.frame !== frame) continue;
      const usage = entry.handles.reduce((flags, { resource }) => flags | (placements[resource.index]?.usage ?? 0), 0);
      if (usage & ~entry.usage) {
        const flags = entry.shape.kind === 'buffer' ? BufferUsage : TextureUsage;
        const grown = entry.usage | usage | flags.COPY_SRC | flags.COPY_DST;
        const outgrown = entry.blocks;
        entry.blocks = entry.handles.map(() => this.#pool.create(entry.shape, grown));
        entry.usage = grown;
        outgrown.forEach((block, index) => {
          copyWhole(encoder, block, entry.blocks[index]);
          this.#pool.release(block);
        });
      }
      entry.blocks.forEach(({ object }, index) => (entry.handles[index].resource.object = object as never));
    }
  }

  /** Swaps each history that the frame wrote. */
  finish(frame: Frame, { placements }: Plan): void {
    for (const entry of this.#entries.values()) {
      if (entry.frame !== frame || !placements[entry.handles[0].resource.index]?.written) continue;
      entry.written = true;
      entry.blocks.reverse();
    }
  }
}
