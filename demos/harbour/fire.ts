// Every torch has a wick. Flames and sparks are born on the wicks, wherever the GPU has carried them.
import { createModel, Instances, Particles, type Stage, type Water } from 'kinegraph';
import { sphereMesh } from 'kinegraph/geometry';
import { TORCHES } from './plan.js';
import type { Procession } from './procession.js';

const WIND = [0.5, 0, -0.1];

/** Resolves with the sparks. `detail` scales the number of flames, and their brightness makes up for it. */
export async function lightTorches(
  stage: Stage,
  procession: Procession,
  water: Water,
  detail: number,
): Promise<Particles> {
  const { gpu } = stage;
  const capacity = TORCHES.length + procession.flames.length;
  const wick = createModel({
    ...sphereMesh({ radius: 0.07, segments: 8 }),
    material: { shading: 'unlit', baseColor: [9, 3.5, 0.7, 1] },
  });
  const wicks = await Instances.create(gpu, wick, { capacity, castShadows: false });
  for (const [x, z, y] of TORCHES) wicks.spawn({ position: [x, y, z] });
  procession.kindle(wicks);

  const burning = {
    shape: { type: 'surface', surface: await wicks.surface() },
    blend: 'additive',
    wind: WIND,
  } as const;
  const [flames, sparks] = await Promise.all([
    Particles.create(gpu, {
      ...burning,
      label: 'Flames',
      rate: 70 * detail * capacity,
      lifetime: { min: 0.22, max: 0.5 },
      velocity: [0, 0.35, 0],
      gravity: [0, 2.6, 0],
      drag: 1,
      forces: [{ type: 'curl-noise', strength: 1.6, scale: 0.2, drift: 3 }],
      size: { min: 0.13, max: 0.2 },
      aspect: 0.6,
      sizeOverLife: [0.7, 1, 0.7, 0.25],
      color: [1 / detail, 1 / detail, 1 / detail],
      colorOverLife: [
        [3, 1.4, 0.3],
        [3, 0.9, 0.1],
        [2.4, 0.4, 0.03],
        [1, 0.08, 0, 0],
      ],
    }),
    Particles.create(gpu, {
      ...burning,
      label: 'Sparks',
      capacity: 300 * capacity,
      rate: 12 * capacity,
      lifetime: { min: 0.8, max: 2.4 },
      speed: { min: 0.1, max: 0.8 },
      velocity: [0, 1.3, 0],
      gravity: [0, 0.25, 0],
      drag: 1.3,
      forces: [{ type: 'curl-noise', strength: 2.6, scale: 0.5, drift: 1 }],
      colliders: [{ type: 'height-field', source: water, response: 'die' }],
      facing: 'velocity',
      stretch: 0.04,
      size: { min: 0.008, max: 0.018 },
      minPixels: 2,
      colorOverLife: [
        [24, 11, 2.5],
        [16, 4.5, 0.6],
        [8, 1.2, 0.1],
        [1, 0.06, 0, 0],
      ],
    }),
  ]);
  await Promise.all([wicks, flames, sparks].map((system) => stage.add(system)));
  return sparks;
}
