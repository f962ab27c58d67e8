import type { MaterialOptions, TextureOptions } from 'kinegraph';
import marble from './marble.wgsl?raw';
import { dents, stripes } from './pictures.js';

const tiled = (image: ImageData, along: number, around: number): TextureOptions => ({
  image,
  transform: [along, 0, 0, around, 0, 0],
});

/** What the knot can be made of, by the name on its switch. */
export const MATERIALS: Record<string, () => MaterialOptions> = {
  Gold: () => ({ baseColor: [1, 0.71, 0.29], metallic: 1, roughness: 0.2 }),
  'Hammered copper': () => ({
    baseColor: [0.95, 0.54, 0.38],
    metallic: 1,
    roughness: 0.22,
    normalTexture: tiled(dents(), 56, 7),
  }),
  'Red lacquer': () => ({ baseColor: [0.55, 0.015, 0.01], roughness: 0.12 }),
  'Tinted glass': () => ({ baseColor: [0.3, 0.75, 0.7, 0.55], metallic: 0.6, roughness: 0.08, alphaMode: 'blend' }),
  'Blinn-Phong': () => ({
    shading: 'blinn-phong',
    baseColor: [0.04, 0.16, 0.55],
    specular: [0.25, 0.25, 0.25],
    shininess: 60,
    glossTexture: tiled(stripes(), 30, 3),
  }),
  'Marble, in WGSL': () => ({
    baseColor: [0.85, 0.83, 0.78],
    roughness: 0.15,
    surface: { code: marble, parameters: [0.02, 0.07, 0.06, 2.6] },
  }),
  Neon: () => ({
    baseColor: [0.02, 0.02, 0.02],
    emissive: [2, 0.1, 0.5],
    emissiveTexture: tiled(stripes(), 24, 2),
    roughness: 0.2,
  }),
  Unlit: () => ({ shading: 'unlit', baseColor: [0.95, 0.45, 0.08] }),
};
