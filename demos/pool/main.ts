import { createModel, Environment, Instances, OrbitControls, Particles, Stage, Water } from 'kinegraph';
import { boxMesh } from 'kinegraph/geometry';
import { runDemo } from '../shared/demo.js';
import { listenForStrokes } from '../shared/strokes.js';
import { createCourtyard, POOL } from './courtyard.js';
import { crateSide } from './textures.js';

const SUNLIGHT = [0.6, -0.72, -0.22];
const CRATE = [0.75, 0.45, 0.6];
const MOST_CRATES = 16;

runDemo(async (demo) => {
  const shadows = { size: demo.scaled(2048, 1024), cascades: demo.scaled(2, 1), distance: 22 };
  const stage = await Stage.create(demo.canvas, { samples: demo.scaled(4, 1), shadows });
  const { gpu, renderer, camera } = stage;
  camera.lookAt([3.9, 1.9, 4.5], [-0.2, -0.25, 0]).fovY = 0.75;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0.1 });
  renderer.sun.set({ direction: SUNLIGHT, color: [1, 0.92, 0.8], intensity: 3.6 });
  renderer.post.bloom = demo.scaled(0.05, 0);
  await renderer.configure({ environment: await Environment.sky(gpu, { sunDirection: SUNLIGHT }) });

  const spacing = demo.scaled(0.02, 0.05);
  const water = await Water.create(gpu, {
    columns: Math.round(POOL.width / spacing) + 1,
    rows: Math.round(POOL.length / spacing) + 1,
    spacing,
    waveSpeed: 0.9,
    damping: 1,
    look: {
      depth: POOL.depth,
      breeze: 0.045,
      breezeWavelength: 1.3,
      refraction: 0.6,
      causticsResolution: demo.scaled(1024, 320),
    },
  });

  const courtyard = await Instances.create(gpu, createCourtyard(), { capacity: 1 });
  courtyard.spawn();

  const crate = createModel({ ...boxMesh({ size: CRATE }), material: { baseColorTexture: crateSide() } });
  const crates = await Instances.create(gpu, crate, { capacity: MOST_CRATES });
  await water.addFloaters(crates, { size: CRATE, density: 0.4, collide: true });
  const afloat: number[] = [];
  const dropCrate = (x = Math.random() * 5 - 2, z = Math.random() * 4 - 2, y = 1.5): void => {
    if (afloat.length === MOST_CRATES) crates.remove(afloat.shift()!);
    afloat.push(crates.spawn({ position: [x, y, z], rotation: [0.2 * y, Math.random() * 2 - 1, 0.1 * y, 1] }));
  };
  dropCrate(-1.6, 0.9, 0.3);
  dropCrate(0.3, -1.3, 0.6);
  dropCrate(2.2, 0.4, 1);

  const rain = await Particles.create(gpu, {
    capacity: 4000,
    rate: 50,
    lifetime: 1.2,
    position: [0, 6, 0],
    shape: { type: 'box', size: [POOL.width, 0, POOL.length] },
    velocity: [0, -7, 0],
    gravity: [0, 0, 0],
    colliders: [{ type: 'height-field', source: water, response: 'die' }],
    size: 0.016,
    minPixels: 2,
    facing: 'velocity',
    stretch: 0.03,
    color: [0.9, 0.95, 1, 0.7],
  });
  await water.addImpacts(rain, { radius: demo.scaled(0.12, 0.2), strength: 0.005 });
  await Promise.all([courtyard, crates, water, rain].map((system) => stage.add(system)));

  listenForStrokes(demo.canvas, camera, [POOL.width, POOL.length], (from, to) => {
    if (from === to) water.disturb({ x: to[0], z: to[1], radius: 0.4, depth: 0.12 });
    else water.wake({ from, to, radius: 0.35, depth: 0.08 });
  });
  demo.mainControl('drag');
  demo.gui.add(rain, 'rate', 0, 500, 1).name('Rain');
  demo.gui.add(water, 'waveSpeed', 0.3, 3).name('Wave speed');
  demo.gui.add(water, 'damping', 0, 4).name('Damping');
  demo.gui
    .add({ ...water.look }, 'breeze', 0, 0.15)
    .name('Breeze')
    .onChange((breeze: number) => water.set({ look: { breeze } }));
  demo.gui.add({ drop: () => dropCrate() }, 'drop').name('Drop a crate');
  return stage;
});
