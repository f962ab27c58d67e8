import { expect, onTestFinished, test, vi } from 'vitest';
import { planeMesh } from '../../src/geometry/index.js';
import { createModel, Instances } from '../../src/index.js';
import { Billboards, Strips, type ParticlesOptions } from '../../src/particles/public.js';
import { rejection } from '../support/refusal.js';
import { emitter, expectNear, flown, freeAfterEach, gpu, keep, read, run } from './harness.js';
import { cameraAt, studio } from './studio.js';

freeAfterEach();

const ORIGIN = [0, 0, 0];
const RED = [1, 0, 0, 0.5];
const BLUE = [0, 0, 1, 0.5];
const SQUARE = { mask: 'square', size: 2 } as const;
const still = (options: ParticlesOptions, seconds = 0) => flown({ ...SQUARE, ...options }, seconds);

/** Red lies at z = 1 and blue at z = -1. */
async function expectBackToFront(scene: Awaited<ReturnType<typeof studio>>) {
  expectNear((await scene.shoot(cameraAt([0, 0, 4]))).at(ORIGIN), [0.5, 0, 0.25], 2e-3);
  expectNear((await scene.shoot(cameraAt([0, 0, -4]))).at(ORIGIN), [0.25, 0, 0.5], 2e-3);
}

test('red and blue of one emitter blend back to front from both sides', async () => {
  const colorOverLife = [
    { at: 0.25, value: BLUE },
    { at: 0.25, value: RED },
  ];
  const particles = await still({ capacity: 2, lifetime: 2, position: [0, 0, 1], colorOverLife }, 1);
  particles.burst(1, { position: [0, 0, -1] });
  run(particles, 0);
  await expectBackToFront(await studio(particles));
});

test('red and blue of two emitters blend back to front from both sides', async () => {
  await expectBackToFront(
    await studio(await still({ position: [0, 0, 1], color: RED }), await still({ position: [0, 0, -1], color: BLUE })),
  );
});

test('particles, strips and billboards interleave, with textures of their own, and as they come and go', async () => {
  const green = { width: 1, height: 1, data: [0, 255, 0, 255] };
  const strips = keep(await Strips.create(gpu, { texture: green }));
  strips.set([{ positions: [-1, 0, 0, 1, 0, 0], widths: 1, colors: [1, 1, 1, 0.5] }]);
  const billboards = keep(await Billboards.create(gpu, { texture: { ...green, data: [255, 0, 255, 255] } }));
  billboards.set({ positions: [0, 0, 1, 0, 0, -1], colors: [1, 1, 0, 0.5, 0, 1, 1, 0.5] });
  const scene = await studio(
    billboards,
    strips,
    await emitter(),
    await still({ position: [0, 0, -2], color: [8, 8, 8], blend: 'additive', sorted: true }),
  );
  expectNear((await scene.shoot()).at(ORIGIN), [1.5, 1.25, 1.125], 4e-3);
  scene.renderer.remove(strips);
  expectNear((await scene.shoot()).at(ORIGIN), [2.5, 2, 2.25], 4e-3);
});

test('more textures than one draw can bind are all drawn', async () => {
  const sets = await Promise.all(
    Array.from({ length: 10 }, async (_, i) => {
      const data = [255 * (i & 1), 255 * ((i >> 1) & 1), 255, 255];
      const billboards = keep(await Billboards.create(gpu, { texture: { width: 1, height: 1, data } }));
      billboards.set({ positions: [0.7 * i - 3.1, 0, 0], sizes: 0.5 });
      return billboards;
    }),
  );
  const { at } = await (await studio(...sets)).shoot();
  expectNear(
    sets.flatMap((_, i) => at([0.7 * i - 3.1, 0, 0])),
    sets.flatMap((_, i) => [i & 1, (i >> 1) & 1, 1]),
    2e-3,
  );
});

test('added light sums, at any brightness, by the colour for its age', async () => {
  const colorOverLife = [
    [1, 1, 1, 1],
    [1, 0.5, 0, 0.5],
    [0, 0, 0, 0],
  ];
  const particles = await flown(
    { ...SQUARE, blend: 'additive', lifetime: 4, color: [100, 80, 20], colorOverLife },
    1,
    1,
    2,
  );
  const scene = await studio(particles);
  expectNear((await scene.shoot()).at(ORIGIN), [150, 90, 15], 0.5);
  particles.set({ color: [0.004, 0, 0] });
  expectNear((await scene.shoot()).at(ORIGIN), [0.006, 0, 0], 2e-5);
});

