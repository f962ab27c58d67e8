import { Instances, OrbitControls, Stage } from 'kinegraph';
import { runDemo } from '../shared/demo.js';
import { between } from '../shared/kit.js';
import { loadPip } from '../shared/pip.js';
import { addBystanders } from './bystanders.js';
import { lightTorches } from './fire.js';
import { launchFlotilla } from './flotilla.js';
import { lightHarbour } from './lights.js';
import { degrees, routeCorners } from './plan.js';
import { Procession } from './procession.js';
import { createQuay } from './quay.js';
import { Route } from './route.js';
import { createTown } from './town.js';
import { createRain, createWaters } from './waters.js';

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, {
    samples: demo.scaled(4, 1),
    shadows: { cascades: 0, size: demo.scaled(4096, 1024) },
    fog: { color: [0.32, 0.17, 0.24], density: 0.0032, falloff: 0.3 },
  });
  const { gpu, camera, renderer } = stage;
  renderer.post.toneMapping = 'aces';
  renderer.post.bloom = 0.12;
  // A tall window looks past the waders to the lighthouse, and a wide one takes in the town too.
  if (innerWidth < innerHeight) camera.lookAt([-11.7, 1.6, 8.8], [-10.1, 1.3, 2]).fovX = 0.68;
  else camera.lookAt([-8.8, 1.75, 10.3], [-8.8, 1.45, 2]).fovX = 1.3;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0, minDistance: 3, maxDistance: 9 });

  const pip = await loadPip(demo);
  const route = new Route(routeCorners(demo.scaled(degrees(-170), degrees(-135))));
  const [{ basin, sea }, procession, town, quay] = await Promise.all([
    createWaters(gpu, demo),
    Procession.create(gpu, pip, route, demo.scaled(1.25, 1.7)),
    Instances.create(gpu, createTown(demo.scaled(degrees(0), degrees(-70))), { capacity: 1, castShadows: false }),
    Instances.create(gpu, createQuay(), { capacity: 1, castShadows: false }),
  ]);
  procession.foxes.lodError = demo.scaled(1, 2);
  town.spawn();
  quay.spawn();
  stage.onFrame((seconds) => procession.walk(seconds));

  // The systems are wired to each other here. From now on they meet on the GPU, and nothing is read back.
  await basin.addWaders(procession.foxes, { radius: 0.3, depth: 0.06, stride: 0.3 });
  const { rain, droplets } = await createRain(gpu, basin);
  const [sparks, flotilla] = await Promise.all([
    lightTorches(stage, procession, basin, demo.scaled(2, 1)),
    launchFlotilla(stage, basin),
    lightHarbour(stage, procession.flames, demo.scaled(512, 256)),
    ...[town, quay, procession.foxes, procession.torches, basin, sea, rain, droplets].map((system) =>
      stage.add(system),
    ),
  ]);

  await addBystanders(stage, pip, flotilla.dinghy);

  demo.onTap((at) => {
    const { origin, direction } = camera.rayThrough(at.x, at.y, at.size);
    const distance = -origin[1] / direction[1];
    if (distance > 0) flotilla.tossCrate(origin[0] + distance * direction[0], origin[2] + distance * direction[2]);
  });
  demo.gui.add(rain, 'rate', 0, 3000, 10).name('Rain');
  demo.gui.add(sparks, 'rate', 0, 100 * procession.flames.length, 10).name('Sparks');
  demo.gui.add(procession, 'pace', 0.5, 1.8).name('Pace');
  demo.mainControl(
    demo.gui.add({ toss: () => flotilla.tossCrate(between(-5.6, -3), between(-3, -1)) }, 'toss').name('Toss a crate'),
  );

  // The torches are burning when the page opens.
  for (let step = 0; step < 15; step++) stage.step(0.1, { draw: false });
  return stage;
});
