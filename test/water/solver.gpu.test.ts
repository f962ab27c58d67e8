import { expect, test } from 'vitest';
import { seededRandom } from '../support/random.js';
import { cells, largestGap, mean, solve } from './reference.js';
import { tank } from './tank.js';

const POND = { spacing: 0.1, waveSpeed: 2, damping: 0.5, timeStep: 0.025 };
const bell = (distance: number, width: number) => Math.exp(-0.5 * (distance / width) ** 2);

const SIZES = [
  [2, 2],
  [3, 5],
  [37, 19],
  [64, 16],
  [66, 67],
  [259, 3],
];

for (const boundary of ['fixed', 'reflecting'] as const) {
  test.each(SIZES)(`${boundary} edges agree with f64 on %i x %i`, async (columns, rows) => {
    const scheme = { ...POND, columns, rows, boundary };
    const { water, run } = await tank(scheme);
    const random = seededRandom(columns);
    const start = cells(scheme, () => random() * 2 - 1);
    water.setHeights(start);
    expect(largestGap(await run(7 * POND.timeStep, 29), solve(scheme, start, 7 * 29))).toBeLessThan(1e-4);
  });

  test(`obstacles and shallows agree with f64 between ${boundary} edges`, async () => {
    const scheme = { ...POND, columns: 35, rows: 41, boundary };
    const { water, run } = await tank(scheme);
    const random = seededRandom(3);
    const [start, speeds] = [cells(scheme, random), cells(scheme, () => 0.2 + 0.8 * random())];
    const walls = cells(scheme, () => Number(random() < 0.1));
    water.setSpeeds(speeds);
    water.setObstacles(walls);
    water.setHeights(start);
    const open = speeds.map((speed, cell) => speed * (1 - walls[cell]));
    expect(largestGap(await run(50 * POND.timeStep, 3), solve(scheme, start, 150, open))).toBeLessThan(1e-4);

    water.setSpeeds(null);
    water.setObstacles(null);
    water.setHeights(start);
    expect(largestGap(await run(50 * POND.timeStep), solve(scheme, start, 50))).toBeLessThan(1e-4);
  });
}

test('the far corner of the largest grid moves as that of a small one does', async () => {
  const corners = [];
  for (const side of [16, 4096]) {
    const { water, run } = await tank({ columns: side, rows: side, spacing: 1, timeStep: 0.25 });
    water.disturb({ x: side / 2 - 3, z: side / 2 - 4, radius: 4 });
    const heights = await run(0.5);
    corners.push(
      cells({ columns: 16, rows: 16 }, (column, row) => heights[(side - 16 + row) * side + side - 16 + column]),
    );
  }
  expect(largestGap(corners[0])).toBeGreaterThan(0.05);
  expect(corners[1]).toEqual(corners[0]);
});

test('a centre impulse stays symmetric and agrees with f64', async () => {
  const scheme = { ...POND, columns: 65, rows: 65, boundary: 'fixed' as const };
  const { water, run } = await tank(scheme);
  const start = cells(scheme, (column, row) => Number(column === 32 && row === 32));
  water.setHeights(start);
  const heights = await run(50 * POND.timeStep, 2);
  expect(largestGap(heights, solve(scheme, start, 100))).toBeLessThan(1e-6);
  const mirrored = cells(scheme, (column, row) => heights[row * 65 + 64 - column]);
  const transposed = cells(scheme, (column, row) => heights[column * 65 + row]);
  expect(Math.max(largestGap(heights, mirrored), largestGap(heights, transposed))).toBeLessThan(1e-6);
});

test('one second gives the same surface at 30, 60 and 165 Hz', async () => {
  const surfaces = [];
  for (const rate of [30, 60, 165]) {
    const { water, run } = await tank({ columns: 33, rows: 33 });
    water.disturb({ x: 0.3, z: -0.2, radius: 0.5, depth: 0.2 });
    surfaces.push(await run(1 / rate, rate));
  }
  expect(largestGap(surfaces[0])).toBeGreaterThan(0.005);
  expect(surfaces[1]).toEqual(surfaces[0]);
  expect(surfaces[2]).toEqual(surfaces[0]);
});

for (const boundary of ['fixed', 'reflecting', 'absorbing'] as const) {
  test.each([0.7, 0.72, 3])(
    `undamped noise between ${boundary} edges stays bounded at c·dt/d = %f`,
    async (courant) => {
      const size = { columns: 21, rows: 18 };
      const { water, run } = await tank({ ...size, boundary, damping: 0, timeStep: 0.05, waveSpeed: courant * 2 });
      const random = seededRandom(1);
      water.setHeights(cells(size, () => random() - 0.5));
      expect(largestGap(await run(5, 10))).toBeLessThan(4);
    },
  );
}

