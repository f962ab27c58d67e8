// How sprites are shaded and blended, whatever makes them.
import { constants, structs } from '../../../wgsl/particles/drawing/draw.wgsl';
import { checkChoice, checkInteger, checkNumber } from '../../check.js';
import { StructData } from '../../gpu/struct-data.js';
import type { PixelImage } from '../../model/material.js';
import { decodeImage, type SpriteImage } from './image.js';

/** Cuts a texture into frames, which run along the rows from the top left. */
export interface FlipBookOptions {
  /** Default: 1. */
  columns?: number;
  /** Default: 1. */
  rows?: number;
  /** At most 1,024. Default: columns × rows. */
  frames?: number;
  /** Whether each frame fades into the next. Default: false. */
  blend?: boolean;
}

/** How quads and strips are shaded. These are fixed at creation. */
export interface SpriteStyleOptions {
  /** Default: `'alpha'`. */
  blend?: 'alpha' | 'additive';
  /** Whether they join the view's one back-to-front order. Default: true for `'alpha'`, false for `'additive'`. */
  sorted?: boolean;
  /** Multiplies the colour. On a strip, u runs along it. Default: none. */
  texture?: SpriteImage;
  /** The outline: a round glow, a sharp circle, or the whole quad. Default: `'soft'`, or with a texture `'square'`. */
  mask?: 'soft' | 'disc' | 'square';
  /** Metres in front of the scene over which they fade out, to hide where they cut it. Default: 0. */
  softness?: number;
  /** Whether the colour is an albedo that the scene's lights and shadows fall on, and not a radiance. Default: false. */
  lit?: boolean;
  /** What would be narrower is drawn this wide and fainter, so that it does not flicker. Default: 0; for strips, 2. */
  minPixels?: number;
}

export const STYLE_KEYS = ['blend', 'sorted', 'texture', 'mask', 'softness', 'lit', 'minPixels'] as const;
export const FLIP_BOOK_KEYS = ['columns', 'rows', 'frames', 'blend'] as const;

const MAX_FRAMES = 1024;

export interface Style {
  /** The shader's `Style`, but for the number of the image. */
  readonly data: StructData;
  readonly image: PixelImage | undefined;
  readonly frames: number;
  readonly flipBook: boolean;
  readonly sorted: boolean;
  readonly strip: boolean;
  /** Whether its outline is other than the whole quad. */
  readonly masked: boolean;
  readonly soft: boolean;
  readonly lit: boolean;
  readonly minPixels: number;
}

/** Checks a flip-book, whose keys the caller has checked, and gives its columns, rows and frames. */
function flipBookSize(name: string, book: FlipBookOptions): number[] {
  const { columns = 1, rows = 1, frames = columns * rows } = book;
  const cells = checkInteger(`${name}.columns`, columns, { min: 1 }) * checkInteger(`${name}.rows`, rows, { min: 1 });
  checkChoice(`${name}.blend`, book.blend ?? false, [true, false]);
  return [columns, rows, checkInteger(`${name}.frames`, frames, { min: 1, max: Math.min(cells, MAX_FRAMES) })];
}

/** `prefix` leads each option's name in errors. A strip has no flip-book. */
export async function resolveStyle(
  prefix: string,
  options: SpriteStyleOptions,
  book: FlipBookOptions | 'strip' = {},
): Promise<Style> {
  const { blend = 'alpha', texture, mask = texture ? 'square' : 'soft', softness = 0, lit = false } = options;
  const additive = checkChoice(`${prefix}blend`, blend, ['alpha', 'additive']) === 'additive';
  const sorted = checkChoice(`${prefix}sorted`, options.sorted ?? !additive, [true, false]);
  const strip = book === 'strip';
  const [columns, rows, frames] = flipBookSize(`${prefix}flipBook`, strip ? {} : book);
  checkChoice(`${prefix}mask`, mask, ['soft', 'disc', 'square']);
  const minPixels = checkNumber(`${prefix}minPixels`, options.minPixels ?? (strip ? 2 : 0), { min: 0 });
  const data = new StructData(structs.Style)
    .set('grid', [columns, rows])
    .set('frames', frames)
    .set('blends_frames', !strip && book.blend === true)
    .set('mask', constants[`MASK_${mask.toUpperCase()}`])
    .set('softness', checkNumber(`${prefix}softness`, softness, { min: 0 }))
    .set('strip', strip)
    .set('additive', additive)
    .set('lit', checkChoice(`${prefix}lit`, lit, [true, false]));
  const image = texture === undefined ? undefined : await decodeImage(`${prefix}texture`, texture);
  if (image) data.set('inset', [Math.min(columns / image.width, 1) / 2, Math.min(rows / image.height, 1) / 2]);
  return {
    data,
    image,
    frames,
    flipBook: columns * rows > 1,
    sorted,
    strip,
    masked: mask !== 'square',
    soft: softness > 0,
    lit,
    minPixels,
  };
}

/** The overrides of a kernel that makes sprites in this style. */
export function kernelConstants({ strip, sorted, minPixels }: Style, facing: number): Record<string, number | boolean> {
  return { SORTED: sorted, MIN_PIXELS: minPixels, ...(!strip && { FACING: facing }) };
}
