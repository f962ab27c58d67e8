import shader from '../../../wgsl/particles/drawing/sort.wgsl';
import { constants, structs } from '../../../wgsl/particles/drawing/sort_entry.wgsl';
import { structs as sprites } from '../../../wgsl/particles/drawing/sprite.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';

export type SortPipelines = readonly [count: GPUComputePipeline, scan: GPUComputePipeline, scatter: GPUComputePipeline];

export function createSortPipelines(gpu: Gpu): Promise<SortPipelines> {
  const compile = (entryPoint: string): Promise<GPUComputePipeline> =>
    gpu.computePipeline({ label: `sort ${entryPoint}`, shader, entryPoint });
  return Promise.all([compile('count'), compile('scan'), compile('scatter')]);
}

/** Sorts the first `SortEntry`s of `entries`, as many as the `SpriteCount` in `total` says. Their keys are used up. */
export function addSort(
  graph: FrameGraph,
  [count, scan, scatter]: SortPipelines,
  entries: BufferHandle,
  total: BufferHandle,
): void {
  const { DIGITS, DIGIT_BITS, KEY_BITS, TILE_SIZE } = constants;
  const tiles = Math.ceil(entries.size / structs.SortEntry.size / TILE_SIZE);
  const tilesOffset = 4 * sprites.SpriteCount.fields.tiles[0];
  const histograms = graph.createBuffer('sort histograms', { size: 4 * DIGITS * tiles });
  const scratch = graph.createBuffer('sort scratch', { size: entries.size });

  const resources = { reads: [total], indirect: [total], modifies: [entries], writes: [histograms, scratch] };
  graph.addComputePass('sort sprites', resources, (pass) => {
    const scanned = [total, histograms];
    const counted = [entries, scratch].map((from) => [...scanned, from]);
    const scattered = [scratch, entries].map((to, side) => [...counted[side], to]);
    // An even number of rounds, so the entries end where they began.
    for (let round = 0; round < KEY_BITS / DIGIT_BITS; round++) {
      pass.setPipeline(count);
      pass.bind(0, counted[round % 2]);
      pass.dispatchIndirect(total, tilesOffset);
      pass.setPipeline(scan);
      pass.bind(0, scanned);
      pass.dispatch(1);
      pass.setPipeline(scatter);
      pass.bind(0, scattered[round % 2]);
      pass.dispatchIndirect(total, tilesOffset);
    }
  });
}
