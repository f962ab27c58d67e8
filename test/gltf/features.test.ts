import { describe, expect, it } from 'vitest';
import { loadGltf, type LoadGltfOptions } from '../../src/gltf/index.js';
import { expectSoundModel, maxDifference } from '../model/invariants.js';
import { rejection } from '../support/refusal.js';
import { compressedSample, COMPRESSIONS } from './compressed.js';
import { edited, QUAD, type Sample } from './sample.js';

const load = (edit: (sample: Sample) => unknown, options?: LoadGltfOptions) => loadGltf(edited(edit), options);
const loadPrimitive = async (edit: (sample: Sample) => unknown) => (await load(edit)).meshes[0].primitives[0];

it('reads every part of a file', async () => {
  const model = await load(() => {});
  expectSoundModel(model);
  expect(model).toMatchObject({
    name: 'quad.gltf',
    nodes: { names: ['Root', 'Élan 肘', 'Quad'], parents: new Int32Array([-1, 0, -1]) },
    placements: [{ node: 2, mesh: 0, skin: 0, morphWeights: new Float32Array([0.25]), copies: null }],
    skins: [{ joints: new Uint32Array([0, 1]) }],
    meshes: [
      { morphNames: ['Bulge'], primitives: [{ uv0: new Float32Array([0, 1, 1, 1, 1, 0, 0, 0]), flatShaded: false }] },
    ],
    clips: [
      {
        name: 'Bend',
        duration: 2,
        channels: [
          { node: 1, interpolation: 'linear' },
          { node: 2, interpolation: 'cubic' },
        ],
      },
    ],
    materials: [
      {
        metallic: 1,
        normalScale: 2,
        baseColorTexture: { sampler: { addressModeU: 'clamp-to-edge', mipmapFilter: 'none' } },
      },
    ],
    lights: [{ node: 0, type: 'spot', intensity: 3, range: null, outerConeAngle: 0.5 }],
    cameras: [{ node: 1, type: 'perspective', fovY: 1, near: 0.5, far: null }],
    bounds: { min: [0, 0, 0], max: [1, 1, 0.25] },
    warnings: [],
  });
  expect(model.materials[0].normalTexture!.image).toBe(model.materials[0].baseColorTexture!.image);
});

