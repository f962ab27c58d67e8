import { Gpu } from 'kinegraph';
import { CHAIN_BYTES, CHAIN_SHADER, type Builder, type ChainScene } from '../scenes.js';
import { graphSubject } from './host.js';

export const build: Builder<ChainScene> = async (_, { passes }) => {
  const gpu = await Gpu.request();
  const pipeline = await gpu.computePipeline({ label: 'link', shader: CHAIN_SHADER });
  const [source, result] = [0, 1].map(() =>
    gpu.device.createBuffer({ size: CHAIN_BYTES, usage: GPUBufferUsage.STORAGE }),
  );
  return graphSubject(gpu, (graph) => {
    let value = graph.importBuffer('source', source);
    for (let i = 1; i <= passes; i++) {
      const input = value;
      const output =
        i < passes ? graph.createBuffer('value', { size: CHAIN_BYTES }) : graph.importBuffer('result', result);
      graph.addComputePass('link', { reads: [input], writes: [output] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [input, output]);
        pass.dispatch(1);
      });
      value = output;
    }
  });
};
