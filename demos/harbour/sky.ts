// A dusk sky, painted as a panorama: the afterglow, and clouds that it lights from below.
import type { Panorama } from 'kinegraph';
import { clamp, WEST } from './plan.js';

/** Radiance from the horizon up, at the sines of elevation in `HEIGHTS`: towards the sunset, and away from it. */
const HEIGHTS = [0, 0.035, 0.085, 0.16, 0.28, 0.5, 1.01];
const SUNWARD = [
  [3, 0.55, 0.08],
  [2.4, 0.8, 0.16],
  [1.15, 0.46, 0.19],
  [0.32, 0.22, 0.3],
  [0.08, 0.15, 0.32],
  [0.04, 0.11, 0.28],
  [0.04, 0.09, 0.22],
];
const ELSEWHERE = [
  [0.24, 0.14, 0.22],
  [0.22, 0.14, 0.25],
  [0.13, 0.12, 0.27],
  [0.06, 0.095, 0.25],
  [0.03, 0.07, 0.21],
  [0.035, 0.085, 0.22],
  [0.04, 0.09, 0.22],
];
/** A cloud in the dark, and what the sunset adds to it. */
const CLOUD = [0.04, 0.058, 0.14];
const CLOUD_TOP = [0.26, 0.08, 0.08];
const CLOUD_UNDERSIDE = [2.3, 0.58, 0.2];
const SEA = [0.02, 0.04, 0.075];

const mix = (from: number, to: number, t: number): number => from + (to - from) * t;
const smooth = (t: number): number => t * t * (3 - 2 * t);
const ramp = (from: number, to: number, value: number): number => smooth(clamp((value - from) / (to - from)));

function lattice(i: number, j: number): number {
  const mixed = Math.imul(i, 374_761_393) + Math.imul(j, 668_265_263);
  return (Math.imul(mixed ^ (mixed >>> 13), 1_274_126_177) >>> 8) / 2 ** 24;
}

function noise(x: number, y: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const t = smooth(x - i);
  return mix(mix(lattice(i, j), lattice(i + 1, j), t), mix(lattice(i, j + 1), lattice(i + 1, j + 1), t), smooth(y - j));
}

function billows(x: number, y: number): number {
  let sum = 0;
  for (let scale = 1; scale < 20; scale *= 2.07) sum += noise(scale * x + 9 * scale, scale * y) / scale;
  return sum / 1.88;
}

/** Writes the rgb of the sky in a unit direction above the horizon. */
function paintPixel(x: number, y: number, z: number, dst: Float32Array, offset: number): void {
  let band = 0;
  while (HEIGHTS[band + 1] < y) band++;
  const t = (y - HEIGHTS[band]) / (HEIGHTS[band + 1] - HEIGHTS[band]);
  const glow = Math.exp(4.5 * ((x * WEST[0] + z * WEST[2]) / Math.sqrt(1 - y * y) - 1));
  const warmth = Math.sqrt(glow) * Math.exp(-5 * y);

  // The clouds lie on a ceiling. They are bright where there is less cloud between them and the sun.
  const u = (1.1 * x) / (y + 0.16) + 3;
  const v = (2 * z) / (y + 0.16) + 1.5;
  const thickness = billows(u, v);
  const cover = 0.88 * ramp(0.46, 0.66, thickness) * ramp(0.01, 0.08, y);
  const lit = cover > 0 ? ramp(-0.06, 0.2, thickness - billows(u + 0.2 * WEST[0], v + 0.2 * WEST[2])) : 0;
  for (let c = 0; c < 3; c++) {
    const far = mix(ELSEWHERE[band][c], ELSEWHERE[band + 1][c], t);
    const near = mix(SUNWARD[band][c], SUNWARD[band + 1][c], t);
    const cloud = CLOUD[c] + warmth * mix(CLOUD_TOP[c], CLOUD_UNDERSIDE[c], lit);
    dst[offset + c] = mix(mix(far, near, glow), cloud, cover);
  }
}

export function paintSky(width: number): Panorama {
  const height = width / 2;
  const data = new Float32Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    const elevation = Math.PI * (0.5 - (row + 0.5) / height);
    const [level, y] = [Math.cos(elevation), Math.max(Math.sin(elevation), 0)];
    for (let column = 0; column < width; column++) {
      const azimuth = 2 * Math.PI * ((column + 0.5) / width - 0.5);
      const offset = 4 * (row * width + column);
      if (elevation < -0.03) data.set(SEA, offset);
      else paintPixel(level * Math.cos(azimuth), y, level * Math.sin(azimuth), data, offset);
    }
  }
  return { width, height, data };
}
