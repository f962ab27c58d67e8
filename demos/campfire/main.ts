import { Instances, OrbitControls, Stage } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';
import { quatn } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import { createClearing } from './clearing.js';
import { createFire } from './fire.js';

const NIGHT = [0.012, 0.022, 0.05];

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, { samples: demo.scaled(4, 1), fog: { color: NIGHT, density: 0.05 } });
  const { renderer, camera, gpu } = stage;
  renderer.sun.direction = [0.5, -0.6, 0.5];
  renderer.sun.color = [0.4, 0.6, 1];
  renderer.sun.intensity = 0.45;
  renderer.ambient = { sky: [0.05, 0.075, 0.15], ground: [0.02, 0.02, 0.025] };
  renderer.post.bloom = 0.1;
  renderer.post.toneMapping = 'aces';
  camera.lookAt([0.9, 1.7, 4.9], [0, 1.05, 0]);
  camera.fovY = 0.75;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: -0.05, minDistance: 1.5, maxDistance: 6.5 });
  const glow = await renderer.addLight({ color: [1, 0.45, 0.15], range: 18 });

  const pip = await demo.load('Loading Pip', (onProgress) =>
    loadGltf(new URL('../assets/pip.glb', import.meta.url), { onProgress }),
  );
  const [campers, { props, colliders }] = await Promise.all([
    Instances.create(gpu, pip, { capacity: 1 }),
    createClearing(gpu),
  ]);
  campers.spawn({ position: [1.4, 0, -0.9], rotation: quatn.fromAxisAngle([0, 1, 0], -0.75), clip: 'Idle' });
  const fire = await createFire(gpu, colliders, demo.scaled(1.6, 0.7));
  await Promise.all([campers, ...props, ...Object.values(fire)].map((system) => stage.add(system)));

  stage.onFrame(() => {
    const flicker = (speed: number): number => Math.sin(speed * stage.time) * Math.sin(0.37 * speed * stage.time + 1);
    glow.intensity = 9 + flicker(11) + 0.7 * flicker(23);
    glow.position = [0.05 * flicker(7), 0.75 + 0.05 * flicker(9), 0.05 * flicker(8)];
  });

  const controls = { wind: 0.3, poke: () => [fire.sparks.burst(160), fire.embers.burst(50)] };
  const blow = (): void =>
    [fire.flames, fire.smoke, fire.embers].forEach((part) => part.set({ wind: [controls.wind, 0, 0] }));
  demo.gui.add(controls, 'wind', -2, 2).name('Wind').onChange(blow);
  demo.gui.add(fire.smoke, 'rate', 0, 60).name('Smoke');
  demo.gui.add(fire.sparks, 'rate', 0, 300).name('Sparks');
  demo.mainControl(demo.gui.add(controls, 'poke').name('Poke the fire'));
  demo.onTap(controls.poke);

  // The fire is burning when the page opens.
  blow();
  stage.step(6, { draw: false });
  return stage;
});
