import { checkChoice, checkKeys } from '../check.js';
import { boundPoints } from './bounds.js';
import { createMaterial } from './create-material.js';
import type { MaterialOptions, PrimitiveDescription } from './description.js';
import { buildInfluences } from './influences.js';
import type { Intake } from './intake.js';
import type { Primitive } from './model.js';
import { buildMorphTarget } from './morph-targets.js';
import { unitNormals } from './normals.js';
import { selectVertices } from './select-vertices.js';
import { normalizeTangents, type TangentGenerator } from './tangents.js';
import { toList, TOPOLOGIES } from './topology.js';

const KEYS = [
  'positions',
  'indices',
  'topology',
  'normals',
  'flatShaded',
  'tangents',
  'uv0',
  'uv1',
  'colors',
  'joints',
  'weights',
  'morphTargets',
  'material',
] as const;
const DEFAULT_MATERIAL: MaterialOptions = {};
const NO_TARGET = {};

/** Below this many vertices, unused ones cost too little to be worth renumbering the rest. */
const MIN_VERTICES_TO_TRIM = 4096;

function buildColors(
  intake: Intake,
  place: string,
  colors: ArrayLike<number>,
  vertexCount: number,
): Float32Array<ArrayBuffer> {
  if (colors.length !== vertexCount * 3) return intake.floats(place, colors, vertexCount * 4, true);
  const rgb = intake.floats(place, colors, undefined, true);
  return intake.once(['rgba', rgb], () =>
    new Float32Array(vertexCount * 4).map((_, i) => (i % 4 === 3 ? 1 : rgb[i - (i >> 2)])),
  );
}

/** The checked arrays of a primitive. Normals and tangents are as given, or zero. */
function readArrays(intake: Intake, place: string, given: PrimitiveDescription, targetCount: number): Primitive | null {
  const positions = intake.floats(`${place}.positions`, given.positions);
  const vertexCount = positions.length / 3;
  if (!Number.isInteger(vertexCount))
    throw intake.invalid(`${place}.positions`, `has ${positions.length} numbers, and needs 3 for each vertex`);

  intake.spend(place, (given.indices ? intake.length(`${place}.indices`, given.indices) : vertexCount) * 4);
  const { topology, indices } = toList(
    checkChoice(`${place}.topology`, given.topology ?? 'triangle-list', TOPOLOGIES),
    given.indices
      ? intake.indices(`${place}.indices`, given.indices, vertexCount, 'vertices')
      : new Uint32Array(vertexCount).map((_, i) => i),
  );
  if (indices.length === 0) return null;

  const { joints, weights, colors, material = DEFAULT_MATERIAL } = given;
  if (!joints !== !weights) throw intake.invalid(place, 'must have both joints and weights, or neither');
  const attribute = (key: 'normals' | 'tangents' | 'uv0' | 'uv1', width: number): Float32Array<ArrayBuffer> | null =>
    given[key] ? intake.floats(`${place}.${key}`, given[key], vertexCount * width, true) : null;
  const lit = intake.once(['material', material], () => createMaterial(material));
  const unlit = topology !== 'triangle-list' && !given.normals;
  return {
    topology,
    material: unlit ? intake.once(['unlit', lit], () => ({ ...lit, shading: 'unlit' })) : lit,
    vertexCount,
    indices,
    positions,
    normals:
      attribute('normals', 3) ?? intake.once(['no normals', positions], () => new Float32Array(positions.length)),
    flatShaded: topology === 'triangle-list' && given.flatShaded === true,
    tangents: attribute('tangents', 4),
    uv0: attribute('uv0', 2),
    uv1: attribute('uv1', 2),
    colors: colors ? buildColors(intake, `${place}.colors`, colors, vertexCount) : null,
    influences:
      joints && weights
        ? intake.once(['influences', vertexCount, joints, weights], () =>
            buildInfluences(intake, place, vertexCount, joints, weights),
          )
        : null,
    morphTargets: Array.from({ length: targetCount }, (_, i) => {
      const target = given.morphTargets?.[i] ?? NO_TARGET;
      return intake.once(['target', vertexCount, target], () =>
        buildMorphTarget(intake, `${place}.morphTargets[${i}]`, vertexCount, target),
      );
    }),
    bounds: intake.once(['bounds', positions], () => boundPoints(positions)),
  };
}

/**
 * Some exporters give every material of a mesh the whole vertex array, and each its own indices. Keeping only what a
 * primitive draws stops memory and skinning from growing with vertices × materials.
 */
function trim(intake: Intake, place: string, primitive: Primitive): Primitive {
  const { vertexCount, indices, positions, normals, influences, morphTargets } = primitive;
  if (vertexCount < MIN_VERTICES_TO_TRIM) return primitive;
  const seen = new Uint8Array(vertexCount);
  const used = indices.filter((vertex) => !seen[vertex] && (seen[vertex] = 1));
  if (used.length > vertexCount / 2) return primitive;
  intake.spend(
    place,
    morphTargets.reduce((sum, target) => sum + target.vertices.length, vertexCount),
  );
  const trimmed = selectVertices(primitive, used.sort());
  const all = intake.once(['all', positions, normals, influences, ...morphTargets], () => ({
    ...primitive,
    tangents: null,
    uv0: null,
    uv1: null,
    colors: null,
  }));
  return { ...trimmed, given: { ...trimmed.given!, all } };
}

/** A checked and normalised primitive with `targetCount` morph targets, or null if it draws nothing. */
export function buildPrimitive(
  intake: Intake,
  place: string,
  description: PrimitiveDescription,
  targetCount: number,
  generateTangents: TangentGenerator | undefined,
): Primitive | null {
  checkKeys(place, description, KEYS);
  const whole = readArrays(intake, place, description, targetCount);
  if (!whole) {
    intake.warn('empty', `${place} draws nothing, and was left out.`);
    return null;
  }

  const trimmed = trim(intake, place, whole);
  const { positions, vertexCount, material } = trimmed;
  intake.spend(place, vertexCount * 32);
  const triangles = trimmed.topology === 'triangle-list' ? trimmed.indices : [];
  const normals = unitNormals(trimmed.normals, positions, triangles);
  const primitive = {
    ...trimmed,
    normals,
    tangents: trimmed.tangents && normalizeTangents(trimmed.tangents.slice(), normals),
  };
  if (primitive.tangents || !material.normalTexture || triangles.length === 0) return primitive;
  const uvs = material.normalTexture.uvSet ? primitive.uv1 : primitive.uv0;
  return generateTangents!(primitive, uvs ?? new Float32Array(vertexCount * 2));
}
