import { Instances, OrbitControls, Stage } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';
import { runDemo } from '../shared/demo.js';
import { createFlock } from './flock.js';
import { createCrown, createMeadow } from './props.js';

const COATS = [
  [1, 1, 1, 1],
  [1, 0.62, 0.36, 1],
  [1, 0.8, 0.55, 1],
  [0.72, 0.84, 1.25, 1],
  [1, 0.6, 0.62, 1],
];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

runDemo(async (demo) => {
  const count = demo.scaled(10_000, 150);
  const radius = 0.8 * Math.sqrt(count);
  const stage = await Stage.create(demo.canvas, {
    samples: demo.scaled(4, 1),
    shadows: { size: demo.scaled(2048, 1024), cascades: demo.scaled(3, 1), distance: demo.scaled(60, 22) },
    fog: { color: [0.62, 0.76, 0.9], density: 0.008 },
  });
  const { gpu, camera, renderer } = stage;
  renderer.sun.direction = [-0.35, -0.62, -0.7];
  renderer.sun.color = [1, 0.9, 0.74];
  renderer.sun.intensity = 3;
  renderer.ambient = { sky: [0.34, 0.42, 0.56], ground: [0.2, 0.24, 0.12] };
  camera.lookAt([5.5, 2.6, 0.6 * radius + 2.5], [-0.5, 0.6, 0.6 * radius - 0.5]);
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0.05 });

  const url = new URL('../assets/pip.glb', import.meta.url);
  const pip = await demo.load('Loading Pip', (onProgress) => loadGltf(url, { onProgress }));
  const [foxes, meadow, crowns] = await Promise.all([
    Instances.create(gpu, pip, { capacity: count, lod: true }),
    Instances.create(gpu, createMeadow(), { capacity: 1, castShadows: false }),
    Instances.create(gpu, createCrown(), { capacity: 1 }),
  ]);
  const [addFlockPass] = await Promise.all([
    createFlock(gpu, foxes),
    ...[foxes, meadow, crowns].map((set) => stage.add(set)),
  ]);

  meadow.spawn();
  const crown = crowns.spawn({ position: [0, 0.3, 0.02], visible: false });
  for (let i = 0; i < count; i++) {
    const reach = radius * Math.sqrt(0.04 + (0.96 * i) / count);
    const angle = i * GOLDEN_ANGLE + (0.8 * Math.random()) / reach;
    const size = 0.8 + 0.3 * Math.random();
    foxes.spawn({
      position: [reach * Math.sin(angle), 0, reach * Math.cos(angle)],
      rotation: [0, Math.sin(angle / 2 + Math.PI / 4), 0, Math.cos(angle / 2 + Math.PI / 4)],
      scale: [size, size, size],
      tint: COATS[Math.floor(Math.random() * COATS.length)],
    });
  }

  const settings = { pace: 1 };
  let crowned: number | undefined;
  stage.onFrame((seconds, graph) => {
    const slot = crowned === undefined ? -1 : foxes.slotOf(crowned);
    const [x, , z] = camera.position;
    addFlockPass(graph, [Math.min(seconds, 0.1), stage.time, settings.pace, radius, count, slot, x, z]);
  });

  demo.onTap(async (at) => {
    const hit = await demo.load('Picking', () => foxes.pick(camera.rayThrough(at.x, at.y, at.size)));
    if (crowned !== undefined) foxes.setMorph(crowned, 'Smile', null);
    crowned = hit?.id;
    crowns.set(crown, { visible: !!hit });
    demo.status(hit ? `Fox ${hit.id + 1} of ${count}, ${hit.distance.toFixed(1)} m away` : '');
    if (!hit) return;
    foxes.setMorph(hit.id, 'Smile', 1);
    crowns.attach(crown, { to: foxes, id: hit.id, joint: 'Head' });
  });
  demo.mainControl(demo.gui.add(settings, 'pace', 0, 2).name('Pace'), 0);
  demo.gui.add(foxes, 'lodError', 0, 16).name('LOD error (px)');
  return stage;
});
