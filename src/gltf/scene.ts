import { invalidOption } from '../check.js';
import { composeTransform } from '../math/decompose.js';
import type { NodeDescription } from '../model/description.js';
import { MODEL_LIMITS } from '../model/intake.js';
import type { Accessors, AccessorType } from './accessors.js';
import type { Json } from './json.js';

/** The hierarchy of a file, and the part of it that one scene shows. */
export interface Scene {
  /** For each node, or -1. */
  readonly parents: Int32Array;
  /** Every node, with siblings in the order that the file lists them. */
  readonly siblingOrder: ReadonlySet<number>;
  readonly shown: ReadonlySet<number>;
}

function chooseScene(root: Json, wanted: string | number | undefined): Json | undefined {
  const scenes = root.list('scenes');
  if (wanted === undefined)
    return root.has('scene') && scenes.length > 0 ? root.pick('scene', scenes, 'scenes') : scenes[0];
  const scene = scenes.find(({ name }, index) => name === wanted || index === wanted);
  if (scene) return scene;
  const known = scenes.map(({ name }, index) => (name ? `${index} ("${name}")` : index)).join(', ');
  throw invalidOption(
    'loadGltf scene',
    wanted,
    `one of the scenes of "${root.intake.name}": ${known || 'it has none'}`,
  );
}

/** Reads the hierarchy. A file with no scene shows all of its nodes. */
export function readScene(root: Json, wanted: string | number | undefined): Scene {
  const nodes = root.list('nodes');
  root.intake.limit('nodes', nodes.length, MODEL_LIMITS.nodes);
  const children = nodes.map((node) => node.indices('children', nodes.length, 'nodes'));
  const parents = new Int32Array(nodes.length).fill(-1);
  for (const [parent, list] of children.entries()) {
    for (const child of list) {
      if (parents[child] >= 0 && parents[child] !== parent) {
        throw root.intake.invalid(
          `nodes[${child}]`,
          `is a child of both nodes[${parents[child]}] and nodes[${parent}], and nodes must form trees, with no cycle`,
        );
      }
      parents[child] = parent;
    }
  }

  const shown = new Set(chooseScene(root, wanted)?.indices('nodes', nodes.length, 'nodes') ?? nodes.keys());
  // A set's iterator also visits what is added on the way.
  for (const node of shown) for (const child of children[node]) shown.add(child);
  return {
    parents,
    shown,
    siblingOrder: new Set([...children.flatMap((list) => [...list]), ...shown, ...nodes.keys()]),
  };
}

function readCopies(accessors: Accessors, attributes: Json): Float32Array | undefined {
  const { intake } = attributes;
  const read = (key: string, type: AccessorType): Float32Array | undefined =>
    attributes.has(key) ? accessors.floats(attributes, key, [type]) : undefined;
  const [translations, rotations, scales] = [
    read('TRANSLATION', 'VEC3'),
    read('ROTATION', 'VEC4'),
    read('SCALE', 'VEC3'),
  ];
  const [count, other] = new Set(
    [translations && translations.length / 3, rotations && rotations.length / 4, scales && scales.length / 3].filter(
      (n) => n !== undefined,
    ),
  );
  if (count === undefined) return undefined;
  if (other !== undefined)
    throw intake.invalid(attributes.place, `has ${count} of one attribute and ${other} of another`);

  intake.spend(attributes.place, count * 64);
  const copies = new Float32Array(count * 16);
  for (let copy = 0; copy < count; copy++) {
    const rotation = rotations?.subarray(copy * 4, copy * 4 + 4) ?? [0, 0, 0, 1];
    const length = Math.hypot(...rotation) || 1;
    const transform = {
      translation: translations?.subarray(copy * 3) ?? [0, 0, 0],
      rotation: Array.from(rotation, (part) => part / length),
      scale: scales?.subarray(copy * 3) ?? [1, 1, 1],
    };
    composeTransform(transform, copies.subarray(copy * 16, copy * 16 + 16));
  }
  return intake.own(copies);
}

function readPlacement(root: Json, node: Json, accessors: Accessors): NodeDescription {
  const instancing = node.extension('EXT_mesh_gpu_instancing');
  const mesh = node.pick('mesh', root.list('meshes'), 'meshes');
  return {
    mesh: node.count('mesh'),
    skin: node.has('skin') ? node.count('skin') : undefined,
    morphWeights: node.numbers('weights') ?? root.intake.once([mesh], () => mesh.numbers('weights')),
    copies: instancing && readCopies(accessors, instancing.object('attributes')),
  };
}

const isIdentity = (matrix: readonly number[]): boolean => matrix.every((value, i) => value === Number(i % 5 === 0));

/** Every node of the file, since a skin may use any. Only those that the scene shows keep their mesh. */
export function readNodes(root: Json, { parents, shown }: Scene, accessors: Accessors): NodeDescription[] {
  return root.list('nodes').map((node, index) => {
    const matrix = node.numbers('matrix', 16);
    return {
      name: node.name,
      parent: parents[index],
      // Some exporters write the default matrix beside the real translation, rotation and scale.
      matrix: matrix && !isIdentity(matrix) ? matrix : undefined,
      translation: node.numbers('translation', 3),
      rotation: node.numbers('rotation', 4),
      scale: node.numbers('scale', 3),
      ...(node.has('mesh') && shown.has(index) && readPlacement(root, node, accessors)),
    };
  });
}
