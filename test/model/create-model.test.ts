import { mat4n } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { createMaterial, createModel, type PrimitiveDescription } from '../../src/model/public.js';
import { matrixAt, restWorldMatrices } from '../../src/model/rest-pose.js';
import { seededRandom } from '../support/random.js';
import { refusal } from '../support/refusal.js';
import { expectSoundModel, maxDifference } from './invariants.js';

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const first = (description: PrimitiveDescription) => createModel(description).meshes[0].primitives[0];
const pixel = { width: 1, height: 1, data: new Uint8ClampedArray(4) };

describe('one primitive', () => {
  it('needs only positions', () => {
    const model = createModel({ positions });
    expectSoundModel(model);
    expect([...model.meshes[0].primitives[0].normals]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
    expect(model.bounds).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });
    expect(structuredClone(model)).toEqual(model);
  });

  it('keeps nothing of the arrays that it was given', () => {
    const given = new Float32Array(positions);
    const primitive = first({ positions: given });
    given.fill(7);
    expect([...primitive.positions]).toEqual(positions);
  });

  it.each([
    ['triangle-strip', [0, 1, 2, 1, 3, 2, 2, 3, 4]],
    ['triangle-fan', [1, 2, 0, 2, 3, 0, 3, 4, 0]],
    ['triangle-list', [0, 1, 2]],
    ['line-strip', [0, 1, 1, 2, 2, 3, 3, 4]],
    ['line-loop', [0, 1, 1, 2, 2, 3, 3, 4, 4, 0]],
    ['line-list', [0, 1, 2, 3]],
  ] as const)('turns a %s into a list', (topology, indices) => {
    expect([...first({ positions: new Float32Array(15), topology }).indices]).toEqual(indices);
  });

  it('draws lines without normals unlit', () => {
    expect(first({ positions, topology: 'line-loop' }).material.shading).toBe('unlit');
  });

  it('repairs normals that are long, zero or NaN, and gives rgb colours an alpha', () => {
    const primitive = first({ positions, normals: [0, 3, 4, 0, 0, 0, NaN, NaN, NaN], colors: positions });
    expect(maxDifference(primitive.normals, [0, 0.6, 0.8, 0, 0, 1, 0, 0, 1])).toBeLessThan(1e-7);
    expect([...primitive.colors!]).toEqual([0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1]);
  });

  it.each([
    ['upright', [0, 1, 1, 1, 0, 0], [1, 0, 0, 1]],
    ['mirrored', [1, 1, 0, 1, 1, 0], [-1, 0, 0, -1]],
  ])('derives tangents for an %s normal map', (_, uv0, tangent) => {
    expect(
      maxDifference(
        first({ positions, uv0, material: { normalTexture: pixel } }).tangents,
        [tangent, tangent, tangent].flat(),
      ),
    ).toBe(0);
  });
});

