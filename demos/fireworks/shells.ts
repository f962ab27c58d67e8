// Each kind of firework is a chain of emitters: the deaths of one are the births of the next.
import { Particles, type Gpu, type ParticlesOptions } from 'kinegraph';

const GOLD = [1, 0.45, 0.12];
const PALETTE = {
  oneOf: [
    [1, 0.02, 0.04],
    [0.04, 0.2, 1],
    [0.06, 0.7, 0.12],
    [0.6, 0.04, 0.9],
    [1, 0.3, 0.04],
    [0.02, 0.55, 0.7],
  ],
};

/** It flares up, burns and goes out. */
const BURN = [
  { at: 0, value: [3, 3, 3] },
  { at: 0.15, value: [9, 9, 9] },
  { at: 0.7, value: [7, 7, 7] },
  { at: 1, value: [2, 2, 2, 0] },
];

const STARS: Record<'peony' | 'willow' | 'ring', ParticlesOptions> = {
  peony: {
    color: PALETTE,
    speed: { min: 28, max: 32 },
    drag: 1.7,
    lifetime: { min: 1.5, max: 2.1 },
    trail: { seconds: 0.55, segments: 4, width: [0.6, 0.2] },
  },
  willow: {
    color: GOLD,
    speed: { min: 20, max: 36 },
    drag: 1.9,
    lifetime: { min: 2.6, max: 3.8 },
    size: 0.45,
    gravity: [0, -6, 0],
    trail: {
      seconds: 2,
      segments: 10,
      width: [0.6, 0.35],
      color: [
        [0.6, 0.6, 0.6],
        [0.5, 0.25, 0.1, 0],
      ],
    },
  },
  ring: {
    color: PALETTE,
    shape: { type: 'disc', radius: 0 },
    // Tipped up, or the ground would see it edge-on.
    rotation: [-0.45, 0, 0.2, 1],
    speed: 34,
    velocity: { min: [-1, -1, -1], max: [1, 1, 1] },
    drag: 1.9,
    lifetime: { min: 1.4, max: 1.7 },
    trail: { seconds: 0.3, segments: 3, width: [0.7, 0.1] },
  },
};

export type Kind = keyof typeof STARS;

export interface Shell {
  readonly rockets: Particles;
  readonly emitters: readonly Particles[];
}

export async function createShell(gpu: Gpu, kind: Kind, starCount: number, seed: number): Promise<Shell> {
  const create = (part: string, options: ParticlesOptions): Promise<Particles> =>
    Particles.create(gpu, {
      label: `${kind} ${part}`,
      blend: 'additive',
      minPixels: 3,
      seed,
      wind: [0.6, 0, 0],
      ...options,
    });
  const { color } = STARS[kind];

  const rockets = await create('rockets', {
    capacity: 32,
    shape: { type: 'box', size: [100, 0, 20] },
    velocity: { min: [-4, 31, -2], max: [4, 39, 2] },
    lifetime: { min: 1.7, max: 2.2 },
    drag: 0.3,
    size: 0.6,
    color,
    colorOverLife: [
      [8, 8, 8],
      [3, 3, 3],
    ],
    trail: { seconds: 0.6, segments: 4, width: [0.6, 0.1] },
  });
  const burst = { source: rockets, inheritColor: true };
  const stars = await create('stars', {
    capacity: 16 * starCount,
    trigger: { ...burst, count: starCount },
    inheritVelocity: 0.2,
    gravity: [0, -4, 0],
    size: 0.6,
    colorOverLife: BURN,
    ...STARS[kind],
  });
  const glow = await create('glow', {
    capacity: 32,
    trigger: burst,
    lifetime: 1.5,
    gravity: [0, 0, 0],
    size: 64,
    color,
    colorOverLife: [
      { at: 0, value: [0.5, 0.5, 0.5] },
      { at: 0.12, value: [0.12, 0.12, 0.12] },
      { at: 1, value: [0, 0, 0] },
    ],
  });
  const glitter = await create('glitter', {
    capacity: 24 * starCount,
    trigger: { source: stars, count: 3 },
    speed: { min: 1, max: 5 },
    drag: 2.5,
    lifetime: { min: 0.3, max: 1.1 },
    size: 0.5,
    color: [14, 10, 6],
    sizeOverLife: [0, 1.2, 0.1, 1, 0.1, 0.8, 0.1, 0.5],
  });
  return { rockets, emitters: [rockets, stars, glow, glitter] };
}
