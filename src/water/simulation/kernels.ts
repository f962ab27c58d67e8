import alignShader from '../../../wgsl/water/align.wgsl';
import displaceShader from '../../../wgsl/water/displace.wgsl';
import publishShader from '../../../wgsl/water/publish.wgsl';
import queryShader from '../../../wgsl/water/query.wgsl';
import retimeShader from '../../../wgsl/water/retime.wgsl';
import splatShader from '../../../wgsl/water/splat.wgsl';
import stepShader from '../../../wgsl/water/step.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { Boundary } from './grid.js';

/** The solver's pipelines. `step` has no code for a medium, nor for any boundary but its own. */
export type Kernels = Record<
  'align' | 'step' | 'stepInMedium' | 'splat' | 'displace' | 'measure' | 'rescale' | 'publish' | 'query',
  GPUComputePipeline
>;

export async function compileKernels(gpu: Gpu, boundary: Boundary): Promise<Kernels> {
  const edges = { FIXED_EDGES: boundary === 'fixed', ABSORBING_EDGES: boundary === 'absorbing' };
  const [align, step, stepInMedium, splat, displace, measure, rescale, publish, query] = await Promise.all(
    [
      { label: 'water align', shader: alignShader },
      { label: 'water step', shader: stepShader, constants: edges },
      { label: 'water step in a medium', shader: stepShader, constants: { ...edges, HAS_MEDIUM: true } },
      { label: 'water splat', shader: splatShader },
      { label: 'water displace', shader: displaceShader },
      { label: 'water measure', shader: retimeShader, entryPoint: 'measure' },
      { label: 'water rescale', shader: retimeShader, entryPoint: 'rescale' },
      { label: 'water publish', shader: publishShader },
      { label: 'water query', shader: queryShader },
    ].map((options) => gpu.computePipeline(options)),
  );
  return { align, step, stepInMedium, splat, displace, measure, rescale, publish, query };
}
