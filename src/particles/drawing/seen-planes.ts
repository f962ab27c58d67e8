import { mat4d } from 'wgpu-matrix';
import shader, { constants } from '../../../wgsl/particles/drawing/see_planes.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { RenderFrame } from '../../render/drawable.js';
import type { Simulation } from '../simulation/simulation.js';

/** Gives the function that hands a simulation what a frame's first camera sees, for its depth collider. */
export async function prepareSeenPlanes(gpu: Gpu, simulation: Simulation): Promise<(frame: RenderFrame) => void> {
  const name = `${simulation.label} see planes`;
  const pipeline = await gpu.computePipeline({ label: 'see planes', shader });
  const clipFromWorld = mat4d.create();

  return ({ graph, views: [view] }) => {
    const depth = view.sceneDepth();
    if (!depth) return;
    const planes = simulation.replaceSeenPlanes(
      graph,
      mat4d.multiply(view.clipFromView, view.viewFromWorld, clipFromWorld),
    );
    const { uniforms } = view;
    graph.addComputePass(name, { reads: [depth], writes: [planes] }, (pass) => {
      const groups = Math.ceil(planes.width / constants.PLANE_GROUP_SIDE);
      pass.setPipeline(pipeline);
      pass.bind(0, [uniforms]);
      pass.bind(1, [depth, planes]);
      pass.dispatch(groups, groups);
    });
  };
}
