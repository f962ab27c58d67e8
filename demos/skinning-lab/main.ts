import { createModel, Instances, OrbitControls, Stage, type InstancesOptions, type Model } from 'kinegraph';
import { cylinderMesh } from 'kinegraph/geometry';
import { loadGltf } from 'kinegraph/gltf';
import { quat } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import { createColumn } from './column.js';

const DEGREES = Math.PI / 180;
/** Aslant, so that the joint shows and the columns pass each other. */
const BEND_AXIS = [0.6, 0, 0.8];

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, { samples: demo.scaled(4, 1), shadows: true });
  stage.camera[innerWidth < innerHeight ? 'fovX' : 'fovY'] = 30 * DEGREES;
  stage.camera.lookAt([0.3, 1.5, 4.8], [0.1, 0.7, 0]);
  stage.controls = new OrbitControls(stage.camera, demo.canvas, { minElevation: 0.05 });
  stage.renderer.background = [0.035, 0.045, 0.075];

  async function place(model: Model, position: number[], options: InstancesOptions = {}): Promise<[Instances, number]> {
    const set = await Instances.create(stage.gpu, model, { capacity: 1, ...options });
    await stage.add(set);
    return [set, set.spawn({ position })];
  }

  const url = new URL('../assets/pip.glb', import.meta.url);
  const pip = await demo.load('Loading Pip', (onProgress) => loadGltf(url, { onProgress }));
  const plinth = cylinderMesh({ radius: 1.2, height: 0.08, segments: 96 });
  const [[fox, id], linear, dual] = await Promise.all([
    place(pip, [0.6, 0, 0.1], { layers: [{ name: 'upper body', mask: 'Spine' }] }),
    place(createColumn([0.75, 0.08, 0.06]), [-0.65, 0, 0], { skinning: 'linear' }),
    place(createColumn([0.03, 0.25, 0.6]), [-0.08, 0, 0], { skinning: 'dual-quaternion' }),
    place(createModel({ ...plinth, material: { baseColor: [0.16, 0.19, 0.26, 1], roughness: 0.8 } }), [0, -0.04, 0]),
  ]);

  const settings = { twist: 160, bend: 0, stretch: 1, gait: 0, look: 0, Blink: 0, Smile: 0.6, Plump: 0 };
  function apply(): void {
    const { twist, bend, stretch, gait, look } = settings;
    const rotation = quat.rotateY(quat.fromAxisAngle(BEND_AXIS, bend * DEGREES), twist * DEGREES);
    for (const [column, only] of [linear, dual]) {
      column.setJoint(only, 'Elbow', { rotation, scale: [1, stretch, 1] });
      column.setMorph(only, 'Plump', settings.Plump);
    }
    for (const morph of ['Blink', 'Smile', 'Plump'] as const) fox.setMorph(id, morph, settings[morph]);
    fox.setJoint(id, 'Head', { rotation: quat.fromAxisAngle([0, 1, 0], look * DEGREES), additive: true });
    // Idling is far slower than a stride, so only the two gaits are kept in step.
    if (gait < 1) fox.blend(id, { Idle: 1 - gait, Walk: gait }, { sync: false });
    else fox.blend(id, { Walk: 2 - gait, Run: gait - 1 });
  }
  apply();

  const layer = 'upper body';
  fox.onClipEnd(() => fox.stop(id, { layer, fade: 0.3 }));
  const actions = { wave: () => fox.play(id, 'Wave', { layer, loop: false, fade: 0.25 }) };

  const [columns, morphs, poses] = ['Columns', 'Morph targets', 'Fox'].map((name) => demo.gui.addFolder(name));
  demo.mainControl(columns.add(settings, 'twist', -179, 179, 1).name('Twist'), 40);
  columns.add(settings, 'bend', -120, 120, 1).name('Bend');
  columns.add(settings, 'stretch', 0.5, 1.5).name('Stretch');
  morphs.add(settings, 'Blink', 0, 1);
  morphs.add(settings, 'Smile', -1, 1.5);
  morphs.add(settings, 'Plump', -0.5, 2);
  poses.add(settings, 'gait', 0, 2).name('Idle, walk, run');
  poses.add(settings, 'look', -70, 70, 1).name('Turn the head');
  poses.add(actions, 'wave').name('Wave');
  demo.gui.onChange(apply);
  return stage;
});
