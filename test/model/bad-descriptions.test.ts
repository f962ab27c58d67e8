import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { KinegraphError } from '../../src/errors.js';
import { createModel, type ModelDescription } from '../../src/model/public.js';
import { expectSoundModel } from './invariants.js';

const VALUES = [
  [undefined, null, true, -1, 0, 3, 0.5, NaN, 1e38, '', 'x', [], [0], [[]], [null], {}, { length: 3 }],
  [1n, Symbol('x'), Object.create(null), { length: 3n }, new DataView(new ArrayBuffer(12))],
  [1, 2, 3, 4, 6, 9, 16].map((length) => new BigInt64Array(length)),
].flat();
const identity = () => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const description = (): ModelDescription => ({
  name: 'model',
  meshes: [
    {
      name: 'mesh',
      primitives: [
        {
          positions: [0, 0, 0, 1, 0, 0, 0, 1, 0],
          indices: [0, 1, 2],
          topology: 'triangle-list',
          normals: [0, 0, 1, 0, 0, 1, 0, 0, 1],
          uv0: [0, 0, 1, 0, 0, 1],
          colors: [1, 1, 1, 1, 1, 1, 1, 1, 1],
          joints: [0, 1, 0],
          weights: [1, 1, 1],
          morphTargets: [{ name: 'target', vertices: [1], positions: [1, 0, 0], normals: [1, 0, 0] }],
          material: { normalTexture: { image: { width: 1, height: 1, data: new Uint8Array(4) }, uvSet: 0 } },
        },
      ],
    },
  ],
  nodes: [
    { name: 'a', mesh: 0, skin: 0, morphWeights: [1] },
    { name: 'b', parent: 'a', translation: [0, 1, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
    { name: 'c', mesh: 0, matrix: identity(), copies: identity() },
  ],
  skins: [{ name: 'skin', joints: ['a', 1] }],
  clips: [{ name: 'clip', channels: [{ node: 'b', property: 'scale', times: [0, 1], values: [1, 1, 1, 2, 2, 2] }] }],
  cameras: [{ name: 'camera', node: 0, type: 'perspective', fovY: 1, aspect: null, near: 1, far: null }],
});

/** The path to every value, but only to the first of a list of numbers. */
function pathsIn(value: any): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  const keys = Object.keys(value).slice(0, typeof value[0] === 'number' ? 1 : undefined);
  return keys.flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])]);
}

it('any one wrong value in a description gives a sound model or a KinegraphError', () => {
  expectSoundModel(createModel(description()));
  let refused = 0;
  for (const path of pathsIn(description())) {
    for (const value of VALUES) {
      const given = description();
      const owner = path.slice(0, -1).reduce((outer: any, key) => outer[key], given);
      if (ArrayBuffer.isView(owner) && typeof value !== 'number') continue;
      owner[path.at(-1)!] = value;
      try {
        const model = createModel(given);
        expectSoundModel(model);
        const named = [model, ...model.meshes, ...model.skins, ...model.clips, ...model.cameras];
        const names = [named.map(({ name }) => name), model.nodes.names, model.meshes.map((mesh) => mesh.morphNames)];
        expect(names.flat(2).filter((name) => typeof name !== 'string')).toEqual([]);
      } catch (cause) {
        if (!(cause instanceof KinegraphError)) throw new Error(`${path.join('.')} = ${inspect(value)}`, { cause });
        refused++;
      }
    }
  }
  expect(refused).toBeGreaterThan(500);
});
