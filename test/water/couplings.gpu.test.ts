import { expect, onTestFinished, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { createModel, Instances, Particles, type Gpu, type WaterOptions } from '../../src/index.js';
import { boxMesh } from '../../src/geometry/index.js';
import { privateGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { cells, largestGap, mean } from './reference.js';
import { tank } from './tank.js';

const RAFT = [1, 0.4, 0.8];
const POND = { columns: 41, rows: 41, spacing: 0.2, damping: 2 };

/** A surface and some boxes, whose places are read from their vertices. */
async function harbour(options: WaterOptions = POND, gpu?: Gpu) {
  const made = await tank(options, gpu);
  const boxes = await Instances.create(made.gpu, createModel(boxMesh({ size: RAFT })), { capacity: 8 });
  onTestFinished(() => boxes.destroy());
  const place = async (id: number) => {
    const [{ positions }] = await boxes.readVertices(id);
    const axis = (index: number) => positions.filter((_, i) => i % 3 === index);
    return { center: [0, 1, 2].map((index) => mean(axis(index))), height: Math.max(...axis(1)) - Math.min(...axis(1)) };
  };
  return { ...made, boxes, place };
}

test.each([0.5, 0.25, 0.8])(
  'a dropped, tilted box of density %f rights itself and sinks in by that share',
  async (density) => {
    const { water, boxes, place, run } = await harbour({ ...POND, position: [10, 3, 0] });
    await water.addFloaters(boxes, { size: RAFT, density, drag: 4 });
    const id = boxes.spawn({ position: [10, 4, 0], rotation: [0.2, 0.1, 0.15, 1], scale: [1.5, 1.5, 1.5] });
    expect(largestGap(await run(1 / 30, 20))).toBeGreaterThan(0.01);
    expect(Math.abs(mean(await run(1 / 20, 200)))).toBeLessThan(1e-6);
    const { center, height } = await place(id);
    expect(height).toBeCloseTo(0.6, 2);
    expect((3 - (center[1] - 0.3)) / 0.6).toBeCloseTo(density, 2);
  },
);

test.each([30, 144])('a box bobs at the frequency of its waterplane at %i Hz', async (rate) => {
  const { water, boxes, place, run } = await harbour();
  await water.addFloaters(boxes, { size: RAFT, density: 0.5, drag: 0, waves: 0 });
  const id = boxes.spawn({ position: [0, 0.1, 0] });
  const frequency = Math.sqrt(9.81 / (0.5 * RAFT[1]));
  for (let sixth = 1; sixth <= 6; sixth++) {
    await run(1 / rate, rate / 6);
    expect(Math.abs((await place(id)).center[1] - 0.1 * Math.cos((frequency * sixth) / 6))).toBeLessThan(0.015);
  }
});

test('a box slides down a slope, and stops at an obstacle', async () => {
  const { water, boxes, place, run } = await harbour({ ...POND, waveSpeed: 1e-3 });
  water.setHeights(cells(POND, (column) => (20 - column) * 0.02));
  water.setObstacles(cells(POND, (column) => Number(column >= 32)));
  await water.addFloaters(boxes, { size: RAFT, waves: 0 });
  const id = boxes.spawn();
  await run(1 / 30, 60);
  // Drag balances the slope at g·0.1/2 m/s, less a start of one time constant.
  expect((await place(id)).center[0]).toBeCloseTo(0.4905 * (2 - 0.5), 1);
  await run(1 / 30, 200);
  const [x] = (await place(id)).center;
  expect(x).toBeGreaterThan(1.6);
  expect(x).toBeLessThan(2);
});

test('colliding boxes part, and a new box does not inherit the motion of its slot', async () => {
  const { water, boxes, place, run } = await harbour();
  const floaters = await water.addFloaters(boxes, { size: RAFT, collide: true, waves: 0 });
  const [first, second, falling] = [boxes.spawn(), boxes.spawn(), boxes.spawn({ position: [0, 100, 3] })];
  await run(1 / 30, 45);
  expect((await place(second)).center[0] - (await place(first)).center[0]).toBeGreaterThan(1);

  boxes.remove(falling);
  const resting = boxes.spawn({ position: [0, 0, 3] });
  await run(1 / 30, 3);
  expect(largestGap((await place(resting)).center, [0, 0, 3])).toBeLessThan(1e-4);

  floaters.destroy();
  floaters.destroy();
  boxes.set(resting, { position: [0, 5, 0] });
  await run(1 / 30, 3);
  expect((await place(resting)).center[1]).toBeCloseTo(5, 5);
});

test('a wader ploughs the furrow that `wake` does, and none on land, under water or by jumping', async () => {
  const still = { ...POND, waveSpeed: 1e-3 };
  const { water, boxes, frame, run } = await harbour(still);
  await water.addWaders(boxes, { radius: 0.8, depth: 0.1, stride: 0 });
  const [wader, walker, diver, jumper] = [boxes.spawn(), boxes.spawn(), boxes.spawn(), boxes.spawn()];
  for (let i = 0; i <= 20; i++) {
    const x = -2 + 0.2 * i;
    boxes.set(wader, { position: [x, -0.5, 1] });
    boxes.set(walker, { position: [x, 0.1, -1] });
    boxes.set(diver, { position: [x, -3, -2] });
    boxes.set(jumper, { position: [i % 2 ? 3 : -3, -0.5, -3] });
    frame(0);
  }
  const ploughed = await tank(still);
  ploughed.water.wake({ from: [-2, 1], to: [2, 1], radius: 0.8, depth: 0.1 });
  const heights = await run(0);
  expect(largestGap(heights)).toBeGreaterThan(0.08);
  expect(largestGap(heights, await ploughed.run(0))).toBeLessThan(1e-4);
});

test('a coupling ends with its instances, and frees its memory', async () => {
  const { water, boxes, frame } = await harbour();
  const counter = countGpuCalls();
  onTestFinished(() => counter.stop());
  await Promise.all([water.addFloaters(boxes), water.addWaders(boxes)]);
  const held = () => counter.live().labels.filter((label) => /bodies|tracks/.test(label));
  expect(held()).toHaveLength(2);
  boxes.destroy();
  frame(1 / 60);
  expect(held()).toEqual([]);
});

test('after device loss a box starts again where it was spawned, and floats', async () => {
  const { gpu, water, boxes, place, run } = await harbour(POND, await privateGpu());
  await water.addFloaters(boxes, { size: RAFT, drag: 4 });
  const id = boxes.spawn({ position: [0, 0.5, 0] });
  await run(0.1, 3);
  await gpu.replaceDevice();
  expect((await place(id)).center[1]).toBeCloseTo(0.5, 5);
  expect(largestGap(await run(1 / 20, 10))).toBeGreaterThan(1e-3);
  await run(1 / 20, 150);
  expect((await place(id)).center[1]).toBeCloseTo(0, 2);
  gpu.destroy();
});

test('bad couplings are refused by name', async () => {
  const { water, boxes } = await harbour();
  const attempts = {
    density: () => water.addFloaters(boxes, { density: 2 }),
    size: () => water.addFloaters(boxes, { size: [1, 0, 1] }),
    stride: () => water.addWaders(boxes, { stride: NaN }),
    Instances: () => water.addWaders({} as any),
    Particles: () => water.addImpacts(null as any),
  };
  for (const [name, attempt] of Object.entries(attempts)) expect((await rejection(attempt())).message).toContain(name);
  const late = rejection(water.addWaders(boxes));
  water.destroy();
  expect((await late).code).toBe('destroyed');
});

test('a system of the wrong kind is refused by the frame that asks it', async () => {
  const { gpu, water, graph, boxes, frame } = await harbour();
  const rain = await Particles.create(gpu, { capacity: 1 });
  onTestFinished(() => rain.destroy());
  const mistakes = [
    () => water.addImpacts(boxes as any),
    () => water.addWaders(rain as any),
    () => water.addFloaters(rain as any),
  ];
  for (const mistake of mistakes) {
    const coupling = await mistake();
    expect(refusal(() => frame(0.1)).message).toMatch(/Water .* must be an? (Particles|Instances)/);
    coupling.destroy();
    graph.discard();
  }
});
