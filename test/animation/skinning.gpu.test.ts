import { describe, expect, test } from 'vitest';
import type { AnimationOptions, JointOverride } from '../../src/animation/options.js';
import { createModel } from '../../src/model/create-model.js';
import type { ModelDescription } from '../../src/model/description.js';
import { createPoseReader, diagonal, expectNear, largestError } from './pose-reader.js';
import { localPose, referenceVertices } from './reference.js';
import { cylinder, randomRig, RING, skinnedTriangle, turn } from './rigs.js';

const Y = [0, 1, 0];

async function posed(
  description: ModelDescription,
  joints: Record<string, JointOverride>,
  skinning?: AnimationOptions['skinning'],
) {
  const { read, overrides } = await createPoseReader(createModel(description), [{}], { skinning });
  for (const [joint, override] of Object.entries(joints)) overrides.setJoint(0, joint, override);
  return (await read())[0][0];
}

const middleRadii = (positions: number[], [x, , z]: number[] = [0, 0, 0]) =>
  Array.from({ length: RING }, (_, i) => Math.hypot(positions[(RING + i) * 3] - x, positions[(RING + i) * 3 + 2] - z));
const ringOf = (radius: number) => Array.from({ length: RING }, () => radius);

test('a twist of 170° shrinks the middle ring under linear blending, and not under dual quaternions', async () => {
  const twist = { tip: { rotation: turn(Y, 170) } };
  expectNear(middleRadii((await posed(cylinder(), twist)).positions), ringOf(0.08716));
  expectNear(middleRadii((await posed(cylinder(), twist, 'dual-quaternion')).positions), ringOf(1));
});

describe.each(['linear', 'dual-quaternion'] as const)('%s skinning', (skinning) => {
  test('the last of eight equal influences moves the vertex by an eighth', async () => {
    const weights = Array.from({ length: 8 }, () => 0.125);
    const { positions } = await posed(skinnedTriangle(weights), { 7: { translation: [0, 8, 0] } }, skinning);
    expectNear(positions, [1, 1, 0]);
  });

  test.each([0.7, 1.3])('weights that sum to %d are renormalised', async (sum) => {
    const { positions } = await posed(skinnedTriangle([sum / 2, sum / 2]), { 1: { translation: [0, 2, 0] } }, skinning);
    expectNear(positions, [1, 1, 0]);
  });

  test('weights that are all zero give a finite vertex and one warning', async () => {
    expect(createModel(skinnedTriangle([0, 0])).warnings).toHaveLength(1);
    expectNear(
      (await posed(skinnedTriangle([0, 0]), { 1: { translation: [0, 2, 0] } }, skinning)).positions,
      [1, 0, 0],
    );
  });

  test('under a scale of (4, 1, 1) the normal leans away from x, and the tangent towards it', async () => {
    const { normals, tangents, scale } = await posed(skinnedTriangle([1]), { 0: { scale: [4, 1, 1] } }, skinning);
    expectNear(normals, [0.2425, 0.9701, 0], 1e-4);
    expectNear(tangents, [0.9701, -0.2425, 0, 1], 1e-4);
    expect(scale).toBeCloseTo(4);
  });

  test('a mirror on the root joint gives the mirror image, and says so', async () => {
    const bend = { tip: { rotation: turn([0, 0, 1], 70) } };
    const plain = await posed(cylinder([3, 0, 1]), { ...bend, root: { translation: [0, 0, 0] } }, skinning);
    const mirrored = await posed(
      cylinder([3, 0, 1]),
      { ...bend, root: { translation: [0, 0, 0], scale: [-1, 1, 1] } },
      skinning,
    );
    const mirror = (values: number[]) => values.map((value, i) => (i % 3 ? value : -value));
    expectNear(mirrored.positions, mirror(plain.positions));
    expectNear(mirrored.normals, mirror(plain.normals));
    expectNear([plain.scale, mirrored.scale], [1, -1]);
    expectNear((await posed(skinnedTriangle([1]), { 0: { scale: [-1, 1, 1] } }, skinning)).tangents, [
      -Math.SQRT1_2,
      -Math.SQRT1_2,
      0,
      -1,
    ]);
  });

  test.each([[[0, 0, 0]], [[1, 0, 0]], [[1, 0, 1]]])('a joint flattened to %j stays finite', async (scale) => {
    const { positions, normals } = await posed(cylinder(), { tip: { scale, rotation: turn(Y, 40) } }, skinning);
    expect([...positions, ...normals].every(Number.isFinite)).toBe(true);
    expectNear(positions.slice(2 * RING * 3), [
      scale[0] * Math.cos(Math.PI / 4.5),
      1,
      -scale[0] * Math.sin(Math.PI / 4.5),
    ]);
  });

  test('bounds follow a joint that carries the mesh 100 m', async () => {
    const { positions, extent } = await posed(cylinder(), { root: { translation: [100, 0, 0] } }, skinning);
    expectNear(positions, [101, 0, 0]);
    expect(Math.max(...extent)).toBeLessThan(skinning === 'linear' ? 1.001 : 2.5);
  });
});

