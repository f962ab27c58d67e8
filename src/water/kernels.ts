import displaceShader from '../../wgsl/water/displace.wgsl';
import publishShader from '../../wgsl/water/publish.wgsl';
import queryShader from '../../wgsl/water/query.wgsl';
import splatShader from '../../wgsl/water/splat.wgsl';
import stepShader from '../../wgsl/water/step.wgsl';
import type { Gpu } from '../gpu/gpu.js';
import type { WaterBoundary } from './grid.js';

/** The solver's pipelines. `step` has no code for a medium, nor for any boundary but its own. */
export type Kernels = Record<'step' | 'stepInMedium' | 'splat' | 'displace' | 'publish' | 'query', GPUComputePipeline>;

export async function compileKernels(gpu: Gpu, boundary: WaterBoundary): Promise<Kernels> {
  const edges = { FIXED_EDGES: boundary === 'fixed', ABSORBING_EDGES: boundary === 'absorbing' };
  const [step, stepInMedium, splat, displace, publish, query] = await Promise.all([
    gpu.computePipeline({ label: 'water step', shader: stepShader, constants: edges }),
    gpu.computePipeline({
      label: 'water step in a medium',
      shader: stepShader,
      constants: { ...edges, HAS_MEDIUM: true },
    }),
    gpu.computePipeline({ label: 'water splat', shader: splatShader }),
    gpu.computePipeline({ label: 'water displace', shader: displaceShader }),
    gpu.computePipeline({ label: 'water publish', shader: publishShader }),
    gpu.computePipeline({ label: 'water query', shader: queryShader }),
  ]);
  return { step, stepInMedium, splat, displace, publish, query };
}
