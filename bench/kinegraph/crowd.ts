import { Instances } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';
import { layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createStage, subjectOf } from './stage.js';

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const { character, count, lod = false, shadows, skinIn } = scene;
  const { members, eye, target } = layOut(scene);
  const [stage, model] = await Promise.all([createStage(canvas, eye, target, shadows), loadGltf(character.url)]);
  const crowd = await Instances.create(stage.gpu, model, { capacity: count, lod, skinIn });
  await stage.add(crowd);
  for (const member of members) crowd.spawn({ ...member, clip: character.clip });
  return subjectOf(stage);
};
