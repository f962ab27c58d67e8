// The slips that a newcomer makes with any of the classes.
import {
  Billboards,
  createModel,
  DebugLines,
  Decals,
  Environment,
  FrameGraph,
  Gpu,
  Instances,
  Particles,
  Renderer,
  Strips,
  Water,
} from 'kinegraph';
import { describe, expect, onTestFinished, test } from 'vitest';
import { testGpu } from './support/gpu.js';
import { refusal, rejection } from './support/refusal.js';

const triangle = createModel({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] });
const drawables = Object.entries({
  Instances: (gpu) => Instances.create(gpu, triangle),
  Particles: (gpu) => Particles.create(gpu),
  Water: (gpu) => Water.create(gpu),
  Billboards: (gpu) => Billboards.create(gpu),
  Strips: (gpu) => Strips.create(gpu),
  DebugLines: (gpu) => DebugLines.create(gpu),
  Decals: (gpu) => Decals.create(gpu),
});
const createRenderer = (gpu) => Renderer.create(gpu, { format: 'rgba8unorm' });

test.each([
  ...drawables,
  ['Renderer', createRenderer],
  ['Environment', (gpu) => Environment.sky(gpu)],
  ['FrameGraph', async (gpu) => new FrameGraph(gpu)],
])('%s refuses a device in place of a Gpu', async (_, create) => {
  expect((await rejection(create((await testGpu()).device))).message).toMatch(/invalid-option.*Gpu\.from\(device\)/);
});

test.each(drawables)('%s refuses the renderer and the graph of another Gpu', async (_, create) => {
  const gpu = await testGpu();
  const other = Gpu.from(gpu.device);
  const [drawable, renderer] = [await create(gpu), await createRenderer(other)];
  onTestFinished(() => [drawable, renderer].forEach((made) => made.destroy()));
  const errors = [await rejection(renderer.add(drawable)), refusal(() => renderer.addPasses(new FrameGraph(gpu), []))];
  if (drawable.addPasses) errors.push(refusal(() => drawable.addPasses(new FrameGraph(other))));
  for (const { message } of errors) expect(message).toMatch(/on the same Gpu/);
  expect(renderer.drawables).toEqual([]);
});

describe('a graph', () => {
  test.each([
    ['addCopyPass', { uniforms: [] }, /no option "uniforms"/],
    ['addComputePass', { write: [] }, /no option "write".*writes/],
    ['addRenderPass', { colour: [] }, /no option "colour".*color/],
    ['addComputePass', undefined, /must be an object/],
  ])('refuses %s with %o', async (method, resources, message) => {
    const graph = new FrameGraph(await testGpu());
    expect(refusal(() => graph[method]('blur', resources, () => {})).message).toMatch(message);
    graph.destroy();
  });

  test('refuses to execute without an encoder', async () => {
    const graph = new FrameGraph(await testGpu());
    expect(refusal(() => graph.execute()).message).toMatch(/GPUCommandEncoder/);
    graph.destroy();
  });
});
