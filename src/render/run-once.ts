import { Gpu } from '../gpu/gpu.js';
import { FrameGraph } from '../graph/frame-graph.js';

const loaders = /* @__PURE__ */ new WeakMap<GPUDevice, Gpu>();

/**
 * Submits the passes that `declare` adds, on a graph of their own: for work at load time. It takes the bare device
 * because that work is also part of restoring a `Gpu`, which records no frame meanwhile.
 */
export function runOnce(device: GPUDevice, declare: (graph: FrameGraph) => void): void {
  let gpu = loaders.get(device);
  if (!gpu) loaders.set(device, (gpu = Gpu.from(device)));
  const graph = new FrameGraph(gpu);
  try {
    declare(graph);
    const encoder = device.createCommandEncoder({ label: 'load' });
    graph.execute(encoder);
    device.queue.submit([encoder.finish()]);
  } finally {
    graph.destroy();
  }
}
