// Draws one model at a time into 8-bit pictures.
import { commands } from 'vitest/browser';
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

/** Writes labelled pictures side by side to `.cache/<name>.png`, for a person to look at. */
export async function saveSheet(name: string, pictures: [label: string, picture: ImageData][]) {
  const size = pictures[0][1].width;
  const columns = Math.ceil(Math.sqrt(pictures.length));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: columns * size,
    height: Math.ceil(pictures.length / columns) * size,
  });
  const context = canvas.getContext('2d')!;
  pictures.forEach(([label, picture], i) => {
    const [x, y] = [(i % columns) * size, Math.floor(i / columns) * size];
    context.putImageData(picture, x, y);
    context.fillText(label, x + 2, y + 10, size - 4);
  });
  await commands.writeFile(`.cache/${name}.png`, canvas.toDataURL().split(',')[1], 'base64');
}
