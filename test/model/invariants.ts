import assert from 'node:assert';
import type { Model, Primitive } from '../../src/model/model.js';

const finite = (values: Iterable<number> | null, length: number, what: string) =>
  assert(
    values === null ||
      ([...values].length === length && [...values].every((value) => Number.isFinite(Math.fround(value)))),
    what,
  );

function unit(values: Float32Array | null, width: number, stride: number, what: string, first = 0) {
  for (let at = first; values && at < values.length; at += stride) {
    assert(Math.abs(Math.hypot(...values.subarray(at, at + width)) - 1) < 1e-5, what);
  }
}

function checkPrimitive(primitive: Primitive, targetCount: number) {
  const { vertexCount, indices, influences, topology } = primitive;
  const corners = { 'point-list': 1, 'line-list': 2, 'triangle-list': 3 }[topology];
  assert(
    indices.length > 0 && indices.length % corners === 0 && indices.every((index) => index < vertexCount),
    'indices',
  );
  for (const [key, width] of Object.entries({ positions: 3, normals: 3, tangents: 4, uv0: 2, uv1: 2, colors: 4 })) {
    finite(primitive[key as 'uv0'], vertexCount * width, key);
  }
  unit(primitive.normals, 3, 3, 'unit normals');
  unit(primitive.tangents, 3, 4, 'unit tangents');
  assert(primitive.tangents || !primitive.material.normalTexture || corners < 3, 'tangents for a normal map');
  for (let vertex = 0; influences && vertex < vertexCount; vertex++) {
    const weights = influences.weights.subarray(vertex * influences.perVertex, (vertex + 1) * influences.perVertex);
    assert(Math.abs(weights.reduce((sum, weight) => sum + weight) - 1) < 1e-5, 'weights sum to 1');
    assert(
      weights.every((weight, i) => weight >= (weights[i + 1] ?? 0)),
      'weights descend',
    );
  }
  assert.equal(primitive.morphTargets.length, targetCount);
  for (const { vertices, positions, normals, tangents } of primitive.morphTargets) {
    assert(
      vertices.every((vertex, i) => vertex < (vertices[i + 1] ?? vertexCount)),
      'morphed vertices ascend',
    );
    for (const offsets of [positions, normals, tangents]) finite(offsets, vertices.length * 3, 'morph offsets');
  }
}

/** Asserts what the comments of `Model` promise. */
export function expectSoundModel({ nodes, meshes, placements, skins, clips, bounds }: Model) {
  assert(nodes.count > 0 && nodes.parents.every((parent, node) => parent < node), 'parents first');
  finite(nodes.translations, nodes.count * 3, 'translations');
  finite(nodes.scales, nodes.count * 3, 'scales');
  unit(nodes.rotations, 4, 4, 'unit rotations');
  finite([...bounds.min, ...bounds.max], 6, 'bounds');
  for (const mesh of meshes) for (const primitive of mesh.primitives) checkPrimitive(primitive, mesh.morphNames.length);
  for (const { joints, inverseBindMatrices } of skins) {
    assert(
      joints.every((node) => node < nodes.count),
      'joints are nodes',
    );
    finite(inverseBindMatrices, joints.length * 16, 'inverse bind matrices');
  }
  for (const { mesh, skin, morphWeights } of placements) {
    finite(morphWeights, meshes[mesh].morphNames.length, 'default weights');
    const isBound = ({ influences }: Primitive) =>
      influences?.joints.every((joint) => joint < skins[skin].joints.length);
    assert(skin < 0 || meshes[mesh].primitives.every(isBound), 'influences name joints');
  }
  for (const { node, property, interpolation, times, values } of clips.flatMap((clip) => clip.channels)) {
    const weights = placements.find((placement) => placement.node === node)?.morphWeights.length ?? 0;
    const width = { translation: 3, rotation: 4, scale: 3, weights }[property];
    const parts = interpolation === 'cubic' ? 3 : 1;
    assert(
      node < nodes.count && times.length > 0 && times.every((time, key) => time < (times[key + 1] ?? Infinity)),
      'times increase',
    );
    finite(values, times.length * width * parts, 'keys');
    if (property === 'rotation') unit(values, 4, 4 * parts, 'unit keys', parts === 3 ? 4 : 0);
  }
}

/** The largest difference between two lists of one length. */
export function maxDifference(actual: ArrayLike<number> | null, expected: ArrayLike<number>) {
  assert.equal(actual?.length, expected.length);
  return Array.from(actual!).reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
}
