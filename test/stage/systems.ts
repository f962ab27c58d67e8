// A small scene of all three systems. A worker loads it too, so it does not import the test runner.
import { createModel, Instances, Particles, Water, type Gpu, type Stage } from '../../src/index.js';

export const EYE = [0, 1.5, 3];
export const TARGET = [0, 0.7, 0];

/** A triangle whose tip a joint carries sideways, and a morph target lifts. */
export const flag = createModel({
  nodes: [{ name: 'root' }, { name: 'tip', parent: 'root' }, { mesh: 0, skin: 0 }],
  meshes: [
    {
      positions: [-0.6, 0.3, 0, 0.6, 0.3, 0, 0, 1, 0],
      joints: [0, 0, 1],
      weights: [1, 1, 1],
      morphTargets: [{ name: 'Lift', positions: [0, 0, 0, 0, 0, 0, 0, 0.3, 0] }],
      material: { shading: 'unlit' },
    },
  ],
  skins: [{ joints: [0, 1] }],
  clips: [
    { name: 'Lean', channels: [{ node: 1, property: 'translation', times: [0, 1], values: [0, 0, 0, 1, 0, 0] }] },
  ],
});

/** A moving flag in the middle, water below it, and particles above. */
export async function createSystems(gpu: Gpu, softness = 0) {
  const [crowd, sparks, water] = await Promise.all([
    Instances.create(gpu, flag, { capacity: 2 }),
    Particles.create(gpu, {
      capacity: 64,
      rate: 60,
      lifetime: 0.5,
      position: [0, 1.5, 0],
      velocity: [0, 0, 0],
      gravity: [0, 0, 0],
      size: 0.4,
      softness,
    }),
    Water.create(gpu, { columns: 8, rows: 8, spacing: 0.3, look: { breeze: 0 } }),
  ]);
  const id = crowd.spawn({ clip: 'Lean' });
  crowd.setMorph(id, 'Lift', 1);
  const all = [crowd, sparks, water];
  return { crowd, sparks, water, id, all };
}

/** Puts the three systems on a stage, in view. `keep` is given each, to destroy it later. */
export async function populate(stage: Stage, keep: (system: { destroy(): void }) => unknown = () => {}) {
  stage.camera.lookAt(EYE, TARGET);
  const systems = await createSystems(stage.gpu);
  systems.all.forEach((system) => keep(system));
  await Promise.all(systems.all.map((system) => stage.add(system)));
  return systems;
}

/** Where each system shows from `EYE`, in a square picture of 48 pixels. */
export const PLACES = { sparks: [24, 9], crowd: [24, 26], water: [24, 40] } as const;
export const ALL_SEEN = { sparks: true, crowd: true, water: true };

/** Which systems show against black, in the 48 columns from `left`. */
export function seen({ at }: { at: (x: number, y: number) => number[] }, left = 0) {
  const shows = ([x, y]: readonly number[]) =>
    at(left + x, y)
      .slice(0, 3)
      .some(Boolean);
  return { sparks: shows(PLACES.sparks), crowd: shows(PLACES.crowd), water: shows(PLACES.water) };
}
