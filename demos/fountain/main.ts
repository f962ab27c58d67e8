import { Environment, Instances, OrbitControls, Stage, Water, type Model } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';
import { runDemo } from '../shared/demo.js';
import { times } from '../shared/kit.js';
import { COATS, loadPip } from '../shared/pip.js';
import { Crowd } from './crowd.js';
import { createGarden, POOL } from './garden.js';
import { createSpray } from './spray.js';

const SUNLIGHT = [0.72, -0.52, -0.42];

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, {
    samples: demo.scaled(4, 1),
    shadows: { size: demo.scaled(2048, 1024), cascades: demo.scaled(3, 1), distance: demo.scaled(35, 19) },
    fog: { color: [0.8, 0.78, 0.76], density: 0.005, falloff: 0.15 },
  });
  const { gpu, renderer, camera } = stage;
  camera.lookAt([0, 2.5, 8.6], [0, 0.6, 0]);
  camera[innerWidth < innerHeight ? 'fovX' : 'fovY'] = 0.66;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0.1, minDistance: 3, maxDistance: 11 });
  renderer.sun.set({ direction: SUNLIGHT, color: [1, 0.86, 0.68], intensity: 3.8 });
  renderer.post.bloom = demo.scaled(0.06, 0);
  await renderer.configure({ environment: await Environment.sky(gpu, { sunDirection: SUNLIGHT }) });

  const cells = demo.scaled(300, 128);
  const spacing = (2 * POOL.radius + 0.2) / (cells - 1);
  const water = await Water.create(gpu, {
    columns: cells,
    rows: cells,
    spacing,
    position: [0, POOL.level, 0],
    waveSpeed: 0.8,
    damping: 1.2,
    look: { depth: POOL.depth, refraction: 0.6, foam: 0.5, reflectionScale: demo.scaled(0.5, 0.3) },
  });
  water.setObstacles(
    times(cells * cells, (cell) => {
      const radius = spacing * Math.hypot((cell % cells) - (cells - 1) / 2, Math.floor(cell / cells) - (cells - 1) / 2);
      return Number(radius < POOL.pedestal - spacing || radius > POOL.radius + spacing);
    }),
  );
  const spray = await createSpray(gpu, water, demo.scaled(3, 1));
  const garden = await Instances.create(gpu, createGarden(), { capacity: 1 });
  garden.spawn();
  await Promise.all([garden, water, ...spray.emitters].map((system) => stage.add(system)));

  let crowd: Crowd | undefined;
  let newest: Promise<Model>;
  /** The old crowd stays until the new one is ready, and for good if the file is refused. */
  async function recast(loading: Promise<Model>, tints?: number[][]): Promise<void> {
    newest = loading;
    const next = await Crowd.create(gpu, await loading, demo.scaled(6, 3), tints);
    let leaving: Crowd | undefined = next;
    try {
      await stage.add(next.instances);
      if (newest === loading) [leaving, crowd] = [crowd, next];
    } finally {
      if (leaving) stage.remove(leaving.instances);
      leaving?.instances.destroy();
    }
    demo.status(crowd?.description ?? '');
  }
  await recast(loadPip(demo), COATS);
  demo.onFiles((files, onProgress) => recast(loadGltf(files, { onProgress })));
  stage.onFrame((seconds) => crowd?.move(seconds));

  const pressure = demo.gui.add({ pressure: 1 }, 'pressure', 0, 1.4).name('Pressure');
  pressure.onChange((value: number) => spray.setPressure(value));
  spray.setPressure(1);
  demo.mainControl(pressure, 0.3);
  demo.gui.add(water, 'damping', 0.3, 4).name('Damping');
  demo.gui.add(stage, 'timeScale', 0, 1).name('Time');
  return stage;
});
