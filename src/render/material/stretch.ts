import shader from '../../../wgsl/render/material/stretch.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { TextureHandle } from '../../graph/handles.js';

/** Declares a pass that fills `target` with all of `source`, filtered. */
export type Stretch = (graph: FrameGraph, source: TextureHandle, target: TextureHandle) => void;

export async function compileStretch(gpu: Gpu, format: GPUTextureFormat): Promise<Stretch> {
  const pipeline = await gpu.renderPipeline({ label: 'stretch', shader, fragment: { targets: [{ format }] } });
  const sampler = gpu.sampler({ minFilter: 'linear', magFilter: 'linear', mipmapFilter: 'linear' });
  return (graph, source, texture) =>
    graph.addRenderPass('stretch', { reads: [source], color: [{ texture, clear: [0, 0, 0, 0] }] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [sampler, source]);
      pass.draw(3);
    });
}

/** Declares the passes that make each mip from the one above it. */
export function addMipPasses(graph: FrameGraph, stretch: Stretch, texture: TextureHandle): void {
  for (let mip = 1; mip < texture.mips; mip++) stretch(graph, texture.view({ mip: mip - 1 }), texture.view({ mip }));
}
