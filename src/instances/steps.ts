// Compiles the render pipelines of a set.
import shader from '../../wgsl/instances/draw.wgsl';
import type { Material } from '../model/material.js';
import type { RenderSetup } from '../render/drawable.js';
import type { GpuMaterial } from '../render/material/gpu-material.js';
import type { Arena } from './arena.js';
import type { Batch } from './batches.js';
import { fetchConstants, fetchLayout, vertexLayouts } from './draw-batch.js';
import type { InstanceSet } from './instance-set.js';

/** The parts of a batch that are in the arena, or those that are not, and the state that one phase draws them with. */
export interface Step {
  readonly batch: Batch;
  readonly inArena: boolean;
  readonly pipeline: GPURenderPipeline;
  readonly material: GPUBindGroup;
  readonly paint: GPUBuffer | undefined;
}

/** The steps of colour views or of shadow views. Those that share a pipeline follow each other. */
export async function prepareSteps(
  setup: RenderSetup,
  set: InstanceSet,
  materials: ReadonlyMap<Material, GpuMaterial>,
  arena: Arena | null,
  shadow: boolean,
): Promise<Step[]> {
  async function prepare(batch: Batch, source?: Arena): Promise<Step> {
    const { topology, flatShaded, material: description } = batch.source;
    const material = materials.get(description)!;
    const { needs } = material;
    const shades = !shadow || material.cutsOut;
    const varyings = shadow || needs.tangent || needs.uv1 ? 'full' : needs.uv0 ? 'textured' : 'plain';
    const pipeline = await setup.createPipeline({
      label: `${set.settings.label} ${description.name}${shadow ? ' shadow' : ''}`,
      phase: shadow ? 'shadow' : material.phase,
      shader: shades ? material.shader(shader) : shader,
      constants: {
        ...fetchConstants(set, batch, source),
        ...(shades && material.constants),
        ...(!shadow && { FLAT_SHADED: flatShaded, RECEIVE_SHADOWS: set.settings.receiveShadows }),
      },
      layouts: [material.layout, fetchLayout(set.gpu)],
      vertex: { entryPoint: shades ? `vertex_${varyings}` : 'vertex_depth', buffers: vertexLayouts(batch, shades) },
      fragment: shades ? `fragment_${shadow ? 'cut_out' : varyings}` : undefined,
      primitive: { topology, cullMode: shadow ? 'none' : material.cullMode },
    });
    const paint = shades ? set.meshes.paints.get(batch) : undefined;
    return { batch, inArena: !!source, pipeline, material: material.bindGroup, paint };
  }

  const steps = await Promise.all(
    set.batches.batches.flatMap((batch) =>
      arena && batch.mayUseArena ? [prepare(batch, arena), prepare(batch)] : prepare(batch),
    ),
  );
  const pipelines = [...new Set(steps.map(({ pipeline }) => pipeline))];
  return steps.toSorted((a, b) => pipelines.indexOf(a.pipeline) - pipelines.indexOf(b.pipeline));
}
