import { createModel, Instances, OrbitControls, Stage, Water } from 'kinegraph';
import { boxMesh, cylinderMesh } from 'kinegraph/geometry';
import { runDemo } from '../shared/demo.js';
import { listenForStrokes } from '../shared/strokes.js';
import { BLOCK, Walls } from './walls.js';

const [WIDTH, LENGTH, DEPTH] = [8, 5.2, 0.3];
/** The x of the paddle, of the slits, and of the middle of the lens. */
const [PADDLE, SCREEN, LENS] = [-3.55, -2.15, -1.4];
/** Half the lens's thickness, and half its span. */
const LENS_RADII = [0.6, 1.9];
/** Where each wall across the tank starts and ends, along z. */
const LAYOUTS: Record<string, number[][]> = {
  'Double slit': [
    [-2.55, -0.85],
    [-0.35, 0.35],
    [0.85, 2.55],
  ],
  'Single slit': [
    [-2.55, -0.45],
    [0.45, 2.55],
  ],
  'Lens of shallows': [],
  Empty: [],
};

runDemo(async (demo) => {
  const shadows = { size: demo.scaled(2048, 512), cascades: 1, distance: 14 };
  const stage = await Stage.create(demo.canvas, { samples: demo.scaled(4, 1), shadows });
  const { gpu, renderer, camera } = stage;
  camera.lookAt([0, 8.8, 4.6], [0, -0.3, 0.15]).fovX = 1;
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0.15 });
  renderer.background = [0.012, 0.016, 0.024];
  renderer.ambient = { sky: [0.06, 0.1, 0.2], ground: [0.05, 0.05, 0.06] };
  renderer.sun.set({ direction: [0.3, -1, -0.15], intensity: 2.4 });

  const spacing = BLOCK / demo.scaled(6, 2);
  const [columns, rows] = [Math.round(WIDTH / spacing), Math.round(LENGTH / spacing)];
  const water = await Water.create(gpu, {
    columns,
    rows,
    spacing,
    boundary: 'absorbing',
    waveSpeed: 0.8,
    damping: 0.08,
    look: {
      depth: DEPTH,
      absorption: [3.6, 1.1, 0.55],
      caustics: 4,
      refraction: 0.4,
      breeze: 0,
      foam: 0,
      reflectionScale: 0,
    },
  });

  const shapes = await Instances.create(gpu, createModel(boxMesh()), { capacity: 8 });
  const [dark, brass] = [
    [0.05, 0.055, 0.065, 1],
    [0.9, 0.5, 0.16, 1],
  ];
  shapes.spawn({ position: [0, -DEPTH - 0.05, 0], scale: [WIDTH, 0.1, LENGTH], tint: [0.75, 0.75, 0.75, 1] });
  for (const side of [-1, 1]) {
    shapes.spawn({ position: [0, -0.15, side * (LENGTH / 2 + 0.07)], scale: [WIDTH + 0.34, 0.5, 0.2], tint: dark });
    shapes.spawn({ position: [side * (WIDTH / 2 + 0.07), -0.15, 0], scale: [0.2, 0.5, LENGTH], tint: dark });
  }
  const paddle = shapes.spawn({ scale: [0.08, 0.14, LENGTH - 0.1], tint: brass });
  const plates = await Instances.create(gpu, createModel(cylinderMesh({ radius: 1, height: 0.3, segments: 64 })), {
    capacity: 1,
  });
  const lens = plates.spawn({ position: [LENS, -DEPTH, 0], scale: [LENS_RADII[0], 1, LENS_RADII[1]] });
  const block = createModel({ ...boxMesh({ size: [BLOCK, 0.44, BLOCK] }), material: { baseColor: brass } });
  const blocks = await Instances.create(gpu, block, { capacity: Math.round((WIDTH * LENGTH) / BLOCK ** 2) });
  await Promise.all([shapes, plates, blocks, water].map((system) => stage.add(system)));

  const walls = new Walls(water, blocks);
  const shallows = Float32Array.from({ length: columns * rows }, (_, cell) => {
    const [x, z] = [
      ((cell % columns) + 0.5) * spacing - WIDTH / 2,
      (Math.floor(cell / columns) + 0.5) * spacing - LENGTH / 2,
    ];
    return Math.hypot((x - LENS) / LENS_RADII[0], z / LENS_RADII[1]) < 1 ? 0.65 : 1;
  });
  const arrange = (layout: string): void => {
    walls.clear();
    for (const [start, end] of LAYOUTS[layout]) walls.draw([SCREEN, start], [SCREEN, end]);
    const hasLens = layout === 'Lens of shallows';
    water.setSpeeds(hasLens ? shallows : null);
    plates.set(lens, { visible: hasLens });
  };

  const settings = { layout: 'Double slit', wavelength: 0.5, erase: false };
  let phase = 0;
  stage.onFrame((seconds) => {
    const before = Math.sin(phase);
    phase += (2 * Math.PI * water.waveSpeed * seconds) / settings.wavelength;
    const [radius, depth] = [0.6 * settings.wavelength, 0.07 * settings.wavelength * (Math.sin(phase) - before)];
    water.wake({ from: [PADDLE, -LENGTH], to: [PADDLE, LENGTH], radius, depth });
    shapes.set(paddle, { position: [PADDLE, 0.03 - 0.03 * Math.sin(phase), 0] });
  });
  arrange(settings.layout);
  // Opens on waves that have already crossed the tank.
  for (let frame = 0; frame < 240; frame++) stage.step(1 / 24, { draw: false });

  listenForStrokes(demo.canvas, camera, [WIDTH, LENGTH], (from, to) => walls.draw(from, to, !settings.erase));
  demo.mainControl('drag');
  demo.gui.add(settings, 'layout', Object.keys(LAYOUTS)).name('Layout').onChange(arrange);
  demo.gui.add(settings, 'wavelength', 0.35, 1).name('Wavelength');
  demo.gui.add(settings, 'erase').name('Erase walls');
  return stage;
});
