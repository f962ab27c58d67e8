import { Particles } from 'kinegraph';
import { PARTICLES, sprite, type Builder, type ParticleScene } from '../scenes.js';
import { createStage, subjectOf } from './stage.js';

export const build: Builder<ParticleScene> = async (canvas, { count }) => {
  const { eye, halfBox, speed, gravity, size, color, lifetime } = PARTICLES;
  const stage = await createStage(canvas, eye, [0, 0, 0]);
  const particles = await Particles.create(stage.gpu, {
    capacity: count,
    lifetime,
    shape: { type: 'box', size: halfBox.map((half) => 2 * half) },
    velocity: { min: [-speed, -speed, -speed], max: [speed, speed, speed] },
    gravity,
    size,
    color,
    blend: 'additive',
    texture: { width: 16, height: 16, data: sprite(16) },
  });
  await stage.add(particles);
  particles.burst(count);
  return subjectOf(stage);
};