test('a sub-emitter inherits the choice of colour', async () => {
  const look = {
    ...SQUARE,
    blend: 'additive',
    color: {
      oneOf: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
  } as const;
  const parent = await emitter({ ...look, size: 0.5, lifetime: 1 });
  const child = await emitter({ ...look, size: 0.5, trigger: { source: parent, count: 4, inheritColor: true } });
  const places = Array.from({ length: 10 }, (_, i) => [0.7 * i - 3.1, 0, 0]);
  for (const position of places) parent.burst(1, { position });
  const scene = await studio(parent, child);
  run([parent, child], 0.95);
  const before = places.flatMap((await scene.shoot()).at);
  run([parent, child], 0.1);
  expectNear(
    places.flatMap((await scene.shoot()).at),
    before.map((channel) => 4 * channel),
    1e-2,
  );
  expect(new Set(before.flatMap((channel, i) => (channel > 0.99 ? [i % 3] : []))).size).toBe(3);
});

/** Four frames of 8 × 8 texels: red, green, blue and clear black. */
const BOOK = {
  width: 16,
  height: 16,
  data: Array.from(
    { length: 256 },
    (_, i) =>
      [
        [255, 0, 0, 255],
        [0, 255, 0, 255],
        [0, 0, 255, 255],
        [0, 0, 0, 0],
      ][((i >> 3) & 1) + 2 * (i >> 7)],
  ).flat(),
};

test.each([
  [{}, 1.5, [0, 1, 0]],
  [{}, 2.5, [0, 0, 1]],
  [{ rate: 2, frames: 3 }, 1.7, [1, 0, 0]],
  [{ rate: 1, blend: true }, 0.25, [0.75, 0.25, 0]],
  [{ rate: 1, blend: true }, 2.5, [0, 0, 0.5]],
])('the flip-book %j shows the right frame at %f s', async (book, seconds, expected) => {
  const particles = await still(
    { lifetime: 4, size: 4, texture: BOOK, flipBook: { columns: 2, rows: 2, ...book } },
    seconds,
  );
  expectNear((await (await studio(particles)).shoot()).at(ORIGIN), expected, 5e-3);
});

test('a texture from a canvas is the right way up', async () => {
  const texture = new OffscreenCanvas(16, 16);
  texture.getContext('2d')!.putImageData(new ImageData(Uint8ClampedArray.from(BOOK.data), 16), 0, 0);
  const { at } = await (await studio(await still({ size: 4, texture }))).shoot();
  expectNear(
    [
      [-1, 1, 0],
      [1, 1, 0],
      [-1, -1, 0],
    ].flatMap(at),
    [1, 0, 0, 0, 1, 0, 0, 0, 1],
    2e-3,
  );
});

test('a texture that the page may not read is refused', async () => {
  const reading = vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'getImageData');
  onTestFinished(() => reading.mockRestore());
  reading.mockImplementation(() => {
    throw new DOMException('The canvas has been tainted.', 'SecurityError');
  });
  expect((await rejection(still({ texture: new OffscreenCanvas(1, 1).getContext('2d')!.canvas }))).message).toContain(
    'CORS',
  );
});

test('lit particles scatter the sun and the ambient light', async () => {
  const scene = await studio(await still({ lit: true, color: [1, 0.5, 0.25] }));
  scene.renderer.ambient = { sky: [0.5, 0.5, 0.5], ground: [0.5, 0.5, 0.5] };
  scene.renderer.sun.intensity = 0;
  expectNear((await scene.shoot()).at(ORIGIN), [0.5, 0.25, 0.125], 5e-3);
  scene.renderer.sun.intensity = 5;
  expect((await scene.shoot()).at(ORIGIN)[0]).toBeGreaterThan(0.8);
});

/** A black square, 4 m a side, at y = 0. */
async function blackFloor() {
  const model = createModel({
    ...planeMesh({ width: 4, depth: 4 }),
    material: { baseColor: [0, 0, 0, 1], shading: 'unlit' },
  });
  const floor = keep(await Instances.create(gpu, model, { capacity: 2 }));
  return { floor, id: floor.spawn() };
}

