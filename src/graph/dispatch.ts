import { SURE_GROUPS, type ComputePass } from './passes.js';

/** Dispatches at least `groups` workgroups in each of `layers`, folded into rows as wgsl/gpu/dispatch.wgsl describes. */
export function dispatchFolded(pass: ComputePass, groups: number, layers = 1): void {
  const rows = Math.ceil(groups / SURE_GROUPS) || 1;
  pass.dispatch(Math.ceil(groups / rows), rows, layers);
}
