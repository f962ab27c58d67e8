import { describe, expect, test } from 'vitest';
import { countGpuCalls, type GpuCounts } from '../../bench/gpu-counter.js';
import { loadGltf } from '../../src/gltf/index.js';
import type { Instances } from '../../src/instances/instances.js';
import { createModel } from '../../src/model/public.js';
import { testGpu } from '../support/gpu.js';
import { hasModels, modelUrl } from '../support/models.js';
import { createInstances, worm } from './fixtures.js';
import { createScene, differingPixels } from './scene.js';

const gpu = await testGpu();

/** A square grid in the XY plane, 2 m apart, with each instance at its own time. */
function spawnGrid(instances: Instances, side: number, scale = [1, 1, 1]) {
  const cells = Array.from({ length: side * side }, (_, i) => i);
  const positions = cells.flatMap((i) => [2 * (i % side) - side + 1, 2 * Math.floor(i / side) - side + 0.25, 0]);
  return instances.spawnMany({ positions, scale, clip: 0, times: cells.map((i) => i * 0.618) });
}

test('a frame of 10,000 makes the calls and uploads of a frame of 100, and creates nothing', async () => {
  const { renderer, frame } = await createScene(gpu, { shadows: { size: 256, cascades: 2 } });
  const counts: GpuCounts[] = [];
  for (const side of [10, 100]) {
    const instances = await createInstances(gpu, worm, { capacity: side * side, lod: true });
    spawnGrid(instances, side);
    await renderer.add(instances);
    frame();
    frame();
    const counter = countGpuCalls();
    instances.advance(1 / 60);
    frame();
    counter.stop();
    counts.push(counter.take());
    renderer.remove(instances);
  }
  expect(counts[1]).toEqual(counts[0]);
  expect(counts[1].created).toEqual({});
  expect(counts[1].uploadedBytes).toBeLessThanOrEqual(4000);
});

test('instances that fill the default arena, and those past it, are each drawn', async () => {
  // 1,024 of these fill 65,536 chunks, which is one more than a dispatch has groups a side.
  const positions = new Float32Array(3 * 4096);
  positions.set([-1, -0.25, 0, 1, -0.25, 0, 1, 1.75, 0, -1, 1.75, 0]);
  const model = createModel({
    meshes: [
      {
        positions,
        normals: positions.map(() => 1),
        indices: [0, 1, 2, 0, 2, 3],
        material: { shading: 'unlit' },
        morphTargets: [{ vertices: [9], positions: [1, 0, 0] }],
      },
    ],
    nodes: [{ mesh: 0 }],
    clips: [{ channels: [{ node: 0, property: 'weights', times: [0], values: [1] }] }],
  });
  const side = 34;
  const { draw, camera } = await createScene(gpu, {}, 3 * side);
  camera.setLens({ fovY: Math.PI / 2 }).lookAt([0, 0, side], [0, 0, 0]);
  const instances = await createInstances(gpu, model, { capacity: side * side, skinIn: 'compute' });
  spawnGrid(instances, side);
  expect(differingPixels(await draw(instances))).toBe((3 * side) ** 2);
});

describe.skipIf(!hasModels)('CesiumMan', () => {
  test('10,000 are each drawn, with shadows, in under 256 MB', async () => {
    const counter = countGpuCalls();
    const size = 600;
    const { draw, camera } = await createScene(gpu, { shadows: { size: 256, cascades: 2 } }, size);
    camera.setLens({ fovY: 2 * Math.atan(100 / 400) }).lookAt([0, 0, 400], [0, 0, 0]);
    const instances = await createInstances(gpu, await loadGltf(modelUrl('CesiumMan/CesiumMan.glb')), {
      capacity: 10_000,
      lod: true,
    });
    // Widened, so that each covers the centre of a pixel.
    spawnGrid(instances, 100, [2.5, 1, 2.5]);
    const picture = await draw(instances);
    counter.stop();
    expect(counter.live().bytes).toBeLessThan(256e6);

    const occupied = new Set<number>();
    for (let pixel = 0; pixel < size * size; pixel++) {
      if (picture[4 * pixel + 2] > 0) occupied.add(Math.floor(pixel / size / 6) * 100 + Math.floor((pixel % size) / 6));
    }
    expect(occupied.size).toBe(10_000);
  });

  test('the last of 10,000 at full detail look as they do alone, in under 256 MB', async () => {
    const counter = countGpuCalls();
    const { draw, camera } = await createScene(gpu, { shadows: { distance: 10 }, samples: 4 });
    camera.lookAt([97, 98, 6], [97, 98, 0]);
    const model = await loadGltf(modelUrl('CesiumMan/CesiumMan.glb'));
    const crowd = await createInstances(gpu, model, { capacity: 10_000 });
    const ids = spawnGrid(crowd, 100);
    crowd.advance(0.3);
    const picture = await draw(crowd);
    counter.stop();
    expect(counter.live().bytes).toBeLessThan(256e6);

    const few = await createInstances(gpu, model);
    for (const id of ids) {
      const { position } = crowd.get(id);
      if (position[0] > 86 && position[1] > 86) few.spawn({ position, clip: 0, time: crowd.getPlayback(id).time });
    }
    expect(differingPixels(picture)).toBeGreaterThan(400);
    expect(differingPixels(picture, await draw(few))).toBeLessThan(4);
  });

  test('simpler meshes stay within a pixel of the outline of the full ones', async () => {
    const size = 200;
    const { draw, camera } = await createScene(gpu, {}, size);
    camera.lookAt([5, 0, 9], [0, 0, 0]);
    const instances = await createInstances(gpu, await loadGltf(modelUrl('CesiumMan/CesiumMan.glb')), { lod: true });
    spawnGrid(instances, 4);
    const simple = await draw(instances);
    instances.lodError = 0;
    const full = await draw(instances);
    const covered = (picture: Uint8Array, pixel: number) => picture[4 * pixel + 2] > 0;
    const near = (picture: Uint8Array, pixel: number) =>
      [-size, 0, size].some((row) => [-1, 0, 1].some((column) => covered(picture, pixel + row + column)));
    const strays = Array.from({ length: size * size }, (_, pixel) => pixel).filter(
      (pixel) => (covered(simple, pixel) && !near(full, pixel)) || (covered(full, pixel) && !near(simple, pixel)),
    );
    expect(differingPixels(simple, full)).toBeGreaterThan(100);
    // A limb that is thinner than a pixel may fall between the pixels' centres.
    expect(strays.length).toBeLessThan(differingPixels(full) / 200);
  });
});
