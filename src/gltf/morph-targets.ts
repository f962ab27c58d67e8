import type { MorphTargetDescription } from '../model/description.js';
import type { Accessors } from './accessors.js';
import type { Json } from './json.js';

const ATTRIBUTES = { positions: 'POSITION', normals: 'NORMAL', tangents: 'TANGENT' };

/** Sparse accessors over one list of vertices, so that no array as long as the mesh is ever made. */
function mergeSparse(accessors: Accessors, parts: readonly (readonly [string, Json])[]): MorphTargetDescription {
  const lists = parts.map(([, accessor]) => accessors.sparseVectors(accessor));
  const vertices = new Uint32Array(new Set(lists.flatMap(({ indices }) => [...indices]))).sort();
  const entryOf = new Map(Array.from(vertices, (vertex, entry) => [vertex, entry]));
  const offsets = lists.map(({ indices, values }, part) => {
    const merged = new Float32Array(vertices.length * 3);
    indices.forEach((vertex, i) => merged.set(values.subarray(i * 3, i * 3 + 3), entryOf.get(vertex)! * 3));
    return [parts[part][0], merged];
  });
  return { vertices, ...Object.fromEntries(offsets) };
}

/** One morph target of a primitive. Targets that name the same accessors give the same object. */
export function readMorphTarget(accessors: Accessors, target: Json, name: string | undefined): MorphTargetDescription {
  const { intake } = target;
  if (target.has('TEXCOORD_0') || target.has('COLOR_0')) {
    intake.warn('morph attributes', `${target.place} morphs colours or texture coordinates, which stay as they are.`);
  }
  const given = Object.entries(ATTRIBUTES).filter(([, key]) => target.has(key));
  const parts = given.map(([field, key]) => [field, accessors.find(target, key)] as const);
  return intake.once(['morph', name, ...parts.flat()], () => {
    if (parts.every(([, accessor]) => !accessor.has('bufferView'))) return { name, ...mergeSparse(accessors, parts) };
    return {
      name,
      ...Object.fromEntries(given.map(([field, key]) => [field, accessors.floats(target, key, ['VEC3'])])),
    };
  });
}
