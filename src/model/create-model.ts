import { checkKeys, invalidOption } from '../check.js';
import { buildModel } from './build-model.js';
import type { ModelDescription, PrimitiveDescription } from './description.js';
import { Intake } from './intake.js';
import { checkLightsAndCameras } from './lights-and-cameras.js';
import type { Model } from './model.js';
import { withAveragedTangents } from './tangents.js';

/**
 * A model from plain arrays, which are copied: either one primitive, or meshes with nodes, skins and clips.
 * Nodes are put in depth-first order, so look one up afterwards by its name.
 *
 * ```ts
 * const floor = createModel({ positions, indices, material: { baseColor: [0.5, 0.5, 0.5] } });
 * ```
 */
export function createModel(
  description: ModelDescription | (PrimitiveDescription & { readonly name?: string }),
): Model {
  if (typeof description !== 'object' || description === null)
    throw invalidOption('The model description', description, 'an object');
  const { name = 'model', ...rest } = description;
  if (typeof name !== 'string') throw invalidOption("The model's name", name, 'a string');
  const intake = new Intake(name, 'model-invalid');
  const whole: ModelDescription =
    'positions' in rest
      ? { meshes: [rest] }
      : checkKeys('A model without positions', rest, ['meshes', 'nodes', 'skins', 'clips', 'lights', 'cameras']);
  checkLightsAndCameras(intake, whole);
  return buildModel(intake, whole, { generateTangents: withAveragedTangents });
}
