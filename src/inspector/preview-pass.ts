import shader, { structs } from '../../wgsl/inspector/preview.wgsl';
import { mipSize } from '../gpu/formats.js';
import type { Gpu } from '../gpu/gpu.js';
import { StructData } from '../gpu/struct-data.js';
import { TextureUsage } from '../gpu/usage.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Frame } from '../graph/frame.js';
import type { TextureHandle } from '../graph/handles.js';
import { overlap } from '../graph/shape.js';

export const PREVIEW_FORMAT = 'rgba8unorm';

/** In the order of their bindings, which start at 1. */
const ENTRY_POINTS = ['show_floats', 'show_samples', 'show_unsigned', 'show_signed', 'show_volume'];

/** Which part of a texture to show, and what to multiply it by. */
export interface PreviewChoice {
  readonly mip: number;
  readonly layer: number;
  readonly gain: number;
}

export function compilePreviews(gpu: Gpu): Promise<GPURenderPipeline[]> {
  const targets = [{ format: PREVIEW_FORMAT } as const];
  return Promise.all(
    ENTRY_POINTS.map((entryPoint) =>
      gpu.renderPipeline({ label: 'inspector preview', shader, fragment: { entryPoint, targets } }),
    ),
  );
}

/** The index of the entry point that can read a texture, or -1. */
function readerOf({ format, samples, shape: { dimension } }: TextureHandle): number {
  const integers = /uint|^stencil8/.test(format) ? 2 : format.endsWith('sint') ? 3 : 0;
  if (dimension === '1d' || (integers && (samples > 1 || dimension === '3d'))) return -1;
  return integers || (dimension === '3d' ? 4 : samples > 1 ? 1 : 0);
}

function hasContents(graph: FrameGraph, { resource, range, shape }: TextureHandle): boolean {
  const read = { resource: resource.index, range, access: 'read', via: 'shader', slot: 0 } as const;
  const { passes } = graph.frameToken as Frame;
  return (
    shape.lifetime !== 'transient' ||
    passes.some(({ uses }) => uses.some((use) => use.access !== 'read' && overlap(use, read)))
  );
}

/** The part itself, a copy if shaders may not read it, or nothing if it cannot be copied either. */
function readable(graph: FrameGraph, part: TextureHandle): TextureHandle | undefined {
  const { resource, shape, format, width, height, samples } = part;
  const { usage } = resource.object ?? {};
  if (shape.lifetime !== 'imported' || usage! & TextureUsage.TEXTURE_BINDING) return part;
  if (!(usage! & TextureUsage.COPY_SRC) || shape.dimension === '3d' || samples > 1) return undefined;
  const copy = graph.createTexture('inspector copy', { format, width, height });
  graph.addCopyPass('inspector copy', { reads: [part], writes: [copy] }, (pass) => pass.copyTexture(part, copy));
  return copy;
}

/**
 * Draws `texture`, as it is at the end of the frame, into what `target` gives for its size. Where that would make the
 * frame invalid it adds nothing, and returns the reason.
 */
export function addPreviewPass(
  graph: FrameGraph,
  pipelines: readonly GPURenderPipeline[],
  texture: TextureHandle,
  choice: PreviewChoice,
  target: (width: number, height: number) => GPUTexture,
): string | undefined {
  const { format } = texture;
  const reader = readerOf(texture);
  if (reader < 0) return 'This kind of texture has no preview.';
  const isVolume = texture.shape.dimension === '3d';
  const mip = Math.min(choice.mip, texture.mips - 1);
  const layer = Math.min(choice.layer, mipSize(texture.layers, isVolume ? mip : 0) - 1);
  const part = texture.view({ mip, layer: isVolume ? undefined : layer });
  if (!hasContents(graph, part)) return 'No pass writes this part.';
  const source = readable(graph, part)?.view({ aspect: /^depth.*stencil/.test(format) ? 'depth-only' : 'all' });
  if (!source) return 'It was created without TEXTURE_BINDING.';

  const data = new StructData(structs.Preview)
    .set('gain', choice.gain)
    .set('slice', layer)
    .set('single', /^(r\d|depth|stencil)/.test(format))
    .set('encoded', /(8unorm|int)$/.test(format));
  const uniforms = graph.upload(data.u32);
  const picture = graph.importTexture('inspector preview', target(part.width, part.height));
  graph.addRenderPass(
    'inspector preview',
    { reads: [source], color: [{ texture: picture, clear: [0, 0, 0, 1] }] },
    (pass) => {
      pass.setPipeline(pipelines[reader]);
      pass.bind(0, [uniforms, ...Array<null>(reader).fill(null), source]);
      pass.draw(3);
    },
  );
  return undefined;
}
