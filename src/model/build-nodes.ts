import { checkKeys } from '../check.js';
import { decomposeTransform } from '../math/decompose.js';
import type { NodeDescription } from './description.js';
import { MODEL_LIMITS, type Intake } from './intake.js';
import type { ModelNodes } from './model.js';
import { splitShear, type Unsheared } from './split-shear.js';

const KEYS = [
  'name',
  'parent',
  'translation',
  'rotation',
  'scale',
  'matrix',
  'mesh',
  'skin',
  'morphWeights',
  'copies',
] as const;
const ORIGIN = [0, 0, 0];
const UNTURNED = [0, 0, 0, 1];
const UNSCALED = [1, 1, 1];

/** Finds a described node by index or by name, and gives its index in the description. */
export type NodeFinder = (place: string, node: number | string) => number;

/** The nodes of a model, and how they relate to their descriptions. */
export interface Hierarchy {
  readonly nodes: ModelNodes;
  /** The descriptions' indices, in the model's order. */
  readonly order: readonly number[];
  /** The model's node for each description. */
  readonly nodeOf: Int32Array;
}

/** A finder over `descriptions`, in which a repeated name means its first node. */
export function createNodeFinder(intake: Intake, descriptions: readonly NodeDescription[]): NodeFinder {
  const named = new Map(descriptions.map(({ name }, index) => [name, index] as const).reverse());
  return (place, node) => {
    if (typeof node !== 'string') return intake.index(place, node, descriptions.length, 'nodes');
    const index = named.get(node);
    if (index === undefined) throw intake.invalid(place, `is "${node}", but no node has that name`);
    return index;
  };
}

/** Scales the quaternion at `at` to unit length, and returns the factor. A zero quaternion becomes no rotation. */
export function normalizeRotation(intake: Intake, place: string, rotations: Float32Array, at: number): number {
  const length = Math.sqrt(
    rotations[at] ** 2 + rotations[at + 1] ** 2 + rotations[at + 2] ** 2 + rotations[at + 3] ** 2,
  );
  if (length < 1e-12) {
    intake.warn('zero rotation', `${place} has a quaternion of length 0. It was read as no rotation.`);
    rotations.set(UNTURNED, at);
    return 1;
  }
  for (let i = at; i < at + 4; i++) rotations[i] /= length;
  return 1 / length;
}

function depthFirst(intake: Intake, parents: readonly number[], siblingOrder: Iterable<number>): number[] {
  const roots: number[] = [];
  const children = parents.map((): number[] => []);
  for (const node of siblingOrder) (children[parents[node]] ?? roots).push(node);

  const order: number[] = [];
  const pending = roots.reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    order.push(node);
    for (const child of children[node].reverse()) pending.push(child);
  }
  if (order.length === parents.length) return order;

  // What no root reaches hangs from a cycle, and climbing for long enough ends on it.
  const reached = new Set(order);
  let node = parents.findIndex((_, index) => !reached.has(index));
  for (let step = 0; step < parents.length; step++) node = parents[node];
  throw intake.invalid(`nodes[${node}]`, 'is its own ancestor, and nodes must not form a cycle');
}

function restTransforms(intake: Intake, place: string, node: NodeDescription, animated: boolean): Unsheared[] {
  checkKeys(place, node, KEYS);
  if (node.matrix) {
    const matrix = intake.floats(`${place}.matrix`, node.matrix, 16);
    // Animation replaces parts of one transform, so an animated node cannot be split in two.
    return animated ? [decomposeTransform(matrix)] : splitShear(matrix);
  }
  return [
    {
      translation: intake.floats(`${place}.translation`, node.translation ?? ORIGIN, 3),
      rotation: intake.floats(`${place}.rotation`, node.rotation ?? UNTURNED, 4),
      scale: intake.floats(`${place}.scale`, node.scale ?? UNSCALED, 3),
    },
  ];
}

/** Sorts nodes depth first, visiting siblings as `siblingOrder` lists them, and reduces each to translation, rotation and scale. */
export function buildNodes(
  intake: Intake,
  descriptions: readonly NodeDescription[],
  find: NodeFinder,
  animated: ReadonlySet<number>,
  siblingOrder: Iterable<number> = descriptions.keys(),
): Hierarchy {
  intake.limit('nodes', descriptions.length, MODEL_LIMITS.nodes);
  const givenParents = descriptions.map(({ parent = -1 }, i) =>
    parent === -1 ? -1 : find(`nodes[${i}].parent`, parent),
  );
  const order = depthFirst(intake, givenParents, siblingOrder);
  const chains = descriptions.map((node, i) => restTransforms(intake, `nodes[${i}]`, node, animated.has(i)));

  const count = chains.reduce((sum, chain) => sum + chain.length, 0);
  const names: string[] = [];
  const nodes = {
    count,
    names,
    parents: new Int32Array(count),
    translations: new Float32Array(count * 3),
    rotations: new Float32Array(count * 4),
    scales: new Float32Array(count * 3),
  };
  const nodeOf = new Int32Array(descriptions.length);
  for (const given of order) {
    let parent = nodeOf[givenParents[given]] ?? -1;
    for (const { translation, rotation, scale } of chains[given]) {
      const node = names.push('') - 1;
      nodes.parents[node] = parent;
      nodes.translations.set(translation, node * 3);
      nodes.rotations.set(rotation, node * 4);
      nodes.scales.set(scale, node * 3);
      normalizeRotation(intake, `nodes[${given}]`, nodes.rotations, node * 4);
      parent = node;
    }
    nodeOf[given] = parent;
    names[parent] = intake.nameAt(`nodes[${given}]`, descriptions[given]);
  }
  // A matrix of finite numbers can still have an axis too long for f32.
  intake.floats('node scales', intake.own(nodes.scales));
  return { nodes, order, nodeOf };
}
