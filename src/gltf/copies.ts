import { composeTransform } from '../math/decompose.js';
import type { Accessors, AccessorType } from './accessors.js';
import type { Json } from './json.js';

/** A matrix for each copy that a node's EXT_mesh_gpu_instancing lists. */
export function readCopies(accessors: Accessors, instancing: Json): Float32Array | undefined {
  const attributes = instancing.object('attributes');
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
