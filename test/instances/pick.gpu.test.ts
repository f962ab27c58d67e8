import { vec3n } from 'wgpu-matrix';
import { expect, test } from 'vitest';
import { boxMesh, raycastMesh, type Ray } from '../../src/geometry/index.js';
import { createModel } from '../../src/model/public.js';
import { testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';
import { rejection } from '../support/refusal.js';
import { createInstances, cube, expectedVertices, turn, worm, WORM } from './fixtures.js';

const gpu = await testGpu();

test('picks agree with a raycast of the f64 surface, mirrored or not', async () => {
  const instances = await createInstances(gpu, worm, { lod: true });
  const spawns = [
    { clip: 'bend', time: 0.7, scale: [2, 1, 2] },
    { clip: 'bend', time: 0.3, position: [0.6, 0, -2], scale: [-3, 1.5, 2], rotation: turn(0, 0, 1, 0.4) },
  ];
  const meshes = spawns.flatMap((options) => {
    const id = instances.spawn(options);
    return expectedVertices(WORM, options).map((mesh) => ({ id, mesh }));
  });
  const random = seededRandom(11);
  const rays: Ray[] = Array.from({ length: 24 }, () => ({
    origin: [1, 2, 20],
    direction: vec3n.normalize([3 * random() - 2.5, 3 * random() - 3.5, -20]),
  }));
  const picks = await Promise.all(rays.map((ray) => instances.pick(ray)));
  const expected = rays.map((ray) =>
    meshes
      .flatMap(({ id, mesh }) => [raycastMesh(ray, mesh) ?? []].flat().map((hit) => ({ ...hit, id, mesh })))
      .toSorted((a, b) => a.distance - b.distance)
      .at(0),
  );
  expect(picks.map((hit) => hit?.id)).toEqual(expected.map((hit) => hit?.id));
  expect(new Set(picks.map((hit) => hit?.id)).size).toBe(3);
  for (const [i, hit] of expected.entries()) {
    if (!hit) continue;
    const { mesh, triangle, barycentric } = hit;
    const normal = barycentric
      .map((weight, corner) => vec3n.scale(mesh.normals.slice(3 * mesh.indices[3 * triangle + corner]), weight))
      .reduce((a, b) => vec3n.add(a, b));
    expect(vec3n.distance(picks[i]!.point, hit.point)).toBeLessThan(2e-3);
    expect(vec3n.distance(picks[i]!.normal, vec3n.normalize(normal))).toBeLessThan(1e-2);
  }
});

test('a large flat-shaded face far from the origin is hit exactly', async () => {
  const { positions, indices } = boxMesh({ size: [2000, 2, 2000] });
  const instances = await createInstances(gpu, createModel({ positions, indices, flatShaded: true }));
  const id = instances.spawn({ position: [1e5, 0, 0] });
  const hit = (await instances.pick({ origin: [1e5 + 0.25, 4, 0], direction: [4, -3, 0] }))!;
  expect(hit.id).toBe(id);
  expect(vec3n.distance(hit.point, [1e5 + 4.25, 1, 0])).toBeLessThan(1e-3);
  expect(vec3n.distance(hit.normal, [0, 1, 0])).toBeLessThan(1e-3);
});

test('nothing is picked behind the ray, hidden, in a hidden zone, or in an empty set', async () => {
  const instances = await createInstances(gpu, cube);
  const pick = async (z = 5) => (await instances.pick({ origin: [0, 0, z], direction: [0, 0, -1] }))?.id;
  expect(await pick()).toBeUndefined();
  const [front, middle, back] = [2, 0, -2].map((z) => instances.spawn({ position: [0, 0, z], zone: z + 2 }));
  expect([await pick(), await pick(1), await pick(-3)]).toEqual([front, middle, undefined]);
  instances.set(front, { visible: false });
  instances.setVisibleZones([0, 4]);
  expect(await pick()).toBe(back);
  expect((await rejection(instances.pick({ origin: [0, 0, 0], direction: [0, 0, 0] }))).code).toBe('invalid-option');
});
