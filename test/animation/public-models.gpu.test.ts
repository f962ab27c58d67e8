// Through `Instances.readVertices`, and index by index, as a user would compare them.
import { AnimationMixer, Mesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { loadGltf } from '../../src/gltf/index.js';
import type { SpawnOptions } from '../../src/index.js';
import { createInstances } from '../instances/fixtures.js';
import { testGpu } from '../support/gpu.js';
import { hasModels, modelFiles, modelUrl } from '../support/models.js';
import { describeGltf } from './describe-gltf.js';
import { createPoseReader, diagonal } from './pose-reader.js';
import { localPose, referenceVertices } from './reference.js';

/** Of the model's diagonal for positions, and of unit length for normals. */
const TOLERANCE = 1e-4;
const CHARACTERS = ['Fox/Fox.glb', 'CesiumMan/CesiumMan.glb', 'KayKit_Knight/Knight.glb'];

const gpu = await testGpu();

async function isAnimated(file: string) {
  const text = await (await fetch(modelUrl(file))).text();
  return /"(animations|skins|targets)"\s*:/.test(text);
}

const flags = await Promise.all(modelFiles.map(isAnimated));
const animatedFiles = modelFiles.filter((_, i) => flags[i]);

/** The furthest that a vertex is from the one at the same index. The lists must have the same shape. */
function largestDistance(actual: Float32Array[], expected: number[][]) {
  expect(actual.map(({ length }) => length)).toEqual(expected.map(({ length }) => length));
  let most = 0;
  for (const [primitive, a] of actual.entries()) {
    const b = expected[primitive];
    for (let at = 0; at < a.length; at += 3) {
      most = Math.max(most, (a[at] - b[at]) ** 2 + (a[at + 1] - b[at + 1]) ** 2 + (a[at + 2] - b[at + 2]) ** 2);
    }
  }
  return Math.sqrt(most);
}

describe.skipIf(!hasModels)('the public models', () => {
  test.each(animatedFiles)('%s agrees with the f64 reference at rest and in every clip', async (file) => {
    const [model, description] = await Promise.all([loadGltf(modelUrl(file)), describeGltf(modelUrl(file))]);
    const fractions = model.clips.length > 10 ? [0.41] : [0.13, 0.41, 0.87, 1];
    const clips = model.clips.flatMap(({ duration }, clip) =>
      fractions.map((fraction) => ({ clip, time: Math.fround(fraction * duration), loop: false })),
    );
    // Not every file has a clip for its morph targets, so one more instance has them all at work.
    const morphs = model.meshes.flatMap(({ morphNames }) => morphNames);
    const starts: SpawnOptions[] = [{}, ...clips, ...(morphs.length > 0 ? [{}] : [])];
    const instances = await createInstances(gpu, model, { capacity: starts.length });
    const ids = starts.map((start) => instances.spawn(start));
    const poses = starts.map(({ clip, time }) => localPose(description, clip as number, time));
    for (const name of morphs) instances.setMorph(ids.at(-1)!, name, 0.3);
    for (const node of morphs.length > 0 ? poses.at(-1)! : []) node.weights = morphs.map(() => 0.3);

    let [positionError, normalError] = [0, 0];
    for (const [index, actual] of (await Promise.all(ids.map((id) => instances.readVertices(id)))).entries()) {
      const expected = referenceVertices(description, poses[index]);
      const error = (key: 'positions' | 'normals') => {
        const given = (_: unknown, primitive: number) => key === 'positions' || expected[primitive][key].length > 0;
        return largestDistance(
          actual.filter(given).map((vertices) => vertices[key]),
          expected.filter(given).map((vertices) => vertices[key]),
        );
      };
      positionError = Math.max(positionError, error('positions') / diagonal(model));
      normalError = Math.max(normalError, error('normals'));
    }
    expect(positionError).toBeLessThan(TOLERANCE);
    expect(normalError).toBeLessThan(TOLERANCE);
  });

  test.each(CHARACTERS)("%s agrees with three.js's CPU skinning, in a clip and in a blend", async (file) => {
    const [model, gltf] = await Promise.all([loadGltf(modelUrl(file)), new GLTFLoader().loadAsync(modelUrl(file))]);
    const first = gltf.animations.find(({ name }) => name.startsWith('Walk')) ?? gltf.animations[0];
    const second = gltf.animations.find(({ name }) => name.startsWith('Run'));
    const instances = await createInstances(gpu, model, { capacity: 1, lod: file === CHARACTERS[0] });
    const id = instances.spawn({ clip: gltf.animations.indexOf(first) });
    const mixer = new AnimationMixer(gltf.scene);
    const expectAgreement = async (seconds: number) => {
      instances.advance(seconds);
      mixer.update(seconds);
      gltf.scene.updateMatrixWorld(true);
      const expected: number[][] = [];
      gltf.scene.traverse((mesh) => {
        if (!(mesh instanceof Mesh)) return;
        const vertices = Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
          mesh.getVertexPosition(i, new Vector3()).applyMatrix4(mesh.matrixWorld).toArray(),
        );
        expected.push(vertices.flat());
      });
      const actual = (await instances.readVertices(id)).map(({ positions }) => positions);
      expect(largestDistance(actual, expected) / diagonal(model)).toBeLessThan(TOLERANCE);
    };

    mixer.clipAction(first).play();
    await expectAgreement(0.31);
    await expectAgreement(7.77);
    if (!second) return;
    mixer.clipAction(first).weight = 0.6;
    mixer.clipAction(second).play().weight = 0.4;
    instances.blend(id, { [first.name]: 0.6, [second.name]: 0.4 }, { sync: false });
    await expectAgreement(0.23);
  });

  test.each(['linear', 'dual-quaternion'] as const)(
    'the bounds enclose CesiumMan under %s skinning',
    async (skinning) => {
      const starts = [0, 0.5, 1, 1.5].map((time) => ({ clip: 0, time }));
      const { read } = await createPoseReader(await loadGltf(modelUrl(CHARACTERS[1])), starts, { skinning });
      // Reading asserts that they do. They are also of some use: the man is under 2 m tall.
      for (const [{ extent }] of await read()) expect(Math.max(...extent)).toBeLessThan(skinning === 'linear' ? 1 : 2);
    },
  );
});
