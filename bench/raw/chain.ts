// The chain recorded by hand with bind groups made in advance: pass by pass, or merged into one as the graph does.
import { CHAIN_BYTES, CHAIN_SHADER, type Builder, type ChainScene } from '../scenes.js';
import { createPingPong, requestRawDevice } from './device.js';

export const build: Builder<ChainScene & { merged?: boolean }> = async (_, { passes, merged }) => {
  const device = await requestRawDevice();
  const { pipeline, groups } = await createPingPong(device, CHAIN_SHADER, CHAIN_BYTES);
  const perPass = merged ? passes : 1;
  return {
    frame() {
      const encoder = device.createCommandEncoder();
      for (let first = 0; first < passes; first += perPass) {
        const pass = encoder.beginComputePass();
        pass.setPipeline(pipeline);
        for (let i = first; i < first + perPass; i++) {
          pass.setBindGroup(0, groups[i % 2]);
          pass.dispatchWorkgroups(1);
        }
        pass.end();
      }
      device.queue.submit([encoder.finish()]);
    },
  };
};
