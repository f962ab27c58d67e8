import shader, { structs } from '../../../wgsl/render/environment/prefilter.wgsl';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { StructData } from '../../gpu/struct-data.js';
import { TextureUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { Handle, TextureHandle } from '../../graph/handles.js';
import { addMipPasses, compileStretch } from '../material/stretch.js';
import { runOnce } from '../run-once.js';

/** A compute pipeline that writes a cube's faces at binding 0, and what it reads at binding 1. */
export interface CubeSource {
  readonly pipeline: GPUComputePipeline;
  readonly input: (graph: FrameGraph) => Handle;
}

const FORMAT = 'rgba16float';
const GROUP_SIDE = 8;
/** Texels across the roughest mip. With fewer, filtering between them flattens diffuse light by several per cent. */
const LAST_SIZE = 8;
/** For the roughest mip. Each one above has a narrower lobe, and a third as many. */
const MOST_SAMPLES = 2048;
const FEWEST_SAMPLES = 16;

const groupsAcross = (faces: TextureHandle): number => Math.ceil(faces.width / GROUP_SIDE);

/** A cube map of `size` texels a side, whose mips hold the source as rougher and rougher surfaces mirror it. */
export async function createPrefiltered(
  gpu: Gpu,
  allocator: Allocator,
  size: number,
  source: CubeSource,
): Promise<GPUTexture> {
  const [blur, stretch] = await Promise.all([
    gpu.computePipeline({ label: 'prefilter environment', shader }),
    compileStretch(gpu, FORMAT),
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
    const top = sharp.view({ mip: 0 });
    const input = source.input(graph);
    graph.addComputePass('fill cube', { reads: [input], writes: [top] }, (pass) => {
      pass.setPipeline(source.pipeline);
      pass.bind(0, [top, input]);
      pass.dispatch(groupsAcross(top), groupsAcross(top), 6);
    });
    const mirror = map.view({ mip: 0 });
    graph.addCopyPass('keep mirror', { reads: [top], writes: [mirror] }, (pass) => pass.copyTexture(top, mirror));
    addMipPasses(graph, stretch, sharp);

    const cube = sharp.view({ dimension: 'cube' });
    const data = new StructData(structs.Prefilter);
    for (let mip = 1; mip < mips; mip++) {
      const faces = map.view({ mip });
      const uniforms = graph.upload(
        data
          .set('roughness', 1 - Math.sqrt(1 - mip / (mips - 1)))
          .set('sample_count', Math.max(FEWEST_SAMPLES, MOST_SAMPLES / 3 ** (mips - 1 - mip))).u32,
      );
      graph.addComputePass('prefilter', { reads: [cube], writes: [faces] }, (pass) => {
        pass.setPipeline(blur);
        pass.bind(0, [faces, uniforms, cube, sampler]);
        pass.dispatch(groupsAcross(faces), groupsAcross(faces), 6);
      });
    }
  });
  return texture;
}
