import { expect, test } from 'vitest';
import { waterWgsl } from '../../src/water/public.js';
import { seededRandom } from '../support/random.js';
import { cells, largestGap, mean } from './reference.js';
import { tank } from './tank.js';

test('a poke has its documented shape, on a surface that is moved and turned', async () => {
  const size = { columns: 91, rows: 61 };
  const { water, run } = await tank({ ...size, spacing: 0.1, position: [100, 5, -40], yaw: Math.PI / 2 });
  // A quarter turn about +Y takes the grid's +X to the world's -Z.
  water.disturb({ x: 100.5, z: -41, radius: 2, depth: 0.3 });
  const expected = cells(size, (column, row) => {
    const q = Math.min(1, Math.hypot(column - 55, row - 35) / 20);
    return -0.3 * (1 - q * q) ** 2 * (1 - 4 * q * q);
  });
  expect(largestGap(await run(0), expected)).toBeLessThan(0.002);
});

test('pokes of any size keep the volume, across edges and obstacles too', async () => {
  const size = { columns: 41, rows: 30 };
  const { water, run } = await tank(size);
  const random = seededRandom(2);
  const walls = cells(size, () => Number(random() < 0.15));
  water.setObstacles(walls);
  for (let i = 0; i < 300; i++) {
    water.disturb({ x: random() * 5 - 2.5, z: random() * 4 - 2, radius: 0.01 * 1000 ** random(), depth: 0.1 });
  }
  const heights = await run(0);
  expect(largestGap(heights)).toBeGreaterThan(0.1);
  expect(Math.abs(mean(heights))).toBeLessThan(1e-7);
  expect(largestGap(heights.filter((_, cell) => walls[cell]))).toBe(0);
});

test('five one-signed pokes a step for 100,000 steps leave the mean level', async () => {
  const { water, frame, run } = await tank({ columns: 8, rows: 8, timeStep: 0.01, maxSteps: 1000 });
  const random = seededRandom(4);
  for (let batch = 0; batch < 200; batch++) {
    for (let i = 0; i < 5 * 500; i++) {
      water.disturb({ x: random() * 0.8 - 0.4, z: random() * 0.8 - 0.4, radius: 0.2, depth: 0.01 });
    }
    frame(5);
  }
  const heights = await run(0);
  expect(largestGap(heights)).toBeGreaterThan(0.001);
  expect(Math.abs(mean(heights))).toBeLessThan(1e-4);
});

test('a poke leaves a fixed edge where it is', async () => {
  const { water, run } = await tank({ columns: 9, rows: 9, boundary: 'fixed' });
  water.disturb({ x: -0.35, z: 0, radius: 0.4, depth: 0.1 });
  const heights = await run(0);
  expect(largestGap(heights.filter((_, cell) => cell % 9 === 0))).toBe(0);
  expect(largestGap(heights)).toBeGreaterThan(0.01);
});

test('a wake is as deep as asked, however its path is cut up', async () => {
  const furrows = [];
  for (const pieces of [1, 50]) {
    const { water, run } = await tank({ columns: 81, rows: 31 });
    const along = (piece: number) => [-3 + (6 * piece) / pieces, 0];
    for (let i = 0; i < pieces; i++) water.wake({ from: along(i), to: along(i + 1), radius: 1, depth: 0.2 });
    water.wake({ from: [0, 0], to: [0, 0] });
    furrows.push(await run(0));
  }
  expect(furrows[0][15 * 81 + 40]).toBeCloseTo(-0.2, 2);
  expect(largestGap(furrows[0], furrows[1])).toBeLessThan(0.01);
  expect(Math.abs(mean(furrows[1]))).toBeLessThan(1e-8);
});

test('thousands of disturbances from a shader equal the same pokes, and faulty ones are skipped', async () => {
  const size = { columns: 50, rows: 40 };
  const { gpu, water, run } = await tank(size);
  const pipeline = await gpu.computePipeline({
    label: 'drops',
    shader: [
      waterWgsl,
      `@group(0) @binding(0) var<storage, read_write> drops: WaterDisturbances;
      @group(0) @binding(1) var<uniform> faulty: vec2f;
      @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
        let center = vec2f(f32(id.x % 64u) / 16.0 - 2.0, f32(id.x / 64u) / 32.0 - 1.0);
        drops.items[id.x] = WaterDisturbance(center, 0.25, select(0.015625, faulty[id.x % 2u], id.x >= 4000u));
        if id.x == 0u { atomicStore(&drops.count, 1000000u); }
      }`,
    ],
  });
  const coupling = water.addDisturbances((graph) => {
    const drops = graph.createBuffer('drops', { size: 16 + 16 * 4096 });
    const faulty = graph.upload(Float32Array.of(NaN, Infinity));
    graph.addComputePass('drops', { writes: [drops] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [drops, faulty]);
      pass.dispatch(64);
    });
    return drops;
  });
  expect(largestGap(await run(0))).toBe(0);
  coupling.destroy();

  const poked = await tank(size);
  for (let i = 0; i < 4000; i++) {
    poked.water.disturb({ x: (i % 64) / 16 - 2, z: Math.floor(i / 64) / 32 - 1, radius: 0.25, depth: 0.015625 });
  }
  const heights = await run(0, 2);
  expect(largestGap(heights)).toBeGreaterThan(0.01);
  expect(heights).toEqual(await poked.run(0));
});

test.each(['edge', 'obstacle'])(
  'a wide poke raises no ridge against an %s, and a wake crosses it level',
  async (wall) => {
    const size = { columns: 121, rows: 100 };
    const { water, run } = await tank({ ...size, spacing: 0.02 });
    const x = wall === 'edge' ? -1.21 : 0;
    if (wall === 'obstacle') water.setObstacles(cells(size, (column) => Number(column === 60)));
    water.disturb({ x: x + 0.3, z: 0, radius: 0.8, depth: 0.1 });
    const poked = await run(0);
    expect(largestGap(poked)).toBeGreaterThan(0.07);
    expect(largestGap(poked)).toBeLessThan(0.125);
    expect(Math.abs(mean(poked))).toBeLessThan(1e-8);

    water.setHeights(cells(size, () => 0));
    water.wake({ from: [-3, 0], to: [3, 0], radius: 0.8, depth: 0.1 });
    const row = (await run(0)).slice(50 * 121, 51 * 121).filter((_, column) => column !== 60);
    expect(largestGap(row, Array(120).fill(-0.1))).toBeLessThan(0.002);
  },
);

test('a poke that is hundreds of cells wide and deep has its documented shape', async () => {
  const size = { columns: 205, rows: 205 };
  const { water, run } = await tank({ ...size, spacing: 0.001 });
  water.disturb({ x: 0, z: 0, radius: 0.1, depth: 2 });
  const expected = cells(size, (column, row) => {
    const q = Math.min(1, Math.hypot(column - 102, row - 102) / 100);
    return -2 * (1 - q * q) ** 2 * (1 - 4 * q * q);
  });
  expect(largestGap(await run(0), expected)).toBeLessThan(0.002);
});
