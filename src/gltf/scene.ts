import { invalidOption } from '../check.js';
import type { NodeDescription } from '../model/description.js';
import { MODEL_LIMITS } from '../model/intake.js';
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

export const instancingOf = (node: Json): Json | undefined => node.extension('EXT_mesh_gpu_instancing');

/** Gives the matrices that a node's instancing extension lists. */
type CopiesReader = (instancing: Json) => Float32Array | undefined;

function readPlacement(root: Json, node: Json, readCopies: CopiesReader): NodeDescription {
  const instancing = instancingOf(node);
  const mesh = node.pick('mesh', root.list('meshes'), 'meshes');
  return {
    mesh: node.count('mesh'),
    skin: node.has('skin') ? node.count('skin') : undefined,
    morphWeights: node.numbers('weights') ?? root.intake.once([mesh], () => mesh.numbers('weights')),
    copies: instancing && readCopies(instancing),
  };
}

const isIdentity = (matrix: readonly number[]): boolean => matrix.every((value, i) => value === Number(i % 5 === 0));

/** Every node of the file, since a skin may use any. Only those that the scene shows keep their mesh. */
export function readNodes(root: Json, { parents, shown }: Scene, readCopies: CopiesReader): NodeDescription[] {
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
      ...(node.has('mesh') && shown.has(index) && readPlacement(root, node, readCopies)),
    };
  });
}
