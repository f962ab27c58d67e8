import { constants } from '../../../wgsl/particles/simulation/forces.wgsl';
import { checkNumber, checkVector, invalidOption } from '../../check.js';
import type { StructData } from '../../gpu/struct-data.js';
import { checkList, checkUnit, checkVariant, ORIGIN, UP } from '../values.js';

/** An acceleration that depends on where a particle is. A `position` defaults to the origin. */
export type ParticleForce =
  /** `strength` / r² towards `position` (default 1 m³/s²; below 0 it repels), softened within `radius` (0.1 m). */
  | { type: 'attractor'; position?: ArrayLike<number>; strength?: number; radius?: number }
  /** `stiffness` (default 1/s²) times the distance from `position`, less the rest `length` (default 0 m). */
  | { type: 'spring'; position?: ArrayLike<number>; stiffness?: number; length?: number }
  /**
   * `strength` (default 1 m/s²) anticlockwise about `axis` (+Y) and `pull` (0 m/s²) towards it, at `radius` (1 m).
   * Both fade to nothing on the axis, and as 1/r beyond.
   */
  | {
      type: 'vortex';
      position?: ArrayLike<number>;
      axis?: ArrayLike<number>;
      strength?: number;
      pull?: number;
      radius?: number;
    }
  /** Turbulence of about `strength` (default 1 m/s²), in eddies of `scale` (1 m) that rise `drift` (0.25) a second. */
  | { type: 'curl-noise'; position?: ArrayLike<number>; strength?: number; scale?: number; drift?: number }
  /** The centrifugal and Coriolis forces of a frame that turns about `position` at `angularVelocity`, in rad/s. */
  | { type: 'rotating-frame'; position?: ArrayLike<number>; angularVelocity: ArrayLike<number> }
  /**
   * WGSL that defines `fn user_force(particle: ForceInput, parameters: vec4f) -> vec3f`. `parameters` are four numbers
   * that default to 0. An emitter has one such code, which may be listed several times.
   */
  | { type: 'wgsl'; code: string; parameters?: ArrayLike<number> };

const FORCE_KEYS = {
  attractor: ['position', 'strength', 'radius'],
  spring: ['position', 'stiffness', 'length'],
  vortex: ['position', 'axis', 'strength', 'pull', 'radius'],
  'curl-noise': ['position', 'strength', 'scale', 'drift'],
  'rotating-frame': ['position', 'angularVelocity'],
  wgsl: ['code', 'parameters'],
};

/** The shader's number for each type, and the override that compiles it in. */
const KINDS = {
  attractor: ['FORCE_ATTRACTOR', 'ATTRACTORS'],
  spring: ['FORCE_SPRING', 'SPRINGS'],
  vortex: ['FORCE_VORTEX', 'VORTICES'],
  'curl-noise': ['FORCE_CURL_NOISE', 'CURL_NOISE'],
  'rotating-frame': ['FORCE_ROTATING_FRAME', 'ROTATING_FRAMES'],
  wgsl: ['FORCE_USER', 'USER_FORCE'],
};

/** At whole multiples of 1/64 cell a second, the noise is back where it began when the shader's clock wraps. */
const DRIFT_STEPS = 64;

/** A length that the shader squares and divides by. */
const POSITIVE_LENGTH = { min: 1e-6 };

function members(name: string, force: ParticleForce): Record<string, number | ArrayLike<number>> {
  if (force.type === 'wgsl')
    return { parameters: checkVector(`${name}.parameters`, force.parameters ?? [0, 0, 0, 0], 4) };
  const position = checkVector(`${name}.position`, force.position ?? ORIGIN, 3);
  if (force.type === 'rotating-frame') {
    return { position, axis: checkVector(`${name}.angularVelocity`, force.angularVelocity, 3) };
  }
  if (force.type === 'spring') {
    const strength = checkNumber(`${name}.stiffness`, force.stiffness ?? 1, { min: 0 });
    return { position, strength, length: checkNumber(`${name}.length`, force.length ?? 0, { min: 0 }) };
  }
  const strength = checkNumber(`${name}.strength`, force.strength ?? 1);
  if (force.type === 'curl-noise') {
    const drift = Math.round(checkNumber(`${name}.drift`, force.drift ?? 0.25) * DRIFT_STEPS) / DRIFT_STEPS;
    return { position, strength, drift, length: checkNumber(`${name}.scale`, force.scale ?? 1, POSITIVE_LENGTH) };
  }
  const length = checkNumber(`${name}.radius`, force.radius ?? (force.type === 'vortex' ? 1 : 0.1), POSITIVE_LENGTH);
  if (force.type === 'attractor') return { position, strength, length };
  const axis = checkUnit(`${name}.axis`, force.axis ?? UP);
  return { position, strength, length, axis, pull: checkNumber(`${name}.pull`, force.pull ?? 0) };
}

/** What a list of forces asks of the simulation. */
export interface ForceNeeds {
  /** The overrides to switch on. */
  readonly features: string[];
  readonly code: string | undefined;
  /** Seconds. Half of where the springs would become unstable. */
  readonly longestSubstep: number;
}

/** Checks forces and writes them into a `Motion`. */
export function packForces(listName: string, forces: readonly ParticleForce[], motion: StructData): ForceNeeds {
  const features = checkList(listName, forces, constants.MAX_FORCES).length > 0 ? ['FORCES'] : [];
  const angularVelocity = [0, 0, 0];
  let stiffness = 0;
  let code: string | undefined;
  for (const [index, force] of forces.entries()) {
    const name = `${listName}[${index}]`;
    const [kind, feature] = KINDS[checkVariant(name, force, FORCE_KEYS).type];
    features.push(feature);
    motion.set(`forces.${index}.kind`, constants[kind]);
    for (const [member, value] of Object.entries(members(name, force))) motion.set(`forces.${index}.${member}`, value);

    if (force.type === 'spring') stiffness += force.stiffness ?? 1;
    if (force.type === 'rotating-frame') for (let i = 0; i < 3; i++) angularVelocity[i] += force.angularVelocity[i];
    if (force.type !== 'wgsl') continue;
    if (typeof force.code !== 'string' || force.code !== (code ??= force.code)) {
      throw invalidOption(`${name}.code`, force.code, 'WGSL, and the same in every force of the emitter');
    }
  }
  motion.set('force_count', forces.length).set('angular_velocity', angularVelocity);
  return { features, code, longestSubstep: 1 / Math.sqrt(stiffness) };
}
