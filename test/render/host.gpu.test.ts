import { expect, test } from 'vitest';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { readTexture } from '../../src/gpu/readback.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { Camera } from '../../src/render/camera/camera.js';
import { Renderer } from '../../src/render/renderer.js';
import { submit, testGpu } from '../support/gpu.js';
import { refusal } from '../support/refusal.js';
import { createMeshes } from './support/meshes.js';
import { probe, SHOW_TEXTURE } from './support/probe.js';
import { expectColor, forTest } from './support/studio.js';

const format = 'rgba8unorm';
const depthFormat = 'depth24plus';

/** A host that has drawn a wall of `wall` colour 10 m from the camera, into textures that cannot be sampled. */
async function createHost(samples: number, reversedDepth: boolean, wall: readonly [number, number, number, number]) {
  const gpu = await testGpu();
  const { COPY_SRC, RENDER_ATTACHMENT } = GPUTextureUsage;
  const create = (textureFormat: GPUTextureFormat, sampleCount: number, usage = 0) =>
    forTest(
      gpu.device.createTexture({
        size: [32, 32],
        format: textureFormat,
        sampleCount,
        usage: usage | RENDER_ATTACHMENT,
      }),
    );
  const picture = create(format, 1, COPY_SRC);
  const [color, depthTexture] = [samples > 1 ? create(format, samples) : picture, create(depthFormat, samples)];
  const renderer = forTest(await Renderer.create(gpu, { format, samples, host: { depthFormat, reversedDepth } }));
  const graph = forTest(new FrameGraph(gpu));
  const camera = new Camera({ near: 1, far: 100 }).lookAt([0, 10, 0], [0, 0, 0], [0, 0, -1]);
  const wallDepth = (100 / 99) * (1 - 1 / 10);
  const draw = async (viewport?: { x: number; width: number; height: number }) => {
    const [target, depth] = [graph.importTexture('color', color), graph.importTexture('depth', depthTexture)];
    const attachments = {
      color: [{ texture: target, clear: wall }],
      depth: { texture: depth, clear: reversedDepth ? 1 - wallDepth : wallDepth },
    };
    graph.addRenderPass('host', attachments, () => {});
    const resolve = samples > 1 ? graph.importTexture('picture', picture) : undefined;
    renderer.addPasses(graph, { camera, target, depth, resolve, viewport });
    submit(graph);
    const bytes = new Uint8Array(await readTexture(gpu, picture));
    return (x: number, y: number) => Array.from(bytes.subarray(4 * (32 * y + x), 4 * (32 * y + x) + 3));
  };
  return { gpu, renderer, graph, camera, draw };
}

const cases = [
  [1, false],
  [4, true],
] as const;

test.each(cases)(
  "meshes hide and are hidden by a host's wall: %d samples, reversed depth %s",
  async (samples, reversed) => {
    const { gpu, renderer, draw } = await createHost(samples, reversed, [0, 0, 1, 1]);
    const patch = (at: number[]) => ({
      ...planeMesh({ width: 2, depth: 2 }),
      at,
      material: { shading: 'unlit', baseColor: [0.54, 0.25, 0.25] },
    });
    await renderer.add(forTest(await createMeshes(gpu, [patch([-2, 0.1, 0]), patch([2, -0.1, 0])])));
    const at = await draw();
    // PBR Neutral takes 0.04 off, and sRGB encodes 0.5 as 188 and 0.21 as 126.
    expectColor(at(8, 16), [187.5, 126.4, 126.4], 0.01);
    expect([at(24, 16), at(16, 2)]).toEqual([
      [0, 0, 255],
      [0, 0, 255],
    ]);

    const inset = await draw({ x: 16, width: 16, height: 16 });
    expect([inset(20, 8), inset(8, 16)]).toEqual([at(8, 16), [0, 0, 255]]);
  },
);

test.each(cases)(
  "a host's picture survives being seen through: %d samples, reversed depth %s",
  async (samples, reversed) => {
    const { renderer, draw } = await createHost(samples, reversed, [0.96, 0.6, 0.5, 1]);
    renderer.post.exposure = 1.7;
    const depths: unknown[] = [];
    await renderer.add(probe(`2.0 * ${SHOW_TEXTURE}`, (view) => (depths.push(view.sceneDepth()), view.sceneColor())));
    for (const toneMapping of ['neutral', 'aces', 'none'] as const) {
      renderer.post.toneMapping = toneMapping;
      expectColor((await draw())(16, 16), [245, 153, 128], 0.01);
    }
    expect(depths).toEqual([null, null, null]);
  },
);

test('textures that the pipelines do not fit are refused before anything is declared', async () => {
  const { renderer, graph, camera } = await createHost(1, false, [0, 0, 0, 1]);
  const texture = (textureFormat: GPUTextureFormat, samples = 1) =>
    graph.createTexture('some', { format: textureFormat, width: 8, height: 8, samples });
  const good = { camera, target: texture(format), depth: texture(depthFormat) };
  const faults = [
    { depth: undefined },
    { target: texture('bgra8unorm') },
    { depth: texture(depthFormat, 4) },
    { viewport: { x: 1, width: 8, height: 8 } },
    { camera: {} },
  ];
  for (const fault of faults) {
    expect(refusal(() => renderer.addPasses(graph, { ...good, ...fault } as never)).code).toBe('invalid-option');
  }
});
