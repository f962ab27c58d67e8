import { expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import {
  Billboards,
  Camera,
  FrameGraph,
  Particles,
  readBuffer,
  readTexture,
  Renderer,
  Strips,
  Water,
} from '../../src/index.js';
import { Simulation } from '../../src/particles/simulation/simulation.js';
import { privateGpu, submit } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { emitter, expectNear, freeAfterEach, gpu, graph, keep, run } from './harness.js';
import { cameraAt, studio } from './studio.js';

freeAfterEach();

const { COPY_SRC, RENDER_ATTACHMENT } = GPUTextureUsage;

test('a million live particles are moved, sorted and drawn at default limits in 96 bytes each', async () => {
  const count = 1_000_000;
  const renderer = keep(await Renderer.create(gpu, { format: 'rgba8unorm', samples: 1 }));
  const target = keep(gpu.device.createTexture({ size: [8, 8], format: 'rgba8unorm', usage: RENDER_ATTACHMENT }));
  const counter = countGpuCalls();
  const own = keep(new FrameGraph(gpu));
  const particles = await emitter({ capacity: count, shape: { type: 'sphere' }, size: 1e-4 });
  await renderer.add(particles);
  particles.burst(count);
  particles.advance(1 / 60);
  renderer.addPasses(own, { camera: cameraAt([0, 0, 4]), target: own.importTexture('picture', target) });
  submit(own);
  counter.stop();
  expect(await particles.readCounts()).toEqual({ alive: count, dropped: 0, droppedEvents: 0 });
  expect(counter.live().bytes / count).toBeLessThanOrEqual(96);
  expect(counter.live().bytes / count).toBeGreaterThan(32);
});

test('the dispatch follows the live particles and not the capacity', async () => {
  const pose = { position: [0, 0, 0], rotation: [0, 0, 0, 1] };
  const simulation = keep(await Simulation.create(gpu, 'sparse', { capacity: 500_000 }, pose));
  simulation.schedule.burst(130, pose);
  simulation.schedule.advance(0.1);
  simulation.addPasses(graph);
  submit(graph);
  expect(Array.from(new Uint32Array(await readBuffer(gpu, simulation.buffers.groups)))).toEqual([3, 1, 1]);
});

test('a steady frame creates no GPU object, and makes the same calls for any number of particles', async () => {
  const particles = await emitter({ capacity: 5000, rate: 600, lifetime: 0.5, size: 0.01, trail: {} });
  const scene = await studio(particles);
  const frames = () => {
    const counter = countGpuCalls();
    for (let i = 0; i < 3; i++) {
      particles.advance(1 / 60);
      scene.draw();
    }
    counter.stop();
    return counter.take();
  };
  frames();
  const few = frames();
  particles.rate = 60_000;
  expect(few.created).toEqual({});
  expect(frames()).toEqual(few);
});

test('destroy frees everything, may be called twice, and later use is refused', async () => {
  const counter = countGpuCalls();
  const texture = { width: 1, height: 1, data: [1, 2, 3, 4] };
  const particles = await Particles.create(gpu, { texture, trail: {} });
  const [billboards, strips] = [await Billboards.create(gpu, { texture }), await Strips.create(gpu)];
  await rejection(Particles.create(gpu, { color: [NaN, 0, 0] }));
  for (const made of [particles, billboards, strips, particles, billboards, strips]) made.destroy();
  counter.stop();
  expect(counter.live().objects).toBe(0);
  const uses = [
    () => particles.advance(1),
    () => particles.burst(1),
    () => particles.set({}),
    () => particles.addPasses(graph),
    () => billboards.set({ positions: [] }),
    () => strips.set([]),
  ];
  expect(uses.map((use) => refusal(use).code)).toEqual(uses.map(() => 'destroyed'));
  expect((await rejection(particles.readParticles())).code).toBe('destroyed');
});

test('a sub-emitter carries on when its source is destroyed', async () => {
  const source = await emitter({ lifetime: 0.1 });
  const child = await emitter({ trigger: { source, count: 3 } });
  source.burst(1);
  run([source, child], 0.2);
  source.destroy();
  run(child, 0.2);
  expect((await child.readCounts()).alive).toBe(3);
});

test("on a new device the settings and billboards return, emission starts afresh, and a host's depth hides them", async () => {
  const own = keep(await privateGpu());
  const ownGraph = keep(new FrameGraph(own));
  const renderer = await Renderer.create(own, {
    format: 'rgba8unorm',
    encoding: 'linear',
    host: { depthFormat: 'depth32float' },
  });
  renderer.post.toneMapping = 'none';
  // This edit comes while the billboards are still on the old device.
  own.onReplaced(() => billboards.set({ positions: [0, 0, 0], sizes: 9, colors: [0, 1, 0, 1] }));
  const particles = await Particles.create(own, {
    rate: 1,
    lifetime: 9,
    gravity: [0, 0, 0],
    blend: 'additive',
    mask: 'square',
  });
  const billboards = await Billboards.create(own, { blend: 'additive', mask: 'square' });
  await Promise.all([renderer.add(particles), renderer.add(billboards)]);
  particles.set({ color: [0.2, 0, 0], size: 9 });
  billboards.set({ positions: [0, 0, 0], sizes: 9, colors: [1, 0, 0, 1] });
  particles.advance(3);
  particles.addPasses(ownGraph);
  submit(ownGraph);

  await own.replaceDevice();
  particles.advance(2);
  const picture = own.device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage: RENDER_ATTACHMENT | COPY_SRC });
  const seen = [];
  for (const hostDepth of [1, 0.1]) {
    const target = ownGraph.importTexture('picture', picture);
    const depth = ownGraph.createTexture('depth', { format: 'depth32float', width: 1, height: 1 });
    const attachments = {
      color: [{ texture: target, clear: [0, 0, 1, 1] as const }],
      depth: { texture: depth, clear: hostDepth },
    };
    ownGraph.addRenderPass('host', attachments, () => {});
    renderer.addPasses(ownGraph, { camera: new Camera(), target, depth });
    submit(ownGraph);
    seen.push(...new Uint8Array(await readTexture(own, picture)));
  }
  expectNear(seen, [102, 255, 255, 255, 0, 0, 255, 255], 1);
});

test.each(['rain', 'water'])('rain dies on water and ripples it, when the %s is asked first', async (first) => {
  const water = keep(await Water.create(gpu, { columns: 33, rows: 33, position: [5, 1, 0] }));
  const colliders = [{ type: 'height-field', source: water, response: 'die' } as const];
  const rain = await emitter({ position: [5, 2, 0], velocity: [0, -8, 0], colliders });
  await water.addImpacts(rain);
  rain.burst(1);
  const events = [];
  for (let frame = 0; frame < 6; frame++) {
    for (const system of [rain, water]) system.advance(1 / 30);
    (first === 'rain' ? rain : water).addPasses(graph);
    submit(graph);
    events.push(...(await rain.readEvents()));
  }
  expectNear(
    events.flatMap(({ position }) => position),
    [5, 1, 0, 5, 1, 0],
    1e-4,
  );
  expect(Math.max(...(await water.readHeights()).map(Math.abs))).toBeGreaterThan(1e-4);

  water.destroy();
  rain.burst(1);
  run(rain, 1);
  expect((await rain.readCounts()).alive).toBe(1);
});
