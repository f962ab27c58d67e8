import hierarchyShader from '../../wgsl/animation/hierarchy.wgsl';
import reachShader from '../../wgsl/animation/reach.wgsl';
import resolveShader from '../../wgsl/animation/resolve.wgsl';
import sampleShader from '../../wgsl/animation/sample.wgsl';
import type { Gpu } from '../gpu/gpu.js';
import type { ComputePipelineOptions } from '../gpu/pipeline-cache.js';
import type { Rig } from './rig.js';

/** One for each dispatch. */
export type PosePipelines = Readonly<Record<'reach' | 'resolve' | 'sample' | 'finish', GPUComputePipeline>>;

/** Compiles the pose passes without the code that a rig does not need. */
export async function createPosePipelines(gpu: Gpu, rig: Rig, layered: boolean): Promise<PosePipelines> {
  const cubic = rig.model.clips.some(({ channels }) => channels.some(({ interpolation }) => interpolation === 'cubic'));
  const [reach, resolve, sample, finish] = await Promise.all(
    [
      { label: 'reach', shader: reachShader },
      { label: 'resolve tracks', shader: resolveShader },
      { label: 'sample clips', shader: sampleShader, constants: { CUBIC_KEYS: cubic, LAYERS: layered } },
      { label: 'finish poses', shader: hierarchyShader, constants: { DUAL_QUATERNIONS: rig.dualQuaternions } },
    ].map((options) => gpu.computePipeline(options as ComputePipelineOptions)),
  );
  return { reach, resolve, sample, finish };
}
