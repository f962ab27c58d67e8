// The device that browser tests share. Any validation error that a test leaves uncaptured fails it.
import { afterEach } from 'vitest';
import { Gpu } from '../../src/gpu/gpu.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';

interface Shared {
  gpu?: Promise<Gpu>;
  devices: Set<GPUDevice>;
  errors: string[];
}

// As the setup file this module runs again for each test file, so its state lives on the global object.
const shared = ((globalThis as { kinegraphTests?: Shared }).kinegraphTests ??= { devices: new Set(), errors: [] });

/** Makes a device's uncaptured errors fail the running test. */
export function watchErrors(device: GPUDevice) {
  device.addEventListener('uncapturederror', ({ error }) => shared.errors.push(error.message));
  shared.devices.add(device);
  void device.lost.then(() => shared.devices.delete(device));
}

/** A device of its own, for a test that loses or instruments one. */
export async function privateGpu() {
  const gpu = await Gpu.request();
  watchErrors(gpu.device);
  gpu.onReplaced(() => watchErrors(gpu.device));
  return gpu;
}

/** The shared device, at default limits. Do not destroy it. */
export function testGpu() {
  return (shared.gpu ??= privateGpu());
}

/** Executes what is declared on a graph and submits it. */
export function submit(graph: FrameGraph) {
  const encoder = graph.gpu.device.createCommandEncoder();
  graph.execute(encoder);
  graph.gpu.device.queue.submit([encoder.finish()]);
}

/** Declares, executes and submits one frame on a throwaway graph. */
export function runFrame(gpu: Gpu, declare: (graph: FrameGraph) => void) {
  const graph = new FrameGraph(gpu);
  try {
    declare(graph);
    submit(graph);
  } finally {
    graph.destroy();
  }
}

afterEach(async () => {
  // A round trip through the device brings in the errors of all earlier calls.
  await Promise.allSettled(
    [...shared.devices].map((device) => {
      device.pushErrorScope('validation');
      return device.popErrorScope();
    }),
  );
  const errors = shared.errors.splice(0);
  if (errors.length > 0) throw new Error(`Uncaptured WebGPU errors:\n${errors.slice(0, 3).join('\n')}`);
});
