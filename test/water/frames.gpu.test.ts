// However a host or a stage cuts time into advances, frames and submits, the waves are the same.
import { expect, onTestFinished, test } from 'vitest';
import { reportGraph, Stage } from '../../src/index.js';
import { submit } from '../support/gpu.js';
import { refusal } from '../support/refusal.js';
import { cells, largestGap, solve } from './reference.js';
import { tank } from './tank.js';

const GRID = { columns: 13, rows: 9, timeStep: 0.01 };
const SCHEME = { ...GRID, spacing: 0.1, waveSpeed: 2, damping: 0.5, boundary: 'reflecting' } as const;
const START = cells(GRID, (column, row) => 0.1 * Math.sin(column + row * row));

async function started(options = {}) {
  const made = await tank({ ...GRID, ...options });
  made.water.setHeights(START);
  return made;
}

test('heights that were set are read back at once, and stay through frames without an advance', async () => {
  const { water, graph, run } = await started();
  expect(await water.readHeights()).toEqual(START);
  await run(0.03);
  water.setHeights(START);
  expect(await water.readHeights()).toEqual(START);
  water.addPasses(graph);
  submit(graph);
  expect(await water.readHeights()).toEqual(START);
});

test('many advances before one frame equal a frame for each', async () => {
  const [lazy, eager] = [await started(), await started()];
  for (let i = 0; i < 199; i++) lazy.water.advance(0.01);
  expect(await lazy.run(0.01)).toEqual(await eager.run(0.01, 200));
});

test('steps that are recorded are not read back until they are submitted', async () => {
  const [{ gpu, water, graph }, plain] = [await started(), await started()];
  let expected = START;
  for (const steps of [1, 1, 1, 2, 3]) {
    const encoder = gpu.device.createCommandEncoder();
    for (let i = 0; i < steps; i++) {
      water.advance(0.01);
      water.addPasses(graph);
      graph.execute(encoder);
    }
    expect(await water.readHeights()).toEqual(expected);
    gpu.device.queue.submit([encoder.finish()]);
    const next = await plain.run(0.01, steps);
    expect(largestGap(next, expected)).toBeGreaterThan(1e-3);
    expect(await water.readHeights()).toEqual((expected = next));
  }
});

test('a stage steps it alike, whether it draws the water, looks away or does not draw', async () => {
  const [{ gpu, water }, plain] = [await started({ look: { caustics: 0, reflectionScale: 0 } }), await started()];
  const stage = await Stage.create(new OffscreenCanvas(8, 8), { gpu, samples: 1 });
  onTestFinished(() => stage.destroy());
  await stage.add(water);
  stage.camera.lookAt([0, 2, 2], [0, 0, 0]);
  stage.step(0.03);
  stage.camera.lookAt([0, 9, 9], [0, 20, 20]);
  stage.step(0.03);
  stage.step(0.03, { draw: false });
  expect(await water.readHeights()).toEqual(await plain.run(0.09));
});

test('set changes what is given, or nothing', async () => {
  const changes = { position: [1, 2, 3], waveSpeed: 3, damping: 0, look: { foam: 0 } };
  const [changed, created] = [await started({ label: 'Moat', look: { depth: 4 } }), await started(changes)];
  const { water } = changed;
  water.set(changes);
  const good = { position: [0, 0, 0], waveSpeed: 1, damping: 1, look: { foam: 1 } };
  for (const bad of [{ position: [0] }, { waveSpeed: 0 }, { damping: NaN }, { look: { depth: -1 } }, { rows: 5 }]) {
    expect(refusal(() => water.set({ ...good, ...bad })).message).toMatch(/^.*Moat/);
  }
  expect(water.position).toEqual([1, 2, 3]);
  expect(water.look).toMatchObject({ foam: 0, depth: 4 });
  expect(await changed.run(0.2)).toEqual(await created.run(0.2));
  expect(reportGraph(changed.graph).passes.map(({ name }) => name)).toContain('Moat step');
});

test('a query sees the last submitted frame, whatever has been declared or recorded since', async () => {
  const { gpu, water, graph, frame } = await started();
  const heightNow = async () => (await water.query([0, 0])).heights[0];
  frame(0.022);
  const [older, newer] = [1, 2].map((steps) => solve(SCHEME, START, steps)[4 * 13 + 6]);
  const expected = older + 0.2 * (newer - older);
  expect(await heightNow()).toBeCloseTo(expected, 6);
  water.advance(0.014);
  water.addPasses(graph);
  expect(await heightNow()).toBeCloseTo(expected, 6);
  graph.execute(gpu.device.createCommandEncoder());
  expect(await heightNow()).toBeCloseTo(expected, 6);
});

test('the waves go on from the last submitted step when an encoder is dropped', async () => {
  const { gpu, water, graph, run } = await started();
  for (const [index, dropped] of [1, 2, 3, 1].entries()) {
    water.advance(0.01 * dropped);
    water.addPasses(graph);
    graph.execute(gpu.device.createCommandEncoder());
    expect(largestGap(await run(0.03), solve(SCHEME, START, 3 * (index + 1)))).toBeLessThan(1e-6);
  }
});

test('null clears obstacles and speeds only in the region that is given', async () => {
  const { water, run } = await tank(GRID);
  water.setObstacles(cells(GRID, (column) => Number(column === 4)));
  water.setSpeeds(cells(GRID, () => 0.5));
  water.setObstacles(null, { row: 6 });
  water.setSpeeds(null, { column: 8, columns: 3 });
  expect(refusal(() => water.setObstacles(null, { row: 9 })).code).toBe('invalid-option');
  water.setHeights(START);
  const speeds = cells(GRID, (column, row) => (column === 4 && row < 6 ? 0 : column >= 8 && column < 11 ? 1 : 0.5));
  expect(largestGap(await run(0.1), solve(SCHEME, START, 10, speeds))).toBeLessThan(1e-6);
});
