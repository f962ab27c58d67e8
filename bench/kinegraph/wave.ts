import { Gpu, Water } from 'kinegraph';
import { startingHeights, WAVE, type Builder, type WaveScene } from '../scenes.js';
import { graphSubject } from './host.js';

export const build: Builder<WaveScene> = async (_, { side }) => {
  const { stepsPerFrame, ...physics } = WAVE;
  const gpu = await Gpu.request();
  const water = await Water.create(gpu, { columns: side, rows: side, boundary: 'fixed', ...physics });
  water.setHeights(startingHeights(side));
  return graphSubject(gpu, (graph) => {
    water.advance(stepsPerFrame * water.stableStep);
    water.addPasses(graph);
  });
};
