import { constants } from '../../../wgsl/particles/drawing/orientation.wgsl';
import { checkChoice, checkNumber, checkVector } from '../../check.js';
import type { StructData } from '../../gpu/struct-data.js';
import { checkUnit, UP } from '../values.js';

/** How quads turn to the view, and their proportions. */
export interface FacingOptions {
  /**
   * Parallel to the screen; square to the line from the eye; turning only about `axis`; or with the top of the quad
   * leading along the velocity, whatever its angle. Fixed at creation. Default: `'screen'`.
   */
  facing?: 'screen' | 'eye' | 'axis' | 'velocity';
  /** For `'axis'`, in world space. Default: +Y. */
  axis?: ArrayLike<number>;
  /** For `'velocity'`: the seconds of travel that are added to the height. Default: 0.05. */
  stretch?: number;
  /** Width over height. Default: 1. */
  aspect?: number;
  /** The point of the quad that stands at the position, from [0, 0] at the bottom left. Default: [0.5, 0.5]. */
  pivot?: ArrayLike<number>;
}

export const ORIENTATION_KEYS = ['axis', 'stretch', 'aspect', 'pivot'] as const;

/** The value of the shaders' `FACING`. */
export function facingConstant(label: string, { facing = 'screen' }: FacingOptions): number {
  checkChoice(`${label} facing`, facing, ['screen', 'eye', 'axis', 'velocity']);
  return constants[`FACING_${facing.toUpperCase()}`];
}

/** Checks the options and writes them into a struct's `orientation`. */
export function packOrientation(label: string, options: FacingOptions, data: StructData): StructData {
  const { axis = UP, stretch = 0.05, aspect = 1, pivot = [0.5, 0.5] } = options;
  return data
    .set('orientation.axis', checkUnit(`${label} axis`, axis))
    .set('orientation.stretch', checkNumber(`${label} stretch`, stretch, { min: 0 }))
    .set('orientation.aspect', checkNumber(`${label} aspect`, aspect, { above: 0 }))
    .set(
      'orientation.pivot',
      Array.from(checkVector(`${label} pivot`, pivot, 2), (share) => 2 * share - 1),
    );
}
