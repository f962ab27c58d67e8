// How particles look as they age.
import { constants, structs } from '../../../wgsl/particles/drawing/particle_sprites.wgsl';
import { checkChoice, checkKeys, checkNumber, invalidOption } from '../../check.js';
import { StructData } from '../../gpu/struct-data.js';
import type { ParticleCurve, ParticleFlipBook, ParticlesOptions } from '../options.js';
import { sizeRange } from '../simulation/settings.js';
import { checkColor, checkList, checkRange, isPlain, WHITE } from '../values.js';
import { packOrientation } from './orientation.js';

const checkFactor = (name: string, factor: number): number => checkNumber(name, factor, { min: 0 });

function packCurve<T extends number | ArrayLike<number>>(
  look: StructData,
  which: number,
  name: string,
  curve: ParticleCurve<T>,
  check: (name: string, value: T) => number | number[],
): void {
  const stops = checkList<T | { at: number; value: T }>(name, curve, constants.MAX_STOPS);
  if (stops.length === 0) throw invalidOption(name, curve, 'a list of at least one value');
  let least = 0;
  for (const [index, stop] of stops.entries()) {
    const { at, value } = isPlain(stop)
      ? { at: index / Math.max(1, stops.length - 1), value: stop as T }
      : checkKeys(`${name}[${index}]`, stop as { at: number; value: T }, ['at', 'value']);
    least = checkNumber(`${name}[${index}].at`, at, { min: least, max: 1 });
    const member = `curves.${which}.stops.${index}`;
    look.set(`${member}.at`, at).set(`${member}.value`, check(`${name}[${index}]`, value));
  }
  look.set(`curves.${which}.count`, stops.length);
}

function packColor(look: StructData, name: string, color: NonNullable<ParticlesOptions['color']>): void {
  const pack = (colors: readonly ArrayLike<number>[]): void =>
    packCurve(look, constants.CURVE_COLOR, name, colors, checkColor);
  if (isPlain(color)) return pack([checkColor(name, color)]);
  look.set('palette', 'oneOf' in color);
  pack(
    'oneOf' in color
      ? checkKeys(name, color, ['oneOf']).oneOf
      : [checkKeys(name, color, ['min', 'max']).min, color.max],
  );
}

function packFlipBook(look: StructData, name: string, book: ParticleFlipBook, frames: number): void {
  look.set('random_start', checkChoice(`${name}.randomStart`, book.randomStart ?? false, [true, false]));
  // Played once with blending, it must arrive at the last frame and not fade back into the first.
  if (book.rate === undefined) look.set('books_per_life', book.blend ? (frames - 1) / frames : 1);
  else look.set('books_per_second', checkNumber(`${name}.rate`, book.rate) / frames);
}

/** Checks the options and lays them out as a `Look`. */
export function packLook(label: string, options: ParticlesOptions, frames: number): StructData {
  const { color = WHITE, colorOverLife = [WHITE], sizeOverLife = [1], angle = 0, spin = 0, trail } = options;
  const look = packOrientation(label, options, new StructData(structs.Look))
    .set('size', sizeRange(label, options))
    .set('angle', checkRange(`${label} angle`, angle))
    .set('spin', checkRange(`${label} spin`, spin));
  packColor(look, `${label} color`, color);
  packFlipBook(look, `${label} flipBook`, options.flipBook ?? {}, frames);
  packCurve(look, constants.CURVE_COLOR_OVER_LIFE, `${label} colorOverLife`, colorOverLife, checkColor);
  packCurve(look, constants.CURVE_SIZE_OVER_LIFE, `${label} sizeOverLife`, sizeOverLife, checkFactor);
  packCurve(
    look,
    constants.CURVE_TRAIL_COLOR,
    `${label} trail.color`,
    trail?.color ?? [WHITE, [1, 1, 1, 0]],
    checkColor,
  );
  packCurve(look, constants.CURVE_TRAIL_WIDTH, `${label} trail.width`, trail?.width ?? [1, 0], checkFactor);
  return look;
}
