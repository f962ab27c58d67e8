import { expect, onTestFinished, test, vi } from 'vitest';
import { planeMesh } from '../../src/geometry/index.js';
import { createModel, instancesWgsl, playbackWgsl, type InstancesOptions, type SpawnOptions } from '../../src/index.js';
import { testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';
import { createInstances, cube, expectedVertices, turn, worm, WORM } from './fixtures.js';
import { createScene, differingPixels, flipped } from './scene.js';

const gpu = await testGpu();
const SHADOWS = { shadows: { size: 256, cascades: 2 } };
const QUAD = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0];

async function wormsOf(spawns: SpawnOptions[], options: InstancesOptions = {}) {
  const instances = await createInstances(gpu, worm, options);
  for (const spawn of spawns) instances.spawn(spawn);
  return instances;
}

/** A static model of the vertices that the f64 reference gives these worms. */
async function statueOf(spawns: SpawnOptions[]) {
  const meshes = spawns.flatMap((spawn) => expectedVertices(WORM, spawn));
  const statue = await createInstances(gpu, createModel({ meshes }));
  statue.spawn();
  return statue;
}

async function floorAt(position: number[]) {
  const floor = await createInstances(gpu, createModel(planeMesh({ width: 12, depth: 12 })));
  floor.spawn({ position });
  return floor;
}

test.each(['software', 'hardware'])(
  'wherever they are skinned, and past the budget, instances look as their f64 vertices do (%s paths)',
  async (kind) => {
    const info = { isFallbackAdapter: kind === 'software', architecture: '', description: '' } as GPUAdapterInfo;
    const spy = vi.spyOn(GPUDevice.prototype, 'adapterInfo', 'get').mockReturnValue(info);
    onTestFinished(() => spy.mockRestore());
    const { draw, camera } = await createScene(gpu, SHADOWS);
    camera.lookAt([1, 3, 6], [0, 0, 0]);
    const floor = await floorAt([0, -1.3, 0]);
    const spawns = [0, 1, 2, 3, 4].map((i) => ({
      position: [i - 2, 0, -(i % 2)],
      rotation: turn(0, 1, 0, i),
      clip: 'bend',
      time: i / 5,
    }));
    const expected = await draw(floor, await statueOf(spawns));
    expect(differingPixels(expected, await draw(floor))).toBeGreaterThan(800);
    // A worm takes between 4 and 8 kB of the arena.
    const choices = [
      { skinIn: 'vertex' },
      { skinIn: 'compute' },
      { skinIn: 'auto' },
      { skinBudget: 12_000 },
      { skinBudget: 0 },
    ] as const;
    for (const options of choices) {
      expect(
        differingPixels(await draw(floor, await wormsOf(spawns, options)), expected),
        JSON.stringify(options),
      ).toBeLessThan(4);
    }
  },
);

test.each([
  ['its scale', { scale: [-1, 1, 1] }],
  ['a root joint', { clip: 'mirror' }],
])('an instance that is mirrored by %s is a mirror image, lit alike', async (_, mirror) => {
  const { draw, renderer } = await createScene(gpu, SHADOWS);
  renderer.sun.direction = [0, -1, -1];
  const instances = await wormsOf([]);
  for (const options of [{ position: [1, 0, 0] }, { position: [-1, 0, 0], ...mirror }]) {
    instances.setJoint(instances.spawn(options), 'top', { rotation: turn(1, 1, 2, 0.8) });
  }
  const picture = await draw(instances);
  expect(differingPixels(picture)).toBeGreaterThan(400);
  // The shadow map's texels are not laid out symmetrically.
  expect(differingPixels(picture, flipped(picture), 40)).toBeLessThan(12);
});

