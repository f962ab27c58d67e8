import shader, { structs } from '../../../wgsl/render/debug/lines.wgsl';
import { StructData } from '../../gpu/struct-data.js';
import { ShaderStage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { Painter, RenderSetup } from '../drawable.js';

/** Lines that the GPU works out in each frame, as `Instances.skeletonLines` gives. */
export interface LineSource {
  /** Each line is 32 bytes: two world positions as `vec4f`, whose w is 1 to draw it and 0 to skip it. Null for none. */
  addPasses(graph: FrameGraph): { lines: BufferHandle; lineCount: number } | null;
}

/** Sources, each with a packed colour, or 0 for the lines' own. */
export type ColoredSources = ReadonlyMap<LineSource, number>;

/** Nearer than anything, so that lines are the last of their phase. */
const LAST = -1e30;

/** Draws whatever `sources` holds in each frame. */
export async function createLinePainter(
  setup: RenderSetup,
  sources: ColoredSources,
  width: number,
  depthTest: boolean,
): Promise<Painter> {
  const layout = setup.gpu.bindGroupLayout('debug lines', [
    { binding: 0, visibility: ShaderStage.VERTEX, buffer: {} },
    { binding: 1, visibility: ShaderStage.VERTEX, buffer: { type: 'read-only-storage' } },
  ]);
  const pipeline = await setup.createPipeline({
    label: 'debug lines',
    phase: 'transparent',
    shader,
    layouts: [layout],
    primitive: { topology: 'triangle-strip' },
    depthTest,
  });
  const style = new StructData(structs.LineStyle).set('width', width);
  return {
    addDraws({ graph, views }) {
      for (const [source, color] of sources) {
        const made = source.addPasses(graph);
        if (!made?.lineCount) continue;
        const { lines, lineCount } = made;
        const uniforms = graph.upload(style.set('color', color).u32);
        for (const view of views) {
          if (view.kind !== 'camera') continue;
          view.draw(
            'transparent',
            { reads: [lines] },
            (pass) => {
              pass.setPipeline(pipeline);
              view.bind(pass);
              pass.bind(1, [uniforms, lines]);
              pass.draw(4, lineCount);
            },
            LAST,
          );
        }
      }
    },
  };
}
