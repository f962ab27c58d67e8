import shader from '../../../wgsl/water/look/caustics.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { TextureHandle } from '../../graph/handles.js';
import type { WaterHandles } from '../simulation/surface.js';
import type { LookUniforms } from './uniforms.js';

const FORMAT = 'r16float';
/** The brightest triangles are the thinnest, and would flicker with one sample a texel. */
const SAMPLES = 4;
/** Texels along a side of a quad of the mesh. */
const QUAD_TEXELS = 2;
const ADD: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one' };
const DARK = [0, 0, 0, 0] as const;

/** Draws the map of how waves gather light on the floor. */
export class Caustics {
  readonly #pipeline: GPURenderPipeline;
  readonly #sampler: GPUSampler;

  private constructor(pipeline: GPURenderPipeline, sampler: GPUSampler) {
    this.#pipeline = pipeline;
    this.#sampler = sampler;
  }

  static async create(gpu: Gpu, sampler: GPUSampler): Promise<Caustics> {
    const pipeline = await gpu.renderPipeline({
      label: 'water caustics',
      shader,
      fragment: { targets: [{ format: FORMAT, blend: { color: ADD, alpha: ADD } }] },
      primitive: { topology: 'triangle-strip' },
      multisample: { count: SAMPLES },
    });
    return new Caustics(pipeline, sampler);
  }

  /** Quads along a side of the mesh for a map with `resolution` texels along it. */
  static quadsFor(resolution: number): number {
    return Math.round(resolution / QUAD_TEXELS);
  }

  addPass(graph: FrameGraph, surface: WaterHandles, uniforms: LookUniforms, quads: readonly number[]): TextureHandle {
    const [width, height] = [quads[0] * QUAD_TEXELS, quads[1] * QUAD_TEXELS];
    const texture = graph.createTexture('water caustic samples', { format: FORMAT, width, height, samples: SAMPLES });
    const resolve = graph.createTexture('water caustics', { format: FORMAT, width, height });
    const look = uniforms.upload(graph, quads, false);
    const resources = { reads: [surface.normals], color: [{ texture, resolve, clear: DARK }] };
    graph.addRenderPass('water caustics', resources, (pass) => {
      pass.setPipeline(this.#pipeline);
      // The shader shares its bindings with the surface's, which leave group 0 to the renderer.
      pass.bind(0, []);
      pass.bind(1, [look, surface.grid, surface.normals, this.#sampler]);
      pass.draw(2 * (quads[0] + 1), quads[1]);
    });
    return resolve;
  }
}
