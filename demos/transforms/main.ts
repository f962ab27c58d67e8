import { createModel, Instances, OrbitControls, Stage, type PrimitiveDescription } from 'kinegraph';
import { cylinderMesh, sphereMesh } from 'kinegraph/geometry';
import { eulerFromQuat, quatFromAxisAngle, shortestTurn } from 'kinegraph/math';
import { mat4n, quatn, vec3n, type QuatArg, type Vec3Arg } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import { dart } from './dart.js';
import { KEYS, PATHS } from './paths.js';
import { createSpaces } from './spaces.js';

const BEADS_A_KEY = 22;
const TURN_RATE = 1.8;

/** Where a rotation points the nose. */
const ahead = (rotation: QuatArg): number[] => vec3n.transformQuat([0, 0, 1.45], rotation);

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas);
  const { camera } = stage;
  camera.lookAt([0.7, 2.3, 7.3], [0, 0.2, 0]);
  camera.setLens({
    [innerWidth < innerHeight ? 'fovX' : 'fovY']: 0.7,
    shift: [0, innerWidth < innerHeight ? -0.2 : -0.4],
  });
  stage.renderer.background = [0.025, 0.034, 0.055];
  stage.controls = new OrbitControls(camera, demo.canvas);
  const addInstances = async (primitive: PrimitiveDescription, capacity: number): Promise<Instances> => {
    const instances = await Instances.create(stage.gpu, createModel(primitive), { capacity });
    await stage.add(instances);
    return instances;
  };
  const material = { shading: 'unlit' } as const;
  const darts = await addInstances({ ...dart, flatShaded: true, material: { doubleSided: true } }, 1);
  const rods = await addInstances({ ...cylinderMesh({ radius: 0.012, height: 3.2 }), material }, 1);
  const beads = await addInstances({ ...sphereMesh({ radius: 0.022, segments: 10 }), material }, 300);
  const [dartId, rodId] = [darts.spawn({}), rods.spawn({})];

  // Beads mark equal steps of time, so their spacing shows each path's speed.
  for (const key of KEYS) beads.spawn({ position: ahead(key), scale: [2.5, 2.5, 2.5] });
  for (const { color, at } of Object.values(PATHS)) {
    for (let i = 0; i < BEADS_A_KEY * KEYS.length; i++)
      beads.spawn({ position: ahead(at(i / BEADS_A_KEY)), tint: [...color, 1] });
  }

  const settings = { path: 'squad', x: 1, y: 1, z: 0, distance: 3.2, fovY: 35 };
  let rotation: QuatArg = quatn.identity();
  const turn = (axis: Vec3Arg, angle: number): void => {
    settings.path = 'by hand';
    rotation = quatn.normalize(quatn.multiply(quatFromAxisAngle(axis, angle), rotation));
  };
  const chosenAxis = (): number[] => [settings.x, settings.y, settings.z];
  const moves: Record<string, (angle: number) => void> = {
    KeyA: (angle) => turn([0, 0, 1], angle),
    KeyD: (angle) => turn([0, 0, 1], -angle),
    KeyQ: (angle) => turn(chosenAxis(), angle),
    KeyE: (angle) => turn(chosenAxis(), -angle),
  };
  const held = new Set<string>();
  addEventListener('keydown', ({ code }) => held.add(code));
  addEventListener('keyup', ({ code }) => held.delete(code));
  addEventListener('blur', () => held.clear());

  const { gui } = demo;
  const choices = { 'Euler (red)': 'Euler', 'slerp (blue)': 'slerp', 'squad (amber)': 'squad', 'by hand': 'by hand' };
  gui.add(settings, 'path', choices).name('Path').listen();
  demo.mainControl(gui.add({ step: () => moves.KeyA(Math.PI / 12) }, 'step').name('Turn 15° about Z'));
  gui.add({ step: () => moves.KeyQ(Math.PI / 12) }, 'step').name('Turn 15° about the axis');
  const axisFolder = gui.addFolder('Axis').close();
  for (const key of ['x', 'y', 'z'] as const) axisFolder.add(settings, key, -1, 1, 0.05);
  const cameraFolder = gui.addFolder("The cards' camera").close();
  cameraFolder.add(settings, 'distance', 1.5, 5.5).name('Distance');
  cameraFolder.add(settings, 'fovY', 15, 60, 1).name('Field of view');

  const drawSpaces = createSpaces(demo.canvas);
  stage.onFrame((seconds) => {
    for (const code of held) moves[code]?.(TURN_RATE * seconds);
    rotation = PATHS[settings.path]?.at(2.5 + 0.4 * stage.time) ?? rotation;
    darts.set(dartId, { rotation });
    rods.set(rodId, { rotation: shortestTurn([0, 1, 0], chosenAxis()), visible: settings.path === 'by hand' });

    // The cards' camera looks the way that the stage's does, through a frustum short enough to draw.
    const viewFromWorld = mat4n.setTranslation(camera.viewFromWorld, [0, 0, -settings.distance]);
    const viewFromModel = mat4n.multiply(viewFromWorld, mat4n.fromQuat(rotation));
    drawSpaces(viewFromModel, mat4n.perspective((settings.fovY * Math.PI) / 180, 1.6, 1.5, 5));
    const [yaw, pitch, roll] = eulerFromQuat(rotation, 'yxz').map((angle) => Math.round((angle * 180) / Math.PI));
    demo.status(`yaw ${yaw}° · pitch ${pitch}° · roll ${roll}°`);
  });
  return stage;
});
