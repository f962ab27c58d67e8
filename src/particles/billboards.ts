import { structs } from '../../wgsl/particles/items.wgsl';
import { checkKeys } from '../check.js';
import { checkPositions } from '../geometry/mesh.js';
import type { Gpu } from '../gpu/gpu.js';
import type { Drawable, Painter, RenderSetup } from '../render/drawable.js';
import { ITEM_LIST_KEYS, ItemSprites, type SpriteItemSource } from './drawing/item-sprites.js';
import { ItemWriter } from './drawing/item-writer.js';
import { ORIENTATION_KEYS, type FacingOptions } from './drawing/orientation.js';
import {
  FLIP_BOOK_KEYS,
  resolveStyle,
  STYLE_KEYS,
  type FlipBookOptions,
  type SpriteStyleOptions,
} from './drawing/style.js';
import { checkCreation, ORIGIN, WHITE } from './values.js';

/** Describes `Billboards`. */
export interface BillboardsOptions extends SpriteStyleOptions, FacingOptions {
  /** Names it in errors and in the frame graph. Default: `'Billboards'`. */
  label?: string;
  /** The most billboards that `set` takes. Default: 1,000. */
  capacity?: number;
  /** Gives `Billboard` structs on the GPU, in place of `set`. Default: none. */
  source?: SpriteItemSource;
  /** Default: the texture is one frame. */
  flipBook?: FlipBookOptions;
}

/** All the billboards of a set. Each member but `positions` is one value for all, or a flat list with one for each. */
export interface BillboardItems {
  /** xyz for each, in world space. */
  positions: ArrayLike<number>;
  /** Heights in metres. Default: 1. */
  sizes?: number | ArrayLike<number>;
  /** Linear rgba. Default: white. */
  colors?: ArrayLike<number>;
  /** Radians anticlockwise. Default: 0. */
  angles?: number | ArrayLike<number>;
  /** Of the flip-book. Default: 0. */
  frames?: number | ArrayLike<number>;
  /** xyz in m/s, for the facing `'velocity'`. Default: zero. */
  velocities?: ArrayLike<number>;
}

/** Quads that turn to the view, at positions of your own. They are shaded and sorted as particles are. */
export class Billboards implements Drawable {
  readonly #sprites: ItemSprites;

  private constructor(sprites: ItemSprites) {
    this.#sprites = sprites;
  }

  /** Makes an empty set. */
  static async create(gpu: Gpu, options: BillboardsOptions = {}): Promise<Billboards> {
    const keys = [...ITEM_LIST_KEYS, ...STYLE_KEYS, ...ORIENTATION_KEYS, 'facing', 'flipBook'] as const;
    const own = checkCreation('Billboards.create', gpu, options, keys);
    const { label = 'Billboards', flipBook = {} } = own;
    const style = await resolveStyle(`${label} `, own, checkKeys(`${label} flipBook`, flipBook, FLIP_BOOK_KEYS));
    return new Billboards(await ItemSprites.create(gpu, label, structs.Billboard, style, own));
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#sprites.destroyed;
  }

  /** Replaces all of them. */
  set(items: BillboardItems): void {
    const { label } = this.#sprites;
    checkKeys(`${label}.set`, items, ['positions', 'sizes', 'colors', 'angles', 'frames', 'velocities']);
    const { positions, sizes = 1, colors = WHITE, angles = 0, frames = 0, velocities = ORIGIN } = items;
    checkPositions(`${label} positions`, positions);
    const count = positions.length / 3;
    this.#sprites.set(count, (data) =>
      new ItemWriter(`${label} `, data, 0, count)
        .write('positions', positions, 'position', 3)
        .write('sizes', sizes, 'size', 1, { min: 0 })
        .write('angles', angles, 'angle', 1)
        .write('frames', frames, 'frame', 1)
        .write('velocities', velocities, 'velocity', 3)
        .writeColors(colors),
    );
  }

  /** Called by a `Renderer` or a `Stage` that it is added to. */
  prepare(setup: RenderSetup): Promise<Painter> {
    return this.#sprites.prepare(setup);
  }

  /** Frees its GPU memory. It may be called twice. A renderer that still has it draws nothing for it. */
  destroy(): void {
    this.#sprites.destroy();
  }
}
