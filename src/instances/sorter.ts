// Loaded on demand, by sets that have blended materials.
import shader, { constants } from '../../wgsl/instances/sort.wgsl';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { dispatchItems } from './dispatch.js';
import type { InstanceSet } from './instance-set.js';
import type { Culled } from './visibility.js';

/** Returns `entries` with those of each blended draw of a colour view in order from back to front. */
export type Sorter = (graph: FrameGraph, culled: Culled) => BufferHandle;

export async function createSorter(set: InstanceSet): Promise<Sorter> {
  const { batches, parts } = set.batches;
  const mostParts = batches.reduce((most, batch) => (batch.blends ? Math.max(most, batch.parts.length) : most), 0);
  const pipeline = await set.gpu.computePipeline({ label: 'sort parts', shader });

  return (graph, { job, listed, choices, placed, commands, entries, slotCount, viewCount }) => {
    let result = entries;
    for (let run = 1; run < slotCount * mostParts; run *= constants.RUNS_MERGED) {
      const unsorted = result;
      const sorted = (result = graph.createBuffer(set.named('sorted draw entries'), { size: entries.size }));
      const runLength = graph.upload(Uint32Array.of(run));
      const reads = [listed, placed, choices, commands, unsorted];
      graph.addComputePass(set.named('sort parts'), { reads, writes: [sorted] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [job, listed, set.meshes.parts, placed, choices, commands, unsorted, sorted, runLength]);
        dispatchItems(pass, slotCount * parts.length, viewCount);
      });
    }
    return result;
  };
}
