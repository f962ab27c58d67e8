import { afterAll, expect, onTestFinished, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { boxMesh, fresnelReflectance } from '../../src/geometry/index.js';
import { Camera, createModel, Instances, readTexture, Renderer, reportGraph } from '../../src/index.js';
import type { WaterLook, WaterOptions } from '../../src/index.js';
import { submit, testGpu } from '../support/gpu.js';
import { refusal } from '../support/refusal.js';
import { cells, largestGap } from './reference.js';
import { exhaustOnce, tank } from './tank.js';

const gpu = await testGpu();
const SIZE = { width: 65, height: 65 };
const GRID = { columns: 65, rows: 65, spacing: 0.125 };
const PLAIN = { breeze: 0, foam: 0, caustics: 0, reflectionScale: 0, color: [0, 0, 0], absorption: [0, 0, 0] };
const INK = [100, 100, 100];
const HEAD_ON = fresnelReflectance(1, 1, 1.333);

const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
const target = gpu.device.createTexture({ size: SIZE, format: 'rgba32float', usage });
const renderer = await Renderer.create(gpu, { format: 'rgba32float', samples: 1, shadows: { size: 256, cascades: 1 } });
renderer.post.toneMapping = 'none';
const blocks = await Instances.create(
  gpu,
  createModel({ ...boxMesh({ size: [1, 1, 1] }), material: { shading: 'unlit' } }),
  { capacity: 4 },
);
await renderer.add(blocks);
afterAll(() => [target, renderer, blocks].forEach((each) => each.destroy()));

function block(position: number[], scale: number[], tint = [1, 1, 1, 1]) {
  const id = blocks.spawn({ position, scale, tint });
  onTestFinished(() => blocks.remove(id));
}

/** Water under an even sky and a sun that shines straight down, seen from above until the camera is moved. */
async function scene(look: WaterLook, { sky = 0, sun = 0 }, options: WaterOptions = {}) {
  const made = await tank({ ...GRID, ...options, look: { ...PLAIN, ...look } });
  await renderer.add(made.water);
  onTestFinished(() => void renderer.remove(made.water));
  renderer.ambient = { sky: [sky, sky, sky], ground: [sky, sky, sky] };
  renderer.sun.set({ direction: [0, -1, 0], color: [1, 1, 1], intensity: sun });
  const camera = new Camera().lookAt([0, 6, 0], [0, 0, 0], [0, 0, -1]);
  const draw = () => {
    renderer.addPasses(made.graph, { camera, target: made.graph.importTexture('target', target) });
    submit(made.graph);
  };
  /** Draws, and gives the rgb at the pixels of world points. */
  const colorsAt = async (...points: number[][]) => {
    draw();
    const pixels = new Float32Array(await readTexture(gpu, target));
    return points.map((point) => {
      const [x, y] = camera.project(point, SIZE).map(Math.floor);
      return pixels.slice((y * SIZE.width + x) * 4).slice(0, 3);
    });
  };
  return { ...made, camera, draw, colorsAt };
}

test("the floor is dimmed by Beer's law, down and up again, and the water's colour takes its place", async () => {
  const [absorption, color] = [
    [0.5, 0.2, 0.05],
    [0.1, 0.2, 0.3],
  ];
  const { colorsAt } = await scene({ absorption, color }, { sky: 2 });
  block([0, -2, 0], [10, 1, 10]);
  const expected = absorption.map((rate, channel) => {
    const clarity = Math.exp(-rate * 2 * 1.5);
    return HEAD_ON * 2 + (1 - HEAD_ON) * (clarity + (1 - clarity) * color[channel] * 2);
  });
  expect(largestGap((await colorsAt([0, 0, 0]))[0], expected)).toBeLessThan(2e-3);
});

test("the sky is mirrored by Fresnel's equations", async () => {
  const { camera, colorsAt } = await scene({ absorption: INK }, { sky: 1 });
  for (const angle of [0.3, 1, 1.3, 1.45]) {
    camera.lookAt([0, 5 * Math.cos(angle), 5 * Math.sin(angle)], [0, 0, 0]);
    expect((await colorsAt([0, 0, 0]))[0][1]).toBeCloseTo(fresnelReflectance(Math.cos(angle), 1, 1.333), 2);
  }
});

test('what stands above the water is mirrored in its place, and what lies below is not', async () => {
  const { camera, colorsAt } = await scene({ absorption: INK, reflectionScale: 1 }, {}, { position: [0, 2, 0] });
  camera.lookAt([0, 3.5, 6], [0, 2, 0]);
  block([1, 3, -1], [0.6, 0.6, 0.6], [1, 0, 0, 1]);
  block([0, 1, 0], [20, 0.2, 20], [0, 1, 0, 1]);
  const [image, beside] = await colorsAt([1, 1, -1], [-1, 1, -1]);
  expect(image[0]).toBeCloseTo(fresnelReflectance(2.5 / Math.hypot(1, 2.5, 7), 1, 1.333), 1);
  expect([image[1], ...beside]).toEqual([0, 0, 0, 0]);
});

test("a slope shifts the floor by Snell's law", async () => {
  const { water, camera, colorsAt } = await scene({ depth: 2 }, {});
  camera.lookAt([0, 60, 0], [0, 0, 0], [0, 0, -1]).fovY = 0.03;
  const tilt = Math.atan(0.3);
  const shift = 2 * Math.sin(tilt - Math.asin(Math.sin(tilt) / 1.333));
  block([0, -2.5, 0], [10, 1, 10], [0, 0, 1, 1]);
  block([shift, -2.49, 0], [0.07, 1, 10], [1, 0, 0, 1]);
  expect((await colorsAt([0, 0, 0]))[0][0]).toBe(0);
  water.setHeights(cells(GRID, (column) => 0.3 * (column - 32) * GRID.spacing));
  expect((await colorsAt([0, 0, 0]))[0][0]).toBeGreaterThan(0.9);
});

test('crests focus sunlight on the floor as lenses do', async () => {
  const { water, colorsAt } = await scene({ caustics: 1, refraction: 0, depth: 2, roughness: 1 }, { sun: 1 });
  block([0, -2.5, 0], [10, 1, 10]);
  const [amplitude, wavenumber] = [0.1, Math.PI / 2];
  water.setHeights(cells(GRID, (column) => amplitude * Math.cos(wavenumber * (column - 32) * GRID.spacing)));
  const focused = await colorsAt([0, 0, 0], [2, -2, 0]);
  water.set({ look: { caustics: 0 } });
  const even = await colorsAt([0, 0, 0], [2, -2, 0]);
  const power = amplitude * wavenumber ** 2 * 2 * (1 - 1 / 1.333);
  expect(Math.abs(focused[0][1] / even[0][1] - 1 / (1 - power))).toBeLessThan(0.02);
  expect(Math.abs(focused[1][1] / even[1][1] - 1 / (1 + power))).toBeLessThan(0.02);
});

test('the sun glints, and shadows fall on the surface', async () => {
  const { colorsAt } = await scene({ absorption: INK, color: [0.5, 0.5, 0.5] }, { sun: Math.PI });
  block([1.5, 7, 0], [1, 0.1, 1]);
  const [glint, lit, shaded] = await colorsAt([0, 0, 0], [-1.5, 0, 0], [1.5, 0, 0]);
  expect(glint[0]).toBeGreaterThan(10);
  expect(lit[0]).toBeCloseTo(0.5 * 0.96 * (1 - HEAD_ON), 1);
  expect(shaded[0]).toBeLessThan(0.01);
});

test('steep waves leave foam, which dissolves', async () => {
  const { water, colorsAt } = await scene({ absorption: INK, foam: 1 }, { sky: 1 }, { waveSpeed: 1e-3 });
  const brightnessAfter = async (seconds: number) => {
    water.advance(seconds);
    return (await colorsAt([0, 0, 0]))[0][0];
  };
  water.setHeights(cells(GRID, (column) => (column - 32) * GRID.spacing));
  await brightnessAfter(1);
  water.setHeights(cells(GRID, () => 0));
  expect(await brightnessAfter(0)).toBeGreaterThan(0.4);
  for (let i = 0; i < 5; i++) await brightnessAfter(1);
  expect(await brightnessAfter(1)).toBeCloseTo(HEAD_ON, 2);
});

test('several surfaces are each drawn in their own place', async () => {
  const strip = { columns: 33, rows: 5, yaw: Math.PI / 4 };
  const look = { absorption: INK, reflectionScale: 0.5, foam: 1 };
  await scene({ ...look, color: [1, 0, 0] }, {}, { ...strip, position: [-1.5, 0, 0] });
  const { colorsAt } = await scene({ ...look, color: [0, 1, 0] }, { sky: 1 }, { ...strip, position: [1.5, 1, 0] });
  const colors = await colorsAt([-0.5, 0, -1], [1.9, 1, -0.4], [-0.5, 0, 1]);
  expect(colors.map((color) => Array.from(color, Math.round))).toEqual([
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, 1],
  ]);
});

