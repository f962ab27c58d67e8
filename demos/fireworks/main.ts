import { OrbitControls, Stage } from 'kinegraph';
import { raycastPlane } from 'kinegraph/geometry';
import { runDemo } from '../shared/demo.js';
import { createBay } from './bay.js';
import { createShell } from './shells.js';

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, { samples: demo.scaled(4, 1) });
  const { renderer, camera, gpu } = stage;
  renderer.sun.intensity = 0;
  renderer.ambient = { sky: [0.004, 0.005, 0.016], ground: [0, 0, 0] };
  renderer.post.bloom = 0.14;
  renderer.post.toneMapping = 'aces';
  camera.lookAt([0, 3, 96], [0, 14, 0]);
  camera[innerWidth < innerHeight ? 'fovX' : 'fovY'] = 1;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: -0.125, maxDistance: 105 });

  const [bay, peony, willow, ring] = await Promise.all([
    createBay(gpu, demo.scaled(1, 0.5)),
    createShell(gpu, 'peony', demo.scaled(520, 220), 1),
    createShell(gpu, 'willow', demo.scaled(260, 110), 2),
    createShell(gpu, 'ring', demo.scaled(160, 90), 3),
  ]);
  const shells = [peony, willow, ring];
  await Promise.all([...bay, ...shells.flatMap(({ emitters }) => emitters)].map((system) => stage.add(system)));

  const show = {
    rate: 2.8,
    finale: () => shells.forEach(({ rockets }) => rockets.burst(5)),
  };
  const pace = (): void => [0.62, 0.2, 0.18].forEach((share, i) => (shells[i].rockets.rate = share * show.rate));
  demo.gui.add(show, 'rate', 0, 8, 0.1).name('Rockets a second').onChange(pace);
  demo.gui.add(renderer.post, 'bloom', 0, 0.4).name('Glow');
  demo.mainControl(demo.gui.add(show, 'finale').name('Finale'));
  demo.onTap((at) => {
    const hit = raycastPlane(camera.rayThrough(at.x, at.y, at.size), [camera.forward[0], 0, camera.forward[2], 0]);
    if (hit) peony.emitters[1].burst(demo.scaled(700, 260), { position: hit.point });
  });

  // The show is under way when the page opens.
  pace();
  for (const { rockets } of shells) rockets.burst(1);
  for (let i = 0; i < 5; i++) stage.step(0.5, { draw: false });
  return stage;
});
