import { expect, onTestFinished, test } from 'vitest';
import { countGpuCalls, type GpuCounts } from '../../bench/gpu-counter.js';
import { Animator } from '../../src/animation/animator.js';
import { playbackWgsl } from '../../src/animation/public.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { createModel } from '../../src/model/create-model.js';
import { createInstances } from '../instances/fixtures.js';
import { privateGpu, runFrame, submit, testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { createPoseReader, expectNear, type Deformed } from './pose-reader.js';
import { cylinder, movingTriangle, randomRig } from './rigs.js';

const gpu = await testGpu();

/** Clip 0 rises by 1 in a second, and clip 1 by 8 in four. */
const rising = createModel(
  movingTriangle(
    { property: 'translation', times: [0, 1], values: [0, 0, 0, 0, 1, 0] },
    { property: 'translation', times: [0, 4], values: [0, 0, 0, 0, 8, 0] },
  ),
);
const heights = (bySlot: Deformed[][]) => bySlot.map(([{ positions }]) => positions[1]);

test("a compute pass's tracks are played, and outlast edits to other slots", async () => {
  const pipeline = await gpu.computePipeline({
    label: 'steer',
    shader: [
      playbackWgsl,
      `@group(0) @binding(0) var<storage, read_write> playback: array<Playback>;
       @group(0) @binding(1) var<uniform> clock: AnimationClock;
       @compute @workgroup_size(1) fn main() {
         playback[1].count = 2;
         playback[1].tracks[0] = track_at_phase(0, 1.5, 3.0);
         playback[1].tracks[1] = track_at_phase(1, 1.5, 1.0);
         playback[2].count = 1000;
         playback[2].tracks[0] = track_from(1, 1.0, 0.5, clock);
         playback[2].tracks[1] = track_at_phase(99, 0.5, 1.0);
       }`,
    ],
  });
  const { animator, playback, read } = await createPoseReader(rising, [{}, {}, {}, {}]);
  animator.advance(10.25);
  await read((graph) => {
    const handles = animator.importState(graph);
    graph.addComputePass('steer', { modifies: [handles.playback] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [handles.playback, handles.clock]);
      pass.dispatch(1);
    });
  });
  for (const slot of [0, 3]) playback.play(slot, 1);
  animator.advance(2);
  expectNear(heights(await read()), [4, 0.75 * 0.5 + 0.25 * 4, 4, 4]);
});

test("a slot's next instance does not inherit the overrides that a compute pass wrote", async () => {
  const pipeline = await gpu.computePipeline({
    label: 'override',
    shader: [
      playbackWgsl,
      `@group(0) @binding(0) var<storage, read_write> joints: array<JointOverride>;
       @group(0) @binding(1) var<storage, read_write> morphs: array<MorphOverride>;
       @compute @workgroup_size(1) fn main() {
         joints[0] = JointOverride(vec3f(0, 3, 0), 0, vec4f(), vec3f(), 1, JOINT_TRANSLATION);
         morphs[0] = MorphOverride(4, 0.5);
       }`,
    ],
  });
  const instances = await createInstances(gpu, rising, { capacity: 1 });
  const firstVertex = async (id: number) => [...(await instances.readVertices(id))[0].positions];
  const id = instances.spawn();
  runFrame(gpu, (graph) => {
    const { joints, morphs } = instances.addPasses(graph).animation!;
    graph.addComputePass('override', { modifies: [joints, morphs] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [joints, morphs]);
      pass.dispatch(1);
    });
  });
  expectNear(await firstVertex(id), [1, 3, 2]);
  instances.remove(id);
  expectNear(await firstVertex(instances.spawn()), [1, 0, 0]);
});

test('only listed slots are posed', async () => {
  const { animator, read } = await createPoseReader(rising, [{ clip: 0 }, { clip: 0 }, { clip: 0 }]);
  await read();
  animator.advance(0.5);
  expectNear(heights(await read((graph) => graph.upload(Uint32Array.of(2, 2, 0, 1)))), [0.5, 0, 0.5]);
});

test('a steady frame costs the same for 10 instances as for 5,000, and an edit uploads one slot', async () => {
  const model = createModel(randomRig(1));
  const costs: Record<string, GpuCounts>[] = [];
  for (const count of [10, 5000]) {
    const [animator, graph] = [await Animator.create(gpu, model, count), new FrameGraph(gpu)];
    for (let slot = 0; slot < count; slot++) animator.playback.start(slot, { clip: slot % 3, loop: slot % 2 === 0 });
    const frame = () => {
      const counter = countGpuCalls();
      animator.advance(0.8);
      animator.addPosePass(graph, count);
      submit(graph);
      counter.stop();
      return counter.take();
    };
    frame();
    const steady = frame();
    animator.playback.play(7, 'A', { fade: 0.2 });
    costs.push({ steady, edited: frame() });
    animator.destroy();
    graph.destroy();
  }
  expect(costs[1]).toEqual(costs[0]);
  expect(costs[0].steady.created).toEqual({});
  expect(costs[0].edited.uploadedBytes - costs[0].steady.uploadedBytes).toBeLessThan(400);
});

test('playback, fades and overrides carry on after the device is replaced', async () => {
  const own = await privateGpu();
  onTestFinished(() => own.destroy());
  const { animator, playback, overrides, read } = await createPoseReader(rising, [{ clip: 0 }], {}, own);
  playback.play(0, 1, { fade: 1 });
  overrides.setMorph(0, 'Lift', 2);
  overrides.setJoint(0, 'only', { scale: [3, 1, 1] });
  await read();
  own.device.destroy();
  await own.replaceDevice();
  animator.advance(0.5);
  expectNear((await read())[0][0].positions, [3, 0.75, 2]);
});

test('a capacity whose poses cannot be bound is refused by name, with the most that fit', async () => {
  const error = await rejection(Animator.create(gpu, createModel({ ...cylinder(), name: 'tube' }), 1_000_000));
  expect(error.code).toBe('limit-exceeded');
  expect(error.message).toMatch(/capacity is 1000000.*"tube".*allows \d+\./);
});

test('destroy frees everything, and later frames are refused', async () => {
  const counter = countGpuCalls();
  const animator = await Animator.create(gpu, rising, 3);
  animator.destroy();
  animator.destroy();
  counter.stop();
  expect(counter.live().objects).toBe(0);
  const graph = new FrameGraph(gpu);
  onTestFinished(() => graph.destroy());
  expect(refusal(() => animator.addPosePass(graph, 1)).code).toBe('destroyed');
});