describe('geometry', () => {
  it('reads interleaved, quantized data', async () => {
    const { positions, normals } = await loadPrimitive((sample) => {
      const data = new Int8Array([0, 1, 2, 3].flatMap((i) => [...QUAD.slice(i * 3, i * 3 + 3), 9, 0, 0, -128, 9]));
      const POSITION = sample.accessor('VEC3', data, { count: 4 }, { byteStride: 8 });
      const NORMAL =
        sample.json.accessors.push({ ...sample.json.accessors[POSITION], byteOffset: 4, normalized: true }) - 1;
      Object.assign(sample.primitive.attributes, { POSITION, NORMAL });
    });
    expect([...positions]).toEqual(QUAD);
    expect([...normals.subarray(9)]).toEqual([0, 0, -1]);
  });

  it('honours a stride on animation data', async () => {
    const { clips } = await load((sample) => {
      sample.json.animations[0].samplers[0].input = sample.accessor(
        'SCALAR',
        new Float32Array([1, 9, 3, 9]),
        { count: 2 },
        { byteStride: 8 },
      );
    });
    expect([...clips[0].channels[0].times]).toEqual([1, 3]);
  });

  it('shades flat where there are no normals, and keeps the vertices', async () => {
    expect(await loadPrimitive((sample) => delete sample.primitive.attributes.NORMAL)).toMatchObject({
      flatShaded: true,
      vertexCount: 4,
    });
  });

  it('splits a vertex where a normal map is mirrored', async () => {
    const { indices, tangents, vertexCount, given } = await loadPrimitive((sample) => {
      sample.primitive.attributes.TEXCOORD_0 = sample.accessor('VEC2', new Float32Array([0, 1, 1, 1, 1, 0, 1, 1]));
    });
    expect(vertexCount).toBe(6);
    expect(given).toEqual({ count: 4, indices: Uint32Array.of(0, 1, 2, 3, 0, 2) });
    const corners = Array.from(indices, (vertex) => [...tangents!.subarray(vertex * 4, vertex * 4 + 4)]);
    expect(
      maxDifference(
        corners.flat(),
        [0, 1, 2, 3, 4, 5].flatMap((corner) => (corner < 3 ? [1, 0, 0, 1] : [0, 1, 0, -1])),
      ),
    ).toBeLessThan(1e-6);
  });

  it('stores 170 targets over 38 materials by the vertices that move', async () => {
    const model = await load((sample) => {
      const count = 39_900;
      const attributes = {
        POSITION: sample.accessor(
          'VEC3',
          new Float32Array(count * 3).map((_, i) => i % 7),
        ),
      };
      const targets = Array.from({ length: 170 }, (_, target) => ({
        POSITION: sample.sparse(
          count,
          Array.from({ length: 399 }, (_, i) => i * 100 + (target % 100)),
          Array(399 * 3).fill(1),
        ),
      }));
      sample.json.meshes[0].primitives = Array.from({ length: 38 }, (_, part) => ({
        attributes,
        targets,
        indices: sample.accessor(
          'SCALAR',
          new Uint16Array(count / 38).map((_, i) => (part * count) / 38 + i),
        ),
      }));
      sample.json.animations = [];
    });
    const { primitives } = model.meshes[0];
    expect(primitives.reduce((sum, { vertexCount }) => sum + vertexCount, 0)).toBe(39_900);
    expect(primitives.flatMap((p) => p.morphTargets).reduce((sum, { vertices }) => sum + vertices.length, 0)).toBe(
      170 * 399,
    );
  });

  it('places copies', async () => {
    const { placements, bounds } = await load((sample) => {
      const attributes = {
        TRANSLATION: sample.accessor('VEC3', new Float32Array([0, 0, 0, 10, 0, 0])),
        ROTATION: sample.accessor('VEC4', new Int8Array([0, 0, 0, 127, 0, 0, 90, 90]), { normalized: true }),
      };
      sample.json.nodes[0] = { mesh: 0, weights: [0], extensions: { EXT_mesh_gpu_instancing: { attributes } } };
    });
    expect(
      maxDifference(placements[0].copies!.subarray(16), [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1]),
    ).toBeLessThan(1e-6);
    expect(maxDifference(bounds.max, [10, 1, 0])).toBeLessThan(1e-6);
  });

  it.each(COMPRESSIONS)('decodes %s with no set-up', async (name) => {
    const model = await loadGltf(await compressedSample(name));
    expectSoundModel(model);
    const { positions, influences, uv0, morphTargets } = model.meshes[0].primitives[0];
    expect(maxDifference(positions, QUAD)).toBeLessThan(1e-3);
    expect(maxDifference(uv0, [0, 1, 1, 1, 1, 0, 0, 0])).toBeLessThan(1e-3);
    expect([...influences!.joints.subarray(8, 12)]).toEqual([1, 0, 0, 0]);
    expect([...morphTargets[0].vertices]).toEqual([2]);
  });
});

it('reads meshopt data under its Khronos name too', async () => {
  const file = Buffer.from(await compressedSample('meshopt'));
  const renamed = Buffer.from(file.toString('latin1').replaceAll('EXT_meshopt', 'KHR_meshopt'), 'latin1');
  expect(await loadGltf(renamed)).toEqual(await loadGltf(file));
});

describe('scenes', () => {
  const twoScenes = (sample: Sample) => sample.json.scenes.push({ name: 'Rig', nodes: [2] });

  it('draws only what the chosen scene shows', async () => {
    expect((await load(twoScenes, { scene: 'Rig' })).placements).toEqual([]);
    expect((await rejection(load(twoScenes, { scene: 2 }))).message).toContain('0 ("Main"), 1 ("Rig")');
  });

  it('draws every node of a file with no scene', async () => {
    expect((await load((sample) => delete sample.json.scenes)).placements).toHaveLength(1);
  });
});

