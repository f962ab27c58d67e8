// Single-sampled copies of what a view has drawn so far.
import type { Gpu } from '../../gpu/gpu.js';
import { TextureUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';
import type { ViewTargets } from '../drawable.js';
import type { Settings } from '../options.js';

export interface CopyPipelines {
  readonly depth: GPURenderPipeline;
  /** Takes a host's format and encoding back to radiance. */
  readonly recover: GPURenderPipeline | null;
}

const CLEAR = [0, 0, 0, 0] as const;

export async function compileCopies(gpu: Gpu, { samples, host }: Settings): Promise<CopyPipelines> {
  const { default: shader } = await import('../../../wgsl/render/frame/copy.wgsl');
  const compile = (entryPoint: string, format: GPUTextureFormat): Promise<GPURenderPipeline> =>
    gpu.renderPipeline({ label: entryPoint, shader, fragment: { entryPoint, targets: [{ format }] } });
  const [depth, recover] = await Promise.all([
    compile(samples > 1 ? 'copy_depth_sample' : 'copy_depth', 'r32float'),
    host && compile('recover_radiance', 'rgba16float'),
  ]);
  return { depth, recover };
}

/** The graph gives its own textures whatever usage they need. */
function allows({ resource }: TextureHandle, usage: number): boolean {
  return ((resource.object?.usage ?? usage) & usage) !== 0;
}

export function canCopyDepth(depth: TextureHandle): boolean {
  return allows(depth, TextureUsage.TEXTURE_BINDING);
}

export function canCopyColor(color: TextureHandle): boolean {
  return color.samples > 1 || allows(color, TextureUsage.TEXTURE_BINDING | TextureUsage.COPY_SRC);
}

function draw(
  graph: FrameGraph,
  pipeline: GPURenderPipeline,
  source: TextureHandle,
  texture: TextureHandle,
  scene: BufferHandle | null,
): void {
  graph.addRenderPass(texture.name, { reads: [source], color: [{ texture, clear: CLEAR }] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.bind(0, [source, scene]);
    pass.draw(3);
  });
}

/** Resolves or copies the colour as it is. A resolve draws nothing, so the graph merges it into the pass before. */
export function addResolvePass(graph: FrameGraph, { color, depth }: ViewTargets, resolve: TextureHandle): void {
  if (color.samples > 1) {
    graph.addRenderPass('resolve', { color: [{ texture: color, resolve }], depth: { texture: depth } }, () => {});
  } else {
    graph.addCopyPass(resolve.name, { reads: [color], writes: [resolve] }, (pass) => pass.copyTexture(color, resolve));
  }
}

/** The colour so far in a texture that a shader can read: the target itself where that will do. */
export function readableColor(graph: FrameGraph, targets: ViewTargets): TextureHandle {
  const { color } = targets;
  if (color.samples === 1 && allows(color, TextureUsage.TEXTURE_BINDING)) return color;
  const resolved = graph.createTexture('resolved', { format: color.format, width: color.width, height: color.height });
  addResolvePass(graph, targets, resolved);
  return resolved;
}

export function addRadianceCopy(
  graph: FrameGraph,
  recover: GPURenderPipeline | null | undefined,
  targets: ViewTargets,
  scene: BufferHandle,
  destination: TextureHandle,
): void {
  if (recover) draw(graph, recover, readableColor(graph, targets), destination, scene);
  else addResolvePass(graph, targets, destination);
}

export function addDepthCopy(
  graph: FrameGraph,
  pipeline: GPURenderPipeline,
  depth: TextureHandle,
  destination: TextureHandle,
): void {
  draw(graph, pipeline, depth.view({ aspect: 'depth-only' }), destination, null);
}
