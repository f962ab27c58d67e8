// A renderer with a camera and a target, which cleans up after the running test.
import { expect, onTestFinished } from 'vitest';
import type { Gpu } from '../../../src/gpu/gpu.js';
import { readTexture } from '../../../src/gpu/readback.js';
import { FrameGraph } from '../../../src/graph/frame-graph.js';
import { reportGraph } from '../../../src/graph/report.js';
import { Camera } from '../../../src/render/camera/camera.js';
import type { RenderFeatures } from '../../../src/render/options.js';
import { Renderer } from '../../../src/render/renderer.js';
import { submit, testGpu } from '../../support/gpu.js';
import { createMeshes, type MeshOptions } from './meshes.js';

export const BLACK = [0, 0, 0];
export const WHITE = [1, 1, 1];

/** Destroys `object` when the test ends. */
export function forTest<T extends { destroy(): void }>(object: T) {
  onTestFinished(() => object.destroy());
  return object;
}

/** Linear rgba pixels. */
export class Picture {
  readonly data: Float32Array;
  readonly size: number;

  constructor(data: Float32Array, size: number) {
    this.data = data;
    this.size = size;
  }

  /** The rgb of the pixel that holds a point. */
  at(x: number, y: number) {
    const first = 4 * (Math.floor(y) * this.size + Math.floor(x));
    return Array.from(this.data.subarray(first, first + 3));
  }
}

/** Within `tolerance` of each expected value, or of 1 where that is less. Half floats are good to 0.001. */
export function expectColor(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 0.004) {
  const errors = Array.from(expected, (value, i) => Math.abs(actual[i] - value) / Math.max(1, value));
  expect(Math.max(...errors), `[${Array.from(actual).join()}] against [${Array.from(expected).join()}]`).toBeLessThan(
    tolerance,
  );
}

/** A square picture in the dark, with no tone mapping, seen from 10 m straight above the origin with +X to the right. */
export async function createStudio(features: RenderFeatures = {}, size = 64, ownGpu?: Gpu) {
  const gpu = ownGpu ?? (await testGpu());
  const format = 'rgba32float';
  const renderer = forTest(await Renderer.create(gpu, { format, samples: 1, ...features }));
  renderer.post.toneMapping = 'none';
  renderer.sun.set({ intensity: 0, color: WHITE });
  renderer.ambient = { sky: BLACK, ground: BLACK };
  const camera = new Camera().lookAt([0, 10, 0], [0, 0, 0], [0, 0, -1]);
  const graph = forTest(new FrameGraph(gpu));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = forTest(
    await gpu.own('target', (allocator) => allocator.texture({ label: 'target', size: [size, size], format, usage })),
  );
  const viewport = { width: size, height: size };
  const target = () => graph.importTexture('target', texture.current);

  return {
    gpu,
    renderer,
    camera,
    graph,
    target,
    async add(...meshes: MeshOptions[]) {
      const drawable = forTest(await createMeshes(gpu, meshes));
      await renderer.add(drawable);
      return drawable;
    },
    draw: async (declare = () => renderer.addPasses(graph, { camera, target: target() })) => {
      declare();
      submit(graph);
      return new Picture(new Float32Array(await readTexture(gpu, texture.current)), size);
    },
    /** The colour where a world point is seen. */
    colorAt(picture: Picture, point: number[]) {
      const [x, y] = camera.project(point, viewport);
      return picture.at(x, y);
    },
    /** Where the centre of a pixel sees the plane y = `height`. */
    floorPoint(x: number, y: number, height = 0) {
      const { origin, direction } = camera.rayThrough(x + 0.5, y + 0.5, viewport);
      return [0, 1, 2].map((i) => origin[i] + (direction[i] * (height - origin[1])) / direction[1]);
    },
    passNames: () => reportGraph(graph).passes.map(({ name }) => name),
  };
}
