import { describe, expect, it } from 'vitest';
import pipUrl from '../../demos/assets/pip.glb?url';
import { loadGltf } from '../../src/gltf/index.js';
import { buildLodChain } from '../../src/model/lod.js';
import { hasModels, modelUrl } from '../support/models.js';

describe('in a browser', () => {
  it('loads a relative URL, and the simplifier', async () => {
    const { levels } = await buildLodChain((await loadGltf(pipUrl)).meshes[0].primitives[0]);
    expect(levels.length).toBeGreaterThan(5);
  });

  it('loads the DataTransfer of a drop', async () => {
    const drop = new DataTransfer();
    drop.items.add(new File(['Read me'], 'notes.txt'));
    drop.items.add(new File([await (await fetch(pipUrl)).blob()], 'PIP.GLB'));
    expect(await loadGltf(drop)).toMatchObject({ name: 'PIP.GLB', clips: { length: 4 } });
  });

  it.skipIf(!hasModels).each([
    ['Box-Draco/Box_Draco.glb', 36],
    ['BoxTextured-Meshopt/BoxTextured_meshopt.glb', 36],
    ['NormalTangentTest/NormalTangentTest.glb', 23_322],
  ])('loads what %s needs on demand', async (path, indexCount) => {
    expect((await loadGltf(modelUrl(path))).meshes[0].primitives[0].indices).toHaveLength(indexCount);
  });
});