describe('materials', () => {
  it('warns once of each extension that it ignores', async () => {
    const { warnings } = await load(({ json }) =>
      json.extensionsUsed.push('KHR_materials_sheen', 'KHR_materials_sheen'),
    );
    expect(warnings).toEqual([expect.stringContaining('KHR_materials_sheen')]);
  });

  it('scales, rotates and then offsets a texture, on any UV set', async () => {
    const { material, uv0 } = await loadPrimitive((sample) => {
      const KHR_texture_transform = { offset: [5, 6], rotation: Math.PI / 2, scale: [2, 3], texCoord: 3 };
      sample.json.materials[0] = { emissiveTexture: { index: 0, extensions: { KHR_texture_transform } } };
      sample.primitive.attributes.TEXCOORD_3 = sample.accessor('VEC2', new Float32Array(8).fill(7));
    });
    expect(maxDifference(material.emissiveTexture!.transform, [0, -2, 3, 0, 5, 6])).toBeLessThan(1e-9);
    expect([material.emissiveTexture!.uvSet, uv0![0]]).toEqual([0, 7]);
  });

  it('reads unlit and emissive strength, and clamps factors', async () => {
    const extensions = { KHR_materials_unlit: {}, KHR_materials_emissive_strength: { emissiveStrength: 4 } };
    const { material } = await loadPrimitive(({ json }) => {
      json.materials[0] = { extensions, emissiveFactor: [1, 0.5, 0], pbrMetallicRoughness: { roughnessFactor: 1.2 } };
    });
    expect(material).toMatchObject({ shading: 'unlit', emissive: [4, 2, 0], roughness: 1 });
  });

  it('approximates specular-glossiness by Blinn-Phong, and says so', async () => {
    const gloss = { diffuseFactor: [1, 0, 0, 1], glossinessFactor: 0.5, specularGlossinessTexture: { index: 0 } };
    const { materials, warnings } = await load(({ json }) => {
      json.materials[0] = { extensions: { KHR_materials_pbrSpecularGlossiness: gloss } };
    });
    expect(materials[0]).toMatchObject({
      shading: 'blinn-phong',
      baseColor: [1, 0, 0, 1],
      shininess: 30,
      glossTexture: { uvSet: 0 },
    });
    expect(warnings).toHaveLength(1);
  });

  describe('KTX2', () => {
    const ktx2 = Buffer.concat([Buffer.from('\xabKTX 20\xbb\r\n\x1a\n', 'latin1'), Buffer.alloc(68)]);
    const withBasis = (source?: number) => (sample: Sample) => {
      sample.json.images.push({ bufferView: sample.view(ktx2) });
      sample.json.textures[0] = { source, extensions: { KHR_texture_basisu: { source: 1 } } };
    };
    const levels = {
      width: 8,
      height: 4,
      format: 'bc7-rgba-unorm',
      levels: [new Uint8Array(32), new Uint8Array(16)],
    } as const;

    it('goes through the transcoder, once', async () => {
      const seen: Uint8Array[] = [];
      const { materials } = await load(withBasis(0), { transcodeKtx2: (bytes) => (seen.push(bytes), levels) });
      expect(materials[0].baseColorTexture!.image).toMatchObject({ kind: 'compressed', ...levels });
      expect(seen).toEqual([new Uint8Array(ktx2)]);
    });

    it('falls back without one, or else says what is missing', async () => {
      expect((await load(withBasis(0))).materials[0].baseColorTexture!.image).toMatchObject({ mimeType: 'image/png' });
      expect((await rejection(load(withBasis()))).code).toBe('decoder-missing');
    });

    it('checks what the transcoder gives', async () => {
      expect((await rejection(load(withBasis(), { transcodeKtx2: () => ({ ...levels, width: 16 }) }))).code).toBe(
        'decode-failed',
      );
    });
  });
});
