// A stage with all three systems, through the loss of its device, lack of memory, and long use.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import {
  createModel,
  Instances,
  type KinegraphError,
  Particles,
  Water,
  type Gpu,
  type Stage,
} from '../../src/index.js';
import { privateGpu, watchErrors } from '../support/gpu.js';
import { BLACK, plainStage, refreshes, shoot } from './fixtures.js';

/** A triangle whose tip a joint carries sideways, and a morph target lifts. */
const flag = createModel({
  nodes: [{ name: 'root' }, { name: 'tip', parent: 'root' }, { mesh: 0, skin: 0 }],
  meshes: [
    {
      positions: [-0.6, 0.3, 0, 0.6, 0.3, 0, 0, 1, 0],
      joints: [0, 0, 1],
      weights: [1, 1, 1],
      morphTargets: [{ name: 'Lift', positions: [0, 0, 0, 0, 0, 0, 0, 0.3, 0] }],
      material: { shading: 'unlit' },
    },
  ],
  skins: [{ joints: [0, 1] }],
  clips: [
    { name: 'Lean', channels: [{ node: 1, property: 'translation', times: [0, 1], values: [0, 0, 0, 1, 0, 0] }] },
  ],
});

/** A moving flag in the middle, water below it, and particles above. */
async function createSystems(gpu: Gpu) {
  const [crowd, sparks, water] = await Promise.all([
    Instances.create(gpu, flag, { capacity: 2 }),
    Particles.create(gpu, {
      capacity: 64,
      rate: 60,
      lifetime: 0.5,
      position: [0, 1.5, 0],
      velocity: [0, 0, 0],
      gravity: [0, 0, 0],
    }),
    Water.create(gpu, { columns: 8, rows: 8, spacing: 0.3 }),
  ]);
  const id = crowd.spawn({ clip: 'Lean' });
  crowd.setMorph(id, 'Lift', 1);
  const all = [crowd, sparks, water];
  const destroy = () => all.forEach((system) => system.destroy());
  onTestFinished(destroy);
  return { crowd, sparks, water, id, all, destroy };
}

async function populate(stage: Stage) {
  stage.camera.lookAt([0, 1.5, 3], [0, 0.7, 0]);
  const systems = await createSystems(stage.gpu);
  await Promise.all(systems.all.map((system) => stage.add(system)));
  return systems;
}

function count() {
  const counter = countGpuCalls();
  onTestFinished(() => counter.stop());
  return counter;
}

const until = (condition: () => boolean) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 });

describe('a lost device', () => {
  test('in mid-animation and mid-readback: every promise settles, and the scene returns', async () => {
    const stage = await plainStage(new OffscreenCanvas(48, 48), { gpu: undefined });
    const { gpu } = stage;
    gpu.onReplaced(() => watchErrors(gpu.device));
    const { crowd, sparks, water, id } = await populate(stage);
    sparks.rate = 0;
    const before = shoot(stage, 0.2);
    const pose = await crowd.readVertices(id);

    const readbacks = Promise.allSettled([crowd.readVertices(id), sparks.readParticles(), water.readHeights()]);
    const lostDevice = gpu.device;
    lostDevice.destroy();
    await lostDevice.lost;
    stage.step(1);
    for (const outcome of await readbacks) {
      if (outcome.status === 'rejected') expect(outcome.reason).toMatchObject({ code: 'device-lost' });
    }

    await until(() => gpu.state === 'ready');
    expect([gpu.device === lostDevice, stage.time]).toEqual([false, 0.2]);
    const after = shoot(stage);
    expect([before.at(24, 24), before.at(24, 40)]).not.toContainEqual(BLACK);
    expect(after.data).toEqual(before.data);
    expect(await crowd.readVertices(id)).toEqual(pose);
    sparks.rate = 60;
    stage.step(0.1);
    expect((await sparks.readParticles()).count).toBeGreaterThan(0);
  });

  test('is requested again when the first request fails, and the loop goes on', async () => {
    const stage = await plainStage(new OffscreenCanvas(4, 4), { gpu: undefined });
    const request = vi.spyOn(navigator.gpu, 'requestAdapter').mockResolvedValueOnce(null);
    onTestFinished(() => request.mockRestore());
    const lostDevice = stage.gpu.device;
    let framesOnNewDevice = 0;
    stage.onFrame(() => void (framesOnNewDevice += Number(stage.gpu.device !== lostDevice)));
    stage.start();
    await refreshes(1);
    lostDevice.destroy();
    await until(() => framesOnNewDevice > 1);
    expect(request).toHaveBeenCalledTimes(2);
  });

  test('is reported when there is no other to be had', async () => {
    const stage = await plainStage(new OffscreenCanvas(4, 4), { gpu: undefined });
    const request = vi.spyOn(navigator.gpu, 'requestAdapter').mockResolvedValue(null);
    const later = setTimeout;
    vi.stubGlobal('setTimeout', (callback: () => void) => later(callback));
    onTestFinished(() => request.mockRestore());
    const error = new Promise((resolve) => stage.onError(resolve)).finally(() => vi.unstubAllGlobals());
    stage.gpu.device.destroy();
    expect(await error).toMatchObject({ code: 'no-adapter' });
  });

  test('that is shared waits for its owner to replace it', async () => {
    const gpu = await privateGpu();
    onTestFinished(() => gpu.destroy());
    const stage = await plainStage(new OffscreenCanvas(4, 4), { gpu });
    gpu.device.destroy();
    await refreshes(3);
    expect(gpu.state).toBe('lost');
    await gpu.replaceDevice();
    expect(shoot(stage).at(0, 0)).toEqual(BLACK);
  });
});

