import hierarchyShader from '../../wgsl/animation/hierarchy.wgsl';
import reachShader from '../../wgsl/animation/reach.wgsl';
import resolveShader from '../../wgsl/animation/resolve.wgsl';
import sampleShader from '../../wgsl/animation/sample.wgsl';
import type { Gpu } from '../gpu/gpu.js';
import type { Rig } from './rig.js';

/** One for each dispatch. */
export interface PosePipelines {
  readonly reach: GPUComputePipeline;
  readonly resolve: GPUComputePipeline;
  readonly sampleNodes: GPUComputePipeline;
  /** Null for a model with no morph targets. */
  readonly sampleMorphs: GPUComputePipeline | null;
  readonly finish: GPUComputePipeline;
}

/** Compiles the pose passes without the code that a rig does not need. */
export async function createPosePipelines(gpu: Gpu, rig: Rig, layered: boolean): Promise<PosePipelines> {
  const cubic = rig.model.clips.some(({ channels }) => channels.some(({ interpolation }) => interpolation === 'cubic'));
  const sampling = { shader: sampleShader, constants: { CUBIC_KEYS: cubic, LAYERS: layered } };
  const [reach, resolve, sampleNodes, sampleMorphs, finish] = await Promise.all([
    gpu.computePipeline({ label: 'reach', shader: reachShader }),
    gpu.computePipeline({ label: 'resolve tracks', shader: resolveShader }),
    gpu.computePipeline({ label: 'sample nodes', entryPoint: 'sample_nodes', ...sampling }),
    rig.groupNodes.length > 0
      ? gpu.computePipeline({ label: 'sample morphs', entryPoint: 'sample_morphs', ...sampling })
      : null,
    gpu.computePipeline({
      label: 'finish poses',
      shader: hierarchyShader,
      constants: { DUAL_QUATERNIONS: rig.dualQuaternions },
    }),
  ]);
  return { reach, resolve, sampleNodes, sampleMorphs, finish };
}
