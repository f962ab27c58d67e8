import { expect, test } from 'vitest';
import { createModel } from '../../src/model/create-model.js';
import type { ChannelDescription } from '../../src/model/description.js';
import { createPoseReader, expectNear } from './pose-reader.js';
import { sampleChannel } from './reference.js';
import { movingTriangle, turn } from './rigs.js';

type Keys = Omit<ChannelDescription, 'node'>;

const Z = [0, 0, 1];
const ZERO = [0, 0, 0, 0];
const IDENTITY = [0, 0, 0, 1];
const negated = (values: number[]) => values.map((value) => -value);
const onCircle = (degrees: number) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0];

/** Where the vertex at (1, 0, 0) is at each time. */
async function positionsAt(keys: Keys, times: number[], loop = false) {
  const starts = times.map((time) => ({ clip: 0, time, loop }));
  const { read } = await createPoseReader(createModel(movingTriangle(keys)), starts);
  return (await read()).flatMap(([{ positions }]) => positions.slice(0, 3));
}

test('a cubic rotation has unit length, and tangents that scale with the interval', async () => {
  const spline = (out: number[], into: number[]): Keys => ({
    property: 'rotation',
    interpolation: 'cubic',
    times: [0, 2],
    values: [ZERO, IDENTITY, out, into, turn(Z, 170), ZERO].flat(),
  });
  expectNear(await positionsAt(spline(ZERO, ZERO), [0, 1, 2]), [0, 85, 170].flatMap(onCircle));
  // Halfway, an out-tangent adds an eighth of itself times the 2 s interval.
  const [, , z, w] = turn(Z, 170);
  const degrees = (Math.atan2(z / 2 + 0.25, (1 + w) / 2) * 360) / Math.PI;
  expectNear(await positionsAt(spline([0, 0, 1, 0], ZERO), [1]), onCircle(degrees));
  expectNear(await positionsAt(spline(ZERO, [0, 0, -1, 0]), [1]), onCircle(degrees));
});

test('a linear rotation turns at a steady rate', async () => {
  const times = [0.1, 0.25, 0.6, 0.9];
  const keys: Keys = { property: 'rotation', times: [0, 1], values: [...IDENTITY, ...turn(Z, 179)] };
  expectNear(
    await positionsAt(keys, times),
    times.flatMap((time) => onCircle(179 * time)),
  );
});

test.each([
  ['scale', [1, 1, 1, 0, 0, 0, 1, 1, 1, 1, 1, 1], 0],
  ['weights', [1, 0, 1, 1], 2],
] as const)('steps of 1, 0, 1 on %s have nothing between them, over three loops', async (property, values, axis) => {
  const model = createModel(movingTriangle({ property, interpolation: 'step', times: [0, 1, 2, 3], values }));
  const offsets = [0, 0.25, 0.5, 0.999];
  const { read, animator } = await createPoseReader(
    model,
    offsets.map((time) => ({ clip: 0, time })),
  );
  for (let second = 0; second < 9; second++, animator.advance(1)) {
    for (const [{ positions, normals, tangents }] of await read()) {
      expect(positions[axis]).toBe(second % 3 === 1 ? 0 : 1);
      expect([...normals, ...tangents].every(Number.isFinite)).toBe(true);
    }
  }
});

test.each([true, false])('a lone key holds, as does a first key at 1.25 s (loop: %s)', async (loop) => {
  for (const time of [0, 1.25]) {
    const lone: Keys = { property: 'translation', times: [time], values: [0, 5, 0] };
    expectNear(await positionsAt(lone, [0, 1, 7], loop), [1, 5, 0, 1, 5, 0, 1, 5, 0]);
  }
  const late: Keys = { property: 'translation', times: [1.25, 2.25], values: [0, 5, 0, 0, 7, 0] };
  expectNear(await positionsAt(late, [0, 1, 1.75, 3], loop), [1, 5, 0, 1, 5, 0, 1, 6, 0, 1, loop ? 5 : 7, 0]);
});

test('keys of opposite sign take the short way', async () => {
  const between = (from: number[], to: number[]) =>
    positionsAt({ property: 'rotation', times: [0, 1], values: [...from, ...to] }, [0.25, 0.5]);
  expectNear(await between(turn(Z, 50), negated(turn(Z, 50))), [50, 50].flatMap(onCircle));
  expectNear(await between(IDENTITY, negated(turn(Z, 20))), [5, 10].flatMap(onCircle));
});

test('rotation keys that are not unit length are normalised', async () => {
  const keys: Keys = { property: 'rotation', times: [0, 1], values: [0, 0, 0, 0.707, 0, 0, 90 / 127, 90 / 127] };
  expectNear(await positionsAt(keys, [0, 0.5, 1]), [0, 45, 90].flatMap(onCircle));
});

test('keys 1 ms apart are all found, among others that are far apart', async () => {
  const times = Array.from({ length: 60 }, (_, key) => Math.fround(key < 10 ? key : key < 55 ? 10 + key / 1000 : key));
  const keys: Keys = { property: 'translation', times, values: times.flatMap((_, key) => [0, key % 2, key]) };
  const probes = times.flatMap((time, key) => [time, Math.fround((time + (times[key + 1] ?? 99)) / 2)]);
  const expected = probes.flatMap((time) => sampleChannel({ node: 0, ...keys }, time).with(0, 1));
  expectNear(await positionsAt(keys, probes), expected);
});

test.each([1, 24 * 3600, 365 * 24 * 3600])('after %d s, frames of 1/240 s are exact', async (elapsed) => {
  const duration = Math.fround(0.7);
  const model = createModel(movingTriangle({ property: 'translation', times: [0, 0.7], values: [0, 0, 0, 0, 0.7, 0] }));
  const speeds = [1, 1.1, -0.37, 9.3];
  const { read, animator } = await createPoseReader(
    model,
    speeds.map((speed) => ({ clip: 0, time: 0.2, speed })),
  );
  animator.advance(elapsed);
  for (let frame = 0; frame < 4; frame++, animator.advance(1 / 240)) {
    const times = speeds.map((speed) => 0.2 + speed * (elapsed + frame / 240));
    const expected = times.map((time) => time - duration * Math.floor(time / duration));
    expectNear(
      (await read()).map(([{ positions }]) => positions[1]),
      expected,
      5e-6,
    );
  }
});
