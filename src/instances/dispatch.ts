import { constants } from '../../wgsl/instances/job.wgsl';
import type { ComputePass } from '../graph/passes.js';

/** No device allows fewer workgroups a side. */
const MOST_GROUPS = 65535;

/** Dispatches an invocation for each of `count` items in each of `views`, folded as wgsl/gpu/dispatch.wgsl describes. */
export function dispatchItems(pass: ComputePass, count: number, views = 1): void {
  const groups = Math.ceil(count / constants.WORKGROUP_SIZE);
  const rows = Math.ceil(groups / MOST_GROUPS) || 1;
  pass.dispatch(Math.ceil(groups / rows), rows, views);
}
