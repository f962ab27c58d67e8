import { expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { instancesWgsl, type Instances, type SpawnOptions } from '../../src/instances/public.js';
import { readFrame } from '../../src/instances/read-frame.js';
import { createModel } from '../../src/model/public.js';
import { runFrame, submit, testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';
import { createInstances, cube, expectedVertices, matrixOf, turn, vertexError, worm, WORM } from './fixtures.js';

const gpu = await testGpu();
const POSED = { position: [3, -2, 5], rotation: turn(1, 2, 3, 1), scale: [2, 0.5, 1], clip: 'bend', time: 0.6 };

/** The floats of each slot, as a pass sees them. */
async function readSlots(instances: Instances, count: number) {
  const bytes = await readFrame(gpu, 'slots', 80 * count, (graph, result) => {
    const slots = instances.addPasses(graph).instances;
    graph.addCopyPass('copy', { reads: [slots], writes: [result] }, (pass) => pass.copyBuffer(slots, result));
  });
  return Array.from({ length: count }, (_, slot) => Array.from(new Float32Array(bytes, 80 * slot, 16)));
}

test.each([false, true])('vertices are read in world space and in the given order, with lod %s', async (lod) => {
  const instances = await createInstances(gpu, worm, { lod });
  const spawns: SpawnOptions[] = [
    {},
    POSED,
    { ...POSED, scale: [-1, 2, 1], rotation: [0, 3, 0, 4] },
    { clip: 'mirror', visible: false },
  ];
  const ids = spawns.map((options) => instances.spawn(options));
  for (const [i, id] of ids.entries()) {
    expect(vertexError(await instances.readVertices(id), expectedVertices(WORM, spawns[i]))).toBeLessThan(2e-5);
  }
});

test('a read sees the moment of its call', async () => {
  const instances = await createInstances(gpu);
  const id = instances.spawn({ ...POSED, time: 0.1 });
  instances.advance(0.5);
  const reading = instances.readVertices(id);
  instances.advance(0.2);
  instances.remove(id);
  expect(vertexError(await reading, expectedVertices(WORM, POSED))).toBeLessThan(2e-5);
});

test('each copy of a static placement is a primitive of its own', async () => {
  const copies = [{ position: [1, 0, 0] }, { position: [0, 2, 0], scale: [1, -1, 3] }].map(matrixOf);
  const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], normals: [0, 0, 1, 0, 0, 1, 0, 0, 1] };
  const node = { mesh: 0, rotation: turn(0, 0, 1, 1) };
  const model = createModel({
    meshes: [triangle],
    nodes: [{ ...node, copies: copies.flatMap((copy) => copy.toArray()) }],
  });
  const instances = await createInstances(gpu, model);
  const options = { position: [5, 6, 7] };
  const expected = copies.flatMap((copy) =>
    expectedVertices(
      { meshes: [triangle], nodes: [{ mesh: 0 }] },
      {},
      matrixOf(options).multiply(matrixOf(node)).multiply(copy),
    ),
  );
  expect(vertexError(await instances.readVertices(instances.spawn(options)), expected)).toBeLessThan(1e-5);
});

test('a bulk spawn is the same as single ones', async () => {
  const instances = await createInstances(gpu);
  const ids = instances.spawnMany({
    positions: [0, 0, 0, 3, -2, 5],
    rotation: POSED.rotation,
    scale: POSED.scale,
    clip: 'bend',
    times: [0, 0.2],
    speeds: [1, 4],
  });
  instances.advance(0.1);
  expect(vertexError(await instances.readVertices(ids[1]), expectedVertices(WORM, POSED))).toBeLessThan(2e-5);
  instances.removeMany([ids[0], ids[1], ids[0]]);
  expect(instances.count).toBe(0);
});

test('random edits, scattered and in long runs, all reach the GPU', async () => {
  const count = 1500;
  const random = seededRandom(5);
  const values = (length: number) => Float32Array.from({ length }, () => random() + 0.1);
  const instances = await createInstances(gpu, cube, { capacity: count });
  const ids = instances.spawnMany({ positions: values(3 * count), tints: values(4 * count) });
  for (const share of [0, 0.002, 0.1, 1]) {
    const some = ids.filter(() => random() < share);
    instances.setMany(some, { rotations: values(4 * some.length), scales: values(3 * some.length) });
    instances.set(ids[count - 1], { position: values(3) });
    const expected = Array.from(ids, (id) => {
      const { position, rotation, scale, tint } = instances.get(id);
      return [...position, 0, ...rotation, ...scale, 0, ...tint];
    });
    expect((await readSlots(instances, count)).join()).toBe(expected.join());
  }
});

test('more scattered edits than one upload holds all arrive', async () => {
  const count = 430_000;
  const instances = await createInstances(gpu, cube, { capacity: count });
  const ids = instances.spawnMany({ count });
  await readSlots(instances, 1);
  const numbers = (each: number) => new Float32Array(each * count).map((_, i) => i + 1);
  instances.setMany(ids, { positions: numbers(3), rotations: numbers(4), scales: numbers(3), tints: numbers(4) });
  const bytes = await readFrame(gpu, 'slots', 80 * count, (graph, result) => {
    const slots = instances.addPasses(graph).instances;
    graph.addCopyPass('copy', { reads: [slots], writes: [result] }, (pass) => pass.copyBuffer(slots, result));
  });
  const floats = new Float32Array(bytes);
  expect(ids.findIndex((_, i) => floats[20 * i] !== 3 * i + 1 || floats[20 * i + 15] !== 4 * i + 4)).toBe(-1);
});

test('only what changed is uploaded, and the edits of a discarded frame are not lost', async () => {
  const instances = await createInstances(gpu, cube, { capacity: 10_000 });
  const ids = instances.spawnMany({ count: 10_000 });
  const graph = new FrameGraph(gpu);
  const counter = countGpuCalls();
  const uploadedBytes = () => {
    instances.addPasses(graph);
    submit(graph);
    return counter.take().uploadedBytes;
  };
  const sizes = [uploadedBytes(), uploadedBytes()];
  for (const id of [ids[1], ids[9999]]) instances.set(id, { position: [1, 2, 3] });
  instances.addPasses(graph);
  graph.discard();
  sizes.push(uploadedBytes(), uploadedBytes());
  counter.stop();
  graph.destroy();
  expect(sizes).toEqual([800_000, 0, 44, 0]);
  expect((await readSlots(instances, 2))[1].slice(0, 3)).toEqual([1, 2, 3]);
});

test('what a pass writes outlasts the edit that came before it, and edits to other members', async () => {
  const instances = await createInstances(gpu, cube);
  const id = instances.spawn({ position: [1, 0, 0] });
  const pipeline = await gpu.computePipeline({
    label: 'lift',
    shader: [
      instancesWgsl,
      `@group(0) @binding(0) var<storage, read_write> slots: array<Instance>;
       @compute @workgroup_size(1) fn main() { slots[0].position.y += f32(slots[0].alive == INSTANCE_VISIBLE); }`,
    ],
  });
  runFrame(gpu, (graph) => {
    const slots = instances.addPasses(graph).instances;
    graph.addComputePass('lift', { modifies: [slots] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [slots]);
      pass.dispatch(1);
    });
    instances.addPasses(graph);
  });
  instances.set(id, { scale: [2, 2, 2], visible: false });
  expect((await readSlots(instances, 1))[0].slice(0, 11)).toEqual([1, 1, 0, 0, 0, 0, 0, 1, 2, 2, 2]);
});
