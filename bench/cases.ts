import type { Character } from './scenes.js';

/** One engine on one scene. It is plain data, because each case runs in a frame of its own. */
export interface Case {
  /** What the targets know it by. */
  id: string;
  /** Cases of one group are charted together. */
  group: string;
  label: string;
  /** The module under bench/ whose `build` makes the subject. */
  module: string;
  scene: object;
  draws: boolean;
}

export interface Suite {
  character: Character;
  /** A second character, with many parts and joints, where the public models are at hand. */
  second?: Character;
  /** Multiplies every count. The targets are set for 1. */
  scale: number;
}

const ORDINARY = [
  ['three', 'three.js'],
  ['babylon', 'Babylon.js'],
  ['playcanvas', 'PlayCanvas'],
];

export function listCases({ character, second, scale }: Suite): Case[] {
  const scaled = (count: number): number => Math.max(1, Math.round(count * scale));
  const count = (value: number): string => scaled(value).toLocaleString('en');
  const cases: Case[] = [];
  /** Returns a function that adds cases to a group. */
  const group =
    (prefix: string, title: string, scene: object, draws = true) =>
    (id: string, label: string, module: string, extra: object = {}): void =>
      void cases.push({ id: `${prefix}/${id}`, group: title, label, module, scene: { ...scene, ...extra }, draws });
  const crowd = (prefix: string, who: Character, size: number, suffix = ''): ReturnType<typeof group> =>
    group(prefix, `${count(size)} ${who.name}${suffix}`, { character: who, count: scaled(size) });
  const ours = 'kinegraph/crowd';

  let add = crowd('crowd-100', character, 100);
  add('kinegraph', 'kinegraph', ours);
  add('three', 'three.js', 'three/clones');

  add = crowd('crowd-1000', character, 1000);
  add('kinegraph', 'kinegraph', ours);
  add('kinegraph-lod', 'kinegraph, LOD', ours, { lod: true });
  add('kinegraph-hidden', 'kinegraph, 9 in 10 out of view', ours, { mostlyHidden: true });
  for (const [id, name] of ORDINARY) add(id, name, `${id}/clones`);
  add('three-compute', 'three.js, compute skinning', 'three/compute-skinning');
  add('babylon-baked', 'Babylon.js, baked', 'babylon/baked');
  add('playcanvas-baked', 'PlayCanvas, baked', 'playcanvas/baked');

  crowd('crowd-10000', character, 10_000)('kinegraph-lod', 'kinegraph, LOD', ours, { lod: true });
  crowd('crowd-100', character, 100)('kinegraph-lod', 'kinegraph, LOD', ours, { lod: true });

  if (second) {
    add = crowd('second', second, 100);
    add('kinegraph', 'kinegraph', ours);
    add('kinegraph-lod', 'kinegraph, LOD', ours, { lod: true });
    for (const [id, name] of ORDINARY) add(id, name, `${id}/clones`);
  }

  add = crowd('skinning', character, 100, ', by where they are skinned');
  for (const skinIn of ['compute', 'vertex']) {
    add(skinIn, `kinegraph, ${skinIn}`, ours, { skinIn });
    add(`${skinIn}-shadows`, `kinegraph, ${skinIn}, shadows`, ours, { skinIn, shadows: true });
  }

  add = group('first-frame', `One ${character.name}, from file to first frame`, { character, count: 1 });
  add('kinegraph', 'kinegraph', ours);
  add('three', 'three.js', 'three/clones');

  for (const size of [10_000, 100_000]) {
    add = group(`particles-${size}`, `${count(size)} particles`, { count: scaled(size) });
    add('kinegraph', 'kinegraph', 'kinegraph/particles');
    if (size === 100_000) add('babylon', 'Babylon.js', 'babylon/particles');
  }

  for (const size of [324, 1024]) {
    const side = 4 * Math.round((size * Math.sqrt(scale)) / 4);
    add = group(`wave-${size}`, `Eight wave steps at ${side}²`, { side }, false);
    add('kinegraph', 'kinegraph', 'kinegraph/wave');
    if (size === 324) continue;
    add('three', 'three.js, a cell an invocation', 'three/wave');
    add('copy', 'a vec4 copy', 'raw/copy');
  }

  for (const passes of [100, 1000]) {
    add = group(`graph-${passes}`, `${passes} passes`, { passes }, false);
    add('kinegraph', 'kinegraph', 'kinegraph/chain');
    if (passes === 1000) continue;
    add('hand', 'by hand', 'raw/chain');
    add('hand-merged', 'by hand, in one pass', 'raw/chain', { merged: true });
  }

  // Both have too many vertices for 16-bit indices, so the ratio shows growth and not a change of format.
  for (const megabytes of [4, 40]) {
    group(
      `file-${megabytes}`,
      `Loading a ${megabytes} MB file`,
      { megabytes },
      false,
    )('kinegraph', 'kinegraph', 'kinegraph/file');
  }
  return cases;
}
