// Draws a set of instances for a renderer.
import { mat4d, vec3d } from 'wgpu-matrix';
import { isSoftwareDevice } from '../gpu/request-device.js';
import type { RenderPass } from '../graph/passes.js';
import type { Material } from '../model/material.js';
import { matrixAt, restWorldMatrices } from '../model/rest-pose.js';
import type { Painter, RenderFrame, RenderSetup, RenderView } from '../render/drawable.js';
import type { GpuMaterial } from '../render/material/gpu-material.js';
import { Arena } from './arena.js';
import { bindBatches, drawBuckets, drawResources } from './draw-batch.js';
import type { InstanceSet } from './instance-set.js';
import { centerOf } from './pack-parts.js';
import { prepareSteps, type Step } from './steps.js';
import { Visibility, type Visible } from './visibility.js';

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
  const shadowMaps = castShadows && setup.shadowMaps;
  const arena = Arena.for(set, { shadowMaps, software: isSoftwareDevice(set.gpu.device) });
  const [colorSteps, shadowSteps, visibility, surface] = await Promise.all([
    prepareSteps(setup, set, materials, arena, false),
    shadowMaps ? prepareSteps(setup, set, materials, arena, true) : [],
    Visibility.create(
      set,
      arena,
      set.batches.batches.some(({ blends }) => blends),
    ),
    castShadows && setup.shadowVolumes
      ? import('./surface.js').then(({ createSurface }) => createSurface(set))
      : undefined,
  ]);
  const opaqueSteps = colorSteps.filter(({ batch }) => !batch.blends);
  const blendedSteps = colorSteps.filter(({ batch }) => batch.blends).map((step) => [step]);
  const centers = restCenters(set, blendedSteps.flat());
  const worldFromModel = mat4d.create();
  const point = vec3d.create();

  function record(pass: RenderPass, steps: readonly Step[], visible: Visible, view: RenderView, index: number): void {
    let first = true;
    for (const { batch, inArena, pipeline, material, paint } of steps) {
      if (inArena && !visible.arena) continue;
      pass.setPipeline(pipeline);
      if (first) {
        view.bind(pass);
        bindBatches(
          pass,
          set,
          visible,
          batch.blends && view.kind !== 'shadow' ? visible.sortedEntries : visible.entries,
        );
      }
      first = false;
      pass.setBindGroup(1, material);
      if (paint) pass.setVertexBuffer(1, paint);
      drawBuckets(pass, set, visible, index, batch, inArena);
    }
  }

  function addDraws(frame: RenderFrame): void {
    if (set.destroyed) return;
    const views = castShadows ? frame.views : frame.views.filter(({ kind }) => kind !== 'shadow');
    // A volume is cast by the full mesh, and a simpler one would lie partly in its own shadow.
    const visible = visibility.addPasses(frame.graph, views, surface ? 0 : set.lodError);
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
