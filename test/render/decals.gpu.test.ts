import { expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { sphereMesh } from '../../src/geometry/round-meshes.js';
import { createModel } from '../../src/model/create-model.js';
import { Decals } from '../../src/render/decal/decals.js';
import { refusal } from '../support/refusal.js';
import { createStudio, expectColor, forTest } from './support/studio.js';

const blue = { shading: 'unlit', baseColor: [0, 0, 1] };
const floor = planeMesh({ width: 400, depth: 400, columns: 7, rows: 5 });
const up = [0, 1, 0];

async function withDecals(options: Parameters<typeof Decals.create>[1] = {}) {
  const studio = await createStudio();
  const decals = forTest(await Decals.create(studio.gpu, { material: { shading: 'unlit' }, ...options }));
  await studio.renderer.add(decals);
  return { studio, decals };
}

test('a decal shows its picture upright, in its rectangle alone', async () => {
  const data = Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 0, 0, 255, 255, 255, 255);
  const baseColorTexture = { image: { width: 2, height: 2, data }, sampler: { magFilter: 'nearest' } } as const;
  const { studio, decals } = await withDecals({ material: { shading: 'unlit', baseColorTexture } });
  await studio.add({ ...floor, material: blue });
  // The floor's mirror image is the floor, wound the other way.
  decals.place(floor, { position: [1, 0, 0], normal: up, size: [4, 2], transform: mat4d.scaling([-1, 1, 1]) });
  const picture = await studio.draw();
  const expected = [
    [
      [-0.8, 0, -0.8],
      [1, 0, 0],
    ],
    [
      [2.8, 0, -0.8],
      [0, 1, 0],
    ],
    [
      [0, 0, 0.5],
      [0, 0, 1],
    ],
    [
      [2.8, 0, 0.8],
      [1, 1, 1],
    ],
    [
      [3.2, 0, 0.8],
      [0, 0, 1],
    ],
    [
      [2.8, 0, 1.2],
      [0, 0, 1],
    ],
  ];
  for (const [point, color] of expected) expectColor(studio.colorAt(picture, point), color);
});

test('it never fights its surface for depth, from near, far or a grazing angle', async () => {
  const { studio, decals } = await withDecals();
  await studio.add({ ...floor, material: blue });
  decals.place(floor, { position: [0, 0, 0], normal: up, size: 250, angle: 0.4 });
  for (const [eye, fovY] of [
    [[0.1, 0.3, 0.2], 1],
    [[300, 2000, 100], 0.02],
    [[20, 1, 30], 0.01],
  ] as const) {
    studio.camera.lookAt([...eye], [0, 0, 0]).setLens({ fovY });
    expect(Math.min(...(await studio.draw()).data)).toBeCloseTo(1, 2);
  }
});

test('it fades as the surface turns away, and spares the far side', async () => {
  const { studio, decals } = await withDecals();
  const ball = sphereMesh({ radius: 3, segments: 96 });
  await studio.add({ ...ball, material: blue });
  decals.place(ball, { position: [0, 0, 0], normal: [1, 0, 0], size: 8 });
  studio.camera.setLens({ projection: 'orthographic', height: 6.4 });
  const picture = await studio.draw();
  for (let x = 4; x < 60; x += 3) {
    const cosine = studio.floorPoint(x, 32)[0] / 3;
    expect(picture.at(x, 32)[0]).toBeCloseTo(Math.max(0, Math.min(1, (cosine - 0.17) / 0.33)), 1);
  }
});

test("a model's lines take no decal, and its flat faces take one by their own normals", async () => {
  const { studio, decals } = await withDecals();
  const primitives = (mesh: object) => createModel(mesh as never).meshes[0].primitives;
  const positions = [-2, 0, 2, 2, 0, 2, 0, 0, -2];
  const placement = { position: [0, 0, 0], normal: up };
  const wires = primitives({ positions, indices: [0, 1, 2, 0], topology: 'line-list' });
  expect(decals.place(wires, placement)).toBeNull();
  const [triangle] = primitives({ positions });
  decals.place({ ...triangle, flatShaded: true, normals: [1, 0, 0, 1, 0, 0, 1, 0, 0] }, placement);
  expect(studio.colorAt(await studio.draw(), [0, 0, 0])[0]).toBe(1);
});

test('the oldest make room, removed ones go, and bad ones change nothing', async () => {
  const { studio, decals } = await withDecals({ capacity: 4 });
  const triangle = { positions: [-50, 0, 50, 50, 0, 50, 0, 0, -50] };
  const place = (x: number, more = {}) => decals.place(triangle, { position: [x, 0, 0], normal: up, ...more });
  const marks = async () => {
    const picture = await studio.draw();
    return [-2, 0, 2].map((x) => studio.colorAt(picture, [x, 0, 0])[0]);
  };
  const [first, second] = [place(-2), place(0)];
  expect(await marks()).toEqual([1, 1, 0]);
  place(2);
  expect(await marks()).toEqual([0, 1, 1]);
  expect([decals.remove(first!), decals.remove(second!), place(99)]).toEqual([false, true, null]);
  expect(refusal(() => place(0, { size: 0 })).code).toBe('invalid-option');
  expect(refusal(() => decals.place(floor, { position: [0, 0, 0], normal: up, size: 400 })).code).toBe(
    'capacity-exceeded',
  );
  expect(await marks()).toEqual([0, 0, 1]);
});
