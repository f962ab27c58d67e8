// The basin, the sea outside it, and the rain.
import { Particles, Water, type Gpu } from 'kinegraph';
import type { Demo } from '../shared/demo.js';
import { clamp, groundHeight, QUAY } from './plan.js';

const WIDTH = 2 * QUAY.radius + 0.4;
const SEA_WIDTH = 1600;
const LOOK = {
  color: [0.004, 0.085, 0.15],
  absorption: [4.5, 2.4, 1.7],
  depth: 0.4,
  breeze: 0.028,
  breezeWavelength: 1.5,
  roughness: 0.12,
  refraction: 0.5,
  caustics: 0,
  foam: 0,
};

export async function createWaters(gpu: Gpu, demo: Demo): Promise<{ basin: Water; sea: Water }> {
  const cells = demo.scaled(896, 320);
  const spacing = WIDTH / (cells - 1);
  const [basin, sea] = await Promise.all([
    Water.create(gpu, {
      label: 'Basin',
      columns: cells,
      rows: cells,
      spacing,
      waveSpeed: 0.75,
      damping: 1.8,
      timeStep: demo.scaled(1 / 60, 1 / 30),
      boundary: 'absorbing',
      look: {
        ...LOOK,
        reflectionScale: demo.scaled(1, 0.5),
        foam: demo.scaled(0.5, 0),
        meshResolution: demo.scaled(256, 48),
      },
    }),
    // Nothing disturbs the sea, so four cells do: the breeze is all that shows.
    Water.create(gpu, {
      label: 'Sea',
      columns: 2,
      rows: 2,
      spacing: SEA_WIDTH,
      position: [0, 0, -(WIDTH + SEA_WIDTH) / 2 + 0.1],
      look: { ...LOOK, reflectionScale: 0 },
    }),
  ]);
  // Waves slow down in the shallows, and stop at the land.
  const coordinate = (index: number): number => index * spacing - WIDTH / 2;
  basin.setSpeeds(
    Float32Array.from({ length: cells * cells }, (_, cell) =>
      Math.sqrt(clamp(-groundHeight(coordinate(cell % cells), coordinate(Math.floor(cell / cells))) / 0.25)),
    ),
  );
  return { basin, sea };
}

/** Each drop dies on the basin, dents it, and throws up droplets. */
export async function createRain(gpu: Gpu, basin: Water): Promise<{ rain: Particles; droplets: Particles }> {
  const look = { facing: 'velocity', minPixels: 1.2, blend: 'additive' } as const;
  const rain = await Particles.create(gpu, {
    ...look,
    label: 'Rain',
    capacity: 4000,
    rate: 280,
    lifetime: 1.2,
    position: [-7, 6, 0],
    shape: { type: 'box', size: [16, 0, 18] },
    velocity: [0.8, -7, 0],
    gravity: [0, 0, 0],
    colliders: [{ type: 'height-field', source: basin, response: 'die' }],
    size: 0.009,
    stretch: 0.035,
    color: [0.6, 0.65, 0.85, 0.5],
  });
  const droplets = await Particles.create(gpu, {
    ...look,
    label: 'Droplets',
    capacity: 4000,
    trigger: { source: rain, on: 'impact', count: 3 },
    shape: { type: 'cone', angle: 0.6 },
    speed: { min: 0.7, max: 1.4 },
    lifetime: 0.22,
    size: 0.01,
    stretch: 0.015,
    color: [0.6, 0.65, 0.8, 0.6],
  });
  const radius = Math.max(0.16, 3 * basin.spacing);
  await basin.addImpacts(rain, { radius, strength: radius / 32 });
  return { rain, droplets };
}