test('a renderer draws nothing for a destroyed surface', async () => {
  const { water, draw, graph } = await scene({}, { sky: 1 });
  draw();
  const passes = () => reportGraph(graph).passes.map(({ name }) => name);
  expect(passes()).toContain('refractive');
  water.destroy();
  draw();
  expect(passes()).not.toContain('refractive');
});

test('the drawn mesh has its own resolution', async () => {
  const { water, camera, colorsAt } = await scene({ absorption: INK }, {});
  renderer.background = [1, 1, 1];
  onTestFinished(() => void (renderer.background = null));
  camera.lookAt([0, 0.5, 8], [0, 0.5, 0]);
  water.setHeights(cells(GRID, (column, row) => Math.exp(-((column - 32) ** 2 + (row - 32) ** 2) / 50)));
  expect((await colorsAt([0, 0.6, 0]))[0][0]).toBe(0);
  water.set({ look: { meshResolution: 1 } });
  expect((await colorsAt([0, 0.6, 0]))[0][0]).toBe(1);
});

test('what is switched off or out of sight costs no pass, and a steady frame creates nothing', async () => {
  const { water, graph, camera, draw } = await scene({}, {});
  const extras = () => {
    draw();
    const names = reportGraph(graph)
      .passes.map(({ name }) => name)
      .join();
    return ['caustics', 'foam', 'mirror'].filter((name) => names.includes(name));
  };
  expect(extras()).toEqual([]);
  water.set({ look: { caustics: 1, causticsResolution: 16, foam: 1, reflectionScale: 0.5 } });
  expect(extras()).toEqual(['caustics', 'foam', 'mirror']);

  const counter = countGpuCalls();
  for (let i = 0; i < 6; i++) {
    if (i === 2) counter.take();
    water.advance(1 / 60);
    draw();
  }
  counter.stop();
  expect(counter.take().created).toEqual({});

  camera.lookAt([0, 6, 20], [0, 6, 30]);
  expect(extras()).toEqual([]);
  expect(refusal(() => water.set({ look: { foam: 0, depth: NaN } })).message).toContain('look.depth');
  expect(water.look.foam).toBe(1);
});

