// A host that owns the device, the encoder and the textures, and records its own pass with plain WebGPU.
import { expect, test } from 'vitest';
import { Camera, FrameGraph, Gpu, readTexture, Renderer } from '../../src/index.js';
import { forTest } from '../stage/fixtures.js';
import { ALL_SEEN, createSystems, EYE, seen, TARGET } from '../stage/systems.js';
import { testGpu, watchErrors } from '../support/gpu.js';

const SIZE = 48;
const [NEAR, FAR] = [1, 20];

interface HostOptions {
  format: GPUTextureFormat;
  depthFormat: GPUTextureFormat;
  samples: number;
  reversedDepth: boolean;
  /** Whether its textures have `TEXTURE_BINDING` usage. */
  readable: boolean;
}

async function createHost(gpu: Gpu, { format, depthFormat, samples, reversedDepth, readable }: HostOptions) {
  const renderer = forTest(await Renderer.create(gpu, { format, samples, host: { depthFormat, reversedDepth } }));
  const graph = forTest(new FrameGraph(gpu));
  const camera = new Camera({ near: NEAR, far: FAR }).lookAt(EYE, TARGET);
  const systems = await createSystems(gpu, 0.1);
  await Promise.all(systems.all.map((system) => renderer.add(forTest(system))));
  const { COPY_SRC, RENDER_ATTACHMENT, TEXTURE_BINDING } = GPUTextureUsage;

  /** Draws the systems into a picture that holds a black wall, `distance` metres from the camera. */
  async function draw(seconds: number, distance: number) {
    const { device } = gpu;
    const create = (textureFormat: GPUTextureFormat, sampleCount: number, extra = 0) => {
      const usage = RENDER_ATTACHMENT | (readable ? TEXTURE_BINDING : 0) | extra;
      return forTest(device.createTexture({ size: [SIZE, SIZE], format: textureFormat, sampleCount, usage }));
    };
    const picture = create(format, 1, COPY_SRC);
    const [color, depth] = [samples > 1 ? create(format, samples) : picture, create(depthFormat, samples)];
    const wall = (FAR / (FAR - NEAR)) * (1 - NEAR / distance);
    const encoder = device.createCommandEncoder();
    encoder
      .beginRenderPass({
        colorAttachments: [{ view: color.createView(), loadOp: 'clear', storeOp: 'store' }],
        depthStencilAttachment: {
          view: depth.createView(),
          depthClearValue: reversedDepth ? 1 - wall : wall,
          depthLoadOp: 'clear',
          depthStoreOp: 'store',
          ...(depthFormat.includes('stencil') && ({ stencilLoadOp: 'clear', stencilStoreOp: 'store' } as const)),
        },
      })
      .end();
    for (const system of systems.all) system.advance(seconds);
    renderer.addPasses(graph, {
      camera,
      target: graph.importTexture('color', color),
      depth: graph.importTexture('depth', depth),
      resolve: samples > 1 ? graph.importTexture('picture', picture) : undefined,
    });
    graph.execute(encoder);
    device.queue.submit([encoder.finish()]);
    const bytes = await readTexture(gpu, picture);
    const data = format === 'rgba16float' ? new Uint16Array(bytes) : new Uint8Array(bytes);
    return { data, at: (x: number, y: number) => Array.from(data.subarray(4 * (SIZE * y + x)).subarray(0, 4)) };
  }
  return { ...systems, draw };
}

const hosts: HostOptions[] = [
  { format: 'rgba8unorm', depthFormat: 'depth16unorm', samples: 1, reversedDepth: false, readable: false },
  { format: 'bgra8unorm-srgb', depthFormat: 'depth24plus-stencil8', samples: 4, reversedDepth: false, readable: true },
  { format: 'rgba16float', depthFormat: 'depth32float', samples: 4, reversedDepth: true, readable: false },
];

test.each(hosts)(
  'the three systems hide a far wall and not a near one: $format, $depthFormat, $samples samples, reversed $reversedDepth, readable $readable',
  async (options) => {
    const { draw } = await createHost(await testGpu(), options);
    expect(seen(await draw(0.2, 10))).toEqual(ALL_SEEN);
    expect((await draw(0, 1.5)).data.some(Boolean)).toBe(false);
  },
);

test('a host hands over a new device by one call, and the scene returns', async () => {
  const request = async () => {
    const device = forTest(await (await navigator.gpu.requestAdapter())!.requestDevice());
    watchErrors(device);
    return device;
  };
  const gpu = forTest(Gpu.from(await request()));
  const { draw, crowd, sparks, water, id } = await createHost(gpu, hosts[1]);
  sparks.rate = 0;
  const before = await draw(0.2, 10);
  sparks.burst(5);
  water.disturb({ x: 0, z: 0, radius: 0.5, depth: 0.1 });
  crowd.pause(id);
  expect((await draw(0.05, 10)).data).not.toEqual(before.data);

  const restored = new Promise((resolve) => gpu.onLost(async () => resolve(gpu.replaceDevice(await request()))));
  gpu.device.destroy();
  await restored;
  // The particles and the waves have gone, and the paused character is where it was.
  expect((await draw(0.05, 10)).data).toEqual(before.data);
  sparks.rate = 60;
  expect(seen(await draw(0.2, 10))).toEqual(ALL_SEEN);
});
