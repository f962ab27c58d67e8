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
    material: { shading: 'unlit', baseColor: [6, 2, 0.3, 1] },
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
      lifetime: { min: 0.28, max: 0.58 },
      velocity: [0, 0.35, 0],
      gravity: [0, 2.6, 0],
      drag: 1,
      forces: [{ type: 'curl-noise', strength: 1.6, scale: 0.2, drift: 3 }],
      size: { min: 0.15, max: 0.24 },
      aspect: 0.6,
      sizeOverLife: [0.7, 1, 0.7, 0.25],
      color: [1 / detail, 1 / detail, 1 / detail],
      colorOverLife: [
        [1.2, 0.4, 0.05],
        [1.6, 0.32, 0.02],
        [1.7, 0.2, 0.01],
        [1, 0.08, 0, 0],
      ],
    }),
    Particles.create(gpu, {
      ...burning,
      label: 'Sparks',
      capacity: 300 * capacity,
      rate: 16 * capacity,
      lifetime: { min: 0.8, max: 2.4 },
      speed: { min: 0.1, max: 0.8 },
      velocity: [0, 1.3, 0],
      gravity: [0, 0.25, 0],
      drag: 1.3,
      forces: [{ type: 'curl-noise', strength: 2.6, scale: 0.5, drift: 1 }],
      colliders: [{ type: 'height-field', source: water, response: 'die' }],
      facing: 'velocity',
      stretch: 0.04,
      size: { min: 0.01, max: 0.022 },
      minPixels: 2,
      colorOverLife: [
        [14, 5, 0.8],
        [10, 2.4, 0.25],
        [6, 0.8, 0.05],
        [1, 0.06, 0, 0],
      ],
    }),
  ]);
  await Promise.all([wicks, flames, sparks].map((system) => stage.add(system)));
  return sparks;
}
