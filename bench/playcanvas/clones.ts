// The ordinary path: a render entity with an anim component for each character.
import type { AnimTrack } from 'playcanvas';
import { layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createView, loadContainer, subjectOf } from './view.js';

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const { members, eye, target } = layOut(scene);
  const app = await createView(canvas, eye, target);
  const container = await loadContainer(app, scene.character.url);
  const track = container.animations[scene.character.clip].resource as AnimTrack;
  for (const { position, time, speed } of members) {
    const entity = container.instantiateRenderEntity({ castShadows: false });
    entity.setPosition(...position);
    entity.addComponent('anim', { activate: true, speed });
    app.root.addChild(entity);
    entity.anim!.assignAnimation('clip', track);
    entity.anim!.update(time);
  }
  return subjectOf(app);
};
