import { checkInteger, checkKeys, checkNumber, checkVector } from '../../check.js';

/** How a surface is drawn. None of it changes the simulation. What is set to 0 costs no pass. */
export interface WaterLook {
  /** The linear rgb albedo of water too deep to see through. Default: `[0.004, 0.045, 0.07]`. */
  color?: ArrayLike<number>;
  /** The red, green and blue light that is absorbed, per metre. Default: `[0.45, 0.11, 0.07]`, a clear sea. */
  absorption?: ArrayLike<number>;
  /** Metres to the floor, roughly. Caustics are focused there, and foam is sized by it. Default: 1. */
  depth?: number;
  /** Perceptual, 0..1. It widens glints. Default: 0.08. */
  roughness?: number;
  /** The root-mean-square slope of fine wind ripples, which are only shaded, 0..1. Default: 0.03. */
  breeze?: number;
  /** The longest of those ripples, in metres. Default: 1. */
  breezeWavelength?: number;
  /** How strongly waves distort what is beneath: 1 is as in nature. Default: 1. */
  refraction?: number;
  /** The size of the scene's mirrored view over the camera's, 0..1. At 0 only the environment is mirrored. Default: 0.5. */
  reflectionScale?: number;
  /** The contrast of caustics: 1 is as in nature. Default: 1. */
  caustics?: number;
  /** Texels along the longer side of the caustics map, 16 to 4,096. Default: twice the cells, from 256 to 1,024. */
  causticsResolution?: number;
  /** How much foam steep waves and shores have. Default: 1. */
  foam?: number;
  /** Quads along the longer side of the drawn mesh, 1 to 4,096. Default: one a cell, up to 256. */
  meshResolution?: number;
}

/** A look with every member checked and filled in. */
export type Look = Readonly<Required<WaterLook>>;

const UNIT = { min: 0, max: 1 };

/** The default look of a grid whose longer side has `cells` cells. */
export function defaultLook(cells: number): Look {
  return {
    color: [0.004, 0.045, 0.07],
    absorption: [0.45, 0.11, 0.07],
    depth: 1,
    roughness: 0.08,
    breeze: 0.03,
    breezeWavelength: 1,
    refraction: 1,
    reflectionScale: 0.5,
    caustics: 1,
    causticsResolution: Math.min(Math.max(2 * cells, 256), 1024),
    foam: 1,
    meshResolution: Math.min(cells - 1, 256),
  };
}

/** A frozen copy of `look` with `changes` made. */
export function changeLook(label: string, look: Look, changes: WaterLook): Look {
  checkKeys(`${label} look`, changes, Object.keys(look) as (keyof Look)[]);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const next: Look = { ...look, ...Object.fromEntries(given) };
  for (const key of ['roughness', 'breeze', 'reflectionScale'] as const)
    checkNumber(`${label} look.${key}`, next[key], UNIT);
  for (const key of ['refraction', 'caustics', 'foam'] as const)
    checkNumber(`${label} look.${key}`, next[key], { min: 0 });
  for (const key of ['depth', 'breezeWavelength'] as const)
    checkNumber(`${label} look.${key}`, next[key], { min: 1e-6 });
  checkInteger(`${label} look.causticsResolution`, next.causticsResolution, { min: 16, max: 4096 });
  checkInteger(`${label} look.meshResolution`, next.meshResolution, { min: 1, max: 4096 });
  return Object.freeze({
    ...next,
    color: Object.freeze(Array.from(checkVector(`${label} look.color`, next.color, 3, UNIT))),
    absorption: Object.freeze(Array.from(checkVector(`${label} look.absorption`, next.absorption, 3, { min: 0 }))),
  });
}
