import { expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { FrameGraph, readTexture, reportGraph, type RenderPass, type RenderPassResources } from '../../src/index.js';
import { runFrame, submit, testGpu } from '../support/gpu.js';

const gpu = await testGpu();
const format = 'rgba8unorm';
const depthFormat = 'depth24plus-stencil8';
const size = { width: 2, height: 1 };

const pipeline = await gpu.renderPipeline({
  label: 'fill',
  shader: `
    @group(0) @binding(0) var<uniform> fill: vec4f;
    @vertex fn vertex(@location(0) corner: vec2f) -> @builtin(position) vec4f { return vec4f(corner, fill.w, 1.0); }
    @fragment fn fragment() -> @location(0) vec4f { return vec4f(fill.rgb, 1.0); }`,
  vertex: { buffers: [{ arrayStride: 8, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x2' }] }] },
  fragment: { targets: [{ format }] },
  depthStencil: { format: depthFormat, depthCompare: 'greater', depthWriteEnabled: true },
  multisample: { count: 4 },
});

function addFill(
  graph: FrameGraph,
  resources: RenderPassResources,
  colorAndDepth: number[],
  before?: (pass: RenderPass) => void,
) {
  const fill = graph.upload(Float32Array.from(colorAndDepth));
  const corners = graph.upload(Float32Array.of(-1, -1, 3, -1, -1, 3));
  const indices = graph.upload(Uint16Array.of(0, 1, 2));
  const counts = graph.upload(Uint32Array.of(3, 1, 0, 0, 0));
  graph.addRenderPass('fill', resources, (pass) => {
    before?.(pass);
    pass.setPipeline(pipeline);
    pass.bind(0, [fill]);
    pass.setVertexBuffer(0, corners);
    pass.setIndexBuffer(indices, 'uint16');
    pass.drawIndexedIndirect(counts);
  });
}

test.each([
  ['a viewport', (pass: RenderPass) => pass.setViewport(0, 0, 1, 1)],
  ['raw state', (pass: RenderPass) => pass.encoder.setScissorRect(0, 0, 1, 1)],
])('merged passes share depth and resolve once, and %s does not leak between them', async (_, narrow) => {
  const target = gpu.device.createTexture({
    format,
    size,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  const graph = new FrameGraph(gpu);
  const texture = graph.createTexture('color', { format, ...size, samples: 4 });
  const depth = { texture: graph.createTexture('depth', { format: depthFormat, ...size, samples: 4 }) };
  addFill(graph, { color: [{ texture }], depth }, [1, 0, 0, 0.8], narrow);
  addFill(graph, { color: [{ texture, resolve: graph.importTexture('target', target) }], depth }, [0, 1, 0, 0.5]);
  submit(graph);
  expect([...new Uint8Array(await readTexture(gpu, target))]).toEqual([255, 0, 0, 255, 0, 255, 0, 255]);
  expect(reportGraph(graph).passes.map(({ batch }) => batch)).toEqual([0, 0]);
  graph.destroy();
});

test('an imported texture can be drawn to through its sRGB view', async () => {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = gpu.device.createTexture({ format, size, usage, viewFormats: ['rgba8unorm-srgb'] });
  runFrame(gpu, (graph) => {
    const texture = graph.importTexture('target', target).view({ format: 'rgba8unorm-srgb' });
    graph.addRenderPass('clear', { color: [{ texture, clear: [0.216, 0, 0, 1] }] }, () => {});
  });
  expect(new Uint8Array(await readTexture(gpu, target))[0]).toBe(128);
});

test('trim frees the textures of earlier sizes at once', () => {
  const counter = countGpuCalls();
  const graph = new FrameGraph(gpu);
  for (let width = 1; width <= 5; width++) {
    const texture = graph.createTexture('color', { format, width, height: 1 });
    graph.addRenderPass('clear', { color: [{ texture }], sideEffects: true }, () => {});
    submit(graph);
  }
  expect(counter.live().objects).toBe(5);
  graph.trim();
  counter.stop();
  expect(counter.live()).toMatchObject({ objects: 1, bytes: 20 });
  graph.destroy();
});
