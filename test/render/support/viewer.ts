// Draws one model at a time into 8-bit pictures.
import { readTexture } from '../../../src/gpu/readback.js';
import { FrameGraph } from '../../../src/graph/frame-graph.js';
import { Instances } from '../../../src/instances/instances.js';
import type { Model } from '../../../src/model/model.js';
import type { Camera } from '../../../src/render/camera/camera.js';
import { Renderer } from '../../../src/render/renderer.js';
import { submit, testGpu } from '../../support/gpu.js';
import { forTest } from './studio.js';

export async function createViewer(size: number, samples: number) {
  const gpu = await testGpu();
  const format = 'rgba8unorm';
  const renderer = forTest(await Renderer.create(gpu, { format, samples }));
  const graph = forTest(new FrameGraph(gpu));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = forTest(gpu.device.createTexture({ size: [size, size], format, usage }));
  return {
    gpu,
    renderer,
    show: async (model: Model) => {
      const instances = forTest(await Instances.create(gpu, model, { capacity: 1 }));
      instances.spawn();
      await renderer.add(instances);
      return () => {
        renderer.remove(instances);
        instances.destroy();
      };
    },
    draw: async (camera: Camera) => {
      renderer.addPasses(graph, { camera, target: graph.importTexture('picture', texture) });
      submit(graph);
      return new ImageData(new Uint8ClampedArray(await readTexture(gpu, texture)), size);
    },
  };
}
