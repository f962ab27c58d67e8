// In both examples, seen from angle 0, one of the host's pillars stands in front of the middle of the scene, and the
// host's floor lies behind all of it.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp as createRawApp } from '../../demos/raw-webgpu/app.js';
import { createApp as createThreeApp } from '../../demos/three-js/app.js';
import { watchErrors } from '../support/gpu.js';

const [WIDTH, HEIGHT] = [192, 128];
/** The pillar is at least 0.4 m wide at 5 m, which is 12 pixels. These are its columns, less a margin for its edges. */
const [LEFT, RIGHT] = [WIDTH / 2 - 4, WIDTH / 2 + 4];

async function open(createApp: typeof createRawApp) {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const app = await createApp(canvas);
  watchErrors(app.graph.gpu.device);
  const picture = (seconds = 0) => {
    app.frame(seconds, 0);
    const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d')!;
    context.drawImage(canvas, 0, 0);
    return new Uint32Array(context.getImageData(0, 0, WIDTH, HEIGHT).data.buffer);
  };
  return { ...app, picture };
}

/** How many pixels differ to the left of the pillar, on it, and to its right. */
function changes(a: Uint32Array, b: Uint32Array) {
  const counts = [0, 0, 0];
  a.forEach((pixel, i) => {
    if (pixel !== b[i]) counts[i % WIDTH < LEFT ? 0 : i % WIDTH < RIGHT ? 1 : 2]++;
  });
  return counts;
}

const sources = import.meta.glob<string>('../../demos/{raw-webgpu,three-js}/{app.ts,*.wgsl}', {
  eager: true,
  query: '?raw',
  import: 'default',
});

describe.each([
  ['raw-webgpu', createRawApp, 3],
  ['three-js', createThreeApp, 1],
])('%s', (folder, createApp, systemCount) => {
  let app: Awaited<ReturnType<typeof open>>;
  beforeAll(async () => {
    app = await open(createApp);
  });
  afterAll(() => app.graph.gpu.device.destroy());

  test("each system hides the host's floor, and is hidden by the host's pillar", () => {
    const { renderer, picture } = app;
    for (let i = 0; i < 3; i++) picture(0.25);
    expect(renderer.drawables).toHaveLength(systemCount);
    for (const system of renderer.drawables.toReversed()) {
      const shown = picture();
      renderer.remove(system);
      const [left, pillar, right] = changes(shown, picture());
      expect([left > 20, pillar, right > 20], system.constructor.name).toEqual([true, 0, true]);
    }
  });

  test("the host's code, shaders included, is under 100 lines", () => {
    const code = Object.keys(sources)
      .filter((path) => path.includes(folder))
      .map((path) => sources[path])
      .join('');
    expect(code).toContain('createApp');
    expect(code.trim().split('\n').length).toBeLessThan(100);
  });

  // Without it three.js takes the device for one in compatibility mode, and turns its MSAA off.
  test('a device requested with no options has core-features-and-limits', () => {
    expect(app.graph.gpu.device.features.has('core-features-and-limits')).toBe(true);
  });

  if (createApp !== createRawApp) return;

  test("the host's own pipeline draws our skinned vertices, which move", () => {
    for (const system of app.renderer.drawables.toReversed()) app.renderer.remove(system);
    const [first, second] = [app.picture(0.1), app.picture(0.6)];
    const isGold = (pixel: number) => (pixel & 0xff) > 100 && (pixel & 0xff) > 3 * ((pixel >> 16) & 0xff);
    expect(first.filter(isGold).length).toBeGreaterThan(20);
    const [left, pillar, right] = changes(first, second);
    expect([left, pillar, right > 5]).toEqual([0, 0, true]);
  });
});
