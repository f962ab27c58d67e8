import { checkChoice, checkNumber, checkVector, invalidOption } from '../../check.js';

/** Moves depth values, and nothing else, so that coplanar surfaces do not fight. */
export interface DepthOffset {
  /** How much nearer a surface counts as. Negative is farther. */
  readonly metres: number;
  /** The distance from the camera at which `metres` is exact. */
  readonly distance: number;
}

/** How a camera projects. Distances are in metres and angles in radians. */
export interface Lens {
  /** Default: `'perspective'`. */
  projection: 'perspective' | 'orthographic';
  /** The vertical field of view of a perspective camera. Default: π/4. */
  fovY: number;
  /** The horizontal field of view. Whichever of the two was set last holds when the aspect changes. */
  fovX: number;
  /** How much an orthographic camera sees from bottom to top. Default: 10. */
  height: number;
  /** Width over height. Default: null, which follows the viewport. */
  fixedAspect: number | null;
  /** Above 0 in perspective. Default: 0.1. */
  near: number;
  /** Default: Infinity, which an orthographic camera takes as 1,000 beyond `near`. */
  far: number;
  /** Whether depth is 1 at `near` and 0 at `far`, which a float buffer stores best. Default: true. */
  reversedDepth: boolean;
  /** Slides the view off its axis, right and up, in halves of its width and height. Default: [0, 0]. */
  shift: ArrayLike<number>;
  /**
   * A world-space plane [x, y, z, d] that replaces the near plane, for mirrors and portals. What is in front of it is
   * kept. It has no effect while the camera itself is in front. Default: null.
   */
  clipPlane: ArrayLike<number> | null;
  /** Default: null. */
  depthOffset: DepthOffset | null;
}

/** Of the two fields of view, the one that follows the aspect is 0. */
export const DEFAULT_LENS: Readonly<Lens> = {
  projection: 'perspective',
  fovY: 0.7853981633974483,
  fovX: 0,
  height: 10,
  fixedAspect: null,
  near: 0.1,
  far: Infinity,
  reversedDepth: true,
  shift: [0, 0],
  clipPlane: null,
  depthOffset: null,
};

/** A checked copy of `base` with the changes that are not undefined. */
export function changeLens(base: Readonly<Lens>, changes: Partial<Lens>): Lens {
  const lens = { ...base };
  for (const [key, value] of Object.entries(changes)) if (value !== undefined) Object.assign(lens, { [key]: value });
  const { fovX, fovY } = changes;
  if (fovX !== undefined && fovY !== undefined) throw invalidOption('Camera fovX', fovX, 'left out beside fovY');
  if (fovX !== undefined) lens.fovY = 0;
  if (fovY !== undefined) lens.fovX = 0;
  const held = fovX !== undefined || lens.fovX ? 'fovX' : 'fovY';
  checkNumber(`Camera ${held} in radians`, lens[held], { above: 0, below: Math.PI });
  checkChoice('Camera projection', lens.projection, ['perspective', 'orthographic']);
  checkChoice('Camera reversedDepth', lens.reversedDepth, [true, false]);
  checkNumber('Camera height', lens.height, { above: 0 });
  checkNumber('Camera near', lens.near, lens.projection === 'perspective' ? { above: 0 } : {});
  if (lens.far !== Infinity) checkNumber('Camera far', lens.far, { above: lens.near });
  if (lens.fixedAspect !== null) checkNumber('Camera aspect', lens.fixedAspect, { above: 0 });
  lens.shift = Array.from(checkVector('Camera shift', lens.shift, 2));
  lens.clipPlane &&= Array.from(checkVector('Camera clipPlane', lens.clipPlane, 4));
  if (lens.clipPlane && !(lens.clipPlane[0] || lens.clipPlane[1] || lens.clipPlane[2])) {
    throw invalidOption('Camera clipPlane', lens.clipPlane, 'a plane whose normal is not zero');
  }
  if (lens.depthOffset) {
    const distance = checkNumber('Camera depthOffset.distance', lens.depthOffset.distance, { above: 0 });
    const metres = checkNumber('Camera depthOffset.metres', lens.depthOffset.metres, { below: distance });
    lens.depthOffset = { metres, distance };
  }
  return lens;
}

/** The field of view along a side that is `ratio` times as long. */
export function scaleFov(fov: number, ratio: number): number {
  return 2 * Math.atan(Math.tan(fov / 2) * ratio);
}
