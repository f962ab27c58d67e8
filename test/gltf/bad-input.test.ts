import { describe, expect, it } from 'vitest';
import { KinegraphError } from '../../src/errors.js';
import { loadGltf, type GltfSource } from '../../src/gltf/index.js';
import { expectSoundModel } from '../model/invariants.js';
import { seededRandom } from '../support/random.js';
import { rejection } from '../support/refusal.js';
import { compressedSample, COMPRESSIONS } from './compressed.js';
import { edited, Sample } from './sample.js';

const files = new Sample().files();
const glb = new Sample().embed().glb();
const bytes = (text: string) => Buffer.from(text, 'latin1');
const without = (path: string) => Object.fromEntries(Object.entries(files).filter(([name]) => name !== path));
const PAGE = bytes('\n<!DOCTYPE html><title>Not found</title>');
const POINTER = bytes('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n');

describe('names the code and the place of', () => {
  it.each<[string, GltfSource, string, string]>([
    ['an empty file', bytes(''), 'file-truncated', 'is empty'],
    ['a cut-off .glb', glb.subarray(0, 500), 'file-truncated', `has 500 bytes, and needs ${glb.length}`],
    ['a cut-off .gltf', files['quad.gltf'].subarray(0, 500), 'file-truncated', 'middle of its JSON'],
    [
      'a cut-off .bin',
      { ...files, 'data/Quad mesh.bin': bytes('abcd') },
      'file-truncated',
      'buffers[0], "data/Quad mesh.bin"',
    ],
    [
      'a cut-off image',
      { ...files, 'maps/Café.png': files['maps/Café.png'].subarray(0, 45) },
      'file-truncated',
      'images[0]',
    ],
    ['an HTML page', PAGE, 'file-unrecognized', 'HTML'],
    ["a dev server's bare page", bytes('<script type=module></script>'), 'file-unrecognized', 'HTML'],
    ['an HTML page for a .bin', { ...files, 'data/Quad mesh.bin': PAGE }, 'file-unrecognized', 'buffers[0]'],
    ['a Git LFS pointer', POINTER, 'file-unrecognized', 'git lfs pull'],
    ['a Git LFS pointer for an image', { ...files, 'maps/Café.png': POINTER }, 'file-unrecognized', 'git lfs pull'],
    ['a gzip archive', bytes('\x1f\x8b\x08\0\0'), 'file-unrecognized', 'Unpack'],
    ['other JSON', bytes('{"error":"denied"}'), 'file-unrecognized', 'not glTF'],
    ['broken JSON', bytes('{"asset":,}'), 'file-invalid', 'does not parse'],
    [
      'deeply nested JSON',
      bytes(`{"asset":${'['.repeat(1e5)}${']'.repeat(1e5)}}`),
      'file-invalid',
      'asset must be an object',
    ],
    ['a glTF 1.0 .gltf', bytes('{"asset":{"version":"1.0"},"meshes":{}}'), 'version-unsupported', '1.0'],
    ['a glTF 1.0 .glb', glb.with(4, 1), 'version-unsupported', '1.0'],
    ['a missing .bin', without('data/Quad mesh.bin'), 'file-missing', 'Quad mesh.bin'],
    ['a missing texture', without('maps/Café.png'), 'file-missing', 'Café.png'],
    ['files with no model', without('quad.gltf'), 'file-missing', 'no .gltf or .glb'],
    ['no source', undefined as never, 'invalid-option', 'undefined'],
    ['a promise for a source', Promise.resolve(glb) as never, 'invalid-option', 'a URL, bytes'],
  ])('%s', async (_, source, code, words) => {
    expect(await rejection(loadGltf(source))).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  it.each<[string, (sample: Sample) => unknown, string, string]>([
    [
      'an index',
      (s) => (s.primitive.indices = s.accessor('SCALAR', new Uint8Array([0, 1, 4]))),
      'file-invalid',
      'primitives[0].indices[2] is 4',
    ],
    [
      'a joint index',
      ({ json }) => json.skins[0].joints.pop(),
      'file-invalid',
      'joint index in the mesh of nodes[0] is 1',
    ],
    ['a joint', ({ json }) => json.skins[0].joints.push(3), 'file-invalid', 'skins[0].joints[2] is 3'],
    ['an accessor index', (s) => (s.primitive.attributes.NORMAL = 99), 'file-invalid', 'attributes.NORMAL is 99'],
    ['an overlong accessor', ({ json }) => json.accessors[0].count++, 'file-invalid', 'accessors[0] ends at byte 60'],
    ['an overlong view', ({ json }) => (json.bufferViews[0].byteLength = 1e6), 'file-invalid', 'bufferViews[0]'],
    [
      'a sparse index',
      (s) => (s.primitive.targets[0].POSITION = s.sparse(4, [4], [1, 1, 1])),
      'file-invalid',
      'sparse.indices[0] is 4',
    ],
    ['a cycle', ({ json }) => (json.nodes[1].children = [2]), 'file-invalid', 'cycle'],
    [
      'a node that is its own child',
      ({ json }) => (json.nodes[0].children = [0]),
      'file-invalid',
      'nodes[0] is its own ancestor',
    ],
    [
      'a node with two parents',
      ({ json }) => (json.nodes[0].children = [1]),
      'file-invalid',
      'nodes[1] is a child of both',
    ],
    [
      'a required extension',
      ({ json }) => (json.extensionsRequired = ['ACME_fur']),
      'extension-unsupported',
      'ACME_fur',
    ],
    [
      'a buffer that claims gigabytes',
      ({ json }) => (json.buffers[0].byteLength = 2 ** 40),
      'file-truncated',
      'buffers[0]',
    ],
    [
      'an accessor that claims gigabytes',
      (s) => (s.primitive.attributes.POSITION = s.sparse(2e8, [], [])),
      'limit-exceeded',
      'maxBytes',
    ],
    ['an image that claims gigabytes', (s) => s.png.writeUInt32BE(60_000, 16), 'limit-exceeded', 'images[0]'],
    [
      'a compressed view that claims gigabytes',
      ({ json }) =>
        (json.bufferViews[0].extensions = {
          EXT_meshopt_compression: { buffer: 0, byteLength: 8, byteStride: 12, count: 2e8, mode: 'ATTRIBUTES' },
        }),
      'limit-exceeded',
      'bufferViews[0]',
    ],
    [
      'damaged Draco data',
      (s) => (s.primitive.extensions = { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION: 0 } } }),
      'decode-failed',
      'meshes[0].primitives[0]',
    ],
  ])('%s', async (_, edit, code, words) => {
    expect(await rejection(loadGltf(edited(edit)))).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  it.each([
    { maxBytes: NaN },
    { onprogress() {} },
    { allowUrl: true },
    { signal: {} },
    { baseUrl: 'http://' },
    { baseUrl: 5 },
    { name: 5 },
    null,
  ])('the options %j', async (options) => {
    expect((await rejection(loadGltf(glb, options as never))).code).toBe('invalid-option');
  });
});

describe('a mutated file gives a sound model or a KinegraphError', () => {
  const VALUES = [
    undefined,
    null,
    true,
    -1,
    0,
    1,
    2,
    3,
    5,
    7,
    0.5,
    255,
    5121,
    5126,
    65536,
    2 ** 31,
    2 ** 53,
    1e38,
    -1e38,
    1e-40,
    1e300,
    '',
    'VEC4',
    'MAT4',
    'constructor',
    'data:,',
    [],
    [0],
    [[]],
    [0, 0, 0],
    {},
  ];
  const RUNS = Number(process.env.KINEGRAPH_MUTATIONS ?? 700);

  function slotsOf(value: any): [any, string][] {
    if (typeof value !== 'object' || value === null) return [];
    return Object.keys(value).flatMap((key) => [[value, key] as [any, string], ...slotsOf(value[key])]);
  }

  async function expectBothOutcomes(
    seed: number,
    mutate: (pick: (count: number) => number) => Uint8Array,
    runs = RUNS,
  ) {
    const random = seededRandom(seed);
    let loaded = 0;
    for (let run = 0; run < runs; run++) {
      try {
        expectSoundModel(await loadGltf(mutate((count) => Math.floor(random() * count))));
        loaded++;
      } catch (cause) {
        if (!(cause instanceof KinegraphError)) throw new Error(`Run ${run} failed.`, { cause });
      }
    }
    expect(loaded).toBeGreaterThan(runs / 50);
    expect(loaded).toBeLessThan(runs);
  }

  function damage(file: Uint8Array, from: number, pick: (count: number) => number) {
    const copy = file.slice();
    for (let hits = 1 + pick(4); hits > 0; hits--)
      copy[from + pick(copy.length - from)] = [0, 127, 255, pick(256)][pick(4)];
    return copy;
  }

  const binaryStart = (file: Uint8Array) => 28 + Buffer.from(file).readUInt32LE(12);

  it('in its JSON', () =>
    expectBothOutcomes(1, (pick) => {
      const sample = new Sample().embed();
      sample.json = structuredClone(sample.json);
      const slots = slotsOf(sample.json);
      for (let edits = 1 + pick(2); edits > 0; edits--) {
        const [owner, key] = slots[pick(slots.length)];
        owner[key] = structuredClone(VALUES[pick(VALUES.length)]);
      }
      return sample.glb();
    }));

  it('in its binary data', () => expectBothOutcomes(2, (pick) => damage(glb, binaryStart(glb), pick)));

  it('anywhere, or cut short', () =>
    expectBothOutcomes(3, (pick) => damage(glb, 0, pick).subarray(0, pick(4) ? undefined : pick(glb.length))));

  it.each(COMPRESSIONS)('in %s data', async (name) => {
    const file = await compressedSample(name);
    await expectBothOutcomes(4, (pick) => damage(file, binaryStart(file), pick), RUNS / 7);
  });
});