describe('influences', () => {
  const rigged = (joints: number[], weights: number[]) =>
    createModel({
      meshes: [{ positions, joints: [joints, joints, joints].flat(), weights: [weights, weights, weights].flat() }],
      nodes: Array.from({ length: 8 }, (_, node) => (node ? {} : { mesh: 0, skin: 0 })),
      skins: [{ joints: [0, 1, 2, 3, 4, 5, 6, 7] }],
    });

  it.each([
    ['sum to 0.7', [1, 2], [0.175, 0.525], [2, 1, 0, 0], [0.75, 0.25, 0, 0], 1],
    ['sum to 1.3', [1, 2], [0.975, 0.325], [1, 2, 0, 0], [0.75, 0.25, 0, 0], 1],
    ['are all 0', [3, 2], [0, 0], [3, 0, 0, 0], [1, 0, 0, 0], 1],
    [
      'are 0 on joints that do not exist',
      [1, 255, 255, 255, 255, 2],
      [0.5, 0, 0, 0, 0, 0.5],
      [1, 2, 0, 0],
      [0.5, 0.5, 0, 0],
      0,
    ],
    [
      'number five',
      [0, 1, 2, 3, 4],
      [0.2, 0.2, 0.2, 0.2, 0.2],
      [0, 1, 2, 3, 4, 0, 0, 0],
      [0.2, 0.2, 0.2, 0.2, 0.2, 0, 0, 0],
      0,
    ],
  ])('normalises weights that %s', (_, joints, weights, expectedJoints, expectedWeights, warnings) => {
    const model = rigged(joints, weights);
    const influences = model.meshes[0].primitives[0].influences!;
    expect([...influences.joints.subarray(0, influences.perVertex)]).toEqual(expectedJoints);
    expect(maxDifference(influences.weights.subarray(0, influences.perVertex), expectedWeights)).toBeLessThan(1e-7);
    expect(model.warnings).toHaveLength(warnings);
  });

  it('lets a primitive without them follow the node of a skinned mesh', () => {
    const model = createModel({
      meshes: [{ primitives: [{ positions, joints: [0, 0, 0], weights: [1, 1, 1] }, { positions }] }],
      nodes: [
        { mesh: 0, skin: 0, translation: [5, 0, 0] },
        { name: 'bone', translation: [0, 9, 0] },
      ],
      skins: [{ joints: ['bone'] }],
    });
    expectSoundModel(model);
    expect(model.bounds).toEqual({ min: [0, 0, 0], max: [6, 1, 0] });
  });
});

describe('nodes', () => {
  it('sorts them depth first, and follows with everything that names one', () => {
    const model = createModel({
      nodes: [
        { name: 'hand', parent: 'arm' },
        { name: 'hips' },
        { name: 'arm', parent: 1 },
        { name: 'leg', parent: 1 },
      ],
      skins: [{ joints: [0, 'leg'] }],
      clips: [{ channels: [{ node: 0, property: 'scale', times: [1.25], values: [1, 2, 3] }] }],
    });
    expect(model.nodes.names).toEqual(['hips', 'arm', 'hand', 'leg']);
    expect([...model.nodes.parents]).toEqual([-1, 0, 1, 0]);
    expect([...model.skins[0].joints]).toEqual([2, 3]);
    expect(model.clips).toMatchObject([{ name: '0', duration: 1.25, channels: [{ node: 2 }] }]);
  });

  it('takes a chain of 20,000, listed from the tip', () => {
    const nodes = Array.from({ length: 20_000 }, (_, i) => ({
      parent: i < 19_999 ? i + 1 : undefined,
      translation: [1, 0, 0],
    }));
    expect(
      createModel({ nodes: nodes.with(0, { ...nodes[0], mesh: 0 } as never), meshes: [{ positions }] }).bounds.min[0],
    ).toBe(20_000);
  });

  it('keeps any matrix: sheared, mirrored, flattened or tiny', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 400; trial++) {
      const size = trial % 2 ? 1 : 1e-7;
      const matrix = mat4n.identity().map((value, i) => (i % 4 === 3 ? value : (random() - 0.5) * size));
      if (trial % 3 === 0) matrix.fill(0, (trial % 9) * (4 / 3), (trial % 9) * (4 / 3) + 3);
      if (trial % 5 === 0) matrix.copyWithin(4, 0, 3);
      const { nodes } = createModel({ nodes: [{ name: 'it', matrix }] });
      expect(maxDifference(matrixAt(restWorldMatrices(nodes), nodes.names.indexOf('it')), matrix)).toBeLessThan(
        size * 1e-6,
      );
    }
  });

  it('adds no node for a matrix without shear', () => {
    const matrix = mat4n.scale(mat4n.axisRotation([1, 2, 3], 1), [-1, 20, 0.01]);
    expect(createModel({ nodes: [{ matrix }] }).nodes.count).toBe(1);
  });
});

