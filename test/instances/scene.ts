// Draws instances into a small picture.
import { onTestFinished } from 'vitest';
import type { Gpu } from '../../src/gpu/gpu.js';
import { readTexture } from '../../src/gpu/readback.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { Camera } from '../../src/render/camera/camera.js';
import type { Drawable } from '../../src/render/drawable.js';
import type { RenderFeatures } from '../../src/render/options.js';
import { Renderer } from '../../src/render/renderer.js';
import { submit } from '../support/gpu.js';

/** A renderer with a black background and linear output, which is destroyed when the test ends. */
export async function createScene(gpu: Gpu, features: RenderFeatures = {}, size = 96) {
  const format = 'rgba8unorm';
  const renderer = await Renderer.create(gpu, { format, encoding: 'linear', samples: 1, ...features });
  renderer.post.toneMapping = 'none';
  renderer.background = [0, 0, 0];
  const camera = new Camera().lookAt([0, 0, 6], [0, 0, 0]);
  const graph = new FrameGraph(gpu);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = await gpu.own('picture', (allocator) =>
    allocator.texture({ label: 'picture', format, usage, size: [size, size] }),
  );
  onTestFinished(() => [renderer, graph, target].forEach((object) => object.destroy()));

  function frame() {
    renderer.addPasses(graph, { camera, target: graph.importTexture('picture', target.current) });
    submit(graph);
  }

  /** The rgba bytes of a frame that also has these drawables. */
  async function draw(...drawables: Drawable[]) {
    await Promise.all(drawables.map((drawable) => renderer.add(drawable)));
    frame();
    for (const drawable of drawables) renderer.remove(drawable);
    return new Uint8Array(await readTexture(gpu, target.current));
  }

  /** The rgb of the pixel that a point lands on. */
  function colorAt(picture: Uint8Array, point: number[]) {
    const [x, y] = camera.project(point, { width: size, height: size }).map(Math.floor);
    return Array.from(picture.subarray(4 * (y * size + x), 4 * (y * size + x) + 3));
  }

  return { renderer, camera, graph, frame, draw, colorAt };
}

/** How many pixels differ by more than `tolerance` in some channel. The default second picture is black. */
export function differingPixels(a: Uint8Array, b: Uint8Array = new Uint8Array(a.length), tolerance = 2) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > tolerance)) count++;
  }
  return count;
}

/** A square picture turned left to right. */
export function flipped(picture: Uint8Array) {
  const size = Math.sqrt(picture.length / 4);
  const pixels = new Uint32Array(picture.slice().buffer);
  for (let row = 0; row < size; row++) pixels.subarray(row * size, (row + 1) * size).reverse();
  return new Uint8Array(pixels.buffer);
}
