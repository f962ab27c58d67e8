import { Triangle, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { sphereMesh } from '../../src/geometry/round-meshes.js';
import { loadGltf } from '../../src/gltf/index.js';
import { buildLodChain } from '../../src/model/lod.js';
import { createModel, type Primitive, type PrimitiveDescription } from '../../src/model/public.js';
import { gather, selectVertices } from '../../src/model/select-vertices.js';
import { hasModels, modelPath } from '../support/models.js';

const primitiveOf = (description: PrimitiveDescription) => createModel(description).meshes[0].primitives[0];
const { positions, normals, indices } = sphereMesh({ radius: 2, segments: 24 });
const sheet = planeMesh({ width: 2, depth: 2, columns: 16, rows: 16 });
const sheetX = Array.from(sheet.positions).filter((_, i) => i % 3 === 0);

/** Checks the chain's shape, and its errors against distances found by three.js. */
async function expectHonestChain(primitive: Primitive) {
  const { order, levels } = await buildLodChain(primitive);
  expect(order.toSorted()).toEqual(order.map((_, i) => i));
  expect(levels[0].indices.map((index) => order[index])).toEqual(primitive.indices);
  const points = Array.from(order, (vertex) => new Vector3().fromArray(primitive.positions, vertex * 3));
  const nearest = new Vector3();
  for (const [i, level] of levels.slice(1).entries()) {
    expect(Math.max(...level.indices)).toBe(level.vertexCount - 1);
    expect(level.indices.length).toBeLessThanOrEqual(levels[i].indices.length * 0.75);
    expect(level.error).toBeGreaterThan(levels[i].error);
    const faces = Array.from(
      { length: level.indices.length / 3 },
      (_, face) => new Triangle(...[0, 1, 2].map((corner) => points[level.indices[face * 3 + corner]])),
    );
    const isNear = (point: Vector3) =>
      faces.some((face) => face.closestPointToPoint(point, nearest).distanceTo(point) <= level.error * 1.001);
    expect([...new Set(levels[0].indices)].every((vertex) => isNear(points[vertex]))).toBe(true);
  }
  return levels;
}

/** The x of the vertices that are left when a flat sheet has about a tenth of its triangles. */
async function survivingX(description: Partial<PrimitiveDescription>) {
  const { order, levels } = await buildLodChain(
    primitiveOf({ positions: sheet.positions, indices: sheet.indices, ...description }),
  );
  return Array.from(order.subarray(0, levels[3].vertexCount), (vertex) => sheetX[vertex]);
}

describe('buildLodChain', () => {
  it('halves a sphere again and again, over prefixes of its vertices, within the stated errors', async () => {
    const levels = await expectHonestChain(primitiveOf({ positions, normals, indices }));
    expect(levels.at(-1)!.indices.length / 3).toBeLessThan(32);
    expect(levels[1].error).toBeLessThan(0.1);
  });

  it('simplifies a mesh whose triangles share no vertex', async () => {
    const levels = await expectHonestChain(primitiveOf({ positions: gather(new Float32Array(positions), 3, indices) }));
    expect(levels.length).toBeGreaterThan(3);
  });

  it('keeps the edges of a bend in the skin weights', async () => {
    const weights = sheetX.flatMap((x) => (x <= 0.25 ? [1, 0] : [0, 1]));
    expect(await survivingX({ weights, joints: weights.map((_, i) => i % 2) })).toEqual(
      expect.arrayContaining([0.25, 0.375]),
    );
  });

  it('keeps the ridge that a morph target raises', async () => {
    const ridge = sheetX.flatMap((x) => [0, x === -0.375 ? 0.2 : 0, 0]);
    expect(await survivingX({ morphTargets: [{ positions: ridge }] })).toEqual(
      expect.arrayContaining([-0.5, -0.375, -0.25]),
    );
  });

  it('lets no triangle reach across a UV seam', async () => {
    const loose = gather(new Float32Array(sheet.positions), 3, sheet.indices);
    const island = (corner: number) => Number([0, 1, 2].some((i) => loose[(corner - (corner % 3) + i) * 3] > 0.25));
    const uv0 = Array.from(sheet.indices, (_, corner) => [
      loose[corner * 3] / 8 + island(corner) / 2,
      loose[corner * 3 + 2] / 2,
    ]).flat();
    const material = { baseColorTexture: { width: 1, height: 1, data: new Uint8Array(4) } };
    const { order, levels } = await buildLodChain(primitiveOf({ positions: loose, uv0, material }));
    expect(levels.length).toBeGreaterThan(4);
    for (const level of levels) {
      const islands = Array.from(level.indices, (index) => island(order[index]));
      expect(islands).toEqual(islands.map((_, corner) => islands[corner - (corner % 3)]));
    }
  });

  it.each<PrimitiveDescription>([{ positions, topology: 'line-strip' }, { positions: new Float32Array(900) }])(
    'leaves lines and points of no size alone',
    async (description) => {
      expect((await buildLodChain(primitiveOf(description))).levels).toHaveLength(1);
    },
  );

  it.skipIf(!hasModels)('takes Fox, which has no indices, down to a sixteenth', async () => {
    const levels = await expectHonestChain((await loadGltf(modelPath('Fox/Fox.glb'))).meshes[0].primitives[0]);
    expect(levels.at(-1)!.indices.length).toBeLessThanOrEqual(1728 / 16);
  });
});

it('selects vertices with their influences and morph offsets', () => {
  const morphTargets = [{ vertices: [0, 2], positions: [1, 1, 1, 3, 3, 3] }];
  const selected = selectVertices(
    primitiveOf({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], joints: [4, 5, 6], weights: [1, 1, 1], morphTargets }),
    [2, 1, 0, 2],
  );
  expect([...selected.indices]).toEqual([2, 1, 0]);
  expect([...selected.influences!.joints].filter(Boolean)).toEqual([6, 5, 4, 6]);
  expect([...selected.morphTargets[0].vertices]).toEqual([0, 2, 3]);
  expect([...selected.morphTargets[0].positions]).toEqual([3, 3, 3, 1, 1, 1, 3, 3, 3]);
});
