import { createModel, Decals, Instances, OrbitControls, Stage, stereoPair } from 'kinegraph';
import type { Light, PrimitiveDescription, ShadowOptions } from 'kinegraph';
import { raycastMesh, type Ray } from 'kinegraph/geometry';
import { runDemo } from '../shared/demo.js';
import { MATERIALS } from './materials.js';
import { splash } from './pictures.js';
import { backdrop, ball, block, knot, plinth } from './props.js';
import { createRigs, type Rig } from './rigs.js';

const EYE = [1.6, 2.4, 6.9];
const TARGET = [0, 1.05, 0];
const FOV = 0.6;
const PAINTS = [
  [0.85, 0.04, 0.2],
  [1, 0.62, 0.02],
  [0.02, 0.45, 0.85],
  [0.2, 0.7, 0.1],
];
const TECHNIQUES: Record<string, ShadowOptions['technique']> = {
  'Cascaded maps': 'maps',
  'Stencil volumes': 'volumes',
  None: undefined,
};
const PROJECTIONS = ['Perspective', 'Wide lens', 'Off-axis', 'Orthographic', 'Stereo pair'];

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas, { samples: demo.scaled(4, 1) });
  const { gpu, renderer, camera } = stage;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0, minDistance: 2, maxDistance: 14 });
  renderer.post.bloom = demo.scaled(0.06, 0);
  renderer.background = [0.02, 0.028, 0.045];

  const detail = demo.scaled(40, 20);
  const hero = knot(detail);
  const wall = { ...backdrop(), material: { baseColor: [0.1, 0.13, 0.19], roughness: 0.8 } };
  const props = [
    { ...plinth(), material: { baseColor: [0.72, 0.7, 0.66], roughness: 0.55 } },
    {
      ...ball([-1.85, 0, 0.7], 0.48, detail),
      material: { baseColor: [0.95, 0.95, 0.95], metallic: 1, roughness: 0.06 },
    },
    { ...block([2.05, 0, -0.3], [0.8, 0.8, 0.8], 0.7), material: { baseColor: [0.03, 0.3, 0.32], roughness: 0.45 } },
    { ...ball([2.05, 0.8, -0.3], 0.3, detail), material: { baseColor: [0.8, 0.78, 0.74], roughness: 0.9 } },
    { ...ball([1.35, 0, 1.35], 0.24, detail), material: { baseColor: [0.7, 0.06, 0.02], roughness: 0.15 } },
  ];
  const show = async (meshes: PrimitiveDescription[], castShadows = true): Promise<Instances> => {
    const instances = await Instances.create(gpu, createModel({ meshes }), { capacity: 1, castShadows });
    instances.spawn();
    await stage.add(instances);
    return instances;
  };

  const surfaces = [hero, wall, ...props];
  const decals = await Decals.create(gpu, {
    capacity: 50_000,
    material: { baseColorTexture: splash(), roughness: 0.3 },
  });
  let splashes = 0;
  const throwPaint = (ray: Ray): void => {
    const hits = surfaces.flatMap((mesh) => raycastMesh(ray, mesh, { cullBackFaces: true }) ?? []);
    const hit = hits.sort((a, b) => a.distance - b.distance).at(0);
    if (!hit) return;
    const color = PAINTS[splashes++ % PAINTS.length];
    decals.place(surfaces, { position: hit.point, normal: hit.normal, size: 0.9, angle: 2.4 * splashes, color });
  };

  const rigs = await createRigs(gpu);
  const choice = {
    material: 'Gold',
    lights: 'Soft boxes',
    shadows: 'Cascaded maps',
    projection: 'Perspective',
    fog: false,
  };
  let shown: Instances | undefined;
  let rig: Rig;
  let lights: Light[] = [];
  const eyes = stereoPair(camera);

  async function applyMaterial(): Promise<void> {
    const last = shown;
    shown = await show([{ ...hero, material: MATERIALS[choice.material]() }]);
    if (last) stage.remove(last);
    last?.destroy();
  }

  async function applyLights(): Promise<void> {
    const next = await rigs[choice.lights]();
    await renderer.configure({ environment: next.environment });
    const added = await Promise.all(next.lights.map((light) => renderer.addLight(light)));
    for (const light of lights) renderer.removeLight(light);
    [rig, lights] = [next, added];
    renderer.sun.set(rig.sun);
    rig.environment.intensity = rig.fill;
  }

  function applyFeatures(): Promise<void> {
    const technique = TECHNIQUES[choice.shadows];
    return renderer.configure({
      shadows: !!technique && { technique, size: demo.scaled(2048, 1024), cascades: 2, distance: 18 },
      fog: choice.fog ? { color: [0.5, 0.55, 0.62], density: 0.35, falloff: 4 } : null,
    });
  }

  function applyProjection(): void {
    const { projection } = choice;
    const side = innerWidth < innerHeight ? 'fovX' : 'fovY';
    camera.setLens({
      projection: projection === 'Orthographic' ? 'orthographic' : 'perspective',
      height: 4.4,
      near: 0.1,
      shift: [0, 0],
    });
    camera.lookAt(EYE, TARGET)[side] = side === 'fovX' ? 1.3 * FOV : FOV;
    camera.aspect = null;
    if (projection === 'Wide lens') camera.lookAt([0.7, 1.3, 3], TARGET).setFocalLength(16);
    // A level camera keeps upright edges parallel, and the shift brings the floor back into the picture.
    if (projection === 'Off-axis') camera.lookAt(EYE, [0, EYE[1], 0]).shift = [0, -0.62];
    stage.views =
      projection === 'Stereo pair' ? eyes.map((eye, i) => ({ camera: eye, region: [i / 2, 0, 0.5, 1] })) : [{ camera }];
  }

  applyProjection();
  await applyFeatures();
  await applyLights();
  await Promise.all([applyMaterial(), show(props), show([wall], false), stage.add(decals)]);
  throwPaint({ origin: [-0.75, 2, 1.3], direction: [0, -1, 0] });

  // Changes take turns, so that a slow one cannot undo a later one.
  let changing = Promise.resolve();
  const inTurn = (apply: () => Promise<void>) => (): void => {
    const change = changing.then(apply);
    changing = change.catch(() => {});
    void demo.load('Compiling', () => change);
  };
  const { gui } = demo;
  const materialSwitch = gui.add(choice, 'material', Object.keys(MATERIALS)).name('Material');
  demo.mainControl(materialSwitch.onChange(inTurn(applyMaterial)), 'Red lacquer');
  gui.add(choice, 'lights', Object.keys(rigs)).name('Lights').onChange(inTurn(applyLights));
  gui.add(choice, 'shadows', Object.keys(TECHNIQUES)).name('Shadows').onChange(inTurn(applyFeatures));
  gui.add(choice, 'projection', PROJECTIONS).name('Projection').onChange(applyProjection);
  gui.add(decals, 'clear').name('Wash the paint off');
  const output = gui.addFolder('Output').close();
  output.add(renderer.post, 'toneMapping', ['neutral', 'aces', 'none']).name('Tone mapping');
  output.add(renderer.post, 'exposure', 0.2, 3).name('Exposure');
  output.add(renderer.post, 'bloom', 0, 0.4).name('Bloom');
  output.add(renderer, 'renderScale', 0.25, 2).name('Render scale');
  output.add(choice, 'fog').name('Ground fog').onChange(inTurn(applyFeatures));

  demo.onTap(({ x, y, size }) => {
    const width = size.width / stage.views.length;
    const index = Math.min(Math.floor(x / width), stage.views.length - 1);
    throwPaint(stage.views[index].camera.rayThrough(x, y, { x: index * width, width, height: size.height }));
  });
  stage.onFrame(() => {
    rig.move?.(lights, stage.time);
    if (stage.views.length === 1) return;
    camera.aspect = demo.canvas.width / 2 / demo.canvas.height;
    stereoPair(camera, { separation: 0.2 }, eyes);
  });
  return stage;
});
