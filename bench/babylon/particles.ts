import { Color4, GPUParticleSystem, ParticleSystem, RawTexture, Vector3 } from '@babylonjs/core';
import { FRAME_SECONDS, PARTICLES, sprite, type Builder, type ParticleScene } from '../scenes.js';
import { createView, subjectOf } from './view.js';

export const build: Builder<ParticleScene> = async (canvas, { count }) => {
  const { eye, halfBox, speed, gravity, size, color, lifetime } = PARTICLES;
  const world = await createView(canvas, eye, [0, 0, 0]);
  const system = new GPUParticleSystem('particles', { capacity: count }, world);
  const [corner, fastest] = [Vector3.FromArray(halfBox), Vector3.One().scale(speed)];
  system.createBoxEmitter(fastest.negate(), fastest, corner.negate(), corner);
  system.emitter = Vector3.Zero();
  system.emitRate = count / FRAME_SECONDS;
  system.updateSpeed = FRAME_SECONDS;
  system.minEmitPower = system.maxEmitPower = 1;
  system.minLifeTime = system.maxLifeTime = lifetime;
  system.minSize = system.maxSize = size;
  system.color1 = system.color2 = system.colorDead = new Color4(...color);
  system.gravity = Vector3.FromArray(gravity);
  system.blendMode = ParticleSystem.BLENDMODE_ADD;
  system.particleTexture = RawTexture.CreateRGBATexture(sprite(16), 16, 16, world);
  system.start();
  return subjectOf(world);
};
