import { constants } from '../../wgsl/animation/sample.wgsl';
import { checkChoice, checkKeys, checkNumber, invalidOption } from '../check.js';
import type { ModelNodes } from '../model/model.js';
import type { ModelNames } from './model-names.js';
import type { AnimationLayer } from './options.js';

/** The name of the layer that every model has. */
export const BASE_LAYER = 'base';

/** A checked layer. */
export interface Layer {
  readonly name: string;
  /** One of the modes of sample.wgsl. */
  readonly mode: number;
  /** A weight for each node. */
  readonly mask: Float32Array;
}

function buildMask(mask: AnimationLayer['mask'], { count, parents }: ModelNodes, names: ModelNames): Float32Array {
  const weights = new Float32Array(count).fill(mask === undefined ? 1 : NaN);
  if (typeof mask === 'object' && mask && !Array.isArray(mask)) {
    for (const [joint, weight] of Object.entries(mask as Record<string, number>)) {
      weights[names.node(joint)] = checkNumber(`The mask weight of "${joint}"`, weight, { min: 0, max: 1 });
    }
  } else if (mask !== undefined) {
    for (const joint of [mask].flat()) weights[names.node(joint as string | number)] = 1;
  }
  for (let node = 0; node < count; node++) {
    if (Number.isNaN(weights[node])) weights[node] = weights[parents[node]] ?? 0;
  }
  return weights;
}

/** The base layer, and then those that were asked for. */
export function buildLayers(given: readonly AnimationLayer[], nodes: ModelNodes, names: ModelNames): Layer[] {
  if (!Array.isArray(given)) throw invalidOption('layers', given, 'a list');
  const taken = new Set<string>();
  return [{ name: BASE_LAYER }, ...given].map((layer: AnimationLayer) => {
    const { name, mask, additive = false } = checkKeys('A layer', layer, ['name', 'mask', 'additive']);
    if (typeof name !== 'string' || taken.has(name)) throw invalidOption("A layer's name", name, 'a string of its own');
    taken.add(name);
    checkChoice(`Layer "${name}" additive`, additive, [false, true, 'rest']);
    const mode = constants[additive === 'rest' ? 'ADD_TO_REST' : additive ? 'ADD_TO_FIRST_FRAME' : 'REPLACE'];
    return { name, mode, mask: buildMask(mask, nodes, names) };
  });
}
