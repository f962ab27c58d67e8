import shader from '../../../wgsl/render/post/bloom.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { TextureHandle } from '../../graph/handles.js';

const FORMAT = 'rgba16float';
const LEVELS = ['bloom 1/2', 'bloom 1/4', 'bloom 1/8', 'bloom 1/16', 'bloom 1/32', 'bloom 1/64'];
/** Halving stops at about this many texels, so that the glow has the same reach at any resolution. */
const SMALLEST_LEVEL = 8;

export interface BloomPipelines {
  readonly shrink: GPURenderPipeline;
  readonly grow: GPURenderPipeline;
}

export async function compileBloom(gpu: Gpu): Promise<BloomPipelines> {
  const compile = (entryPoint: string, blend?: GPUBlendState): Promise<GPURenderPipeline> =>
    gpu.renderPipeline({ label: 'bloom', shader, fragment: { entryPoint, targets: [{ format: FORMAT, blend }] } });
  const [shrink, grow] = await Promise.all([
    compile('shrink'),
    compile('grow', { color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' }, alpha: {} }),
  ]);
  return { shrink, grow };
}

/** Declares the passes that blur `scene`, and returns the result, at half its size. */
export function addBloomPasses(
  graph: FrameGraph,
  { shrink, grow }: BloomPipelines,
  sampler: GPUSampler,
  scene: TextureHandle,
): TextureHandle {
  const filter = (name: string, pipeline: GPURenderPipeline, source: TextureHandle, texture: TextureHandle): void =>
    graph.addRenderPass(name, { reads: [source], color: [{ texture }] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [sampler, source]);
      pass.draw(3);
    });
  const blur = (source: TextureHandle, level: number): TextureHandle => {
    const [width, height] = [Math.ceil(source.width / 2), Math.ceil(source.height / 2)];
    const half = graph.createTexture(LEVELS[level], { format: FORMAT, width, height });
    filter('bloom shrink', shrink, source, half);
    if (level + 1 < LEVELS.length && Math.min(width, height) >= 2 * SMALLEST_LEVEL) {
      filter('bloom grow', grow, blur(half, level + 1), half);
    }
    return half;
  };
  return blur(scene, 0);
}
