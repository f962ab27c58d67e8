import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { createModel, type ModelDescription, type PrimitiveDescription } from '../../src/index.js';
import { testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';
import { createInstances, expectedVertices, turn, vertexError, WORM } from './fixtures.js';

const gpu = await testGpu();
const COUNT = 4200;
const random = seededRandom(4);
const list = (length: number, value: (i: number) => number = random) => Array.from({ length }, (_, i) => value(i));

/** Three materials over one vertex array. Two overlap, and none draws the vertices that the last target moves. */
const vertices = {
  positions: list(3 * COUNT),
  normals: list(3 * COUNT, (i) => [0.6, 0, 0.8][i % 3]),
  joints: list(2 * COUNT, (i) => i % 2),
  weights: list(2 * COUNT),
  morphTargets: [{ vertices: [4000, 4100], positions: list(6) }],
};
const primitives: PrimitiveDescription[] = [100, 250, 2000].map((first) => ({
  ...vertices,
  indices: list(300, (i) => first + ((i * 7) % 300)),
}));

test.each([false, true])('materials that share one vertex array each read back all of it (lod: %s)', async (lod) => {
  const description: ModelDescription = {
    ...WORM,
    nodes: [...WORM.nodes.slice(0, 3), { mesh: 0, skin: 0, morphWeights: [2] }, { mesh: 0, translation: [1, 2, 3] }],
    meshes: [{ primitives }, WORM.meshes[1]],
  };
  const model = createModel(description);
  expect(model.meshes[0].primitives.map(({ vertexCount }) => vertexCount)).toEqual([300, 300, 300]);
  const instances = await createInstances(gpu, model, { capacity: 1, lod });
  const options = { clip: 'bend', time: 0.7, rotation: turn(1, 2, 3, 1) };
  const actual = await instances.readVertices(instances.spawn(options));
  expect(vertexError(actual, expectedVertices(description, options))).toBeLessThan(2e-5);
});

test('so does each copy of them', async () => {
  const matrices = [new Matrix4(), new Matrix4().makeTranslation(5, 0, 0)];
  const copies = matrices.flatMap(({ elements }) => elements);
  const description = { meshes: [{ primitives }], nodes: [{ mesh: 0, copies }] };
  const instances = await createInstances(gpu, createModel(description), { capacity: 1 });
  const expected = matrices.flatMap((matrix) => expectedVertices(description, {}, matrix));
  expect(vertexError(await instances.readVertices(instances.spawn()), expected)).toBeLessThan(2e-5);
});
