import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Camera, OrbitControls, Stage, type StageSystem } from '../../src/index.js';
import { testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { BLACK, forTest, GREEN, pageCanvas, plainStage, RED, refreshes, shoot, square } from './fixtures.js';
import { ALL_SEEN, populate, seen, TARGET } from './systems.js';

/** A system that notes what is asked of it. */
function spy(log: string[]): StageSystem {
  return {
    advance: (seconds) => void log.push(`advance ${seconds}`),
    addPasses: () => log.push('simulate'),
    prepare: async () => ({ addDraws: () => void log.push('draw') }),
  };
}

describe('a frame', () => {
  test('shows what was added, until it is removed', async () => {
    const stage = await plainStage(new OffscreenCanvas(32, 32));
    const red = await square(stage.gpu, [1, 0, 0, 1]);
    await stage.add(red);
    const picture = shoot(stage);
    expect([picture.at(16, 16), picture.at(2, 2)]).toEqual([RED, BLACK]);
    stage.remove(red);
    expect(shoot(stage).at(16, 16)).toEqual(BLACK);
  });

  test('moves the controls, advances, calls back, draws and overlays, in that order', async () => {
    const stage = await plainStage(new OffscreenCanvas(8, 8));
    const log: string[] = [];
    await stage.add(spy(log));
    stage.controls = { update: () => void log.push('controls'), destroy() {} };
    const unsubscribe = stage.onFrame((seconds) => void log.push(`frame ${seconds}`));
    stage.onOverlay((texture, graph) => {
      log.push('overlay');
      graph.addRenderPass('green', { color: [{ texture, clear: [0, 1, 0, 1] }] }, () => {});
    });
    expect(shoot(stage, 0.25).at(4, 4)).toEqual(GREEN);
    expect(log.splice(0)).toEqual(['controls', 'advance 0.25', 'frame 0.25', 'draw', 'overlay']);

    unsubscribe();
    stage.step(5, { draw: false });
    expect(log).toEqual(['controls', 'advance 5', 'simulate']);
    expect([stage.time, stage.renderer.time, stage.stats.frames]).toEqual([5.25, 5.25, 2]);
  });

  test('goes on after its controls are destroyed, and they move nothing', async () => {
    const stage = await plainStage(new OffscreenCanvas(8, 8));
    const controls = (stage.controls = new OrbitControls(stage.camera, null));
    const position = [...stage.camera.position];
    controls.rotate(1, 0);
    controls.destroy();
    stage.step(1);
    expect([stage.time, [...stage.camera.position]]).toEqual([1, position]);
  });

  test('that throws leaves nothing behind for the next', async () => {
    const stage = await plainStage(new OffscreenCanvas(8, 8));
    const record = vi.fn();
    const unsubscribe = stage.onFrame((_, graph) => {
      graph.addCopyPass('abandoned', { sideEffects: true }, record);
      throw new Error('mine');
    });
    expect(() => stage.step(0)).toThrow('mine');
    unsubscribe();
    expect(shoot(stage).at(0, 0)).toEqual(BLACK);
    expect(record).not.toHaveBeenCalled();
  });

  test('can leave the page showing through', async () => {
    const stage = await plainStage(new OffscreenCanvas(32, 32), { transparent: true });
    const untouched = await Stage.create(new OffscreenCanvas(1, 1), { gpu: stage.gpu, samples: 1, transparent: true });
    onTestFinished(() => untouched.destroy());
    expect(shoot(untouched).at(0, 0)).toEqual([0, 0, 0, 0]);
    stage.renderer.background = [0, 0, 0, 0];
    await stage.add(await square(stage.gpu, [1, 0, 0, 1]));
    const picture = shoot(stage);
    expect([picture.at(16, 16), picture.at(2, 2)]).toEqual([RED, [0, 0, 0, 0]]);
  });

  test('100 km from the origin is the picture that it is at the origin', async () => {
    const stage = await plainStage(new OffscreenCanvas(64, 64));
    await stage.add(await square(stage.gpu, [1, 0, 0, 1], 0));
    await stage.add(await square(stage.gpu, [1, 0, 0, 1], 1e5));
    // A pixel is 0.13 mm here, and 32-bit floats are 8 mm apart there.
    stage.camera.near = 0.001;
    const edge = (x: number) => {
      stage.camera.lookAt([x, 0, 0.01], [x, 0, 0]);
      return shoot(stage).data.filter((value, index) => index % 4 === 0 && value > 0).length / 64;
    };
    const offsets = [0.999, 1.0003, 1.002];
    const home = offsets.map(edge);
    expect(new Set(home).size).toBe(3);
    expect(offsets.map((offset) => edge(1e5 + offset))).toEqual(home);
  });
});

describe('several', () => {
  test('views share one encoder, each with its own camera, and meet without a gap', async () => {
    const stage = await plainStage(new OffscreenCanvas(33, 16));
    await stage.add(await square(stage.gpu, [1, 0, 0, 1]));
    await stage.add(await square(stage.gpu, [0, 1, 0, 1], 10));
    stage.camera.lookAt([0, 0, 1], [0, 0, 0]);
    stage.views = [
      { camera: stage.camera, region: [0, 0, 0.5, 1] },
      { camera: new Camera().lookAt([10, 0, 1], [10, 0, 0]), region: [0.5, 0, 0.7, 0.5] },
      { camera: stage.camera, region: [0.9, 0.9, 0.001, 0.001] },
    ];
    const submit = vi.spyOn(stage.gpu.device.queue, 'submit');
    onTestFinished(() => submit.mockRestore());
    const { at } = shoot(stage);
    expect([at(0, 15), at(16, 0), at(17, 0), at(32, 7), at(32, 8)]).toEqual([RED, RED, GREEN, GREEN, BLACK]);
    expect(submit).toHaveBeenCalledTimes(1);
  });

  test('views of the three systems in one encoder are each the picture that they are alone', async () => {
    const stage = await plainStage(new OffscreenCanvas(96, 48));
    await populate(stage, forTest);
    const left = { camera: stage.camera, region: [0, 0, 0.5, 1] } as const;
    const right = { camera: new Camera().lookAt([2, 2, -1], TARGET), region: [0.5, 0, 0.5, 1] } as const;
    const half = ({ data }: { data: Uint8ClampedArray }, side: number) =>
      data.filter((_, index) => Math.floor(index / 4 / 48) % 2 === side);
    stage.views = [left, right];
    const both = shoot(stage, 0.2);
    expect(seen(both)).toEqual(ALL_SEEN);
    expect(half(both, 1)).not.toEqual(half(both, 0));
    for (const [side, view] of [left, right].entries()) {
      stage.views = [view];
      expect(half(shoot(stage), side)).toEqual(half(both, side));
    }
  });

  test('stages on one page each run the three systems, at their own times', async () => {
    const stages = [];
    for (let i = 0; i < 2; i++) stages.push(await plainStage(pageCanvas('width: 48px; height: 48px')));
    const scenes = await Promise.all(stages.map((stage) => populate(stage, forTest)));
    const [early, late] = [shoot(stages[0], 0.1), shoot(stages[1], 0.1)];
    expect([seen(early), late.data]).toEqual([ALL_SEEN, early.data]);
    expect(shoot(stages[1], 0.2).data).not.toEqual(early.data);
    expect(shoot(stages[0]).data).toEqual(early.data);
    expect(scenes.map(({ crowd, id }) => crowd.getPlayback(id).time.toFixed(3))).toEqual(['0.100', '0.300']);
  });

  test('stages on one canvas may overlap in time, as when a page mounts a component twice', async () => {
    const canvas = new OffscreenCanvas(4, 4);
    const [first, second] = await Promise.all([plainStage(canvas), plainStage(canvas, { gpu: undefined })]);
    second.renderer.background = [0, 1, 0];
    expect([second, first, second].map((stage) => shoot(stage).at(0, 0))).toEqual([GREEN, BLACK, GREEN]);
    first.destroy();
    expect(shoot(second).at(0, 0)).toEqual(GREEN);
  });

  test('stages on one page are independent, whether or not they share a device', async () => {
    const canvases = [0, 1, 2].map(() => pageCanvas('width: 16px; height: 16px'));
    const [first, second] = [await plainStage(canvases[0]), await plainStage(canvases[1])];
    const third = await plainStage(canvases[2], { gpu: undefined });
    third.renderer.background = [0, 1, 0];
    const red = await square(first.gpu, [1, 0, 0, 1]);
    await Promise.all([first.add(red), second.add(red)]);
    second.camera.lookAt([9, 0, 5], [9, 0, 0]);
    expect([first, second, third].map((stage) => shoot(stage).at(8, 8))).toEqual([RED, BLACK, GREEN]);

    first.destroy();
    third.destroy();
    second.camera.lookAt([0, 0, 5], [0, 0, 0]);
    expect(shoot(second).at(8, 8)).toEqual(RED);
    expect([second.gpu.state, third.gpu.state]).toEqual(['ready', 'destroyed']);
  });
});

test('a stage runs its loop on an OffscreenCanvas in a worker', async () => {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  onTestFinished(() => worker.terminate());
  const canvas = pageCanvas('').transferControlToOffscreen();
  worker.postMessage(canvas, [canvas]);
  const { data } = await new Promise<MessageEvent>((resolve, reject) =>
    Object.assign(worker, { onmessage: resolve, onerror: reject }),
  );
  expect(data).toEqual({ ...ALL_SEEN, corner: BLACK, frames: 3 });
});

describe('the loop', () => {
  test('keeps one frame in flight on a software adapter, and counts a long gap as a tenth of a second', async () => {
    const stage = await plainStage(new OffscreenCanvas(8, 8));
    const pending: (() => void)[] = [];
    const done = vi.spyOn(stage.gpu.device.queue, 'onSubmittedWorkDone');
    done.mockImplementation(() => new Promise((resolve) => pending.push(() => resolve(undefined))));
    onTestFinished(() => done.mockRestore());
    const steps: number[] = [];
    stage.onFrame((seconds) => void steps.push(seconds));
    stage.timeScale = 2;
    stage.start();
    stage.start();
    await refreshes(10);
    expect(steps).toEqual([0]);
    pending[0]();
    await refreshes(2);
    expect(steps).toEqual([0, 0.2]);

    stage.stop();
    pending[1]();
    await refreshes(2);
    expect([steps.length, stage.running]).toEqual([2, false]);
  });

  test('stops at an error, and reports it once', async () => {
    const stage = await plainStage(new OffscreenCanvas(8, 8));
    const errors: unknown[] = [];
    stage.onError((error) => errors.push(error));
    stage.onFrame((_, graph) => graph.createBuffer('odd', { size: 3 }));
    stage.start();
    await refreshes(3);
    expect([errors, stage.running]).toMatchObject([[{ code: 'invalid-option' }], false]);
  });
});

describe('refuses', () => {
  test('what is not a free canvas, and bad options', async () => {
    const gpu = await testGpu();
    const taken = new OffscreenCanvas(1, 1);
    taken.getContext('2d');
    expect((await rejection(Stage.create(taken, { gpu }))).code).toBe('canvas-unavailable');
    expect((await rejection(Stage.create(null as never))).code).toBe('invalid-option');
    for (const options of [{ samples: 3 }, { pixelRatio: NaN }, { format: 'r8unorm' }, { gpu: gpu.device }]) {
      expect((await rejection(Stage.create(new OffscreenCanvas(1, 1), { gpu, ...options } as never))).code).toBe(
        'invalid-option',
      );
    }
    const misspelt = await rejection(Stage.create(new OffscreenCanvas(1, 1), { gpu, pixelratio: 1 } as never));
    expect(misspelt.message).toMatch(/Stage has no option "pixelratio".*pixelRatio/);
  });

  test('bad times and regions, without moving on', async () => {
    const stage = await plainStage(new OffscreenCanvas(8, 8));
    for (const seconds of [NaN, -1, Infinity]) expect(refusal(() => stage.step(seconds)).code).toBe('invalid-option');
    expect(refusal(() => (stage.timeScale = -1)).code).toBe('invalid-option');
    stage.views[0].region = [0, 0, NaN, 1];
    expect(refusal(() => stage.step(1)).code).toBe('invalid-option');
    expect(stage.time).toBe(0);
  });

  test('use after destroy, which may be called twice, and from a callback', async () => {
    const canvas = pageCanvas('width: 8px; height: 8px');
    const stage = await plainStage(canvas);
    stage.controls = new OrbitControls(stage.camera, canvas);
    stage.onFrame(() => stage.destroy());
    stage.start();
    stage.step(0);
    stage.destroy();
    expect([stage.running, canvas.style.touchAction]).toEqual([false, '']);
    for (const use of [() => stage.step(0), () => stage.start(), () => stage.onFrame(() => {})]) {
      expect(refusal(use).code).toBe('destroyed');
    }
    expect((await rejection(stage.add(spy([])))).code).toBe('destroyed');
    expect(shoot(await plainStage(canvas)).at(0, 0), 'a new stage on the canvas').toEqual(BLACK);
  });

  test('nothing when an overlay or a system destroys the stage in mid-frame', async () => {
    const [first, second] = [await plainStage(new OffscreenCanvas(2, 2)), await plainStage(new OffscreenCanvas(2, 2))];
    first.onOverlay(() => first.destroy());
    first.onOverlay((picture, graph) => graph.createTexture('copy', { format: picture.format, width: 1, height: 1 }));
    await second.add({ ...spy([]), advance: () => second.destroy() });
    for (const stage of [first, second]) expect(() => stage.step(0)).not.toThrow();
  });
});
