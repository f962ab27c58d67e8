// Surfaces and a graph that last for one test.
import { onTestFinished, vi } from 'vitest';
import type { Gpu } from '../../src/gpu/gpu.js';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { Water, type WaterOptions } from '../../src/water/public.js';
import { submit, testGpu } from '../support/gpu.js';

/** A surface, and `run`, which submits `frames` frames of `seconds` each and reads the heights. */
export async function tank(options: WaterOptions, givenGpu?: Gpu) {
  const gpu = givenGpu ?? (await testGpu());
  const water = await Water.create(gpu, options);
  const graph = new FrameGraph(gpu);
  onTestFinished(() => {
    water.destroy();
    graph.destroy();
  });
  const frame = (seconds: number) => {
    water.advance(seconds);
    water.addPasses(graph);
    submit(graph);
  };
  const run = (seconds: number, frames = 1) => {
    for (let i = 0; i < frames; i++) frame(seconds);
    return water.readHeights();
  };
  return { gpu, water, graph, frame, run };
}

/** Has the device say that there was no memory for the next buffer with this label. */
export function exhaustOnce({ device }: Gpu, label: string) {
  const [create, pop] = [device.createBuffer.bind(device), device.popErrorScope.bind(device)];
  const [creating, popping] = [vi.spyOn(device, 'createBuffer'), vi.spyOn(device, 'popErrorScope')];
  onTestFinished(() => [creating, popping].forEach((spy) => spy.mockRestore()));
  creating.mockImplementation((descriptor) => {
    if (descriptor.label === label) {
      creating.mockRestore();
      popping.mockImplementationOnce(() => pop().then(() => new GPUOutOfMemoryError('full')));
    }
    return create(descriptor);
  });
}
