import { expect, test } from 'vitest';
import { packDeformers } from '../../src/animation/deformers.js';
import { Rig } from '../../src/animation/rig.js';
import { createModel } from '../../src/model/create-model.js';
import { createPoseReader, expectNear } from './pose-reader.js';
import { movingTriangle, skinnedTriangle, TRIANGLE, turn } from './rigs.js';

const range = (length: number) => Array.from({ length }, (_, i) => i);

test('257 targets are exact, with only the last active and with all', async () => {
  const morphTargets = range(257).map((target) => ({ vertices: [0], positions: [0, target + 1, 0] }));
  const values = [...range(257).map((target) => Number(target === 256)), ...range(257).map(() => 1)];
  const clips = [{ channels: [{ node: 0, property: 'weights' as const, times: [0, 1], values }] }];
  const model = createModel({ meshes: [{ ...TRIANGLE, morphTargets }], clips });
  const { read, overrides } = await createPoseReader(model, [{ clip: 0 }, { clip: 0, time: 1, loop: false }, {}]);
  overrides.setMorph(2, '256', 1);
  expect((await read()).map(([{ positions }]) => positions[1])).toEqual([257, (257 * 258) / 2, 257]);
});

test('memory follows the moved vertices, not targets × vertices × materials', async () => {
  const [vertexCount, targetCount, materialCount, moved] = [40_000, 170, 38, 400];
  const positions = Float32Array.from(range(vertexCount * 3), (i) => (i % 3 ? i % 7 : i / 3));
  const morphTargets = range(targetCount).map((target) => ({
    vertices: range(moved).map((i) => i * 100 + (target % 100)),
    positions: new Float32Array(moved * 3).fill(1),
  }));
  const each = Math.floor(vertexCount / materialCount / 3) * 3;
  const primitives = range(materialCount).map((material) => ({
    positions,
    morphTargets,
    indices: range(each).map((i) => material * each + i),
    material: { roughness: material / materialCount },
  }));
  const model = createModel({ meshes: [{ primitives }] });
  const placed = model.meshes[0].primitives.map((primitive) => ({ placement: 0, primitive }));
  const { vertices } = packDeformers(new Rig(model, false), placed);
  expect(vertices.byteLength).toBeLessThanOrEqual(vertexCount * 48 + targetCount * moved * 16);

  const { read, overrides } = await createPoseReader(model, [{}]);
  overrides.setMorph(0, 169, 0.5);
  const actual = (await read())[0].flatMap((primitive) => primitive.positions);
  expect(actual.every((value, i) => value === positions[i] + (Math.floor(i / 3) % 100 === 69 ? 0.5 : 0))).toBe(true);
});

test('a weight set by name replaces the clip, may be any size, and can be given back', async () => {
  const model = createModel(movingTriangle({ property: 'weights', times: [0], values: [0.25] }));
  const { read, overrides } = await createPoseReader(
    model,
    range(4).map(() => ({ clip: 0 })),
  );
  const lifts = async () => (await read()).map(([{ positions }]) => positions[2]);
  for (const [slot, weight] of [-3, 0, 40].entries()) overrides.setMorph(slot, 'Lift', weight);
  expect(await lifts()).toEqual([-3, 0, 40, 0.25]);
  overrides.setMorph(0, 'Lift', null);
  overrides.release(2);
  expect(await lifts()).toEqual([0.25, 0, 0.25, 0.25]);
});

test('a name sets the target in every mesh that has it, wherever it stands in the list', async () => {
  const target = (name: string, y: number) => ({ name, vertices: [0], positions: [0, y, 0] });
  const meshes = [[target('Smile', 1)], [target('Blink', 2), target('Smile', 3)], [target('Blink', 4)]];
  const model = createModel({ meshes: meshes.map((morphTargets) => ({ ...TRIANGLE, morphTargets })) });
  const { read, overrides } = await createPoseReader(model, [{}]);
  overrides.setMorph(0, 'Smile', 1);
  expect((await read())[0].map(({ positions }) => positions[1])).toEqual([1, 3, 0]);
});

test('position, normal and tangent are morphed before they are skinned', async () => {
  const description = skinnedTriangle([1]);
  const half = Math.SQRT1_2;
  const offsets = { vertices: [0], positions: [1, 0, 0], normals: [0, -half, 0], tangents: [-half, 0, 0] };
  const model = createModel({ ...description, meshes: [{ ...description.meshes![0], morphTargets: [offsets] }] });
  const { read, overrides } = await createPoseReader(model, [{}]);
  overrides.setMorph(0, 0, 1);
  overrides.setJoint(0, '0', { rotation: turn([0, 0, 1], 90) });
  const [[{ positions, normals, tangents }]] = await read();
  expectNear(
    [...positions.slice(0, 3), ...normals.slice(0, 3), ...tangents.slice(0, 4)],
    [0, 2, 0, 0, 1, 0, 1, 0, 0, 1],
  );
});
