// In both examples, seen from angle 0, one of the host's pillars stands in front of the middle of the scene, and the
// host's floor lies behind all of it.
import { describe, expect, test } from 'vitest';
import { createApp as createRawApp } from '../../demos/raw-webgpu/app.js';
import rawSource from '../../demos/raw-webgpu/app.ts?raw';
import rawShader from '../../demos/raw-webgpu/host.wgsl?raw';
import { createApp as createThreeApp } from '../../demos/three-js/app.js';
import threeSource from '../../demos/three-js/app.ts?raw';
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

describe.each([
  ['raw WebGPU', createRawApp, 3, rawSource + rawShader],
  ['three.js', createThreeApp, 1, threeSource],
])('inside %s', (_, createApp, systemCount, source) => {
  test("each system hides the host's floor, and is hidden by the host's pillar", async () => {
    const { renderer, graph, picture } = await open(createApp);
    for (let i = 0; i < 3; i++) picture(0.25);
    const systems = [...renderer.drawables];
    expect(systems).toHaveLength(systemCount);
    for (const system of systems.toReversed()) {
      const shown = picture();
      renderer.remove(system);
      const [left, pillar, right] = changes(shown, picture());
      expect([left > 20, pillar, right > 20], system.constructor.name).toEqual([true, 0, true]);
    }
    graph.gpu.device.destroy();
  });

  test("the host's code is under 100 lines", () => {
    expect(source.trim().split('\n').length).toBeLessThan(100);
  });
});

test("the raw host's own pipeline draws our skinned vertices, which move", async () => {
  const { renderer, graph, picture } = await open(createRawApp);
  for (const system of [...renderer.drawables]) renderer.remove(system);
  const [first, second] = [picture(0.1), picture(0.6)];
  const isGold = (pixel: number) => (pixel & 0xff) > 100 && (pixel & 0xff) > 3 * ((pixel >> 16) & 0xff);
  expect(first.filter(isGold).length).toBeGreaterThan(20);
  const [left, pillar, right] = changes(first, second);
  expect([left, pillar, right > 5]).toEqual([0, 0, true]);
  graph.gpu.device.destroy();
});
