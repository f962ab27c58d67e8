import shader, { structs } from '../../../wgsl/render/post/present.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { TextureHandle } from '../../graph/handles.js';
import type { PixelRectangle } from '../camera/camera.js';
import { addBloomPasses, compileBloom, type BloomPipelines } from './bloom.js';
import type { OutputEncoding, PostSettings } from './post-settings.js';

/** The kind of texture that a chain draws into. */
export interface PostTarget {
  readonly format: GPUTextureFormat;
  /** Default: 1. */
  readonly samples?: number;
  /** Default: `'linear'` for float formats, and otherwise `'srgb'`. */
  readonly encoding?: OutputEncoding;
}

interface Objects {
  readonly present: GPURenderPipeline;
  readonly bloom: BloomPipelines;
  readonly sampler: GPUSampler;
}

/** The passes from a linear HDR scene to a finished picture: bloom, scaling, exposure, tone mapping and encoding. */
export class PostChain {
  readonly #objects: Owned<Objects>;
  readonly #encoding: OutputEncoding | undefined;
  readonly #uniforms = new StructData(structs.Present);

  private constructor(objects: Owned<Objects>, encoding: OutputEncoding | undefined) {
    this.#objects = objects;
    this.#encoding = encoding;
  }

  static async create(gpu: Gpu, { format, samples = 1, encoding }: PostTarget): Promise<PostChain> {
    const objects = await gpu.own('The post chain', async () => {
      const state = { fragment: { targets: [{ format }] }, multisample: { count: samples } };
      const [present, bloom] = await Promise.all([
        gpu.renderPipeline({ label: 'tone map', shader, ...state }),
        compileBloom(gpu),
      ]);
      return { present, bloom, sampler: gpu.sampler({ minFilter: 'linear', magFilter: 'linear' }) };
    });
    return new PostChain(objects, encoding);
  }

  /**
   * Stretches `scene`, which is single-sampled, filterable and premultiplied, over `viewport` of `target`: by default,
   * over all of it.
   */
  addPasses(
    graph: FrameGraph,
    scene: TextureHandle,
    target: TextureHandle,
    settings: PostSettings,
    viewport?: PixelRectangle,
  ): void {
    const { present, bloom, sampler } = this.#objects.current;
    const glow = settings.bloom > 0 ? addBloomPasses(graph, bloom, sampler, scene) : scene;
    const data = this.#uniforms.set('bloom', settings.bloom);
    settings.display(target.format, this.#encoding, data.f32, data.word('display.exposure'));
    const uniforms = graph.upload(data.u32);
    const color = [{ texture: target, clear: viewport ? undefined : ([0, 0, 0, 0] as const) }];
    graph.addRenderPass('tone map', { reads: [scene, glow], color }, (pass) => {
      if (viewport) pass.setViewport(viewport.x ?? 0, viewport.y ?? 0, viewport.width, viewport.height);
      pass.setPipeline(present);
      pass.bind(0, [uniforms, sampler, scene, glow]);
      pass.draw(3);
    });
  }

  destroy(): void {
    this.#objects.destroy();
  }
}
