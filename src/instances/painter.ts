// Draws a set of instances for a renderer.
import { mat4d, vec3d } from 'wgpu-matrix';
import shader from '../../wgsl/instances/draw.wgsl';
import type { RenderPass } from '../graph/passes.js';
import type { Material } from '../model/material.js';
import { matrixAt, restWorldMatrices } from '../model/rest-pose.js';
import type { Painter, RenderFrame, RenderSetup, RenderView } from '../render/drawable.js';
import type { GpuMaterial } from '../render/material/gpu-material.js';
import type { Batch } from './batches.js';
import { bindBatches, drawBuckets, drawResources, fetchConstants, fetchLayout, vertexLayouts } from './draw-batch.js';
import type { InstanceSet } from './instance-set.js';
import { centerOf } from './pack-parts.js';
import type { Visible } from './visibility.js';

/** A batch, and the state that one phase draws it with. */
interface Step {
  readonly batch: Batch;
  readonly material: GpuMaterial;
  readonly pipeline: GPURenderPipeline;
  readonly paint: GPUBuffer | undefined;
}

async function prepareStep(
  setup: RenderSetup,
  set: InstanceSet,
  batch: Batch,
  material: GpuMaterial,
  shadow: boolean,
): Promise<Step> {
  const { needs, cutsOut } = material;
  const { topology, flatShaded } = batch.primitive;
  const shades = !shadow || cutsOut;
  const varyings = shadow || needs.tangent || needs.uv1 ? 'full' : needs.uv0 ? 'textured' : 'plain';
  const pipeline = await setup.createPipeline({
    label: `${set.model.name} ${batch.primitive.material.name}${shadow ? ' shadow' : ''}`,
    phase: shadow ? 'shadow' : material.phase,
    shader: shades ? material.shader(shader) : shader,
    constants: {
      ...fetchConstants(set, batch),
      ...(shades && material.constants),
      ...(!shadow && { FLAT_SHADED: flatShaded, RECEIVE_SHADOWS: set.settings.receiveShadows }),
    },
    layouts: [material.layout, fetchLayout(set.gpu)],
    vertex: { entryPoint: shades ? `vertex_${varyings}` : 'vertex_depth', buffers: vertexLayouts(batch, shades) },
    fragment: shades ? `fragment_${shadow ? 'cut_out' : varyings}` : undefined,
    primitive: { topology, cullMode: shadow ? 'none' : material.cullMode },
  });
  return { batch, material, pipeline, paint: shades ? set.meshes.paints.get(batch) : undefined };
}

/** Steps that share a pipeline follow each other. */
function groupByPipeline(steps: readonly Step[]): Step[] {
  const pipelines = [...new Set(steps.map(({ pipeline }) => pipeline))];
  return steps.toSorted((a, b) => pipelines.indexOf(a.pipeline) - pipelines.indexOf(b.pipeline));
}

/** The middle of each step's first part in the rest pose, in model space. */
function restCenters({ model }: InstanceSet, steps: readonly Step[]): Float64Array[] {
  const matrices = restWorldMatrices(model.nodes);
  return steps.map(({ batch: { kind, parts, source } }) =>
    kind === 'skinned'
      ? vec3d.clone(centerOf(model.bounds))
      : vec3d.transformMat4(centerOf(source.bounds), matrixAt(matrices, model.placements[parts[0].placement].node)),
  );
}

export async function createPainter(
  setup: RenderSetup,
  set: InstanceSet,
  materials: ReadonlyMap<Material, GpuMaterial>,
): Promise<Painter> {
  const { castShadows } = set.settings;
  const { batches } = set.batches;
  const prepareAll = (shadow: boolean): Promise<Step[]> =>
    Promise.all(batches.map((batch) => prepareStep(setup, set, batch, materials.get(batch.source.material)!, shadow)));
  const [colorSteps, shadowSteps, surface] = await Promise.all([
    prepareAll(false),
    castShadows && setup.shadowMaps ? prepareAll(true).then(groupByPipeline) : [],
    castShadows && setup.shadowVolumes
      ? import('./surface.js').then(({ createSurface }) => createSurface(set))
      : undefined,
  ]);
  const opaqueSteps = groupByPipeline(colorSteps.filter(({ batch }) => !batch.blends));
  const blendedSteps = colorSteps.filter(({ batch }) => batch.blends).map((step) => [step]);
  const centers = restCenters(set, blendedSteps.flat());
  const worldFromModel = mat4d.create();
  const point = vec3d.create();

  function record(pass: RenderPass, steps: readonly Step[], visible: Visible, view: RenderView, index: number): void {
    const { mirrors } = set;
    for (let i = 0; i < steps.length; i++) {
      const { batch, material, pipeline, paint } = steps[i];
      pass.setPipeline(pipeline);
      if (i === 0) {
        view.bind(pass);
        bindBatches(
          pass,
          set,
          visible,
          batch.blends && view.kind !== 'shadow' ? visible.sortedEntries : visible.entries,
        );
      }
      pass.setBindGroup(1, material.bindGroup);
      if (paint) pass.setVertexBuffer(1, paint);
      drawBuckets(pass, set, visible, index, batch, mirrors);
    }
  }

  function addDraws(frame: RenderFrame): void {
    if (set.destroyed) return;
    const views = castShadows ? frame.views : frame.views.filter(({ kind }) => kind !== 'shadow');
    // A volume is cast by the full mesh, and a simpler one would lie partly in its own shadow.
    const visible = set.visibility.addPasses(frame.graph, views, surface ? 0 : set.lodError);
    if (!visible) return;
    const resources = drawResources(visible);
    // The CPU orders blended batches by where they are in one instance. The GPU orders the instances in each.
    if (centers.length > 0) set.store.matrixOf(Math.max(0, set.slots.end - 1), worldFromModel);
    views.forEach((view, index) => {
      const shadow = view.kind === 'shadow';
      const steps = shadow ? shadowSteps : opaqueSteps;
      if (steps.length > 0) {
        view.draw(shadow ? 'shadow' : 'opaque', resources, (pass) => record(pass, steps, visible, view, index));
      }
      for (let i = 0; !shadow && i < blendedSteps.length; i++) {
        const distance = vec3d.distance(view.eye, vec3d.transformMat4(centers[i], worldFromModel, point));
        view.draw('transparent', resources, (pass) => record(pass, blendedSteps[i], visible, view, index), distance);
      }
    });
    const cast = surface?.addPasses(frame.graph);
    if (cast) frame.castVolumes({ mesh: surface!, vertices: cast.vertices, instanceCount: cast.instanceCount });
  }

  return { addDraws };
}