test('a mesh that a joint carries 100 m away is drawn there, and so is its shadow alone', async () => {
  const { draw, camera, renderer } = await createScene(gpu, SHADOWS);
  renderer.sun.direction = [1, -1, 0];
  const spawns = [{ clip: 'leave', time: 1, loop: false }];
  const [floor, instances, statue] = await Promise.all([floorAt([102, -4, 0]), wormsOf(spawns), statueOf(spawns)]);
  for (const [eye, target] of [
    [
      [100, 0, 6],
      [100, 0, 0],
    ],
    [
      [104, -1.5, 2.5],
      [104, -4, 0],
    ],
  ]) {
    camera.lookAt(eye, target);
    const picture = await draw(floor, instances);
    expect(differingPixels(picture, await draw(floor))).toBeGreaterThan(200);
    expect(differingPixels(picture, await draw(floor, statue))).toBeLessThan(6);
  }
  expect(differingPixels(await draw(instances))).toBe(0);
});

test('an instance whose morph swells into view is drawn', async () => {
  const { draw } = await createScene(gpu);
  const instances = await wormsOf([]);
  const id = instances.spawn({ position: [9, 0, 0] });
  expect(differingPixels(await draw(instances))).toBe(0);
  instances.setMorph(id, 'swell', 30);
  expect(differingPixels(await draw(instances))).toBeGreaterThan(100);
});

test('what a pass writes, be it a place, a mirror or a clip, is culled and drawn in the same frame', async () => {
  const { draw, renderer, graph } = await createScene(gpu);
  const expected = await draw(
    await wormsOf([
      { position: [-49, 0, 0], clip: 'leave', time: 0.5 },
      { scale: [-1, 1, 1], clip: 'bend', time: 0.5 },
    ]),
  );
  const instances = await wormsOf([{ position: [900, 0, 0] }, { position: [900, 0, 0] }]);
  const code = `
    @group(0) @binding(0) var<storage, read_write> slots: array<Instance>;
    @group(0) @binding(1) var<storage, read_write> playback: array<Playback>;
    @compute @workgroup_size(2) fn main(@builtin(local_invocation_index) slot: u32) {
      slots[slot].position.x = array(-49.0, 0.0)[slot];
      slots[slot].scale.x = array(1.0, -1.0)[slot];
      playback[slot].count = 1u;
      playback[slot].tracks[0] = track_at_phase(1u - slot, 0.5, 1.0);
    }`;
  const pipeline = await gpu.computePipeline({ label: 'summon', shader: [instancesWgsl, playbackWgsl, code] });
  await renderer.add(instances);
  const state = instances.addPasses(graph);
  const buffers = [state.instances, state.animation!.playback];
  graph.addComputePass('summon', { modifies: buffers }, (pass) => {
    pass.setPipeline(pipeline);
    pass.bind(0, buffers);
    pass.dispatch(1);
  });
  expect(differingPixels(expected)).toBeGreaterThan(400);
  expect(differingPixels(await draw(), expected)).toBeLessThan(4);
});

test('a hidden zone is not drawn but casts shadows; a hidden or removed instance does neither', async () => {
  const { draw, camera, colorAt, renderer } = await createScene(gpu, SHADOWS);
  renderer.sun.direction = [1, -1, 0];
  camera.lookAt([1, 6, 6], [1, 0, 0]);
  const [floor, cubes] = await Promise.all([floorAt([0, -2, 0]), createInstances(gpu, cube)]);
  const empty = await draw(floor);
  const id = cubes.spawn({ zone: 40, tint: [1, 0, 0, 1] });
  const marks = async () => {
    const picture = await draw(floor, cubes);
    return [colorAt(picture, [0, 0, 0])[1] < 30, colorAt(picture, [2, -2, 0])[1] < colorAt(empty, [2, -2, 0])[1] - 30];
  };
  expect(await marks()).toEqual([true, true]);
  cubes.setVisibleZones([8, 41]);
  expect(await marks()).toEqual([false, true]);
  cubes.setVisibleZones(new Set([40]));
  expect(await marks()).toEqual([true, true]);
  cubes.set(id, { visible: false });
  expect(await marks()).toEqual([false, false]);
  cubes.spawn({ position: [0, 500, 0] });
  cubes.set(id, { visible: true });
  cubes.remove(id);
  expect(await marks()).toEqual([false, false]);
});

