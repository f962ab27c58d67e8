import { expect, onTestFinished, test } from 'vitest';
import { structs } from '../../wgsl/instances/tables.wgsl';
import { sphereMesh } from '../../src/geometry/index.js';
import { StructData } from '../../src/gpu/struct-data.js';
import { Arena } from '../../src/instances/arena.js';
import type { CullView } from '../../src/instances/cull-job.js';
import { InstanceSet } from '../../src/instances/instance-set.js';
import type { InstancesOptions } from '../../src/instances/options.js';
import { readFrame } from '../../src/instances/read-frame.js';
import { drawOffset, Visibility } from '../../src/instances/visibility.js';
import { createModel, type Model } from '../../src/model/public.js';
import { Camera } from '../../src/render/camera/camera.js';
import { testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';
import { worm } from './fixtures.js';

const gpu = await testGpu();
const BALL = sphereMesh({ radius: 1, segments: 32 });
const PIXELS_PER_METRE = 500;

function viewOf(camera: Camera): CullView {
  const { position: eye, viewFromWorld, frustum } = camera;
  return {
    kind: 'camera',
    origin: [0, 0, 0],
    eye,
    viewFromWorld,
    frustum,
    orthographic: false,
    pixelsPerMetre: PIXELS_PER_METRE,
  };
}

async function setOf(model: Model, options: InstancesOptions, places: { position: number[]; scale?: number[] }[]) {
  const set = await InstanceSet.create(gpu, model, options);
  onTestFinished(() => set.destroy());
  for (const place of places) {
    const slot = set.slots.take();
    set.store.reset(slot, slot);
    set.store.write(slot, place);
    set.animator?.playback.start(slot, {});
  }
  return set;
}

/** For each view and bucket, the ids that it draws in ascending order; and how many chunks are skinned. */
async function readDraws(set: InstanceSet, views: CullView[], lodError = 1) {
  const visibility = await Visibility.create(set, Arena.for(set, { shadowMaps: true, software: false }), false);
  const room = 2 ** 18;
  const names = ['commands', 'entries', 'placed'] as const;
  const bytes = await readFrame(gpu, 'draws', names.length * room, (graph, result) => {
    const visible = visibility.addPasses(graph, views, lodError)!;
    const reads = names.map((name) => visible[name]);
    graph.addCopyPass('copy', { reads, writes: [result] }, (pass) => {
      for (const [i, source] of reads.entries()) pass.copyBuffer(source, result.slice(i * room));
    });
  });
  const [commands, entries, placed] = names.map((_, i) => new Uint32Array(bytes, i * room));
  const [draw, part] = [new StructData(structs.Draw), new StructData(structs.PlacedPart)];
  const ids = views.map((_, view) =>
    Array.from({ length: set.batches.bucketCount }, (__, bucket) => {
      draw.u32.set(commands.subarray(drawOffset(set, view, bucket) / 4).subarray(0, draw.stride));
      const listed = entries
        .subarray(draw.u32[draw.word('first_entry')])
        .subarray(0, draw.u32[draw.word('instance_count')]);
      return Array.from(listed.map((entry) => placed[part.word('id', entry)]).toSorted());
    }),
  );
  return { ids, skinnedChunks: commands[0] * commands[1] };
}

test('each view draws the parts whose spheres it sees, at the coarsest level that errs by under a pixel', async () => {
  const random = seededRandom(8);
  const places = Array.from({ length: 300 }, () => {
    const size = 0.2 + 2 * random();
    return {
      position: [0, 0, 0].map(() => (2 * random() - 1) ** 3 * 200),
      scale: [random() < 0.3 ? -size : size, size / 2, size],
    };
  });
  const nodes = [{ mesh: 0 }, { mesh: 0, translation: [0, 0, 4] }];
  const set = await setOf(createModel({ meshes: [BALL], nodes }), { lod: true }, places);
  const cameras = [new Camera().lookAt([0, 0, 30], [0, 0, 0]), new Camera().lookAt([-9, 4, 0], [50, 0, 9])];
  const { levels } = set.batches.batches[0];

  const expected = cameras.map(({ frustum, position: eye, forward }) => {
    const buckets = Array.from({ length: 2 * levels.length }, (): number[] => []);
    for (const [id, { position, scale }] of places.entries()) {
      const radius = scale[2];
      for (const center of [position, position.with(2, position[2] + 4 * radius)]) {
        const distance = (plane: number) =>
          center.reduce((sum, x, i) => sum + x * frustum[4 * plane + i], frustum[4 * plane + 3]);
        if ([0, 1, 2, 3, 4, 5].some((plane) => distance(plane) < -radius)) continue;
        const depth = center.reduce((sum, x, i) => sum + (x - eye[i]) * forward[i], -radius);
        const level = Math.max(
          0,
          levels.findLastIndex(({ error }) => error * radius * PIXELS_PER_METRE < depth),
        );
        buckets[2 * level + Number(scale[0] < 0)].push(id);
      }
    }
    return buckets;
  });
  expect(expected[0].filter((ids) => ids.length > 0).length).toBeGreaterThan(7);
  expect((await readDraws(set, cameras.map(viewOf))).ids).toEqual(expected);
  const [finest] = (await readDraws(set, [viewOf(cameras[0])], 0)).ids;
  expect([finest[0].length + finest[1].length, finest.slice(2).flat()]).toEqual([expected[0].flat().length, []]);
});

test('the arena skins what is seen, once, at its level, and within its budget', async () => {
  const places = [
    [0, 0, 0],
    [0, 0, -300],
    [0, 0, 50],
    [40, 0, 0],
  ].map((position) => ({ position }));
  const ahead = viewOf(new Camera().lookAt([0, 0, 3], [0, 0, 0]));
  const aside = viewOf(new Camera().lookAt([-3, 0, 0], [0, 0, 0]));
  const chunksSkinned = async (options: InstancesOptions, views: CullView[]) =>
    (await readDraws(await setOf(worm, options, places), views)).skinnedChunks;
  const whole = Math.ceil(worm.meshes[0].primitives[0].vertexCount / 64);

  expect(await chunksSkinned({ skinIn: 'compute' }, [ahead])).toBe(2 * whole);
  expect(await chunksSkinned({ skinIn: 'compute' }, [ahead, aside])).toBe(3 * whole);
  expect(await chunksSkinned({ skinIn: 'compute', lod: true }, [ahead])).toBeLessThanOrEqual(whole + 1);
  expect(await chunksSkinned({ skinIn: 'compute', skinBudget: 3 * 1024 }, [ahead])).toBe(3);
  expect(await chunksSkinned({ skinIn: 'auto' }, [ahead])).toBe(0);
  expect(await chunksSkinned({ skinIn: 'auto' }, [ahead, aside])).toBe(whole);
  expect(await chunksSkinned({ skinIn: 'vertex' }, [ahead, aside])).toBe(0);
});

test('whatever the budget, each view draws the same parts at the same levels', async () => {
  const random = seededRandom(3);
  const places = Array.from({ length: 200 }, () => ({
    position: [0, 0, 0].map(() => (2 * random() - 1) ** 3 * 100),
    scale: [random() < 0.3 ? -1 : 1, 1, 1],
  }));
  const views = [new Camera().lookAt([0, 0, 9], [0, 0, 0]), new Camera().lookAt([-9, 4, 0], [9, 0, 0])].map(viewOf);
  const drawn = async (skinBudget: number) => {
    const set = await setOf(worm, { lod: true, skinIn: 'compute', skinBudget }, places);
    const { firstBucket, bucketCount } = set.batches.batches.find(({ mayUseArena }) => mayUseArena)!;
    const { ids } = await readDraws(set, views);
    const halves = [firstBucket, firstBucket + bucketCount / 2];
    const [outside, inside] = halves.map((first) => ids.flatMap((view) => view.slice(first, first + bucketCount / 2)));
    const all = outside.map((some, bucket) => [...some, ...inside[bucket]].toSorted((a, b) => a - b));
    return { all, shareInside: inside.flat().length / all.flat().length };
  };
  const [none, some, every] = [await drawn(0), await drawn(51_000), await drawn(2 ** 24)];
  expect([none, some, every].map(({ shareInside }) => Math.sign(shareInside) + Math.floor(shareInside))).toEqual([
    0, 1, 2,
  ]);
  expect(none.all.flat().length).toBeGreaterThan(50);
  expect([some.all, every.all]).toEqual([none.all, none.all]);
});
