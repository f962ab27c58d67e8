// A flip-book of one billowing puff, which serves for flames and for smoke.
import type { SpriteImage } from 'kinegraph';

export const PUFF_GRID = { columns: 4, rows: 4 };
const SIDE = 64;

const lattice = Float32Array.from({ length: 4096 }, () => Math.random());
const mix = (a: number, b: number, t: number): number => a + (b - a) * t * t * (3 - 2 * t);

function noise(x: number, y: number, z: number): number {
  const [i, j, k] = [Math.floor(x), Math.floor(y), Math.floor(z)];
  const at = (a: number, b: number, c: number): number => lattice[(a & 15) + 16 * (b & 15) + 256 * (c & 15)];
  const row = (b: number, c: number): number => mix(at(i, b, c), at(i + 1, b, c), x - i);
  return mix(mix(row(j, k), row(j + 1, k), y - j), mix(row(j, k + 1), row(j + 1, k + 1), y - j), z - k);
}

/** It is solid in the first frame, and frays into wisps by the last. */
export function drawPuffs(): SpriteImage {
  const { columns, rows } = PUFF_GRID;
  const [width, height] = [columns * SIDE, rows * SIDE];
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const time = (Math.floor(y / SIDE) * columns + Math.floor(x / SIDE)) / (columns * rows);
      const [u, v] = [x, y].map((texel) => (2 * ((texel % SIDE) + 0.5)) / SIDE - 1);
      const octave = (scale: number): number => noise(scale * u + 7, scale * (v + 0.7 * time), scale * time + scale);
      const billow = 0.55 * octave(2.2) + 0.3 * octave(4.7) + 0.15 * octave(9.5);
      const inside = Math.max(0, 1 - u * u - v * v);
      data[4 * (y * width + x) + 3] =
        255 * mix(0, 1, Math.min(1, Math.max(0, 3 * inside * billow ** 1.6 - 0.1 - 0.35 * time)));
    }
  }
  return { width, height, data };
}
