import { expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { reportGraph } from '../../src/graph/report.js';
import { Instances } from '../../src/instances/public.js';
import { createModel } from '../../src/model/public.js';
import { DebugLines } from '../../src/render/debug/debug-lines.js';
import { privateGpu, testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { createInstances, cube, expectedVertices, turn, vertexError, worm, WORM } from './fixtures.js';
import { createScene, differingPixels } from './scene.js';

const gpu = await testGpu();
const POSED = { position: [3, -2, 5], rotation: turn(1, 2, 3, 1), scale: [2, 0.5, 1], clip: 'bend', time: 0.6 };
const RAY = { origin: [0, 0, 6], direction: [0, 0, -1] };

/** A call of each method that takes an id. */
const callsOn = (instances: Instances, id: number, other: Instances): (() => unknown)[] => [
  () => instances.remove(id),
  () => instances.removeMany([id]),
  () => instances.slotOf(id),
  () => instances.get(id),
  () => instances.set(id, {}),
  () => instances.setMany([id], {}),
  () => instances.attach(id, { to: other, id: 0, joint: 0 }),
  () => other.attach(0, { to: instances, id, joint: 0 }),
  () => instances.detach(id),
  () => instances.play(id, 0),
  () => instances.blend(id, { bend: 1 }),
  () => instances.stop(id),
  () => instances.seek(id, 0),
  () => instances.setSpeed(id, 1),
  () => instances.pause(id),
  () => instances.resume(id),
  () => instances.getPlayback(id),
  () => instances.setJoint(id, 0, null),
  () => instances.setMorph(id, 0, 1),
  () => instances.readVertices(id),
  () => instances.surface(id),
];

const codesOf = (calls: (() => unknown)[]) =>
  Promise.all(calls.map(async (call) => (await rejection(Promise.resolve().then(call))).code));

test('bad calls are refused by name and change nothing', async () => {
  const [instances, still] = await Promise.all([
    createInstances(gpu, worm, { capacity: 3 }),
    createInstances(gpu, cube),
  ]);
  const [id, gone] = instances.spawnMany({ count: 2, ...POSED });
  instances.remove(gone);
  instances.spawn();
  const stone = still.spawn();
  const faults: [code: string, name: string, call: () => unknown][] = [
    ['invalid-option', 'position[1]', () => instances.spawn({ position: [0, NaN, 0] })],
    ['invalid-option', '"postion"', () => instances.spawn({ postion: [0, 0, 0] } as any)],
    ['invalid-option', 'rotation', () => instances.set(id, { position: [9, 9, 9], rotation: [0, 0, 0, 0] })],
    ['invalid-option', 'zone', () => instances.set(id, { zone: -1 })],
    ['invalid-option', 'tints', () => instances.setMany([id], { positions: [9, 9, 9], tints: [1, 1, 1] })],
    ['invalid-option', 'count', () => instances.spawnMany({})],
    ['invalid-option', 'times', () => instances.spawnMany({ count: 1, clip: 0, times: [Infinity] })],
    ['invalid-option', 'time', () => instances.spawn({ clip: 0, time: NaN })],
    ['invalid-option', 'speed', () => still.spawn({ speed: NaN })],
    ['invalid-option', 'scale[0]', () => instances.set(id, { scale: [1e39, 1, 1] })],
    ['invalid-option', 'fade', () => instances.play(id, 'leave', { fade: NaN })],
    ['invalid-option', 'time step', () => instances.advance(NaN)],
    ['invalid-option', 'FrameGraph', () => instances.addPasses(null as any)],
    ['invalid-option', 'lodError', () => (instances.lodError = -1)],
    ['invalid-option', 'zone', () => instances.setVisibleZones([0.5])],
    ['invalid-option', 'jointOverrides', () => still.setJoint(stone, 0, {})],
    ['clip-not-found', 'bend, leave', () => instances.spawn({ clip: 'walk' })],
    ['clip-not-found', 'bend, leave', () => instances.play(id, 1n as any)],
    ['clip-not-found', 'cube', () => still.play(stone, 0)],
    ['morph-not-found', 'cube', () => still.setMorph(stone, 'smile', 1)],
    ['capacity-exceeded', '2 of 3', () => instances.spawnMany({ count: 2 })],
    ['stale-id', 'worm', () => instances.play(gone, 'bend')],
    ['stale-id', 'worm', () => instances.removeMany([id, gone])],
    ['stale-id', 'worm', () => instances.setMany([id, gone], { positions: [9, 9, 9, 9, 9, 9] })],
  ];
  for (const [code, name, call] of faults)
    expect(refusal(call)).toMatchObject({ code, message: expect.stringContaining(name) });
  expect((await rejection(instances.readVertices(gone))).code).toBe('stale-id');
  expect(instances.count).toBe(2);
  expect(vertexError(await instances.readVertices(id), expectedVertices(WORM, POSED))).toBeLessThan(2e-5);
});

test('every call refuses an id that was removed, even with its slot in use again, or that is no id', async () => {
  const [instances, other] = await Promise.all([createInstances(gpu), createInstances(gpu, cube)]);
  const gone = instances.spawn();
  instances.remove(gone);
  instances.spawn();
  other.spawn();
  for (const id of [gone, 1, -1, 0.5, NaN, Infinity, '0', null] as number[]) {
    expect(instances.has(id)).toBe(false);
    expect(new Set(await codesOf(callsOn(instances, id, other))), String(id)).toEqual(new Set(['stale-id']));
  }
});

test.each([
  ['invalid-option', { label: 7 }],
  ['invalid-option', { capacity: 0 }],
  ['invalid-option', { capacity: NaN }],
  ['invalid-option', { lodError: NaN }],
  ['invalid-option', { skinBudget: Infinity }],
  ['invalid-option', { jointOverrides: NaN }],
  ['invalid-option', { layers: 3 }],
  ['invalid-option', { lod: 1 }],
  ['invalid-option', { skinIn: 'cpu' }],
  ['invalid-option', { skinning: 'spline' }],
  ['invalid-option', { lods: true }],
  ['limit-exceeded', { capacity: 1e9 }],
])('creation is refused with %s for %o', async (code, options) => {
  expect((await rejection(Instances.create(gpu, cube, options as any))).code).toBe(code);
});

test('a label names the set in errors, and its passes and resources in the frame graph', async () => {
  const { draw, graph } = await createScene(gpu, {}, 8);
  const instances = await createInstances(gpu, worm, { label: 'guards' });
  expect(refusal(() => instances.remove(0)).message).toContain('"guards"');
  const nameless = await draw().then(() => reportGraph(graph));
  instances.spawn();
  await draw(instances);
  const { passes, resources } = reportGraph(graph);
  expect(passes.map(({ name }) => name)).toEqual(expect.arrayContaining(['guards pose', 'guards cull']));
  const added = resources.filter(({ name }) => !nameless.resources.some((other) => other.name === name));
  expect(added.filter(({ name }) => !name.startsWith('guards '))).toEqual([]);
});

test('once a listener destroys the set, no more ends of clips are told', async () => {
  const instances = await createInstances(gpu);
  instances.spawnMany({ count: 2, clip: 'bend', loop: false });
  instances.onClipEnd((id) => {
    instances.stop(id);
    instances.destroy();
  });
  expect(() => instances.advance(2)).not.toThrow();
});

test('destroy frees everything, can be called twice, and ends all use', async () => {
  const [other, { renderer, graph }] = await Promise.all([createInstances(gpu, cube), createScene(gpu)]);
  other.spawn();
  const counter = countGpuCalls();
  const instances = await Instances.create(gpu, worm);
  const id = instances.spawn();
  const [surface, lines] = await Promise.all([instances.surface(), instances.boundsLines()]);
  await Promise.all([instances.readVertices(id), instances.pick(RAY)]);
  const late = [instances.skeletonLines(), instances.pick(RAY)].map(rejection);
  instances.destroy();
  instances.destroy();
  expect((await Promise.all(late)).map(({ code }) => code)).toEqual(['destroyed', 'destroyed']);
  counter.stop();
  expect(counter.live().labels).toEqual([]);

  const codes = await codesOf([
    ...callsOn(instances, id, other),
    () => instances.spawn(),
    () => instances.spawnMany({ count: 1 }),
    () => instances.advance(1),
    () => instances.addPasses(graph),
    () => instances.setVisibleZones(null),
    () => instances.onClipEnd(() => {}),
    () => (instances.lodError = 2),
    () => instances.pick(RAY),
    () => instances.surface(),
    () => instances.boundsLines(),
    () => renderer.add(instances),
  ]);
  expect(codes).toEqual(codes.map(() => 'destroyed'));
  expect([instances.destroyed, instances.has(id), instances.count]).toEqual([true, false, 0]);
  expect([surface.addPasses(graph), lines.addPasses(graph)]).toEqual([null, null]);
});

test('asking again for lines or a surface takes no more memory', async () => {
  const instances = await createInstances(gpu);
  const ask = () => Promise.all([instances.skeletonLines(), instances.boundsLines(), instances.surface()]);
  await ask();
  const counter = countGpuCalls();
  await ask();
  counter.stop();
  expect(counter.take().created).toEqual({});
});

test('a model with no mesh and no bones draws, picks and reads as nothing', async () => {
  const { draw } = await createScene(gpu);
  const instances = await createInstances(gpu, createModel({ meshes: [], nodes: [{}] }), { lod: true });
  const id = instances.spawn();
  const lines = await DebugLines.create(gpu);
  lines.show(await instances.skeletonLines());
  expect(differingPixels(await draw(instances, lines))).toBe(0);
  lines.destroy();
  expect(await instances.pick(RAY)).toBeNull();
  expect(await instances.readVertices(id)).toEqual([]);
});

test('the surfaces of more instances than a binding holds are refused', async () => {
  const instances = await createInstances(gpu, cube, { capacity: 200_000 });
  instances.spawnMany({ count: 200_000 });
  const surface = await instances.surface();
  expect(refusal(() => surface.addPasses(new FrameGraph(gpu))).code).toBe('limit-exceeded');
});

test('instances, fades, zones and attachments return on a new device, and reads in flight settle', async () => {
  const own = await privateGpu();
  const { draw, renderer } = await createScene(own);
  const [instances, held] = await Promise.all([createInstances(own), createInstances(own, cube)]);
  const id = instances.spawn({ tint: [1, 0.5, 0, 1] });
  instances.play(id, 'bend', { fade: 1 });
  instances.setMorph(id, 'swell', 0.5);
  instances.spawn({ position: [-1.5, 0, 0], zone: 3 });
  instances.setVisibleZones([]);
  held.attach(held.spawn({ scale: [0.5, 0.5, 0.5] }), { to: instances, id, joint: 'hat' });
  await Promise.all([renderer.add(instances), renderer.add(held)]);
  instances.advance(0.6);
  const before = await draw();
  const hit = await instances.pick(RAY);

  const reading = rejection(instances.readVertices(id));
  const picking = rejection(instances.pick(RAY));
  own.device.destroy();
  expect([(await reading).code, (await picking).code]).toEqual(['device-lost', 'device-lost']);
  const later = instances.spawn({ ...POSED, visible: false });
  await own.replaceDevice();

  expect(differingPixels(before)).toBeGreaterThan(200);
  expect(differingPixels(await draw(), before, 0)).toBe(0);
  expect(await instances.pick(RAY)).toEqual({ ...hit, id });
  expect(vertexError(await instances.readVertices(later), expectedVertices(WORM, POSED))).toBeLessThan(2e-5);
  instances.destroy();
  expect(differingPixels(await draw())).toBe(0);
  own.destroy();
  expect((await rejection(held.pick(RAY))).code).toBe('destroyed');
});
