// A stage with all three systems, through the loss of its device, lack of memory, and long use.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { Instances, type KinegraphError } from '../../src/index.js';
import { privateGpu, watchErrors } from '../support/gpu.js';
import { BLACK, forTest, plainStage, refreshes, shoot } from './fixtures.js';
import { ALL_SEEN, createSystems, flag, populate, seen } from './systems.js';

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
    const { crowd, sparks, water, id } = await populate(stage, forTest);
    sparks.rate = 0;
    const before = shoot(stage, 0.2);
    const pose = await crowd.readVertices(id);

    const readAll = () => Promise.allSettled([crowd.readVertices(id), sparks.readParticles(), water.readHeights()]);
    const readbacks = readAll();
    // These start while the new device is being filled.
    const early = new Promise((resolve) => gpu.onReplaced(() => resolve(readAll())));
    const lostDevice = gpu.device;
    lostDevice.destroy();
    await lostDevice.lost;
    stage.step(1);
    for (const outcome of await readbacks) {
      if (outcome.status === 'rejected') expect(outcome.reason).toMatchObject({ code: 'device-lost' });
    }

    await until(() => gpu.state === 'ready');
    expect(await early).toMatchObject(Array.from({ length: 3 }, () => ({ reason: { code: 'device-lost' } })));
    expect([gpu.device === lostDevice, stage.time]).toEqual([false, 0.2]);
    const after = shoot(stage);
    expect([before.at(24, 24), before.at(24, 40)]).not.toContainEqual(BLACK);
    expect(after.data).toEqual(before.data);
    expect(await crowd.readVertices(id)).toEqual(pose);
    sparks.rate = 60;
    stage.step(0.1);
    expect((await sparks.readParticles()).count).toBeGreaterThan(0);
  });

  test('while systems are being created, added and configured leaves no promise pending, and nothing half made', async () => {
    const stage = await plainStage(new OffscreenCanvas(48, 48), { gpu: undefined });
    const { gpu } = stage;
    gpu.onReplaced(() => watchErrors(gpu.device));
    const early = forTest(await Instances.create(gpu, flag));
    early.spawn({ position: [0, 0, -50] });
    const lostDevice = gpu.device;
    const making = [populate(stage, forTest), stage.add(early), stage.renderer.configure({ fog: { density: 0.01 } })];
    const picking = early.pick({ origin: [0, 0.5, 1], direction: [0, 0, -1] }).catch(({ code }) => code);
    lostDevice.destroy();
    await Promise.all(making);
    await picking;
    await until(() => gpu.state === 'ready' && gpu.device !== lostDevice);
    expect(stage.renderer.drawables).toHaveLength(4);
    expect(seen(shoot(stage, 0.2))).toEqual(ALL_SEEN);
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

test('a loop on a shared device stops and says so when that is destroyed', async () => {
  const gpu = await privateGpu();
  const stage = await plainStage(new OffscreenCanvas(4, 4), { gpu });
  const error = new Promise((resolve) => stage.onError(resolve));
  stage.start();
  gpu.destroy();
  expect([await error, stage.running]).toMatchObject([{ code: 'destroyed' }, false]);
});

test('a system that is destroyed on the stage, between frames or in one, leaves it', async () => {
  const stage = await plainStage(new OffscreenCanvas(48, 48));
  const { crowd, sparks, water } = await populate(stage, forTest);
  expect(seen(shoot(stage, 0.2))).toEqual(ALL_SEEN);
  water.destroy();
  stage.onFrame(() => sparks.destroy());
  expect(seen(shoot(stage))).toEqual({ sparks: false, crowd: true, water: false });
  expect(stage.renderer.drawables).toEqual([crowd]);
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
  const arriving = populate(stage, forTest);
  stage.start();
  await arriving;
  expect(shoot(stage, 0.1).at(8, 8)).not.toEqual(BLACK);
  expect(Object.keys(counter.take().created).filter((method) => method.endsWith('Pipeline'))).toEqual([]);
});

test("a steady frame creates no GPU object but the view of the canvas's texture", async () => {
  const stage = await plainStage(new OffscreenCanvas(16, 16));
  stage.renderer.post.bloom = 0.1;
  const { water } = await populate(stage, forTest);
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
    const { all } = await createSystems(stage.gpu);
    for (let cycle = 0; cycle < 100; cycle++) {
      const system = all[cycle % all.length];
      await stage.add(system);
      stage.step(1 / 60);
      stage.remove(system);
    }
    for (const system of all) system.destroy();
  }
  expect(idle()).toEqual(start);
  stage.destroy();
  expect(counter.live().labels).toEqual([]);
});
