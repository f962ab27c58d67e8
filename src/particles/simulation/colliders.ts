import { constants } from '../../../wgsl/particles/simulation/sweep.wgsl';
import { checkChoice, checkInteger, checkNumber, checkVector, invalidOption } from '../../check.js';
import type { StructData } from '../../gpu/struct-data.js';
import type { HeightFieldSource, HeightGrid } from './height-field.js';
import { checkList, checkUnit, checkVariant, ORIGIN, UNTURNED, UP } from '../values.js';

/** A solid that particles cannot pass through. Lengths are metres, and a `position` defaults to the origin. */
export type ParticleCollider = {
  /** What becomes of a particle that hits it. Default: `'bounce'`. */
  response?: 'bounce' | 'die';
  /** The share of its speed into the surface that it leaves with, 0..1. Default: 0.5. */
  bounce?: number;
  /** Coulomb's coefficient, for impacts and for sliding. Default: 0. */
  friction?: number;
} &
  /** Solid behind `normal` (default +Y). */
  (
    | { type: 'plane'; position?: ArrayLike<number>; normal?: ArrayLike<number> }
    /** `radius` defaults to 1. */
    | { type: 'sphere'; position?: ArrayLike<number>; radius?: number }
    /** `size` defaults to [1, 1, 1], and the xyzw `rotation` to none. */
    | { type: 'box'; position?: ArrayLike<number>; size?: ArrayLike<number>; rotation?: ArrayLike<number> }
    /** A `Water`, or fixed heights. Solid for `thickness` (default 1) below the surface. An emitter may have two. */
    | { type: 'height-field'; source: HeightFieldSource | HeightGrid; thickness?: number }
    /**
     * The opaque scene as the first camera saw it a frame ago, at `resolution` (default 256) samples a side, and solid
     * for `thickness` (default 0.1) behind. An emitter may have one.
     */
    | { type: 'depth'; thickness?: number; resolution?: number }
  );

const RESPONSE_KEYS = ['response', 'bounce', 'friction'];
const COLLIDER_KEYS = {
  plane: ['position', 'normal'],
  sphere: ['position', 'radius'],
  box: ['position', 'size', 'rotation'],
  'height-field': ['source', 'thickness'],
  depth: ['thickness', 'resolution'],
};

const SOLID_FEATURES = { plane: 'PLANES', sphere: 'SPHERES', box: 'BOXES' };
const FIELD_FEATURES = ['FIRST_FIELD', 'SECOND_FIELD'];

function shapeMembers(name: string, collider: ParticleCollider): Record<string, number | ArrayLike<number>> {
  if (collider.type === 'height-field' || collider.type === 'depth') {
    const { thickness = collider.type === 'depth' ? 0.1 : 1 } = collider;
    return { reach: checkNumber(`${name}.thickness`, thickness, { above: 0 }) };
  }
  const position = checkVector(`${name}.position`, collider.position ?? ORIGIN, 3);
  if (collider.type === 'plane') return { position, extent: checkUnit(`${name}.normal`, collider.normal ?? UP) };
  if (collider.type === 'sphere') {
    return { position, reach: checkNumber(`${name}.radius`, collider.radius ?? 1, { above: 0 }) };
  }
  const size = checkVector(`${name}.size`, collider.size ?? [1, 1, 1], 3, { min: 0 });
  const rotation = checkUnit(`${name}.rotation`, collider.rotation ?? UNTURNED, 4);
  return { position, rotation, extent: Array.from(size, (side) => side / 2) };
}

/** What a list of colliders asks of the simulation. */
export interface ColliderNeeds {
  /** The overrides to switch on. */
  readonly features: string[];
  /** By their number in the shader. One that `set` has removed leaves a gap. */
  readonly fields: (HeightFieldSource | HeightGrid)[];
  /** Samples a side of the depth buffer's copy, or 0 for none. */
  depthResolution: number;
}

/** Checks colliders and writes them into a `Motion`. A height field among `knownFields` keeps its number there. */
export function packColliders(
  listName: string,
  colliders: readonly ParticleCollider[],
  motion: StructData,
  knownFields: ColliderNeeds['fields'],
): ColliderNeeds {
  const count = checkList(listName, colliders, constants.MAX_COLLIDERS).length;
  const needs: ColliderNeeds = { features: count > 0 ? ['COLLIDERS'] : [], fields: [], depthResolution: 0 };
  let fieldCount = 0;
  for (const [index, collider] of colliders.entries()) {
    const name = `${listName}[${index}]`;
    const {
      type,
      response = 'bounce',
      bounce = 0.5,
      friction = 0,
    } = checkVariant(name, collider, COLLIDER_KEYS, RESPONSE_KEYS);
    const members = {
      ...shapeMembers(name, collider),
      kind: constants[`COLLIDER_${type.replace('-', '_').toUpperCase()}`],
      kills: checkChoice(`${name}.response`, response, ['bounce', 'die']) === 'die',
      bounce: checkNumber(`${name}.bounce`, bounce, { min: 0, max: 1 }),
      friction: checkNumber(`${name}.friction`, friction, { min: 0 }),
    };
    for (const [member, value] of Object.entries(members)) motion.set(`colliders.${index}.${member}`, value);

    if (collider.type === 'height-field') {
      if (++fieldCount > FIELD_FEATURES.length) throw invalidOption(`${name}.type`, type, 'used at most twice');
      if (typeof collider.source !== 'object' || collider.source === null) {
        throw invalidOption(`${name}.source`, collider.source, 'a Water or a grid of heights');
      }
      const known = knownFields.indexOf(collider.source);
      const field = known < 0 ? Math.max(knownFields.length, needs.fields.length) : known;
      motion.set(`colliders.${index}.field`, field);
      needs.features.push(FIELD_FEATURES[field]);
      needs.fields[field] = collider.source;
    } else if (collider.type === 'depth') {
      if (needs.depthResolution > 0) throw invalidOption(`${name}.type`, type, 'used at most once');
      needs.features.push('DEPTH');
      needs.depthResolution = checkInteger(`${name}.resolution`, collider.resolution ?? 256, { min: 1 });
    } else {
      needs.features.push(SOLID_FEATURES[collider.type]);
    }
  }
  motion.set('collider_count', count);
  return needs;
}
