import { expect, onTestFinished, test } from 'vitest';
import { readBuffer } from '../../src/gpu/readback.js';
import { reportGraph } from '../../src/graph/report.js';
import { waterWgsl } from '../../src/water/public.js';
import { submit } from '../support/gpu.js';
import { cells, largestGap } from './reference.js';
import { tank } from './tank.js';

const GRID = { columns: 21, rows: 14, spacing: 0.5, position: [30, 2, -7], yaw: 0.6 };
/** Four points on the surface, and one beside it. */
const POINTS = [30, -7, 31.3, -6.2, 27.9, -5.55, 32.2, -9, 60, 0];

/** A surface in the plane y = 2 + 0.2 (x - 30) - 0.1 (z + 7). */
async function slope() {
  const made = await tank(GRID);
  const [cos, sin] = [Math.cos(GRID.yaw), Math.sin(GRID.yaw)];
  made.water.setHeights(
    cells(GRID, (column, row) => {
      const [x, z] = [(column - 10) * 0.5, (row - 6.5) * 0.5];
      return 0.2 * (cos * x + sin * z) - 0.1 * (cos * z - sin * x);
    }),
  );
  const heights = [0, 2, 4, 6].map((i) => 2 + 0.2 * (POINTS[i] - 30) - 0.1 * (POINTS[i + 1] + 7));
  const normal = [-0.2, 1, 0.1].map((part) => part / Math.hypot(0.2, 1, 0.1));
  return { ...made, heights: [...heights, 2], normals: [...normal, ...normal, ...normal, ...normal, 0, 1, 0] };
}

test('queries give world heights and normals, several at a time', async () => {
  const { water, heights, normals } = await slope();
  const many = Array.from({ length: 100 }, () => POINTS).flat();
  const [few, lots, none] = await Promise.all([water.query(POINTS), water.query(many), water.query([])]);
  expect(largestGap(few.heights, heights)).toBeLessThan(1e-5);
  expect(largestGap(few.normals, normals)).toBeLessThan(1e-5);
  expect(lots.heights.slice(-5)).toEqual(few.heights);
  expect(none.heights).toHaveLength(0);
});

test("a user's shader samples the handles", async () => {
  const { gpu, water, graph, heights, normals } = await slope();
  const pipeline = await gpu.computePipeline({
    label: 'probe',
    shader: [
      waterWgsl,
      `@group(0) @binding(0) var<uniform> grid: WaterGrid;
      @group(0) @binding(1) var heights: texture_2d<f32>;
      @group(0) @binding(2) var normals: texture_2d<f32>;
      @group(0) @binding(3) var<storage> points: array<vec2f>;
      @group(0) @binding(4) var<storage, read_write> found: array<vec4f>;
      @compute @workgroup_size(5) fn main(@builtin(local_invocation_index) i: u32) {
        found[i] = vec4f(water_normal(grid, normals, points[i]), water_height(grid, heights, points[i]));
      }`,
    ],
  });
  const result = gpu.device.createBuffer({ size: 80, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  onTestFinished(() => result.destroy());
  const surface = water.addPasses(graph);
  expect(water.addPasses(graph)).toBe(surface);
  const [points, found] = [graph.upload(Float32Array.from(POINTS)), graph.importBuffer('found', result)];
  graph.addComputePass('probe', { reads: [surface.heights, surface.normals], writes: [found] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.bind(0, [surface.grid, surface.heights, surface.normals, points, found]);
    pass.dispatch(1);
  });
  submit(graph);
  const values = new Float32Array(await readBuffer(gpu, result));
  const part = (isHeight: boolean) => values.filter((_, i) => (i % 4 === 3) === isHeight);
  expect(largestGap(part(true), heights)).toBeLessThan(1e-5);
  expect(largestGap(part(false), normals)).toBeLessThan(1e-3);
});

test('the surface is interpolated between its two newest steps', async () => {
  const { water, run } = await tank({ columns: 15, rows: 15, timeStep: 0.02 });
  water.disturb({ x: 0, z: 0, radius: 0.4, depth: 0.1 });
  const older = (await run(0.04))[112];
  const newer = (await run(0.025))[112];
  expect(newer - older).toBeGreaterThan(0.01);
  expect((await water.query([0, 0])).heights[0]).toBeCloseTo(0.75 * older + 0.25 * newer, 6);
});

test('textures that nobody reads cost neither a pass nor memory', async () => {
  const { graph, frame } = await tank({});
  frame(1 / 60);
  expect(reportGraph(graph).transientBytes).toBe(0);
});