describe('morph targets and clips', () => {
  const channelOf = (channel: object) =>
    createModel({ nodes: [{}], clips: [{ channels: [{ node: 0, property: 'rotation', ...channel } as never] }] })
      .clips[0].channels[0];

  it('stores only the vertices that move', () => {
    const [target] = first({
      positions,
      morphTargets: [{ positions: [0, 0, 0, 0, 0, 0, 1, 2, 3], normals: new Float32Array(9) }],
    }).morphTargets;
    expect(target).toEqual({
      vertices: new Uint32Array([2]),
      positions: new Float32Array([1, 2, 3]),
      normals: null,
      tangents: null,
    });
  });

  it('normalises rotation keys, and keeps their sign', () => {
    const { values } = channelOf({ times: [0, 1], values: [0, 0.707, 0, 0.707, 0, 0, 0, -127] });
    expect(maxDifference(values, [0, Math.SQRT1_2, 0, Math.SQRT1_2, 0, 0, 0, -1])).toBeLessThan(1e-7);
  });

  it('scales the tangents of a spline with their key', () => {
    const { values } = channelOf({ interpolation: 'cubic', times: [0], values: [1, 0, 0, 0, 0, 0, 0, 2, 0, 8, 0, 0] });
    expect([...values]).toEqual([0.5, 0, 0, 0, 0, 0, 0, 1, 0, 4, 0, 0]);
  });

  it('keeps both of two keys at one time', () => {
    const { times } = channelOf({ property: 'scale', times: [0, 0, 500, 500, 500], values: new Float32Array(15) });
    expect(new Set(times).size).toBe(5);
    expect(maxDifference(times, [0, 0, 500, 500, 500])).toBeLessThan(1e-3);
  });
});

describe('refusals', () => {
  it.each<[unknown, string, string]>([
    [null, 'invalid-option', 'an object'],
    [{ positions, uvs: [] }, 'invalid-option', 'no option "uvs"'],
    [{ position: positions }, 'invalid-option', 'no option "position"'],
    [{ positions: [0, 1] }, 'model-invalid', 'meshes[0].positions has 2 numbers'],
    [{ positions: positions.with(4, NaN) }, 'model-invalid', 'positions[4] is NaN'],
    [{ positions, indices: [0, 1, 3] }, 'model-invalid', 'indices[2] is 3'],
    [{ positions, indices: [0, 1, 1.5] }, 'model-invalid', 'indices[2] is 1.5'],
    [{ positions, normals: [0, 0, 1] }, 'model-invalid', 'normals has 3 numbers, and needs 9'],
    [{ positions, joints: [0, 0, 0] }, 'model-invalid', 'both joints and weights'],
    [{ positions, material: { roughness: NaN } }, 'invalid-option', 'roughness is NaN'],
    [{ positions, material: { baseColorTexture: { ...pixel, width: 2 } } }, 'invalid-option', '8 bytes'],
    [{ positions, morphTargets: [{ vertices: [1, 1] }] }, 'model-invalid', 'must ascend'],
    [{ nodes: [{ parent: 1 }, { parent: 2 }, { parent: 1 }] }, 'model-invalid', 'cycle'],
    [{ nodes: [{ parent: 'hips' }] }, 'model-invalid', 'no node has that name'],
    [{ nodes: [{ mesh: 0 }] }, 'model-invalid', 'nodes[0].mesh is 0'],
    [
      { nodes: [{}], clips: [{ channels: [{ node: 0, property: 'scale', times: [1, 0], values: [] }] }] },
      'model-invalid',
      'earlier',
    ],
  ])('refuses %j', (description, code, words) => {
    expect(refusal(() => createModel(description as never))).toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});

it('makes the same material from a material', () => {
  const material = createMaterial({
    baseColor: [1, 0, 0],
    glossTexture: { image: pixel, uvSet: 1 },
    surface: { code: '' },
  });
  expect(material.baseColor).toEqual([1, 0, 0, 1]);
  expect(createMaterial(material)).toEqual(material);
  expect(createMaterial(material).glossTexture!.image).toBe(material.glossTexture!.image);
});
