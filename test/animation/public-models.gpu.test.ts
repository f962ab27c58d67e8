import { AnimationMixer, Mesh, SkinnedMesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import type { StartOptions } from '../../src/animation/options.js';
import { loadGltf } from '../../src/gltf/index.js';
import { hasModels, modelFiles, modelUrl } from '../support/models.js';
import { describeGltf } from './describe-gltf.js';
import { createPoseReader, diagonal, largestError } from './pose-reader.js';
import { localPose, referenceVertices } from './reference.js';

/** Of the model's diagonal. */
const TOLERANCE = 1e-4;

async function isAnimated(file: string) {
  const text = await (await fetch(modelUrl(file))).text();
  return /"(animations|skins|targets)"\s*:/.test(text);
}

const flags = await Promise.all(modelFiles.map(isAnimated));
const animatedFiles = modelFiles.filter((_, i) => flags[i]);

describe.skipIf(!hasModels)('the public models', () => {
  test.each(animatedFiles)('%s agrees with the f64 reference at rest and in every clip', async (file) => {
    const [model, description] = await Promise.all([loadGltf(modelUrl(file)), describeGltf(modelUrl(file))]);
    const fractions = model.clips.length > 10 ? [0.41] : [0.13, 0.41, 0.87, 1];
    const clips = model.clips.flatMap(({ duration }, clip) =>
      fractions.map((fraction) => ({ clip, time: Math.fround(fraction * duration), loop: false })),
    );
    const starts: StartOptions[] = [{}, ...clips, {}];
    const { read, overrides, animator } = await createPoseReader(model, starts);
    const poses = starts.map(({ clip, time }) => localPose(description, clip as number, time));
    // The last instance has every morph target at work, since not every file has a clip for them.
    for (const name of animator.names.morphs) overrides.setMorph(starts.length - 1, name, 0.3);
    for (const node of poses.at(-1)!) node.weights = Array.from({ length: 100 }, () => 0.3);

    const errors = (await read()).map((actual, slot) => {
      const expected = referenceVertices(description, poses[slot]);
      return [largestError(actual, expected) / diagonal(model), largestError(actual, expected, 'normals')];
    });
    expect(Math.max(...errors.map(([position]) => position))).toBeLessThan(TOLERANCE);
    expect(Math.max(...errors.map(([, normal]) => normal))).toBeLessThan(TOLERANCE);
  });

  test.each(['Fox/Fox.glb', 'CesiumMan/CesiumMan.glb', 'KayKit_Knight/Knight.glb'])(
    "%s agrees with three.js's CPU skinning, in a clip and in a blend",
    async (file) => {
      const [model, gltf] = await Promise.all([loadGltf(modelUrl(file)), new GLTFLoader().loadAsync(modelUrl(file))]);
      const [first, last] = [gltf.animations[0], gltf.animations.at(-1)!];
      const { read, playback, animator } = await createPoseReader(model, [{ clip: 0 }]);
      const mixer = new AnimationMixer(gltf.scene);
      const expectAgreement = async (seconds: number) => {
        animator.advance(seconds);
        mixer.update(seconds);
        gltf.scene.updateMatrixWorld(true);
        const expected: Parameters<typeof largestError>[1][number][] = [];
        gltf.scene.traverse((mesh) => {
          if (!(mesh instanceof Mesh || mesh instanceof SkinnedMesh)) return;
          const vertices = Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) => i);
          const positions = vertices.flatMap((i) =>
            mesh.getVertexPosition(i, new Vector3()).applyMatrix4(mesh.matrixWorld).toArray(),
          );
          expected.push({
            indices: [...(mesh.geometry.index?.array ?? vertices)],
            positions,
            normals: [],
            tangents: [],
          });
        });
        const error = largestError((await read())[0], expected) / diagonal(model);
        expect(error).toBeLessThan(TOLERANCE);
      };

      mixer.clipAction(first).play();
      await expectAgreement(0.31);
      await expectAgreement(7.77);
      if (first === last) return;
      mixer.clipAction(first).weight = 0.6;
      mixer.clipAction(last).play().weight = 0.4;
      playback.blend(0, { [first.name]: 0.6, [last.name]: 0.4 }, { sync: false });
      await expectAgreement(0.23);
    },
  );
});
