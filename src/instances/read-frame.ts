import type { Gpu } from '../gpu/gpu.js';
import { deviceToRead, readThrough } from '../gpu/readback.js';
import { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';

/** Submits, at once, a frame of its own that fills `result`, and resolves with those `size` bytes. */
export async function readFrame(
  gpu: Gpu,
  name: string,
  size: number,
  addPasses: (graph: FrameGraph, result: BufferHandle) => void,
): Promise<ArrayBuffer> {
  const graph = new FrameGraph(gpu);
  try {
    return await readThrough(deviceToRead(gpu), name, size, (encoder, destination) => {
      addPasses(graph, graph.importBuffer(name, destination));
      graph.execute(encoder);
    });
  } finally {
    graph.destroy();
  }
}