test('out of memory, the loop halves the render scale and goes on, and stops when that does not help', async () => {
  const stage = await plainStage(new OffscreenCanvas(16, 16));
  const { device } = stage.gpu;
  const pop = device.popErrorScope.bind(device);
  const scope = vi.spyOn(device, 'popErrorScope');
  onTestFinished(() => scope.mockRestore());
  const exhausted = () => pop().then(() => new GPUOutOfMemoryError('full'));
  const codes: string[] = [];
  stage.onError((error) => codes.push((error as KinegraphError).code));

  scope.mockImplementationOnce(exhausted);
  stage.start();
  await until(() => codes.length > 0);
  const { frames } = stage.stats;
  await until(() => stage.stats.frames > frames + 2);
  expect([codes, stage.renderer.renderScale]).toEqual([['out-of-memory'], 0.5]);

  scope.mockImplementation(exhausted);
  stage.canvas.width = 32;
  await until(() => !stage.running);
  expect([codes.length, stage.renderer.renderScale]).toEqual([3, 0.25]);
});

test('the first skinned model, morph, emitter and water at frame 100 create no pipeline synchronously', async () => {
  const stage = await plainStage(new OffscreenCanvas(16, 16));
  const counter = count();
  for (let frame = 0; frame < 100; frame++) stage.step(1 / 60);
  const arriving = populate(stage);
  stage.start();
  await arriving;
  expect(shoot(stage, 0.1).at(8, 8)).not.toEqual(BLACK);
  expect(Object.keys(counter.take().created).filter((method) => method.endsWith('Pipeline'))).toEqual([]);
});

test("a steady frame creates no GPU object but the view of the canvas's texture", async () => {
  const stage = await plainStage(new OffscreenCanvas(16, 16));
  stage.renderer.post.bloom = 0.1;
  const { water } = await populate(stage);
  const run = (frames: number) => {
    for (let frame = 0; frame < frames; frame++) {
      water.disturb({ x: 0, z: 0, radius: 0.5, depth: 0.01 });
      stage.step(1 / 60);
      (stage.canvas as OffscreenCanvas).transferToImageBitmap().close();
    }
  };
  run(20);
  const counter = count();
  run(10);
  expect(counter.take().created).toEqual({ createView: 10 });
});

test('adding, drawing and removing 1,000 times leaves live objects and bytes as they were, and destroy leaves none', async () => {
  const counter = count();
  const stage = await plainStage(new OffscreenCanvas(2, 2));
  const idle = () => {
    for (let frame = 0; frame < 9; frame++) stage.step(0);
    stage.graph.trim();
    return counter.live();
  };
  const start = idle();
  for (let generation = 0; generation < 10; generation++) {
    const { all, destroy } = await createSystems(stage.gpu);
    for (let cycle = 0; cycle < 100; cycle++) {
      const system = all[cycle % all.length];
      await stage.add(system);
      stage.step(1 / 60);
      stage.remove(system);
    }
    destroy();
  }
  expect(idle()).toEqual(start);
  stage.destroy();
  expect(counter.live().labels).toEqual([]);
});
