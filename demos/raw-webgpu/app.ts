import { Camera, FrameGraph, Gpu, Particles, Renderer, Water, waterWgsl } from 'kinegraph';
import { boxMesh } from 'kinegraph/geometry';
import { createRings } from '../shared/rings.js';
import code from './host.wgsl?raw';

const [format, depthFormat, samples] = ['rgba8unorm', 'depth24plus', 4] as const;
type App = { graph: FrameGraph; renderer: Renderer; frame(seconds: number, angle: number): void };

export async function createApp(canvas: HTMLCanvasElement): Promise<App> {
  const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
  const context = canvas.getContext('webgpu')!;
  context.configure({ device, format });
  const gpu = Gpu.from(device);
  const [graph, camera] = [new FrameGraph(gpu), new Camera({ reversedDepth: false, far: 200 })];
  const renderer = await Renderer.create(gpu, { format, samples, host: { depthFormat, reversedDepth: false } });
  const crowd = await createRings(gpu, [2.6]);
  const basin = { columns: 61, rows: 61, spacing: 0.05, position: [0, 0.27, 0] };
  const water = await Water.create(gpu, { ...basin, look: { absorption: [3.5, 0.9, 0.4], depth: 0.3 } });
  const look = { size: 0.09, color: [0.2, 0.55, 1, 1], lifetime: 0.95, rate: 600 };
  const spray = await Particles.create(gpu, { ...look, shape: { type: 'cone', angle: 0.35 }, speed: 5 });
  const swimmer = await crowd.surface(crowd.spawn({ position: [0.8, 0, 0.6], clip: 'Wave', visible: false }));
  await Promise.all([crowd, water, spray].map((system) => renderer.add(system)));

  const attributes = [0, 1].map((i) => ({ shaderLocation: i, offset: 16 * i, format: 'float32x3' as const }));
  const depthStencil = { format: depthFormat, depthCompare: 'less', depthWriteEnabled: true } as const;
  const state = { shader: [code, waterWgsl], depthStencil, multisample: { count: samples } };
  const compile = (label: string): Promise<GPURenderPipeline> => {
    const vertex = { entryPoint: label, buffers: [{ arrayStride: 32, attributes }] };
    return gpu.renderPipeline({ ...state, label, vertex, fragment: { targets: [{ format }] } });
  };
  const [court, gold] = await Promise.all([compile('court'), compile('swimmer')]);
  const { positions: p, normals: n, indices } = boxMesh();
  const box = Float32Array.from([...indices].flatMap((i) => [p, n].flatMap((a) => [...a.slice(3 * i, 3 * i + 3), 0])));
  let targets: GPUTexture[] = [];

  function frame(seconds: number, angle: number): void {
    const size = { width: canvas.width, height: canvas.height };
    if (targets[0]?.width !== size.width || targets[0].height !== size.height) {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
      for (const texture of targets) texture.destroy();
      targets = [format, depthFormat].map((each) =>
        device.createTexture({ format: each, size, usage, sampleCount: 4 }),
      );
    }
    camera
      .lookAt([8.5 * Math.sin(angle), 3.4, 8.5 * Math.cos(angle)], [0, 0.3, 0])
      .fitViewport(size.width, size.height);
    const [target, depth, resolve] = [...targets, context.getCurrentTexture()].map((t) =>
      graph.importTexture('host', t),
    );
    for (const system of [crowd, water, spray]) system.advance(seconds);
    water.disturb({ x: 2 * Math.random() - 1, z: 2 * Math.random() - 1, radius: 0.25, depth: 0.4 * seconds });
    const [matrix, corners] = [Float32Array.from(camera.clipFromWorld), box].map((data) => graph.upload(data));
    const [{ grid, heights }, skinned] = [water.addPasses(graph), swimmer.addPasses(graph)!];
    const uses = { reads: [heights], vertices: [skinned.vertices], indices: [skinned.indices] };
    const color = [{ texture: target, clear: [0.7, 0.82, 0.92, 1] as const }];
    graph.addRenderPass('host', { ...uses, color, depth: { texture: depth, clear: 1 } }, (pass) => {
      pass.setPipeline(court);
      pass.bind(0, [matrix]);
      pass.setVertexBuffer(0, corners);
      pass.draw(indices.length, 13);
      pass.setPipeline(gold);
      pass.bind(0, [matrix, grid, heights]);
      pass.setVertexBuffer(0, skinned.vertices);
      pass.setIndexBuffer(skinned.indices, 'uint32');
      pass.drawIndexed(swimmer.indices.length);
    });
    renderer.addPasses(graph, { camera, target, depth, resolve });
    const encoder = device.createCommandEncoder();
    graph.execute(encoder);
    device.queue.submit([encoder.finish()]);
  }
  return { graph, renderer, frame };
}
