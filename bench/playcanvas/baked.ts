// The crowd path: the engine's own scripts for vertices baked into a texture.
import { Entity, Vec3 } from 'playcanvas';
// @ts-expect-error -- the engine's scripts have no declarations
import { VatCharacters } from 'playcanvas/scripts/esm/vat/vat-characters.mjs';
// @ts-expect-error -- as above
import { convertToVat } from 'playcanvas/scripts/esm/vat/vat-converter.mjs';
import { layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createView, loadContainer, subjectOf } from './view.js';

interface BakedCrowd {
  capacity: number;
  count: number;
  setData(container: ArrayBuffer): Promise<void>;
  setPosition(index: number, position: Vec3): void;
  setAnimation(index: number, clip: number, speed: number, loop: boolean, time: number): void;
}

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const { members, eye, target } = layOut(scene);
  const app = await createView(canvas, eye, target);
  const baked = await convertToVat(app, await loadContainer(app, scene.character.url), { fps: 30, normalize: false });
  const entity = new Entity('crowd');
  entity.addComponent('script');
  app.root.addChild(entity);
  const crowd = entity.script!.create(VatCharacters, {
    properties: { useStandardMaterial: true },
  }) as unknown as BakedCrowd;
  await crowd.setData(baked);
  crowd.capacity = crowd.count = members.length;
  members.forEach(({ position, time, speed }, index) => {
    crowd.setPosition(index, new Vec3(position));
    crowd.setAnimation(index, scene.character.clip, speed, true, time);
  });
  return subjectOf(app);
};
