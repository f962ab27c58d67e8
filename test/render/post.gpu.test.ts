import { describe, expect, test } from 'vitest';
import { readTexture } from '../../src/gpu/readback.js';
import { reportGraph } from '../../src/graph/report.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { PostChain, type PostTarget } from '../../src/render/post/post-chain.js';
import { PostSettings } from '../../src/render/post/post-settings.js';
import { submit, testGpu } from '../support/gpu.js';
import { refusal } from '../support/refusal.js';

declare const Float16Array: { from(values: number[]): ArrayBufferView<ArrayBuffer> & ArrayLike<number> };

const FLOAT: PostTarget = { format: 'rgba32float' };
const srgb = (linear: number) => (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const flat = (color: number[], size: number) => Array.from({ length: size * size }, () => color);

/** Runs a square of texels through the chain, and gives the target's. */
async function develop(texels: number[][], kind: PostTarget, settings: Partial<PostSettings>, scale = 1) {
  const gpu = await testGpu();
  const { device } = gpu;
  const size = Math.sqrt(texels.length);
  const { TEXTURE_BINDING, COPY_DST, COPY_SRC, RENDER_ATTACHMENT } = GPUTextureUsage;
  const scene = device.createTexture({ format: 'rgba16float', size: [size, size], usage: TEXTURE_BINDING | COPY_DST });
  device.queue.writeTexture({ texture: scene }, Float16Array.from(texels.flat()), { bytesPerRow: 8 * size }, [
    size,
    size,
  ]);
  const target = device.createTexture({
    format: kind.format,
    size: [scale * size, scale * size],
    usage: RENDER_ATTACHMENT | COPY_SRC,
  });
  const [chain, graph] = [await PostChain.create(gpu, kind), new FrameGraph(gpu)];
  const handles = [graph.importTexture('scene', scene), graph.importTexture('target', target)] as const;
  chain.addPasses(graph, ...handles, Object.assign(new PostSettings(), settings));
  submit(graph);
  const report = reportGraph(graph);
  const bytes = await readTexture(gpu, target);
  for (const object of [chain, graph, scene, target]) object.destroy();
  const values = Array.from(kind.format === 'rgba32float' ? new Float32Array(bytes) : new Uint8Array(bytes));
  return { values, reds: values.filter((_, index) => index % 4 === 0), report };
}

/** The equations of the Khronos PBR Neutral specification. */
function neutral(color: number[]) {
  const [f90, start, desaturation] = [0.04, 0.76, 0.15];
  const x = Math.min(...color);
  const offset = x <= 2 * f90 ? x - (x * x) / (4 * f90) : f90;
  const peak = Math.max(...color) - offset;
  if (peak <= start) return color.map((value) => value - offset);
  const newPeak = 1 - (1 - start) ** 2 / (peak + 1 - 2 * start);
  const g = 1 / (desaturation * (peak - newPeak) + 1);
  return color.map((value) => ((value - offset) * newPeak * g) / peak + newPeak * (1 - g));
}

describe('tone mapping', () => {
  // All are exact as half floats.
  const colors = [
    [0.25, 0.125, 0.0625],
    [0.015625, 0.03125, 0],
    [0.5, 0.25, 0.125],
    [40, 3, 0.5],
  ];
  const texels = colors.map((color) => [...color, 1]);

  test.each([
    ['neutral', neutral],
    ['none', (color: number[]) => color],
  ] as const)('%s follows its equations, after exposure', async (toneMapping, curve) => {
    const { values } = await develop(texels, FLOAT, { toneMapping, exposure: 2 });
    const expected = colors.flatMap((color) => [...curve(color.map((value) => 2 * value)), 1]);
    expect(values).toEqual(expected.map((value) => expect.closeTo(value, 4)));
  });

  test('aces keeps greys grey, rising from black to white', async () => {
    const { values, reds } = await develop(
      [0, 0.18, 1, 100].map((grey) => [grey, grey, grey, 1]),
      FLOAT,
      { toneMapping: 'aces' },
    );
    expect(reds).toEqual([0, 0.213, 0.763, 1].map((value) => expect.closeTo(value, 2)));
    expect(values.slice(4, 7)).toEqual(Array(3).fill(expect.closeTo(reds[1], 4)));
  });

  test('an overflowed pixel comes out white, and does not spoil its glow', async () => {
    const { reds } = await develop(flat([0, 0, 0, 1], 16).with(100, [65504, 65504, 65504, 1]), FLOAT, {
      bloom: 0.1,
      exposure: 1e6,
    });
    expect(reds[100]).toBeCloseTo(1, 3);
    expect(reds.every((value) => value >= 0 && value <= 1)).toBe(true);
  });
});

describe('encoding', () => {
  const grey = flat([0.25, 0.25, 0.25, 1], 16);
  const exact = { toneMapping: 'none', exposure: 0.9 } as const;

  test.each([
    [{ format: 'rgba8unorm' }, srgb(0.225)],
    [{ format: 'bgra8unorm-srgb' }, srgb(0.225)],
    [{ format: 'rgba8unorm', encoding: 'linear' }, 0.225],
  ] as const)('dithering %j keeps the mean between two steps', async (kind, value) => {
    const { reds } = await develop(grey, kind, exact);
    expect(new Set(reds)).toEqual(new Set([Math.floor(255 * value), Math.ceil(255 * value)]));
    expect(Math.abs(sum(reds) / reds.length - 255 * value)).toBeLessThan(0.12);
    expect(new Set((await develop(grey, kind, { ...exact, dither: false })).reds).size).toBe(1);
  });

  test('black, white and transparency stay exact, and cover stays premultiplied', async () => {
    const texels = [
      [0, 0, 0, 1],
      [1, 1, 1, 1],
      [0, 0, 0, 0],
      [0.4, 0, 0, 0.4],
    ];
    const { values } = await develop(texels, { format: 'rgba8unorm' }, { toneMapping: 'none' });
    expect(values).toEqual([0, 0, 0, 255, 255, 255, 255, 255, 0, 0, 0, 0, 102, 0, 0, 102]);
  });
});

test('a smaller scene is stretched the right way up', async () => {
  const { reds } = await develop(
    [0, 1, 2, 3].map((red) => [red, 0, 0, 1]),
    FLOAT,
    { toneMapping: 'none' },
    2,
  );
  const ramp = [0, 0.25, 0.75, 1];
  expect(reds).toEqual(ramp.flatMap((y) => ramp.map((x) => expect.closeTo(x + 2 * y, 2))));
});

describe('bloom', () => {
  const block = [2015, 2016, 2079, 2080];
  const spark = flat([0, 0, 0, 1], 64).map((texel, index) => (block.includes(index) ? [100, 0, 0, 1] : texel));

  test('spreads its share of the light evenly, and adds none', async () => {
    const { reds } = await develop(spark, FLOAT, { toneMapping: 'none', bloom: 0.25 });
    expect(sum(reds) / 400).toBeCloseTo(1, 2);
    expect(reds[2080]).toBeLessThan(78);
    const [right, left, below] = [reds[2080 + 8], reds[2079 - 8], reds[2080 + 8 * 64]];
    expect(right).toBeGreaterThan(0.01);
    expect([left / right, below / right]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  });

  test('costs no pass and no memory at 0', async () => {
    const { report } = await develop(spark, FLOAT, {});
    expect([report.passes.length, report.transientBytes]).toEqual([1, 0]);
  });
});

test.each([{ exposure: NaN }, { exposure: -1 }, { bloom: 2 }, { toneMapping: 'filmic' }])('%j is refused', (change) => {
  expect(refusal(() => Object.assign(new PostSettings(), change)).code).toBe('invalid-option');
});
