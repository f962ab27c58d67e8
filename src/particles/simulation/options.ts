import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { ParticleCollider } from './colliders.js';
import type { EmitterShape } from './emission.js';
import type { ParticleForce } from './forces.js';
import type { RandomRange } from '../values.js';

/** How particles start and move. `Particles.set` can change all of these. Vectors are xyz. */
export interface ParticleMotionOptions {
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
}

/** What later passes can read of an emitter. The layouts are in `particlesWgsl`. */
export interface ParticleHandles {
  /** `ParticleEvents`: the deaths and impacts of this frame's step. It begins with the arguments of a dispatch. */
  readonly events: BufferHandle;
}

/** Makes a sub-emitter: particles are born at the events of another emitter. */
export interface ParticleTrigger {
  /** The other emitter. Once it is destroyed it gives no more births. */
  source: { readonly destroyed?: boolean; addPasses(graph: FrameGraph): ParticleHandles };
  /** At an impact, the shape's +Y is turned to the surface's normal. Default: `'death'`. */
  on?: 'death' | 'impact';
  /** Births for each event, at most 65,535. Default: 1. */
  count?: number;
  /** Whether they take the same place in `color` as the particle of the event did in its own. Default: false. */
  inheritColor?: boolean;
}

/** The path that a particle remembers. */
export interface TrailHistoryOptions {
  /** How far back the trail reaches. Default: 0.5. */
  seconds?: number;
  /** Straight pieces in it, from 1 to 255. Default: 8. */
  segments?: number;
}

/** All that the simulation depends on. */
export interface ParticleSimulationOptions extends ParticleMotionOptions {
  /** Names the emitter in errors and in the frame graph. Default: `'Particles'`. */
  label?: string;
  /** The most particles alive at once. Default: 10,000. */
  capacity?: number;
  /** Births a second. Default: 0. */
  rate?: number;
  /** Seconds, or Infinity. Default: 2. */
  lifetime?: RandomRange<number>;
  /** Of the emitter, in metres. Default: the origin. */
  position?: ArrayLike<number>;
  /** Of the emitter, as an xyzw quaternion. Default: none. */
  rotation?: ArrayLike<number>;
  /** With `'emitter'`, live particles and `forces` move and turn with the emitter. Default: `'world'`. */
  space?: 'world' | 'emitter';
  /** Any whole number. The same seed and steps give the same particles. Default: 0. */
  seed?: number;
  /** Default: none. */
  trigger?: ParticleTrigger;
  /** The most events in one step, at 64 bytes each; 0 records none. Default: twice `capacity`, up to 16,384. */
  eventCapacity?: number;
  trail?: TrailHistoryOptions;
}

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

export const FIXED_KEYS = [
  'label',
  'capacity',
  'rate',
  'lifetime',
  'position',
  'rotation',
  'space',
  'seed',
  'trigger',
  'eventCapacity',
  'trail',
] as const;
