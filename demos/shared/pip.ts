// The fennec that the demos share. It is a metre tall with its ears, and faces +Z.
import type { Model } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';
import type { Demo } from './demo.js';

/** The metres a second at which its feet stay planted in the clip "Walk". */
export const WALK_SPEED = 0.55;

/** Tints that suit its pale fur. */
export const COATS = [
  [1, 1, 1, 1],
  [1, 0.6, 0.32, 1],
  [0.8, 0.92, 1.3, 1],
  [1, 0.8, 0.52, 1],
  [0.62, 0.5, 0.48, 1],
  [1, 0.48, 0.24, 1],
  [1, 0.72, 0.74, 1],
];

export function loadPip(demo: Demo): Promise<Model> {
  const url = new URL('../assets/pip.glb', import.meta.url);
  return demo.load('Loading Pip', (onProgress) => loadGltf(url, { onProgress }));
}
