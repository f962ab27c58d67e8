// Options, checked and laid out for the shaders.
import { structs as flight } from '../../../wgsl/particles/simulation/flight.wgsl';
import { checkChoice, checkInteger, checkNumber, checkVector } from '../../check.js';
import type { TriangleMesh } from '../../geometry/mesh.js';
import { StructData } from '../../gpu/struct-data.js';
import { packColliders, type ColliderNeeds } from './colliders.js';
import { packEmission } from './emission.js';
import { packForces } from './forces.js';
import type { ParticlesOptions } from '../options.js';
import { checkRange, ORIGIN } from '../values.js';

/** What is fixed when an emitter is created. */
export interface Sizes {
  readonly capacity: number;
  readonly eventCapacity: number;
  /** Seconds, least and greatest. */
  readonly lifetime: readonly [number, number];
  /** The unit of ages, in seconds. */
  readonly tick: number;
  /** Places kept for each particle, or 0 without trails; and the ticks between them. */
  readonly trailSamples: number;
  readonly trailInterval: number;
  readonly emitterSpace: boolean;
}

/** What `set` can change, as long as it needs no other pipeline or resource. */
export interface Settings extends Readonly<ColliderNeeds> {
  readonly emission: StructData;
  readonly motion: StructData;
  readonly forceCode: string | undefined;
  readonly surface: TriangleMesh | undefined;
}

const DEFAULT_SIZE = 0.1;
const TICKS_PER_LIFE = 2 ** 30;
/** Ages stop at 2³¹ ticks, so with this tick a life of more than 59 hours never ends. */
const LONGEST_TICK = 1e-4;
/** Stands for Infinity, which WGSL need not handle. */
const FOR_EVER = 1e30;
/** Enough events for any dispatch over them to be a single row of workgroups. */
const MAX_EVENTS = 2 ** 21;

export function resolveSizes(label: string, options: ParticlesOptions): Sizes {
  const { capacity = 10_000, lifetime: life = 2, space = 'world', trail } = options;
  checkInteger(`${label} capacity`, capacity, { min: 1 });
  const { eventCapacity = Math.min(2 * capacity, 16_384) } = options;
  const lifetime = checkRange(`${label} lifetime`, life === Infinity ? FOR_EVER : life, { min: 1e-6 });
  const tick = Math.fround(Math.min(lifetime[1] / TICKS_PER_LIFE, LONGEST_TICK));
  const segments = checkInteger(`${label} trail.segments`, trail?.segments ?? 8, { min: 1, max: 255 });
  const trailTicks = checkNumber(`${label} trail.seconds`, trail?.seconds ?? 0.5, { above: 0 }) / tick;
  return {
    capacity,
    eventCapacity: checkInteger(`${label} eventCapacity`, eventCapacity, { min: 0, below: MAX_EVENTS }),
    lifetime,
    tick,
    trailSamples: trail ? segments + 1 : 0,
    trailInterval: Math.ceil(Math.min(trailTicks, TICKS_PER_LIFE) / segments),
    emitterSpace: checkChoice(`${label} space`, space, ['world', 'emitter']) === 'emitter',
  };
}

/** The least and the greatest height of a particle, in metres. */
export function sizeRange(label: string, { size = DEFAULT_SIZE }: Pick<ParticlesOptions, 'size'>): [number, number] {
  return checkRange(`${label} size`, size, { min: 0 });
}

/** `knownFields` are those that the emitter was created with. */
export function resolveSettings(
  label: string,
  options: ParticlesOptions,
  knownFields: Settings['fields'] = [],
): Settings {
  const { gravity = [0, -9.81, 0], drag = 0, wind = ORIGIN, collisionRadius = 0, timeStep = 1 / 60, shape } = options;
  const motion = new StructData(flight.Motion);
  const forces = packForces(`${label} forces`, options.forces ?? [], motion);
  const colliders = packColliders(`${label} colliders`, options.colliders ?? [], motion, knownFields);
  checkVector(`${label} gravity`, gravity, 3);
  checkVector(`${label} wind`, wind, 3);
  motion
    .set('drag', checkNumber(`${label} drag`, drag, { min: 0 }))
    .set(
      'acceleration',
      Array.from(gravity, (pull, axis) => pull + drag * wind[axis]),
    )
    .set('longest_substep', Math.min(checkNumber(`${label} timeStep`, timeStep, { above: 0 }), forces.longestSubstep))
    .set('collision_radius', checkNumber(`${label} collisionRadius`, collisionRadius, { min: 0 }))
    .set('size', sizeRange(label, options));
  return {
    ...colliders,
    features: [...forces.features, ...colliders.features],
    emission: packEmission(label, options),
    motion,
    forceCode: forces.code,
    surface: shape?.type === 'surface' ? shape.surface : undefined,
  };
}

/** The option of `next` that needs a pipeline or a resource which `first` did not, if there is one. */
export function unpreparedOption(first: Settings, next: Settings): string | undefined {
  if (next.surface !== first.surface) return 'shape.surface';
  if (next.forceCode !== undefined && next.forceCode !== first.forceCode) return "a force's code";
  if (next.fields.some((field, index) => field !== first.fields[index])) return "a height field's source";
  if (next.depthResolution > 0 && next.depthResolution !== first.depthResolution)
    return "a depth collider's resolution";
  return next.features.every((feature) => first.features.includes(feature)) ? undefined : 'a type of force or collider';
}
