import { FrameGraph, PassTimer, type Gpu } from 'kinegraph';
import type { Subject } from '../scenes.js';

/** A subject whose frames are what `declare` adds to a graph. */
export function graphSubject(gpu: Gpu, declare: (graph: FrameGraph) => void): Subject {
  const graph = new FrameGraph(gpu);
  return {
    frame() {
      declare(graph);
      const encoder = gpu.device.createCommandEncoder();
      graph.execute(encoder);
      gpu.device.queue.submit([encoder.finish()]);
    },
    splitPasses: () => new PassTimer(graph),
  };
}
