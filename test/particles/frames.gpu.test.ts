// However a host or a stage cuts time into advances, frames and submits, the particles are the same.
import { expect, test } from 'vitest';
import { Billboards, FrameGraph, Gpu, Renderer, reportGraph, Stage } from '../../src/index.js';
import { submit } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { emitter, expectNear, freeAfterEach, gpu, graph, keep, NONE, read, run } from './harness.js';
import { studio } from './studio.js';

freeAfterEach();

test('a stage gives the closed form, whether it draws the particles, looks away or does not draw', async () => {
  const stage = keep(await Stage.create(new OffscreenCanvas(8, 8), { gpu, samples: 1 }));
  const options = { capacity: 16, rate: 4, lifetime: 1, position: [1, 2, 3], velocity: [3, 0, 0], seed: 7 };
  const particles = await emitter({ ...options, gravity: [0, -10, 0], drag: 2, blend: 'additive' });
  await stage.add(particles);
  particles.burst(2);
  expect((await particles.readParticles()).count).toBe(0);
  stage.step(0.2);
  stage.camera.lookAt([0, 0, -9], [0, 0, -10]);
  stage.step(0.2);
  stage.step(0.2, { draw: false });

  const flown = (age: number) => {
    const coasted = (1 - Math.exp(-2 * age)) / 2;
    return [1 + 3 * coasted, 2 - 5 * (age - coasted), 3];
  };
  const positions = (await read(particles)).flatMap(({ position }) => position);
  expectNear(positions, [0.1, 0.35, 0.6, 0.6].flatMap(flown), 1e-5);
});

test('a frame without an advance moves nothing, and repeats no event', async () => {
  const particles = await emitter({ rate: 10, lifetime: 0.25, velocity: [1, 0, 0] });
  run(particles, 0.5, 5);
  const before = await read(particles);
  expect(await particles.readEvents()).toHaveLength(1);
  particles.addPasses(graph);
  submit(graph);
  expect(await read(particles)).toEqual(before);
  expect(await particles.readEvents()).toEqual([]);
});

test.each([1, 6, 24])('in %i frames, a capacity of rate times lifetime drops nothing', async (frames) => {
  const particles = await emitter({ capacity: 100, rate: 10_000, lifetime: 0.01, velocity: [100, 0, 0] });
  run(particles, 0.1, frames);
  expect(await particles.readCounts()).toMatchObject({ alive: 100, dropped: 0 });
  const along = (await read(particles)).map(({ position }) => position[0]);
  expectNear(
    along,
    along.map((_, i) => i / 100),
    1e-4,
  );
});

test('a burst that is over by the next frame leaves its room to later births', async () => {
  const particles = await emitter({ capacity: 10, lifetime: 1, velocity: [1, 0, 0] });
  particles.burst(10);
  particles.rate = 5;
  for (let i = 0; i < 1000; i++) particles.advance(0.2);
  particles.rate = 0;
  particles.burst(5);
  run(particles, 0.1);
  const along = (await read(particles)).map(({ position }) => position[0]);
  expectNear(along, [...Array(6).fill(0.1), 0.3, 0.5, 0.7, 0.9], 1e-4);
});

test('a change between two executions into one encoder reaches only the second', async () => {
  const particles = await emitter({ velocity: [1, 0, 0] });
  const encoder = gpu.device.createCommandEncoder();
  for (const changes of [{}, { velocity: [2, 0, 0], gravity: [0, -2, 0] }]) {
    particles.set(changes);
    particles.burst(1);
    particles.advance(1);
    particles.addPasses(graph);
    graph.execute(encoder);
  }
  expect((await particles.readCounts()).alive).toBe(0);
  gpu.device.queue.submit([encoder.finish()]);
  const moving = await read(particles);
  expect(moving.map(({ position }) => position)).toEqual([
    [2, -1, 0],
    [2, -1, 0],
  ]);
  expect(moving.map(({ velocity }) => velocity[0]).sort((a, b) => a - b)).toEqual([1, 2]);
});

test('set takes the rate and the pose, keeps what is undefined, and is refused whole', async () => {
  const particles = await emitter({ velocity: [1, 0, 0] });
  particles.set({ rate: 2, position: [0, 5, 0], rotation: [0, 1, 0, 0], velocity: undefined });
  expect(refusal(() => particles.set({ rate: 9, position: NONE, drag: -1 })).code).toBe('invalid-option');
  expect(refusal(() => particles.set({ rate: NaN, drag: 9 })).code).toBe('invalid-option');
  run(particles, 0.75);
  expectNear(
    (await read(particles)).flatMap(({ position }) => position),
    [-0.25, 5, 0],
    1e-6,
  );
});

test('emitters with less than a birth a frame share one plan', async () => {
  const own = keep(new FrameGraph(gpu));
  const emitters = await Promise.all([7, 19, 31].map((rate) => emitter({ rate })));
  for (let frame = 0; frame < 20; frame++) {
    for (const particles of emitters) {
      particles.advance(1 / 60);
      particles.addPasses(own);
    }
    submit(own);
  }
  expect(reportGraph(own).plansMade).toBe(1);
});

test("a sub-emitter's rotation turns its births", async () => {
  const source = await emitter({ lifetime: 0.5, position: [3, 0, 0] });
  const child = await emitter({ trigger: { source }, velocity: [0, 2, 0], rotation: [1, 0, 0, 1] });
  source.burst(1);
  run([source, child], 1);
  expectNear((await read(child))[0].position, [3, 0, 1], 1e-5);
});

test('a renderer draws nothing for a destroyed emitter, and refuses to take it', async () => {
  const particles = await emitter({ blend: 'additive', mask: 'square', size: 1 });
  const { renderer, shoot } = await studio(particles);
  particles.burst(1);
  particles.advance(0);
  expectNear((await shoot()).at(NONE), [1, 1, 1], 1e-2);
  particles.destroy();
  expect((await shoot()).at(NONE)).toEqual(NONE);
  renderer.remove(particles);
  expect((await rejection(renderer.add(particles))).code).toBe('destroyed');
});

test("another Gpu's graph and renderer are refused", async () => {
  const particles = await emitter();
  const other = keep(await Gpu.request());
  expect(refusal(() => particles.addPasses(keep(new FrameGraph(other)))).code).toBe('invalid-option');
  const renderer = keep(await Renderer.create(other, { format: 'rgba8unorm', samples: 1 }));
  expect((await rejection(renderer.add(particles))).code).toBe('invalid-option');
});

test("a later change to the caller's own force is not taken in by an unrelated set", async () => {
  const spring = { type: 'spring' as const, length: 0, position: [0, 0, 0] };
  const particles = await emitter({ forces: [spring] });
  spring.position[0] = 9;
  particles.set({ size: 1 });
  particles.burst(1);
  run(particles, 0.5);
  expect((await read(particles))[0].position).toEqual(NONE);
});

test('a source of the wrong kind is refused by the frame that asks it', async () => {
  const source = { addPasses: () => ({}) } as any;
  for (const options of [{ trigger: { source } }, { colliders: [{ type: 'height-field', source } as const] }]) {
    const particles = await emitter(options);
    expect(refusal(() => run(particles, 0.1)).message).toMatch(/invalid-option.*Particles.*source/);
    graph.discard();
  }
  const { draw } = await studio(keep(await Billboards.create(gpu, { source })));
  expect(refusal(draw).message).toMatch(/invalid-option.*Billboards source/);
  graph.discard();
});
