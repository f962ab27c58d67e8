import { Instances, OrbitControls, Stage } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';
import { quatn } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import { createClearing } from './clearing.js';
import { createFire } from './fire.js';

const FIRELIGHT = [1, 0.47, 0.17];
const NIGHT = [0.012, 0.022, 0.05];

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, {
    samples: demo.scaled(4, 1),
    shadows: { cascades: 0, size: demo.scaled(4096, 1024) },
    fog: { color: NIGHT, density: 0.05 },
  });
  const { renderer, camera, gpu } = stage;
  renderer.sun.direction = [0.5, -0.6, 0.5];
  renderer.sun.color = [0.4, 0.6, 1];
  renderer.sun.intensity = 0.8;
  renderer.ambient = { sky: [0.08, 0.12, 0.22], ground: [0.02, 0.02, 0.025] };
  renderer.post.bloom = 0.1;
  renderer.post.toneMapping = 'aces';
  camera.lookAt([0.7, 1.55, 4.2], [0, 0.95, 0]);
  camera[innerWidth < innerHeight ? 'fovX' : 'fovY'] = 0.75;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: -0.05, minDistance: 1.5, maxDistance: 6.5 });
  // Part of the firelight comes from a wide spot, which can cast shadows.
  const glow = await renderer.addLight({ color: FIRELIGHT, range: 18 });
  const downlight = await renderer.addLight({
    color: FIRELIGHT,
    type: 'spot',
    shadow: true,
    innerConeAngle: 1.15,
    outerConeAngle: 1.38,
    range: 8,
  });

  const pip = await demo.load('Loading Pip', (onProgress) =>
    loadGltf(new URL('../assets/pip.glb', import.meta.url), { onProgress }),
  );
  const [campers, { props, colliders }] = await Promise.all([
    Instances.create(gpu, pip, { capacity: 1 }),
    createClearing(gpu),
  ]);
  campers.spawn({ position: [1.35, 0, -0.6], rotation: quatn.fromAxisAngle([0, 1, 0], -0.85), clip: 'Idle' });
  const fire = await createFire(gpu, colliders, demo.scaled(1.6, 0.7));
  await Promise.all([campers, ...props, ...Object.values(fire)].map((system) => stage.add(system)));

  stage.onFrame(() => {
    const flicker = (speed: number): number => Math.sin(speed * stage.time) * Math.sin(0.37 * speed * stage.time + 1);
    glow.intensity = 5 + 0.5 * flicker(11) + 0.4 * flicker(23);
    downlight.intensity = 1.3 * glow.intensity;
    glow.position = downlight.position = [0.05 * flicker(7), 0.9 + 0.05 * flicker(9), 0.05 * flicker(8)];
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