test('blended instances are laid over each other from back to front, from either side', async () => {
  const { draw, camera, colorAt } = await createScene(gpu);
  const material = { shading: 'unlit', alphaMode: 'blend', doubleSided: true } as const;
  const quads = await createInstances(gpu, createModel({ positions: QUAD, material }));
  const random = seededRandom(2);
  const layers = Array.from({ length: 300 }, () => ({
    position: [0, 0, 4 * random() - 2],
    tint: [random(), random(), random(), 0.2],
  }));
  for (const layer of layers) quads.spawn(layer);
  for (const side of [1, -1]) {
    camera.lookAt([0, 0, 20 * side], [0, 0, 0]);
    const expected = layers
      .toSorted((a, b) => side * (a.position[2] - b.position[2]))
      .reduce((below, { tint }) => below.map((value, i) => 0.8 * value + 0.2 * 255 * tint[i]), [0, 0, 0]);
    const color = colorAt(await draw(quads), [0.1, -0.2, 0]);
    expect(Math.max(...color.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(2.5);
  }
});

test("a model's blended primitives are drawn from back to front", async () => {
  const { draw, camera, colorAt } = await createScene(gpu);
  const pane = (baseColor: number[]) => ({
    positions: QUAD,
    material: { baseColor, shading: 'unlit', alphaMode: 'blend', doubleSided: true } as const,
  });
  const nodes = [
    { mesh: 0, translation: [1, 0, 0], rotation: turn(0, 1, 0, Math.PI / 2) },
    { mesh: 1, rotation: turn(0, 1, 0, Math.PI / 2) },
  ];
  const panes = await createInstances(
    gpu,
    createModel({ meshes: [pane([1, 0, 0, 0.5]), pane([0, 0, 1, 0.5])], nodes }),
  );
  panes.spawn({ rotation: turn(0, 1, 0, -Math.PI / 2) });
  for (const side of [1, -1]) {
    camera.lookAt([0, 0, 6 * side], [0, 0, 0]);
    const [red, , blue] = colorAt(await draw(panes), [0.1, -0.2, 0]);
    expect(Math.log2(red / blue)).toBeCloseTo(side, 1);
  }
});

test('lines and points are drawn, in their vertex colours times the tint', async () => {
  const { draw, colorAt } = await createScene(gpu);
  const meshes = [
    { topology: 'line-list', positions: [-1, 0.53, 0, 1, 0.53, 0], colors: [1, 1, 0, 1, 1, 1, 0, 1] },
    { topology: 'point-list', positions: [0.53, -0.53, 0] },
  ] as const;
  const instances = await createInstances(gpu, createModel({ meshes }));
  instances.spawn({ tint: [0, 1, 1, 1], scale: [-1, 1, 1] });
  const picture = await draw(instances);
  expect([colorAt(picture, [0, 0.53, 0]), colorAt(picture, [-0.53, -0.53, 0])]).toEqual([
    [0, 255, 0],
    [0, 255, 255],
  ]);
});

test('a scene 100 km from the origin looks as it does at the origin', async () => {
  const { draw, camera } = await createScene(gpu);
  const pictures: Uint8Array[] = [];
  for (const x of [0, 1e5]) {
    camera.lookAt([x + 0.0013, 0.02, 0.06], [x, 0, 0]);
    camera.near = 0.001;
    pictures.push(
      await draw(
        await wormsOf([{ position: [x, 0, 0], scale: [0.01, 0.01, 0.01], clip: 'bend', time: 0.5 }], {
          skinIn: 'compute',
        }),
      ),
    );
  }
  expect(differingPixels(pictures[0])).toBeGreaterThan(200);
  expect(differingPixels(pictures[0], pictures[1])).toBeLessThan(4);
});
