import { constants, structs } from '../../../wgsl/particles/simulation/emission.wgsl';
import { constants as eventKinds } from '../../../wgsl/particles/events.wgsl';
import { constants as seeds } from '../../../wgsl/particles/random.wgsl';
import { checkChoice, checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import type { TriangleMesh } from '../../geometry/mesh.js';
import { StructData } from '../../gpu/struct-data.js';
import type { ParticleTrigger, ParticlesOptions } from '../options.js';
import type { AnimatedSurface } from './surface.js';
import { checkRange, checkVariant, checkVectorRange, ORIGIN } from '../values.js';

/** Where particles are born, evenly by volume or area, and the way that `speed` sends them. Lengths are metres. */
export type EmitterShape =
  /** In any direction. */
  | { type: 'point' }
  /** Outwards. `radius` defaults to 1 and `innerRadius` to 0; equal radii give a shell. */
  | { type: 'sphere'; radius?: number; innerRadius?: number }
  /** In any direction. `size` defaults to [1, 1, 1]. */
  | { type: 'box'; size?: ArrayLike<number> }
  /** Within `angle` radians of +Y (default π/6), from a base of `radius` (default 0). */
  | { type: 'cone'; angle?: number; radius?: number }
  /** Outwards in the XZ plane. `radius` defaults to 1 and `innerRadius` to 0; equal radii give a ring. */
  | { type: 'disc'; radius?: number; innerRadius?: number }
  /** Along the normal, from a mesh in the emitter's space or from what `Instances.surface` gives. */
  | { type: 'surface'; surface: TriangleMesh | AnimatedSurface };

const SHAPE_KEYS = {
  point: [],
  sphere: ['radius', 'innerRadius'],
  box: ['size'],
  cone: ['angle', 'radius'],
  disc: ['radius', 'innerRadius'],
  surface: ['surface'],
};

/** Keeps the invocations of one step, events times births, within 32 bits. */
const MAX_PER_EVENT = 65535;

function packShape(name: string, shape: EmitterShape, data: StructData): void {
  checkVariant(name, shape, SHAPE_KEYS);
  data.set('shape', constants[`SHAPE_${shape.type.toUpperCase()}`]).set('cone_depth', 2);
  if (shape.type === 'sphere' || shape.type === 'disc') {
    const radius = checkNumber(`${name}.radius`, shape.radius ?? 1, { min: 0 });
    const inner = checkNumber(`${name}.innerRadius`, shape.innerRadius ?? 0, { min: 0, max: radius });
    data.set('radius', radius).set('hollow', (inner / (radius || 1)) ** (shape.type === 'sphere' ? 3 : 2));
  } else if (shape.type === 'box') {
    data.set('box_size', checkVector(`${name}.size`, shape.size ?? [1, 1, 1], 3, { min: 0 }));
  } else if (shape.type === 'cone') {
    const angle = checkNumber(`${name}.angle`, shape.angle ?? Math.PI / 6, { min: 0, max: Math.PI });
    data.set('cone_depth', 1 - Math.cos(angle));
    data.set('radius', checkNumber(`${name}.radius`, shape.radius ?? 0, { min: 0 }));
  } else if (shape.type === 'surface' && !shape.surface?.positions) {
    throw invalidOption(`${name}.surface`, shape.surface, 'a mesh, or the awaited result of Instances.surface');
  }
}

function packTrigger(name: string, trigger: ParticleTrigger, data: StructData): void {
  const { source, on = 'death', count = 1 } = checkKeys(name, trigger, ['source', 'on', 'count', 'inheritColor']);
  if (typeof source?.addPasses !== 'function') throw invalidOption(`${name}.source`, source, 'another Particles');
  checkChoice(`${name}.on`, on, ['death', 'impact']);
  const inherits = checkChoice(`${name}.inheritColor`, trigger.inheritColor ?? false, [true, false]);
  data.set('event_kind', on === 'death' ? eventKinds.PARTICLE_DEATH : eventKinds.PARTICLE_IMPACT);
  data.set('per_event', checkInteger(`${name}.count`, count, { min: 1, max: MAX_PER_EVENT }));
  data.set('inherited_bits', inherits ? seeds.SHADE_BITS : 0);
}

/** Checks the options that concern births, and lays them out as an `Emission`. */
export function packEmission(label: string, options: ParticlesOptions): StructData {
  const { shape = { type: 'point' }, velocity = ORIGIN, speed = 0, inheritVelocity = 0, seed = 0, trigger } = options;
  const [slowest, fastest] = checkVectorRange(`${label} velocity`, velocity);
  const data = new StructData(structs.Emission)
    .set('velocity_min', slowest)
    .set('velocity_max', fastest)
    .set('speed', checkRange(`${label} speed`, speed))
    .set('inherit_velocity', checkNumber(`${label} inheritVelocity`, inheritVelocity))
    .set('seed', checkInteger(`${label} seed`, seed));
  packShape(`${label} shape`, shape, data);
  if (trigger !== undefined) packTrigger(`${label} trigger`, trigger, data);
  return data;
}
