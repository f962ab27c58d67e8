import { createModel, Environment, Instances, OrbitControls, Stage, type Model } from 'kinegraph';
import { cylinderMesh } from 'kinegraph/geometry';
import { loadGltf } from 'kinegraph/gltf';
import { runDemo } from '../shared/demo.js';
import { Exhibit } from './exhibit.js';
import { addControls, describe } from './panel.js';

const PIP = new URL('../assets/pip.glb', import.meta.url);

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, {
    samples: demo.scaled(4, 1),
    shadows: { cascades: demo.scaled(3, 1) },
  });
  stage.controls = new OrbitControls(stage.camera, demo.canvas);
  // Metals need something to reflect.
  await stage.renderer.configure({ environment: await Environment.sky(stage.gpu, { size: demo.scaled(256, 128) }) });
  stage.renderer.background = [0.035, 0.045, 0.065];

  const disc = cylinderMesh({ radius: 1, height: 0.04, segments: 96 });
  const plinth = await Instances.create(
    stage.gpu,
    createModel({ ...disc, material: { baseColor: [0.1, 0.12, 0.16], roughness: 0.9 } }),
    { capacity: 1 },
  );
  const plinthId = plinth.spawn();
  await stage.add(plinth);

  let exhibit: Exhibit | undefined;
  let newest: Promise<Model>;

  /** Whatever is on show stays there if the file is refused, or if another is dropped in the meantime. */
  async function show(loading: Promise<Model>): Promise<void> {
    newest = loading;
    const model = await loading;
    const next = await Exhibit.create(stage, model);
    if (newest !== loading) return next.destroy();
    const previous = exhibit;
    exhibit = next;

    const { min, max } = model.bounds;
    const radius = 0.54 * Math.hypot(max[0] - min[0], max[2] - min[2]) || 1;
    const position = [(min[0] + max[0]) / 2, min[1] - 0.021 * radius, (min[2] + max[2]) / 2];
    plinth.set(plinthId, { position, scale: [radius, radius, radius] });
    stage.camera.lookAt([0.4, 0.22, 1], [0, 0, 0]);
    stage.camera.frame(model.bounds, 1.25);
    demo.status(describe(model));
    addControls(demo, exhibit);
    await previous?.destroy();
  }

  demo.onFiles((files, onProgress) => show(loadGltf(files, { onProgress })));
  await demo.load('Loading Pip', (onProgress) => show(loadGltf(PIP, { onProgress })));
  return stage;
});
