import { readFileSync } from 'node:fs';
import { Logger, NodeIO, type Accessor, type Node, type vec4 } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { describe, expect, it } from 'vitest';
import { quatn } from 'wgpu-matrix';
import { loadGltf } from '../../src/gltf/index.js';
import { matrixAt, restWorldMatrices } from '../../src/model/rest-pose.js';
import { expectSoundModel, maxDifference } from '../model/invariants.js';
import { hasModels, modelFiles, modelPath } from '../support/models.js';

const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({ 'draco3d.decoder': await draco.createDecoderModule(), 'meshopt.decoder': MeshoptDecoder });

/** Compares some hundreds of an accessor's elements, evenly spread, with ours. */
function expectElements(actual: Float32Array | null, accessor: Accessor | null) {
  if (!accessor) return;
  const width = accessor.getElementSize();
  let worst = 0;
  for (let i = 0; i < accessor.getCount(); i += Math.ceil(accessor.getCount() / 300)) {
    const expected = accessor.getElement(i, [] as number[]).map(Math.fround);
    worst = Math.max(worst, maxDifference(actual!.subarray(i * width, (i + 1) * width), expected));
  }
  expect(worst).toBe(0);
}

describe.skipIf(!hasModels)('the public models', () => {
  it.each(modelFiles)('%s agrees with glTF-Transform', async (path) => {
    const model = await loadGltf(modelPath(path));
    // Half a million vertices would take seconds to check, and hold nothing that the other files lack.
    if (!path.startsWith('MetalRoughSpheres')) expectSoundModel(model);
    const root = (await io.read(modelPath(path))).getRoot();
    // The oracle uses a quaternion as it stands, and Cameras.gltf has one that is not unit length.
    for (const node of root.listNodes()) node.setRotation(quatn.normalize(node.getRotation()) as vec4);
    const drawn: Node[] = [];
    (root.getDefaultScene() ?? root.listScenes()[0]).traverse((node) => node.getMesh() && drawn.push(node));
    expect(model.placements.map(({ node }) => model.nodes.names[node])).toEqual(drawn.map((node) => node.getName()));
    expect(model.clips.map((clip) => clip.channels.length)).toEqual(
      root.listAnimations().map((clip) => clip.listChannels().filter((channel) => channel.getTargetNode()).length),
    );

    const world = restWorldMatrices(model.nodes);
    for (const [i, { node, mesh }] of model.placements.entries()) {
      const expected = drawn[i].getWorldMatrix();
      expect(maxDifference(matrixAt(world, node), expected)).toBeLessThan(1e-5 * Math.hypot(...expected));
      for (const [index, primitive] of drawn[i].getMesh()!.listPrimitives().entries()) {
        expectElements(model.meshes[mesh].primitives[index].positions, primitive.getAttribute('POSITION'));
        expectElements(model.meshes[mesh].primitives[index].uv0, primitive.getAttribute('TEXCOORD_0'));
      }
    }
  });

  it('keeps all ten influences of quad_skin', async () => {
    const { influences } = (await loadGltf(modelPath('Assimp_QuadSkin/quad_skin.glb'))).meshes[0].primitives[0];
    expect(influences!.perVertex).toBe(12);
  });

  it('generates the tangents that were authored for NormalTangentMirrorTest', async () => {
    const path = modelPath('NormalTangentMirrorTest/NormalTangentMirrorTest.gltf');
    const json = JSON.parse(readFileSync(path, 'utf8'));
    delete json.meshes[0].primitives[0].attributes.TANGENT;
    const models = [await loadGltf(path), await loadGltf(Buffer.from(JSON.stringify(json)), { baseUrl: path })];
    const [authored, generated] = models.map(({ meshes }) => {
      const { indices, tangents } = meshes[0].primitives[0];
      return Array.from(indices).flatMap((vertex) => [...tangents!.subarray(vertex * 4, vertex * 4 + 4)]);
    });
    expect(maxDifference(generated, authored)).toBeLessThan(0.02);
  });
});
