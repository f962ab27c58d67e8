import shader, { constants, structs } from '../../../wgsl/particles/drawing/item_sprites.wgsl';
import { checkAlive, checkInteger, invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import type { Gpu } from '../../gpu/gpu.js';
import { checkLimit } from '../../gpu/limits.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData, type StructLayout } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import { dispatchFolded } from '../../graph/dispatch.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { Painter, RenderSetup } from '../../render/drawable.js';
import { facingConstant, packOrientation, type FacingOptions } from './orientation.js';
import { checkSetup, prepareSprites } from './painter.js';
import { checkSpriteCount, createStyleResources, type SpriteSource, type StyleResources } from './source.js';
import { kernelConstants, type Style } from './style.js';

/** Items that passes of your own make, so that they never visit the CPU. */
export interface SpriteItemSource {
  /** Once this is true, nothing is drawn. */
  readonly destroyed?: boolean;
  /** Called for each frame that draws them. `items` holds `count` structs, as `particlesWgsl` declares them. */
  addPasses(graph: FrameGraph): { items: BufferHandle; count: number };
}

type ItemListOptions = FacingOptions & { capacity?: number; source?: SpriteItemSource };

export const ITEM_LIST_KEYS = ['label', 'capacity', 'source'] as const;

/** Draws a list of `Billboard`s, or with a strip's style of `StripPoint`s. */
export class ItemSprites {
  readonly label: string;
  readonly #name: string;
  readonly #gpu: Gpu;
  readonly #layout: StructLayout;
  readonly #style: Style;
  readonly #capacity: number;
  readonly #source: SpriteItemSource | undefined;
  readonly #facing: number;
  readonly #list: StructData;
  /** Kept for a new device. */
  #words = new Uint32Array();
  /** The newest buffer and its queue. While a device is being replaced, that may not be the present one's. */
  #items!: { readonly buffer: GPUBuffer; readonly queue: GPUQueue };
  #owned!: Owned<StyleResources>;

  private constructor(gpu: Gpu, label: string, layout: StructLayout, style: Style, options: ItemListOptions) {
    const { source, capacity = 1000 } = options;
    if (source !== undefined && typeof source?.addPasses !== 'function') {
      throw invalidOption(`${label} source`, source, 'an object with an addPasses method');
    }
    this.label = label;
    this.#name = `${label} sprites`;
    this.#gpu = gpu;
    this.#layout = layout;
    this.#style = style;
    this.#source = source;
    this.#capacity = source ? 0 : checkInteger(`${label} capacity`, capacity, { min: 1 });
    checkLimit(gpu.device, `${label} capacity in bytes`, this.#capacity * layout.size, 'maxStorageBufferBindingSize');
    checkSpriteCount(`${label} capacity`, this.#capacity);
    this.#facing = facingConstant(label, options);
    this.#list = packOrientation(label, options, new StructData(structs.ItemList)).set('frames', style.frames);
  }

  static async create(
    gpu: Gpu,
    label: string,
    layout: StructLayout,
    style: Style,
    options: ItemListOptions,
  ): Promise<ItemSprites> {
    const sprites = new ItemSprites(gpu, label, layout, style, options);
    const [size, usage] = [sprites.#capacity * layout.size, BufferUsage.STORAGE | BufferUsage.COPY_DST];
    sprites.#owned = await gpu.own(label, (allocator) => {
      const buffer = allocator.buffer({ label: `${label} items`, size, usage, data: sprites.#words });
      sprites.#items = { buffer, queue: allocator.device.queue };
      return createStyleResources(gpu, allocator, label, style);
    });
    return sprites;
  }

  get destroyed(): boolean {
    return this.#owned.destroyed;
  }

  /** Replaces the items with `count` that `fill` writes. If it throws, they stay as they were. */
  set(count: number, fill: (items: StructData) => void): void {
    checkAlive(this.label, this.destroyed);
    if (count > this.#capacity) {
      const fix = this.#source ? 'Its items come from its source' : `Raise its capacity from ${this.#capacity}`;
      throw new KinegraphError('capacity-exceeded', `${this.label} was given ${count} positions. ${fix}.`);
    }
    const data = new StructData(this.#layout, count);
    fill(data);
    this.#words = data.u32;
    this.#items.queue.writeBuffer(this.#items.buffer, 0, data.u32);
  }

  #compile(): Promise<GPUComputePipeline> {
    return this.#gpu.computePipeline({
      label: 'item sprites',
      shader,
      entryPoint: this.#style.strip ? 'strips' : 'quads',
      constants: kernelConstants(this.#style, this.#facing),
    });
  }

  /** This frame's source, unless there is nothing to draw. */
  #sources(graph: FrameGraph, pipeline: GPUComputePipeline): SpriteSource[] {
    if (this.destroyed || this.#source?.destroyed) return [];
    const [own, style] = [this.#items.buffer, this.#owned.current];
    const { size } = this.#layout;
    const { items, count } = this.#source?.addPasses(graph) ?? {
      items: graph.importBuffer(own.label, own),
      count: this.#words.byteLength / size,
    };
    if (items?.kind !== 'buffer') throw invalidOption(`${this.label} source's items`, items, 'a buffer handle');
    // Sized by the buffer and not by the count, so that frames keep their shape.
    const capacity = Math.floor(items.size / size);
    checkSpriteCount(this.label, capacity);
    if (checkInteger("The count of a source's items", count, { min: 0, max: capacity }) === 0) return [];
    const list = graph.upload(this.#list.set('count', count).u32);
    const dispatch: SpriteSource['dispatch'] = (pass) => {
      pass.bind(2, [list, items]);
      dispatchFolded(pass, Math.ceil(count / constants.ITEM_GROUP_SIZE));
    };
    return [{ name: this.#name, resources: style, capacity, pipeline, reads: [items], dispatch }];
  }

  async prepare(setup: RenderSetup): Promise<Painter> {
    checkSetup(setup, this.#gpu, this);
    const pipeline = await this.#compile();
    return prepareSprites(setup, [this.#style], ({ graph }) => this.#sources(graph, pipeline));
  }

  destroy(): void {
    this.#owned.destroy();
  }
}
