import { Particles, type Gpu, type ParticleCollider, type ParticlesOptions } from 'kinegraph';
import { drawPuffs, PUFF_GRID } from './puffs.js';

type Part = 'flames' | 'smoke' | 'sparks' | 'embers' | 'fireflies';

const COOLING = [
  [30, 14, 4],
  [16, 4.5, 0.6],
  [7, 1, 0.08],
  [1, 0.06, 0, 0],
];

/** `detail` scales the number of flames and puffs, and their opacity makes up for it. */
export async function createFire(
  gpu: Gpu,
  colliders: ParticleCollider[],
  detail: number,
): Promise<Record<Part, Particles>> {
  const create = (label: string, options: ParticlesOptions): Promise<Particles> =>
    Particles.create(gpu, { label, capacity: 1000, blend: 'additive', position: [0, 0.2, 0], ...options });
  const puff = { texture: drawPuffs(), flipBook: { ...PUFF_GRID, blend: true }, sorted: true };

  const [flames, smoke, sparks, embers, fireflies] = await Promise.all([
    create('Flames', {
      ...puff,
      rate: 190 * detail,
      lifetime: { min: 0.5, max: 1.05 },
      shape: { type: 'disc', radius: 0.3 },
      velocity: { min: [0, 0.1, 0], max: [0, 0.6, 0] },
      gravity: [0, 3.3, 0],
      drag: 1.2,
      forces: [
        { type: 'vortex', strength: 0.5, pull: 1.5, radius: 0.3 },
        { type: 'curl-noise', strength: 1.9, scale: 0.35, drift: 3 },
      ],
      size: { min: 0.42, max: 0.66 },
      sizeOverLife: [0.5, 1, 0.8, 0.35],
      aspect: 0.45,
      angle: { min: -0.2, max: 0.2 },
      color: [1 / detail, 1 / detail, 1 / detail],
      colorOverLife: [
        [0.7, 0.3, 0.07, 0],
        [0.7, 0.22, 0.025],
        [0.85, 0.17, 0.012],
        [0.9, 0.11, 0.005],
        [0.4, 0.03, 0, 0],
      ],
      softness: 0.12,
    }),
    create('Smoke', {
      ...puff,
      blend: 'alpha',
      lit: true,
      rate: 14 * detail,
      lifetime: { min: 4, max: 6 },
      position: [0, 1, 0],
      shape: { type: 'sphere', radius: 0.15 },
      velocity: [0, 0.8, 0],
      gravity: [0, 0.6, 0],
      drag: 0.9,
      forces: [{ type: 'curl-noise', strength: 0.55, scale: 0.8 }],
      size: { min: 0.6, max: 0.9 },
      sizeOverLife: [0.6, 1.6, 2.4, 3],
      angle: { min: 0, max: 2 * Math.PI },
      spin: { min: -0.4, max: 0.4 },
      color: [0.42, 0.5, 0.62, 0.2 / detail],
      colorOverLife: [
        { at: 0, value: [0.2, 0.2, 0.2, 0] },
        { at: 0.18, value: [0.7, 0.7, 0.7] },
        { at: 1, value: [1, 1, 1, 0] },
      ],
      softness: 0.6,
    }),
    create('Sparks', {
      rate: 36,
      minPixels: 3,
      lifetime: { min: 1.4, max: 3.2 },
      position: [0, 0.35, 0],
      shape: { type: 'cone', angle: 0.6, radius: 0.15 },
      speed: { min: 2.2, max: 5.2 },
      drag: 0.3,
      colliders,
      collisionRadius: 0.012,
      facing: 'velocity',
      stretch: 0.035,
      size: { min: 0.018, max: 0.034 },
      colorOverLife: COOLING,
    }),
    create('Embers', {
      rate: 30,
      minPixels: 3,
      lifetime: { min: 1.2, max: 3.6 },
      shape: { type: 'sphere', radius: 0.25 },
      velocity: [0, 1.6, 0],
      gravity: [0, 1.4, 0],
      drag: 1.3,
      forces: [{ type: 'curl-noise', strength: 4.5, scale: 0.55, drift: 1 }],
      size: { min: 0.014, max: 0.028 },
      colorOverLife: COOLING,
      trail: { seconds: 0.16, segments: 4, width: [0.6, 0.1] },
    }),
    create('Fireflies', {
      rate: 12,
      lifetime: 6,
      position: [0, 0.9, 0],
      shape: { type: 'disc', radius: 9, innerRadius: 3.5 },
      gravity: [0, 0, 0],
      drag: 1,
      forces: [{ type: 'curl-noise', strength: 0.4, scale: 1.5 }],
      size: 0.06,
      minPixels: 3,
      color: [2.5, 4, 0.5],
      sizeOverLife: [0, 1, 0.2, 0, 0.8, 1, 0],
    }),
  ]);
  return { flames, smoke, sparks, embers, fireflies };
}
