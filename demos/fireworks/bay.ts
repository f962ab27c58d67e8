// The setting: the last of the dusk, stars, hills with the lamps of a town, and water to mirror it all.
import {
  Billboards,
  createModel,
  Instances,
  Water,
  type Drawable,
  type Gpu,
  type PrimitiveDescription,
} from 'kinegraph';
import { planeMesh } from 'kinegraph/geometry';

type Ring = (angle: number, up: number) => { position: number[]; color: number[] };

const between = (low: number, high: number): number => low + (high - low) * Math.random();
const around = (angle: number, radius: number, y: number): number[] => [
  radius * Math.sin(angle),
  y,
  -radius * Math.cos(angle),
];
const ridge = (angle: number, phase: number): number =>
  [2, 5, 11, 23, 47].reduce((height, waves) => height + Math.sin(waves * angle + phase * waves) / waves ** 0.85, 1.2);

/** An unlit band all around the origin. */
function band(rows: number, ring: Ring): PrimitiveDescription {
  const { uv0, indices } = planeMesh({ columns: 240, rows });
  const points = Array.from({ length: uv0.length / 2 }, (_, i) => ring(2 * Math.PI * uv0[2 * i], uv0[2 * i + 1]));
  return {
    indices,
    positions: points.flatMap(({ position }) => position),
    colors: points.flatMap(({ color }) => color),
    material: { shading: 'unlit', doubleSided: true },
  };
}

const sky: Ring = (angle, up) => {
  const elevation = (Math.PI / 2) * up * up;
  const dusk = Math.exp(-14 * elevation) * (0.6 + 0.4 * Math.cos(angle + 0.5));
  const haze = Math.exp(-4 * elevation);
  const color = [
    0.002 + 0.008 * haze + 0.24 * dusk,
    0.003 + 0.011 * haze + 0.07 * dusk,
    0.011 + 0.045 * haze + 0.02 * dusk,
  ];
  return { position: around(angle, 700 * Math.cos(elevation), 700 * Math.sin(elevation) - 2), color };
};

const hills =
  (radius: number, height: number, phase: number, color: number[]): Ring =>
  (angle, up) => ({
    position: around(angle, radius, up * height * ridge(angle, phase) - 1),
    color: color.map((channel) => channel * (1.3 - 0.5 * up)),
  });

export async function createBay(gpu: Gpu, reflectionScale: number): Promise<Drawable[]> {
  const meshes = [
    band(12, sky),
    band(1, hills(520, 26, 1, [0.018, 0.016, 0.04])),
    band(1, hills(330, 11, 4, [0.004, 0.005, 0.012])),
  ];
  const land = await Instances.create(gpu, createModel({ meshes }), { capacity: 1 });
  land.spawn();

  const stars = Array.from({ length: 900 }, () => {
    const height = between(0.1, 1);
    const shine = 0.15 + 2 * Math.random() ** 6;
    return {
      position: around(between(0, 7), 650 * Math.sqrt(1 - height ** 2), 650 * height),
      color: [0.7 * shine, 0.8 * shine, shine, 1],
    };
  });
  const lamps = Array.from({ length: 700 }, () => {
    const angle = Math.round(between(0, 14)) * 0.43 + between(-0.3, 0.3) * Math.random();
    const shine = between(0.5, 4);
    const height = 0.5 + 7 * ridge(angle, 4) * Math.random() ** 3;
    return { position: around(angle, 326, height), color: [shine, between(0.35, 0.6) * shine, 0.15 * shine, 1] };
  });
  const points = [...stars, ...lamps];
  const lights = await Billboards.create(gpu, {
    label: 'Stars and lamps',
    capacity: points.length,
    blend: 'additive',
    minPixels: 3,
  });
  lights.set({
    positions: points.flatMap(({ position }) => position),
    colors: points.flatMap(({ color }) => color),
    sizes: points.map((_, i) => (i < stars.length ? 3.6 : 2)),
  });

  const look = {
    color: [0, 0, 0],
    absorption: [9, 9, 9],
    caustics: 0,
    foam: 0,
    breeze: 0.02,
    breezeWavelength: 5,
    reflectionScale,
  };
  return [land, lights, await Water.create(gpu, { columns: 8, rows: 8, spacing: 100, look })];
}
