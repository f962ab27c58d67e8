import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import type { FacingOptions } from './drawing/orientation.js';
import type { FlipBookOptions, SpriteStyleOptions } from './drawing/style.js';
import type { ParticleCollider } from './simulation/colliders.js';
import type { EmitterShape } from './simulation/emission.js';
import type { ParticleForce } from './simulation/forces.js';
import type { RandomRange } from './values.js';

/** The options that can change while an emitter runs. Vectors are xyz. Colours are linear rgb or rgba, and may be above 1. */
export interface ParticlesChanges extends Omit<FacingOptions, 'facing'> {
  /** Births a second. Default: 0. */
  rate?: number;
  /** Of the emitter, in metres. Default: the origin. */
  position?: ArrayLike<number>;
  /** Of the emitter, as an xyzw quaternion. Default: none. */
  rotation?: ArrayLike<number>;
  /** Where they are born, in the emitter's space. Default: a point. */
  shape?: EmitterShape;
  /** At birth, in m/s, in the emitter's space. Each component is drawn apart. Default: zero. */
  velocity?: RandomRange<ArrayLike<number>>;
  /** m/s added along the direction that the shape gives. Default: 0. */
  speed?: RandomRange<number>;
  /** The share of the emitter's velocity, or of the triggering particle's, that is added. Default: 0. */
  inheritVelocity?: number;
  /** m/s², in world space. Default: [0, -9.81, 0]. */
  gravity?: ArrayLike<number>;
  /** k in a = g - k (v - wind), per second. Default: 0. */
  drag?: number;
  /** The air's velocity in m/s, in world space. It acts through `drag`. Default: zero. */
  wind?: ArrayLike<number>;
  /** At most 8. Default: none. */
  forces?: readonly ParticleForce[];
  /** At most 16, in world space. Default: none. */
  colliders?: readonly ParticleCollider[];
  /** Metres that a particle's centre keeps from colliders. Default: 0. */
  collisionRadius?: number;
  /** The longest substep in seconds, where there are forces, colliders or trails. Default: 1/60. */
  timeStep?: number;
  /** A particle's height in metres. Default: 0.1. */
  size?: RandomRange<number>;
  /** One colour, any blend of two, or one of up to 8. Default: white. */
  color?: RandomRange<ArrayLike<number>> | { oneOf: readonly ArrayLike<number>[] };
  /** Multiplies `color`, from birth to death. Default: none. */
  colorOverLife?: ParticleCurve<ArrayLike<number>>;
  /** Multiplies `size`, from birth to death. Default: none. */
  sizeOverLife?: ParticleCurve<number>;
  /** At birth, in radians anticlockwise. Default: 0. */
  angle?: RandomRange<number>;
  /** Radians a second. Default: 0. */
  spin?: RandomRange<number>;
}

/** Describes an emitter. */
export interface ParticlesOptions extends ParticlesChanges, SpriteStyleOptions, Pick<FacingOptions, 'facing'> {
  /** Names the emitter in errors and in the frame graph. Default: `'Particles'`. */
  label?: string;
  /** The most particles alive at once. Default: 10,000. */
  capacity?: number;
  /** Seconds, or Infinity. Default: 2. */
  lifetime?: RandomRange<number>;
  /** With `'emitter'`, live particles and `forces` move and turn with the emitter. Default: `'world'`. */
  space?: 'world' | 'emitter';
  /** Any whole number. The same seed and steps give the same particles. Default: 0. */
  seed?: number;
  /** Default: none. */
  trigger?: ParticleTrigger;
  /** The most events in one step, at 64 bytes each; 0 records none. Default: twice `capacity`, up to 16,384. */
  eventCapacity?: number;
  /** Default: the texture is one frame. */
  flipBook?: ParticleFlipBook;
  /** Default: none. */
  trail?: TrailOptions;
}

/** What later passes can read of an emitter. The layouts are in `particlesWgsl`. */
export interface ParticlesHandles {
  /** `ParticleEvents`: the deaths and impacts of this frame's step. It begins with the arguments of a dispatch. */
  readonly events: BufferHandle;
}

/** Makes a sub-emitter: particles are born at the events of another emitter. */
export interface ParticleTrigger {
  /** The other emitter. Once it is destroyed it gives no more births. */
  source: { readonly destroyed?: boolean; addPasses(graph: FrameGraph): ParticlesHandles };
  /** At an impact, `rotation` counts from a frame whose +Y is the surface's normal. Default: `'death'`. */
  on?: 'death' | 'impact';
  /** Births for each event, at most 65,535. Default: 1. */
  count?: number;
  /** Whether they take the same place in `color` as the particle of the event did in its own. Default: false. */
  inheritColor?: boolean;
}

/** Up to 8 values to blend between: evenly spaced from 0 to 1, or each `at` a place of its own, in rising order. */
export type ParticleCurve<T> = readonly T[] | readonly { at: number; value: T }[];

/** A flip-book that particles play. */
export interface ParticleFlipBook extends FlipBookOptions {
  /** Frames a second, looping. Default: once through in each life. */
  rate?: number;
  /** Whether each particle starts at a frame of its own. With a `rate` of 0 it keeps that. Default: false. */
  randomStart?: boolean;
}

/** A strip along each particle's recent path. `blend`, `sorted`, `softness` and `lit` default to the emitter's. */
export interface TrailOptions extends SpriteStyleOptions {
  /** How far back the trail reaches. Default: 0.5. */
  seconds?: number;
  /** Straight pieces in it, from 1 to 255. Default: 8. */
  segments?: number;
  /** Multiplies the particle's size, from the head to the end. Default: [1, 0]. */
  width?: ParticleCurve<number>;
  /** Multiplies the particle's colour, from the head to the end. Default: a fade to clear. */
  color?: ParticleCurve<ArrayLike<number>>;
}

/** The changes that only the CPU's schedule needs to know of. */
export const SCHEDULE_KEYS = ['rate', 'position', 'rotation'] as const;

export const MOTION_KEYS = [
  'shape',
  'velocity',
  'speed',
  'inheritVelocity',
  'gravity',
  'drag',
  'wind',
  'forces',
  'colliders',
  'collisionRadius',
  'timeStep',
  'size',
] as const;

export const LOOK_KEYS = ['color', 'colorOverLife', 'sizeOverLife', 'angle', 'spin'] as const;

export const FIXED_KEYS = [
  'label',
  'capacity',
  'lifetime',
  'space',
  'seed',
  'trigger',
  'eventCapacity',
  'facing',
  'flipBook',
  'trail',
] as const;