test('a standing wave has the analytic frequency and decay', async () => {
  const size = { columns: 81, rows: 49 };
  const [waveSpeed, damping, timeStep] = [2, 0.4, 1 / 400];
  const { water, run } = await tank({ ...size, spacing: 0.05, waveSpeed, damping, timeStep, boundary: 'fixed' });
  const mode = cells(size, (column, row) => Math.sin((Math.PI * column) / 80) * Math.sin((Math.PI * row) / 48));
  water.setHeights(mode);
  const decay = damping / 2;
  const frequency = Math.sqrt((waveSpeed * Math.PI * Math.hypot(1 / 4, 1 / 2.4)) ** 2 - decay ** 2);
  for (let frame = 1; frame <= 20; frame++) {
    // Two equal levels are at rest midway between their times.
    const t = frame * 0.15 + timeStep / 2;
    const amplitude = Math.exp(-decay * t) * (Math.cos(frequency * t) + (decay / frequency) * Math.sin(frequency * t));
    const expected = mode.map((height) => height * amplitude);
    expect(largestGap(await run(0.15), expected)).toBeLessThan(1e-3);
  }
});

test.each([
  ['x', 1],
  ['z', 1],
  ['x', 0.5],
])('absorbing edges return under a fiftieth of a pulse along %s at speed %f', async (axis, speed) => {
  // The grid is so wide that nothing from its sides reaches the middle line in time.
  const size = axis === 'x' ? { columns: 61, rows: 161 } : { columns: 161, rows: 61 };
  const { water, run } = await tank({ ...size, ...POND, damping: 0, boundary: 'absorbing' });
  if (speed < 1) water.setSpeeds(cells(size, () => speed));
  water.setHeights(cells(size, (column, row) => 2 * bell((axis === 'x' ? column : row) - 30, 3)));
  const heights = await run(0.5, 5 / speed);
  const middle = Array.from({ length: 61 }, (_, i) => heights[axis === 'x' ? 80 * 61 + i : i * 161 + 80]);
  expect(largestGap(middle)).toBeLessThan(0.02);
});

test('absorbing edges drain a raised level', async () => {
  const size = { columns: 16, rows: 16 };
  const { water, run } = await tank({ ...size, ...POND, boundary: 'absorbing' });
  water.setHeights(cells(size, () => 1));
  expect(largestGap(await run(1.5, 30))).toBeLessThan(0.01);
});

test('a pulse keeps its height and direction when the speed changes', async () => {
  const size = { columns: 301, rows: 2 };
  const { water, run } = await tank({ ...size, spacing: 0.1, waveSpeed: 2, damping: 0 });
  water.setHeights(cells(size, (column) => bell(column, 8)));
  await run(1, 3);
  water.waveSpeed = 10;
  expect(water.stableStep).toBe(1 / 180);
  const row = (await run(0.25, 4)).subarray(0, 301);
  const peak = Math.max(...row);
  expect(Math.abs(row.indexOf(peak) - 160)).toBeLessThanOrEqual(1);
  expect(peak).toBeCloseTo(0.5, 1);
  expect(largestGap(row.subarray(0, 120))).toBeLessThan(0.01);

  water.damping = 1;
  expect(Math.max(...(await run(0.25, 2))) / peak).toBeCloseTo(Math.exp(-0.25), 1);
});

test.each(['fixed', 'reflecting', 'absorbing'] as const)(
  'a speed that jumps about in every frame does not blow up undamped water between %s edges',
  async (boundary) => {
    const size = { columns: 16, rows: 16 };
    const { water, frame, run } = await tank({ ...size, boundary, damping: 0 });
    const random = seededRandom(5);
    water.setHeights(cells(size, () => random() - 0.5));
    for (let i = 0; i < 400; i++) {
      water.waveSpeed = 0.1 + 12 * random();
      frame(1 / 60);
    }
    expect(largestGap(await run(0))).toBeLessThan(1);
  },
);

test('a wall set in a region keeps waves and volume on their side', async () => {
  const { water, run } = await tank({ columns: 30, rows: 20, ...POND });
  water.setObstacles(new Uint8Array(12).fill(1), { column: 15, columns: 1, rows: 12 });
  water.setObstacles(new Uint8Array(8).fill(1), { column: 15, columns: 1, row: 12 });
  water.disturb({ x: -0.7, z: 0, radius: 0.5, depth: 0.3 });
  const heights = await run(1, 2);
  expect(largestGap(heights.filter((_, cell) => cell % 30 >= 15))).toBe(0);
  expect(largestGap(heights)).toBeGreaterThan(0.01);
  expect(Math.abs(mean(heights))).toBeLessThan(1e-7);
});
