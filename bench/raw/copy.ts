// The ceiling for a wave step: copying the grid, one vec4 an invocation.
import { WAVE, type Builder, type WaveScene } from '../scenes.js';
import { createPingPong, requestRawDevice } from './device.js';

const COPY = `
  @group(0) @binding(0) var<storage> input: array<vec4f>;
  @group(0) @binding(1) var<storage, read_write> output: array<vec4f>;
  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    output[id.x] = input[id.x];
  }`;

export const build: Builder<WaveScene> = async (_, { side }) => {
  const device = await requestRawDevice();
  const { pipeline, groups } = await createPingPong(device, COPY, 4 * side * side);
  return {
    frame() {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass({ label: 'copy' });
      pass.setPipeline(pipeline);
      for (let step = 0; step < WAVE.stepsPerFrame; step++) {
        pass.setBindGroup(0, groups[step % 2]);
        pass.dispatchWorkgroups((side * side) / 4 / 64);
      }
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
  };
};
