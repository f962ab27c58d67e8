import shader, { structs } from '../../../wgsl/render/environment/prefilter.wgsl';
import shrinkShader from '../../../wgsl/render/environment/shrink.wgsl';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { StructData } from '../../gpu/struct-data.js';
import { TextureUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { Handle, TextureHandle } from '../../graph/handles.js';
import type { Binding } from '../../graph/passes.js';
import { runOnce } from '../run-once.js';

/** A compute pipeline that writes a cube's faces at binding 0, and what it reads at binding 1. */
export interface CubeSource {
  readonly pipeline: GPUComputePipeline;
  readonly input: (graph: FrameGraph) => Handle;
  /** For each texel of the roughest mip. Each mip above has a narrower lobe, and takes a third as many. */
  readonly samples: number;
}

const FORMAT = 'rgba16float';
const GROUP_SIDE = 8;
/** Texels across the roughest mip. With fewer, filtering between them flattens diffuse light by several per cent. */
const LAST_SIZE = 8;
const FEWEST_SAMPLES = 16;

/** A cube map of `size` texels a side, whose mips hold the source as rougher and rougher surfaces mirror it. */
export async function createPrefiltered(
  gpu: Gpu,
  allocator: Allocator,
  size: number,
  source: CubeSource,
): Promise<GPUTexture> {
  const [blur, shrink] = await Promise.all([
    gpu.computePipeline({ label: 'prefilter environment', shader }),
    gpu.computePipeline({ label: 'shrink cube', shader: shrinkShader }),
  ]);
  const sampler = gpu.sampler({ minFilter: 'linear', magFilter: 'linear', mipmapFilter: 'linear' });
  const mips = Math.log2(size / LAST_SIZE) + 1;
  const texture = allocator.texture({
    label: 'environment',
    size: [size, size, 6],
    format: FORMAT,
    mipLevelCount: mips,
    usage: TextureUsage.TEXTURE_BINDING | TextureUsage.STORAGE_BINDING | TextureUsage.COPY_DST,
  });

  runOnce(allocator.device, (graph) => {
    const map = graph.importTexture('environment', texture);
    const sharp = graph.createTexture('sharp', {
      format: FORMAT,
      width: size,
      height: size,
      layers: 6,
      mips: Math.log2(size),
    });
    const addPass = (
      name: string,
      pipeline: GPUComputePipeline,
      faces: TextureHandle,
      input: Handle,
      ...more: Binding[]
    ): void =>
      graph.addComputePass(name, { reads: [input], writes: [faces] }, (pass) => {
        const groups = Math.ceil(faces.width / GROUP_SIDE);
        pass.setPipeline(pipeline);
        pass.bind(0, [faces, input, ...more]);
        pass.dispatch(groups, groups, 6);
      });

    const [top, mirror] = [sharp.view({ mip: 0 }), map.view({ mip: 0 })];
    addPass('fill cube', source.pipeline, top, source.input(graph));
    graph.addCopyPass('keep mirror', { reads: [top], writes: [mirror] }, (pass) => pass.copyTexture(top, mirror));
    for (let mip = 1; mip < sharp.mips; mip++) {
      addPass('shrink cube', shrink, sharp.view({ mip }), sharp.view({ mip: mip - 1 }), sampler);
    }

    const data = new StructData(structs.Prefilter);
    for (let mip = 1; mip < mips; mip++) {
      data
        .set('roughness', 1 - Math.sqrt(1 - mip / (mips - 1)))
        .set('sample_count', Math.max(FEWEST_SAMPLES, source.samples / 3 ** (mips - 1 - mip)));
      addPass('prefilter', blur, map.view({ mip }), sharp, sampler, graph.upload(data.u32));
    }
  });
  return texture;
}
