import { expect, test, vi } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { Water } from '../../src/water/public.js';
import { privateGpu, submit, testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { cells, largestGap } from './reference.js';
import { exhaustOnce, tank } from './tank.js';

const SIZE = { columns: 10, rows: 7 };

test.each<[string, any]>([
  ['columns', 1],
  ['columns', 4097],
  ['rows', 2.5],
  ['rows', '64'],
  ['spacing', 0],
  ['waveSpeed', NaN],
  ['waveSpeed', -1],
  ['damping', -0.1],
  ['timeStep', Infinity],
  ['maxSteps', 0],
  ['boundary', 'open'],
  ['position', [0, NaN, 0]],
  ['yaw', null],
  ['colums', 8],
])('%s: %o is refused by name', async (name, value) => {
  const error = await rejection(Water.create(await testGpu(), { [name]: value }));
  expect(error.code).toBe('invalid-option');
  expect(error.message).toContain(name);
});

test('a refused call leaves the surface as it was', async () => {
  const [tried, untouched] = [await tank(SIZE), await tank(SIZE)];
  for (const { water } of [tried, untouched]) water.disturb({ x: 0, z: 0 });
  const { water } = tried;
  const lastIs = (value: number) => cells(SIZE, (column, row) => (column === 9 && row === 6 ? value : 0.5));
  const calls = [
    () => water.setHeights(new Float32Array(69)),
    () => water.setHeights(lastIs(NaN)),
    () => water.setHeights(lastIs(3e38)),
    () => water.setObstacles(lastIs(NaN)),
    () => water.setObstacles([1, 1], { column: 9, columns: 2, rows: 1 }),
    () => water.setObstacles(undefined as any),
    () => water.setSpeeds(lastIs(1.1)),
    () => water.disturb({ x: NaN, z: 0 }),
    () => water.disturb({ x: 0, z: 0, radius: 0 }),
    () => water.disturb({ x: 0, z: 0, depth: 1e30 }),
    () => water.wake({ from: [0, 0, 0], to: [1, 1] }),
    () => water.advance(NaN),
    () => water.advance(-1),
    () => (water.waveSpeed = 0),
    () => (water.damping = NaN),
    () => (water.position = [0, 0]),
    () => water.addDisturbances({} as any),
    () => water.addPasses(undefined as any),
  ];
  for (const call of calls) expect(refusal(call).code).toBe('invalid-option');
  for (const points of [[0], [0, NaN]]) expect((await rejection(water.query(points))).code).toBe('invalid-option');
  const faulty = water.addDisturbances(() => new Float32Array(8) as any);
  expect(refusal(() => water.addPasses(tried.graph)).code).toBe('invalid-option');
  faulty.destroy();
  submit(tried.graph);
  expect(await tried.run(0.5)).toEqual(await untouched.run(0.5));
});

test('steady frames and queries create nothing, and destroy frees everything', async () => {
  await testGpu();
  const counter = countGpuCalls();
  const { water, graph, frame } = await tank(SIZE);
  water.setSpeeds(cells(SIZE, () => 0.5));
  const play = async (frames: number) => {
    for (let i = 0; i < frames; i++) {
      water.disturb({ x: 0, z: 0 });
      frame(1 / 100);
      await water.query([0, 0]);
    }
    return counter.take().created;
  };
  await play(10);
  expect(await play(20)).toEqual({});

  const pending = rejection(water.query([0, 0]));
  water.destroy();
  water.destroy();
  graph.destroy();
  counter.stop();
  expect(counter.live().labels).toEqual([]);
  expect((await pending).code).toBe('destroyed');
  expect(refusal(() => water.advance(1)).code).toBe('destroyed');
  expect((await rejection(water.readHeights())).code).toBe('destroyed');
});

test('after device loss the waves restart and the obstacles return', async () => {
  const { gpu, water, run } = await tank(SIZE, await privateGpu());
  water.setObstacles(cells(SIZE, (column) => Number(column === 6)));
  water.disturb({ x: 0, z: 0 });
  await run(0.1);
  gpu.device.destroy();
  expect((await rejection(water.query([0, 0]))).code).toBe('device-lost');
  await gpu.replaceDevice();
  expect(largestGap(await run(0.1))).toBe(0);

  water.disturb({ x: -0.3, z: 0, radius: 0.2 });
  const heights = await run(0.5);
  expect(largestGap(heights)).toBeGreaterThan(0);
  expect(largestGap(heights.filter((_, cell) => cell % 10 >= 6))).toBe(0);
  expect((await water.query([0.3, 0])).heights[0]).toBe(0);
  gpu.destroy();
});

test('obstacles that find no memory are reported by the next frame, and left out until they are set again', async () => {
  const [{ gpu, water, frame, run }, open] = [await tank(SIZE), await tank(SIZE)];
  const walls = cells(SIZE, (column) => Number(column === 6));
  exhaustOnce(gpu, 'Water medium');
  water.setObstacles(walls);
  await water.readHeights();
  expect(refusal(() => frame(0)).code).toBe('out-of-memory');
  for (const each of [water, open.water]) each.disturb({ x: 0, z: 0 });
  expect(await run(0.2)).toEqual(await open.run(0.2));
  water.setObstacles(walls);
  expect(largestGap((await run(0.1)).filter((_, cell) => walls[cell]))).toBe(0);
});

test('a query that finds no memory says so, and the next is answered', async () => {
  const { water, run } = await tank(SIZE);
  water.setHeights(cells(SIZE, () => 0.25));
  await run(0);
  const mapping = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
  mapping.mockRejectedValueOnce(new DOMException('full', 'OperationError'));
  const error = await rejection(water.query([0, 0])).finally(() => mapping.mockRestore());
  expect([error.code, error.message]).toEqual(['out-of-memory', expect.stringContaining('Water.query')]);
  expect((await water.query([0, 0])).heights[0]).toBeCloseTo(0.25, 6);
});
