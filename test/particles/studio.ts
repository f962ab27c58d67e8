// Draws into a small float picture with nothing between the fragment shader and the pixels.
import { readTexture } from '../../src/gpu/readback.js';
import { Camera, Renderer, type Drawable } from '../../src/index.js';
import { submit } from '../support/gpu.js';
import { gpu, graph, keep } from './harness.js';

export const SIDE = 64;
export const VIEWPORT = { width: SIDE, height: SIDE };

export function cameraAt(eye: number[], target = [0, 0, 0]) {
  return new Camera({ fovY: Math.PI / 2 }).lookAt(eye, target);
}

const FRONT = cameraAt([0, 0, 4]);

export async function studio(...drawables: Drawable[]) {
  const renderer = keep(await Renderer.create(gpu, { format: 'rgba32float', samples: 1 }));
  renderer.post.toneMapping = 'none';
  renderer.background = [0, 0, 0];
  await Promise.all(drawables.map((drawable) => renderer.add(drawable)));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = keep(gpu.device.createTexture({ size: [SIDE, SIDE], format: 'rgba32float', usage }));

  function draw(camera = FRONT) {
    renderer.addPasses(graph, { camera, target: graph.importTexture('picture', target) });
    submit(graph);
  }

  async function shoot(camera = FRONT) {
    draw(camera);
    const texels = new Float32Array(await readTexture(gpu, target));
    const pixel = (x: number, y: number) => Array.from(texels.subarray(4 * (y * SIDE + x)).subarray(0, 3));
    return {
      pixel,
      /** The pixel that shows a point of the world. */
      at: (point: number[]) => {
        const [x, y] = camera.project(point, VIEWPORT);
        return pixel(Math.floor(x), Math.floor(y));
      },
    };
  }
  return { renderer, draw, shoot };
}
