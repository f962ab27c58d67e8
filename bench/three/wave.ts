// The wave step as it is usually written: one cell an invocation.
import { Fn, If, instancedArray, instanceIndex, uint } from 'three/tsl';
import { startingHeights, WAVE, type Builder, type WaveScene } from '../scenes.js';
import { createRenderer } from './view.js';

export const build: Builder<WaveScene> = async (canvas, { side }) => {
  const renderer = await createRenderer(canvas);
  const r2 = ((WAVE.waveSpeed * WAVE.timeStep) / WAVE.spacing) ** 2;
  const drag = WAVE.damping * WAVE.timeStep;
  const levels = [0, 1].map(() => instancedArray(startingHeights(side), 'float'));
  // Each step overwrites the older level in place, so the two kernels alternate.
  const kernels = [0, 1].map((index) => {
    const [current, other] = [levels[index], levels[1 - index]];
    return Fn(() => {
      const [column, row] = [instanceIndex.mod(uint(side)), instanceIndex.div(uint(side))];
      If(
        column
          .greaterThan(0)
          .and(column.lessThan(side - 1))
          .and(row.greaterThan(0))
          .and(row.lessThan(side - 1)),
        () => {
          const neighbours = [
            instanceIndex.sub(1),
            instanceIndex.add(1),
            instanceIndex.sub(side),
            instanceIndex.add(side),
          ];
          const [left, right, back, front] = neighbours.map((cell) => current.element(cell));
          const next = current
            .element(instanceIndex)
            .mul((4 - 8 * r2) / (drag + 2))
            .add(other.element(instanceIndex).mul((drag - 2) / (drag + 2)))
            .add(
              left
                .add(right)
                .add(back)
                .add(front)
                .mul((2 * r2) / (drag + 2)),
            );
          other.element(instanceIndex).assign(next);
        },
      );
    })().compute(side * side);
  });
  const steps = Array.from({ length: WAVE.stepsPerFrame }, (_, step) => kernels[step % 2]);
  return { frame: () => void renderer.compute(steps) };
};
