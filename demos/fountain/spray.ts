// The fountain's water in the air. Each drop that reaches the pool dents it and throws up a splash, all on the GPU.
import { Particles, type Gpu, type ParticlesOptions, type Water } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';
import { around, times, turned } from '../shared/kit.js';
import { BOWL, POOL, SPOUT_HEIGHT } from './garden.js';

const JETS = 8;

export interface Spray {
  readonly emitters: Particles[];
  /** 0 is off, and 1 the usual flow. */
  setPressure(pressure: number): void;
}

/** `detail` scales the number of drops. */
export async function createSpray(gpu: Gpu, water: Water, detail: number): Promise<Spray> {
  const look = {
    facing: 'velocity',
    stretch: 0.022,
    size: { min: 0.012, max: 0.03 },
    color: [1.3, 1.45, 1.55, 0.6],
  } as const;
  const falling: ParticlesOptions = {
    ...look,
    capacity: 4000 * detail,
    lifetime: 2,
    colliders: [{ type: 'height-field', source: water, response: 'die' }],
  };
  const [plume, overflow, jets] = await Promise.all([
    Particles.create(gpu, {
      ...falling,
      label: 'Plume',
      position: [0, SPOUT_HEIGHT, 0],
      shape: { type: 'cone', angle: 0.26 },
    }),
    Particles.create(gpu, {
      ...falling,
      label: 'Overflow',
      position: [0, BOWL.height, 0],
      shape: { type: 'disc', radius: BOWL.radius, innerRadius: BOWL.radius },
      speed: { min: 0.2, max: 0.35 },
    }),
    Particles.create(gpu, { ...falling, label: 'Jets', shape: { type: 'surface', surface: nozzles() } }),
  ]);
  const splashes = await Particles.create(gpu, {
    ...look,
    label: 'Splashes',
    capacity: 1000 * detail,
    trigger: { source: jets, on: 'impact', count: 1 },
    shape: { type: 'cone', angle: 0.7 },
    speed: { min: 0.6, max: 1.7 },
    lifetime: 0.3,
  });
  for (const drops of [plume, overflow, jets]) {
    await water.addImpacts(drops, { radius: 0.18, strength: 0.0016 / Math.sqrt(detail) });
  }

  return {
    emitters: [plume, overflow, jets, splashes],
    setPressure(pressure) {
      const speed = Math.sqrt(pressure);
      plume.set({ speed: { min: 3.6 * speed, max: 4.4 * speed } });
      jets.set({ speed: { min: 3.9 * speed, max: 4.05 * speed } });
      plume.rate = overflow.rate = jets.rate = 900 * detail * pressure;
    },
  };
}

/** One emitter serves every jet: its shape is a small triangle for each, which faces the way that the jet goes. */
function nozzles(): { positions: number[]; indices: number[] } {
  const corners = times(JETS, (jet) => {
    const angle = (2 * Math.PI * (jet + 0.5)) / JETS;
    const corner = (i: number): number[] => vec3n.transformQuat(around(2.1 * i, 0.025), turned(angle, -0.5));
    return times(3, (i) => vec3n.add(around(angle, POOL.radius - 0.05, 0.08), corner(i)));
  });
  return { positions: corners.flat(2), indices: times(3 * JETS, (i) => i) };
}
