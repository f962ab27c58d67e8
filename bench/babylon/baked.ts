// The crowd path: bone matrices baked into a texture, and thin instances.
import {
  BakedVertexAnimationManager,
  LoadAssetContainerAsync,
  Matrix,
  VertexAnimationBaker,
  type Mesh,
} from '@babylonjs/core';
import '@babylonjs/loaders/glTF/2.0/index.js';
import { FRAME_SECONDS, layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createView, subjectOf } from './view.js';

/** The rate at which the loader numbers a clip's frames. */
const FRAME_RATE = 60;

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const { members, eye, target } = layOut(scene);
  const world = await createView(canvas, eye, target);
  const container = await LoadAssetContainerAsync(scene.character.url, world, {
    pluginExtension: '.glb',
    pluginOptions: { gltf: { animationStartMode: 0 } },
  });
  container.addAllToScene();
  const meshes = container.meshes.filter(({ skeleton }) => skeleton) as Mesh[];
  const skeleton = meshes[0].skeleton!;

  // The baker takes ranges on a skeleton, but glTF clips load as animation groups, so they are stepped by hand.
  const group = container.animationGroups[scene.character.clip].start().pause();
  const frames = Array.from({ length: Math.floor(group.to - group.from) + 1 }, (_, frame) => {
    group.goToFrame(group.from + frame);
    skeleton.prepare(true);
    return Array.from(skeleton.getTransformMatrices(meshes[0]));
  });
  group.stop();
  const manager = new BakedVertexAnimationManager(world);
  manager.texture = new VertexAnimationBaker(world, meshes[0]).textureFromBakedVertexData(
    Float32Array.from(frames.flat()),
  );

  const settings = members.flatMap(({ time, speed }) => [0, frames.length - 1, FRAME_RATE * time, FRAME_RATE * speed]);
  for (const mesh of meshes) {
    // A thin instance's matrix applies before the mesh's own.
    const worldFromMesh = mesh.computeWorldMatrix(true);
    const matrices = members.flatMap(({ position }) =>
      Array.from(
        worldFromMesh
          .multiply(Matrix.Translation(...position))
          .multiply(Matrix.Invert(worldFromMesh))
          .asArray(),
      ),
    );
    mesh.bakedVertexAnimationManager = manager;
    mesh.alwaysSelectAsActiveMesh = true;
    mesh.thinInstanceSetBuffer('matrix', Float32Array.from(matrices), 16, true);
    mesh.thinInstanceSetBuffer('bakedVertexAnimationSettingsInstanced', Float32Array.from(settings), 4, true);
  }
  world.onBeforeRenderObservable.add(() => (manager.time += FRAME_SECONDS));
  return subjectOf(world);
};