test("it is blended over a host's target that cannot be read", async () => {
  const { water, graph } = await tank({ ...GRID, look: { ...PLAIN, absorption: [0.5, 0.5, 0.5] } });
  const host = await Renderer.create(gpu, {
    format: 'rgba8unorm',
    encoding: 'linear',
    host: { depthFormat: 'depth24plus' },
  });
  const color = gpu.device.createTexture({ size: SIZE, format: 'rgba8unorm', usage });
  const depth = gpu.device.createTexture({
    size: SIZE,
    format: 'depth24plus',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  onTestFinished(() => [host, color, depth].forEach((each) => each.destroy()));
  host.sun.intensity = 0;
  host.ambient = { sky: [0, 0, 0], ground: [0, 0, 0] };
  await host.add(water);

  const output = { target: graph.importTexture('color', color), depth: graph.importTexture('depth', depth) };
  const cleared = {
    color: [{ texture: output.target, clear: [1, 1, 1, 1] as const }],
    depth: { texture: output.depth, clear: 1 },
  };
  graph.addRenderPass('host', cleared, () => {});
  host.addPasses(graph, { ...output, camera: new Camera().lookAt([0, 6, 0], [0, 0, 0], [0, 0, -1]) });
  submit(graph);
  const [red] = new Uint8Array(await readTexture(gpu, color, { x: 32, y: 32, width: 1, height: 1 }));
  expect(red / 255).toBeCloseTo((1 - HEAD_ON) * Math.exp(-1), 2);
});

test('foam that finds no memory is reported by the next frame, and tried again', async () => {
  const { graph, draw, colorsAt } = await scene({ foam: 1 }, { sky: 1 });
  exhaustOnce(gpu, 'water foam amounts');
  await colorsAt();
  expect(refusal(draw).code).toBe('out-of-memory');
  graph.discard();
  await colorsAt();
  draw();
});