test('soft particles fade as they near the scene, and are hidden behind it', async () => {
  const particles = await emitter({ ...SQUARE, size: 0.5, softness: 0.8 });
  const places = [
    [-1.5, 0.2, 0],
    [-0.5, 0.6, 0],
    [0.5, 1, 0],
    [1.5, -0.1, 0],
  ];
  for (const position of places) particles.burst(1, { position });
  run(particles, 0);
  const { at } = await (await studio(particles, (await blackFloor()).floor)).shoot(cameraAt([0, 4, 0]));
  expectNear(
    places.map((place) => at(place)[0]),
    [0.25, 0.75, 1, 0],
    5e-3,
  );
});

test('particles hit what the depth buffer shows, however fast, and pass beside and beneath it', async () => {
  const particles = await emitter({
    velocity: [0, -500, 0],
    colliders: [{ type: 'depth', bounce: 1, resolution: 48 }],
  });
  await (await studio(particles, (await blackFloor()).floor)).shoot(cameraAt([0, 4, 3]));
  for (const position of [
    [-1, 2, 0.5],
    [0, -0.5, 0],
    [2.5, 2, 0],
  ])
    particles.burst(1, { position });
  run(particles, 0.01);
  expectNear(
    (await read(particles)).flatMap(({ position }) => position),
    [-1, 3, 0.5, 0, -5.5, 0, 2.5, -3, 0],
    5e-3,
  );
});

test('particles are born on the instances of a model, until those are gone', async () => {
  const { floor, id } = await blackFloor();
  floor.set(id, { position: [10, 1, 0] });
  const mirrored = floor.spawn({ position: [-10, 2, 0], scale: [-1, 1, 1] });
  const particles = await flown(
    { capacity: 300, shape: { type: 'surface', surface: await floor.surface() }, speed: 1 },
    1,
    1,
    100,
  );
  const born = await read(particles);
  expectNear(
    born.map(({ position }) => position[1]),
    born.map(({ position }) => (position[0] > 0 ? 2 : 3)),
    1e-5,
  );
  expectNear([born.filter(({ position }) => Math.abs(position[0] - 10) <= 2).length, born.length], [50, 100], 15);
  for (const [gone, alive] of [
    [id, 200],
    [mirrored, 200],
  ]) {
    floor.remove(gone);
    particles.burst(100);
    run(particles, 0);
    expect((await particles.readCounts()).alive).toBe(alive);
  }
});

test('particles are born on a skinned surface as it is posed', async () => {
  const model = createModel({
    meshes: [{ ...planeMesh(), joints: [0, 0, 0, 0], weights: [1, 1, 1, 1] }],
    nodes: [{ name: 'joint' }, { mesh: 0, skin: 0 }],
    skins: [{ joints: ['joint'] }],
    clips: [{ channels: [{ node: 'joint', property: 'translation', times: [0, 1], values: [0, 0, 0, 0, 4, 0] }] }],
  });
  const lift = keep(await Instances.create(gpu, model, { capacity: 1 }));
  const particles = await emitter({
    rate: 4,
    shape: { type: 'surface', surface: await lift.surface(lift.spawn({ clip: 0 })) },
  });
  for (let frame = 0; frame < 3; frame++) {
    lift.advance(0.25);
    run(particles, 0.25);
  }
  expectNear(
    (await read(particles)).map(({ position }) => position[1]).sort((a, b) => a - b),
    [1, 2, 3],
    1e-4,
  );
});

test('a canvas or pixels that are painted anew give the next emitter the new picture', async () => {
  const canvas = new OffscreenCanvas(1, 1);
  const pixels = { width: 1, height: 1, data: new Uint8ClampedArray(4) };
  const scene = await studio();
  for (const texture of [canvas, pixels]) {
    for (const color of [
      [1, 0, 0],
      [0, 0, 1],
    ]) {
      pixels.data.set([...color, 1].map((channel) => 255 * channel));
      canvas.getContext('2d')!.putImageData(new ImageData(pixels.data, 1), 0, 0);
      const particles = await still({ size: 4, texture });
      await scene.renderer.add(particles);
      expectNear((await scene.shoot()).at(ORIGIN), color, 2e-3);
      scene.renderer.remove(particles);
    }
  }
});
