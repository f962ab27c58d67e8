import { constants } from '../../wgsl/instances/job.wgsl';
import { dispatchFolded } from '../graph/dispatch.js';
import type { ComputePass } from '../graph/passes.js';

/** Dispatches an invocation for each of `count` items in each of `views`. */
export function dispatchItems(pass: ComputePass, count: number, views = 1): void {
  dispatchFolded(pass, Math.ceil(count / constants.WORKGROUP_SIZE), views);
}
