import instance from '../../wgsl/instances/instance.wgsl';
import type { WgslModule } from '../gpu/wgsl-module.js';

export { Instances, type AttachOptions, type InstancesHandles } from './instances.js';
export type {
  InstanceArrays,
  InstanceProperties,
  InstancesOptions,
  InstanceState,
  SpawnManyOptions,
  SpawnOptions,
} from './options.js';
export type { PickHit } from './pick.js';
export type { InstanceSurface, SurfaceHandles } from './surface.js';
export type { PrimitiveVertices } from './vertex-export.js';

/** The WGSL struct `Instance` of `InstancesHandles.instances`, with its constants. It declares no binding. */
export const instancesWgsl: WgslModule = instance;
