import { structs } from '../../wgsl/particles/items.wgsl';
import { checkKeys, invalidOption } from '../check.js';
import { checkPositions } from '../geometry/mesh.js';
import type { Gpu } from '../gpu/gpu.js';
import type { Drawable, Painter, RenderSetup } from '../render/drawable.js';
import { ITEM_LIST_KEYS, ItemSprites, type SpriteItemSource } from './drawing/item-sprites.js';
import { ItemWriter } from './drawing/item-writer.js';
import { resolveStyle, STYLE_KEYS, type SpriteStyleOptions } from './drawing/style.js';
import { checkCreation, WHITE } from './values.js';

/** Describes `Strips`. */
export interface StripsOptions extends SpriteStyleOptions {
  /** Names it in errors and in the frame graph. Default: `'Strips'`. */
  label?: string;
  /** The most points, of all lines together, that `set` takes. Default: 1,000. */
  capacity?: number;
  /** Gives `StripPoint` structs on the GPU, in place of `set`. Default: none. */
  source?: SpriteItemSource;
}

/** A polyline. `widths` and `colors` are one value for all its points, or a flat list with one for each. */
export interface StripLine {
  /** xyz for each point, in world space. */
  positions: ArrayLike<number>;
  /** Metres. Default: 0.1. */
  widths?: number | ArrayLike<number>;
  /** Linear rgba. Default: white. */
  colors?: ArrayLike<number>;
}

/** For each point, the share of the line's length that comes before it. */
function sharesOfLength(positions: ArrayLike<number>): number[] {
  const step = (i: number): number => (i < 3 ? 0 : positions[i] - positions[i - 3]);
  let length = 0;
  const lengths = Array.from(
    { length: positions.length / 3 },
    (_, point) => (length += Math.hypot(step(3 * point), step(3 * point + 1), step(3 * point + 2))),
  );
  return lengths.map((before) => before / (length || 1));
}

/** Polylines drawn as ribbons that turn to the view, such as lightning. They are shaded and sorted as particles are. */
export class Strips implements Drawable {
  readonly #sprites: ItemSprites;

  private constructor(sprites: ItemSprites) {
    this.#sprites = sprites;
  }

  /** Makes an empty set. */
  static async create(gpu: Gpu, options: StripsOptions = {}): Promise<Strips> {
    const own = checkCreation('Strips.create', gpu, options, [...ITEM_LIST_KEYS, ...STYLE_KEYS]);
    const { label = 'Strips' } = own;
    const style = await resolveStyle(`${label} `, own, 'strip');
    return new Strips(await ItemSprites.create(gpu, label, structs.StripPoint, style, own));
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#sprites.destroyed;
  }

  /** Replaces all the lines. */
  set(lines: readonly StripLine[]): void {
    const name = `${this.#sprites.label} lines`;
    if (!Array.isArray(lines as unknown)) throw invalidOption(name, lines, 'a list');
    let total = 0;
    for (const [index, line] of lines.entries()) {
      checkPositions(
        `${name}[${index}].positions`,
        checkKeys(`${name}[${index}]`, line, ['positions', 'widths', 'colors']).positions,
      );
      total += line.positions.length / 3;
    }
    this.#sprites.set(total, (data) => {
      let first = 0;
      for (const [index, { positions, widths = 0.1, colors = WHITE }] of lines.entries()) {
        new ItemWriter(`${name}[${index}].`, data, first, positions.length / 3)
          .write('positions', positions, 'position', 3)
          .write('widths', widths, 'width', 1, { min: 0 })
          .writeColors(colors);
        for (const along of sharesOfLength(positions)) data.set('along', along, first).set('line', index, first++);
      }
    });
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
