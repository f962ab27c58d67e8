// The ordinary path: an asset container instantiated for each character.
import { LoadAssetContainerAsync, type TransformNode } from '@babylonjs/core';
import '@babylonjs/loaders/glTF/2.0/index.js';
import { layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createView, subjectOf } from './view.js';

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const { members, eye, target } = layOut(scene);
  const world = await createView(canvas, eye, target);
  const container = await LoadAssetContainerAsync(scene.character.url, world, {
    pluginExtension: '.glb',
    pluginOptions: { gltf: { animationStartMode: 0 } },
  });
  // Cloning clips that never play would only slow the set-up.
  container.animationGroups = [container.animationGroups[scene.character.clip]];
  for (const { position, time, speed } of members) {
    const { rootNodes, animationGroups } = container.instantiateModelsToScene(undefined, false);
    (rootNodes[0] as TransformNode).position.fromArray(position);
    animationGroups[0].start(true, speed).goToFrame(60 * time);
  }
  return subjectOf(world);
};