describe('dual quaternions', () => {
  const skinning = 'dual-quaternion';

  test('blend along the shorter arc, at every turn of the whole rig', async () => {
    const turns = Array.from({ length: 24 }, (_, i) => i * 30);
    const { read, overrides } = await createPoseReader(
      createModel(cylinder()),
      turns.map(() => ({})),
      { skinning },
    );
    for (const [slot, degrees] of turns.entries()) {
      overrides.setJoint(slot, 'root', { rotation: turn(Y, degrees) });
      overrides.setJoint(slot, 'tip', { rotation: turn(Y, 200) });
    }
    for (const [slot, [{ positions }]] of (await read()).entries()) {
      const angle = ((turns[slot] - 80) * Math.PI) / 180;
      expectNear(positions.slice(RING * 3), [Math.cos(angle), 1, -Math.sin(angle)]);
    }
  });

  test('blend the scale of a twisted joint, wherever the mesh was modelled', async () => {
    const base = [30, -20, 10];
    const { positions } = await posed(cylinder(base), { tip: { rotation: turn(Y, 170), scale: [2, 3, 2] } }, skinning);
    expectNear(middleRadii(positions, base), ringOf(1.5), 1e-4);
    expect(positions[RING * 3 + 1]).toBeCloseTo(base[1] + 1, 4);
  });

  test('give the same shape when the whole rig is a hundredth of the size', async () => {
    const joints = (size: number) => ({
      root: { translation: [0, 0, 0], scale: [size, size, size] },
      tip: { rotation: turn([1, 0, 0], 120) },
    });
    const [full, small] = await Promise.all(
      [1, 0.01].map((size) => posed(cylinder([3, 2, 1]), joints(size), skinning)),
    );
    expectNear(
      small.positions.map((value) => value * 100),
      full.positions,
      1e-4,
    );
  });
});

test.each([
  ['linear, four influences', 'linear', { influences: 4 }, false],
  ['linear, eleven influences', 'linear', { influences: 11 }, false],
  ['a chain of 1,200 joints', 'linear', { joints: 1200, chain: true, scaled: false, influences: 1 }, false],
  ['dual quaternions, seven influences', 'dual-quaternion', { influences: 7, scaled: false, degrees: 60 }, true],
  ['dual quaternions on sheared joints, one influence', 'dual-quaternion', { influences: 1 }, false],
] as const)('random rigs agree with the reference: %s', async (_, skinning, options, blendsDual) => {
  for (const seed of 'chain' in options ? [1] : [1, 2, 3]) {
    const description = randomRig(seed, options);
    const model = createModel(description);
    const starts = [0.125, 0.75, 1.5, 2.875].map((time, i) => ({ clip: Math.max(i - 1, 0), time }));
    for (const [slot, actual] of (await (await createPoseReader(model, starts, { skinning })).read()).entries()) {
      const expected = referenceVertices(
        description,
        localPose(description, starts[slot].clip, starts[slot].time),
        blendsDual,
      );
      expect(largestError(actual, expected) / diagonal(model)).toBeLessThan(1e-4);
      expect(largestError(actual, expected, 'normals')).toBeLessThan(1e-4);
      expect(largestError(actual, expected, 'tangents')).toBeLessThan(1e-4);
    }
  }
});
