import { afterEach, expect, test, vi } from 'vitest';
import { reportGraph } from '../../src/index.js';
import { refusal } from '../support/refusal.js';
import { forTest, pageCanvas, plainStage, RED, refreshes, shoot, square } from './fixtures.js';
import { populate } from './systems.js';

const sizeOf = ({ width, height }: { width: number; height: number }) => [width, height];

const withoutGlow = (channel: number) => (channel < 4 ? 0 : channel);

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['an OffscreenCanvas', () => new OffscreenCanvas(0, 0)],
  ['a canvas outside the page', () => document.createElement('canvas')],
  ['a canvas in the page', () => pageCanvas('')],
])('%s can be 64x64, 0x0, 1x1 and 65x33 between frames', async (_, create) => {
  const stage = await plainStage(create());
  stage.renderer.post.bloom = 0.001;
  await populate(stage, forTest);
  // In front of the three systems.
  const screen = await square(stage.gpu, [1, 0, 0, 1]);
  screen.spawn({ position: [0, 1.3, 2], rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2], scale: [0.1, 0.1, 0.1] });
  await stage.add(screen);
  for (const [width, height] of [
    [64, 64],
    [0, 0],
    [1, 1],
    [0, 9],
    [65, 33],
  ]) {
    Object.assign(stage.canvas, { width, height });
    if (width === 0) stage.step(1);
    else
      expect(
        shoot(stage, 1)
          .at(width >> 1, height >> 1)
          .map(withoutGlow),
      ).toEqual(RED);
    expect(sizeOf(stage.canvas)).toEqual([width, height]);
  }
  expect([stage.time, stage.camera.aspect]).toEqual([5, 65 / 33]);
});

test("follows its CSS size at the screen's pixel ratio, or at a set one", async () => {
  const canvas = pageCanvas('width: 40px; height: 20px');
  const stage = await plainStage(canvas);
  expect([...sizeOf(canvas), stage.camera.aspect]).toEqual([40, 20, 2]);
  const sizes = [];
  for (const change of [
    () => vi.stubGlobal('devicePixelRatio', 2),
    () => ((canvas.style.width = '10px'), refreshes(2)),
    () => (stage.pixelRatio = 0.5),
    () => (stage.pixelRatio = 1e-9),
  ]) {
    await Promise.resolve(change());
    stage.step(0);
    sizes.push(sizeOf(canvas));
  }
  expect(sizes).toEqual([
    [80, 40],
    [20, 40],
    [5, 10],
    [1, 1],
  ]);
});

test.each([
  '',
  'width: 50px',
  'height: 25px',
  'max-width: 100%',
  'padding: 3px',
  'padding: 3px; box-sizing: border-box',
])('does not grow from frame to frame with the style "%s"', async (css) => {
  const canvas = Object.assign(pageCanvas(css), { width: 50, height: 25 });
  const before = sizeOf(canvas.getBoundingClientRect());
  const stage = await plainStage(canvas, { pixelRatio: 2 });
  for (let frame = 0; frame < 3; frame++) await refreshes(1).then(() => stage.step(0));
  expect([sizeOf(canvas.getBoundingClientRect()), sizeOf(canvas)]).toEqual([before, [100, 50]]);
});

test('a steady frame reads no layout', async () => {
  const canvas = pageCanvas('width: 8px; height: 8px');
  const stage = await plainStage(canvas);
  await refreshes(2);
  stage.step(0);
  const read = vi.spyOn(canvas, 'clientWidth', 'get');
  const { frames } = stage.stats;
  stage.start();
  while (stage.stats.frames < frames + 2) await refreshes(1);
  expect(read).not.toHaveBeenCalled();
});

test('a size past the limit is scaled down in a page, and refused elsewhere', async () => {
  const { canvas } = await plainStage(pageCanvas('width: 16384px; height: 4px'));
  expect(sizeOf(canvas)).toEqual([8192, 2]);
  const stage = await plainStage(new OffscreenCanvas(8193, 1));
  expect(refusal(() => stage.step(0)).code).toBe('limit-exceeded');
});

test('the loop simulates but does not draw while the canvas is hidden', async () => {
  const canvas = pageCanvas('width: 8px; height: 8px; display: none');
  const stage = await plainStage(canvas);
  const drawn = vi.fn();
  stage.onOverlay(drawn);
  stage.start();
  await vi.waitUntil(() => stage.time > 0, { timeout: 30_000, interval: 10 });
  expect(drawn).not.toHaveBeenCalled();
  canvas.style.display = '';
  while (drawn.mock.calls.length === 0) await refreshes(1);
  expect(sizeOf(canvas)).toEqual([8, 8]);

  canvas.style.display = 'none';
  await refreshes(2);
  drawn.mockClear();
  const { frames } = stage.stats;
  while (stage.stats.frames < frames + 2) await refreshes(1);
  expect(drawn).not.toHaveBeenCalled();
});

test('resizing on every frame holds the memory of one size only', async () => {
  const stage = await plainStage(new OffscreenCanvas(64, 64));
  const held = (width: number) => {
    Object.assign(stage.canvas, { width, height: (128 * 64) / width });
    stage.step(0);
    const { allocatedBytes, transientBytes } = reportGraph(stage.graph);
    return [allocatedBytes, transientBytes];
  };
  for (let frame = 0; frame < 9; frame++) held(128);
  const start = held(128);
  for (const width of [64, 32, 256]) expect(held(width)).toEqual(start);
});
