import type { AnimationOptions, StartOptions } from '../animation/options.js';

/** Describes a set of instances. */
export interface InstancesOptions extends AnimationOptions {
  /** Names the set in errors and in the frame graph. Default: the model's name. */
  label?: string;
  /** The most instances at one time. Default: 1,024, or fewer of a model with hundreds of nodes. */
  capacity?: number;
  /** Whether to make simpler versions of the meshes, and draw those at a distance. Default: false. */
  lod?: boolean;
  /** Pixels by which a simpler version may stray from the full mesh. Default: 1. */
  lodError?: number;
  /**
   * Where vertices are morphed and skinned. `compute` does it once a frame, into memory that every view reads.
   * `vertex` does it in each view's vertex stage. `auto` uses `compute`, where there are shadow maps, for an
   * instance that several views see. Default: `auto`.
   */
  skinIn?: 'auto' | 'compute' | 'vertex';
  /** The most bytes to hold skinned vertices in. What does not fit is skinned in the vertex stage. Default: 64 MiB. */
  skinBudget?: number;
  /** Whether the instances cast shadows. Default: true. */
  castShadows?: boolean;
  /** Whether shadow maps darken the instances. Default: true. */
  receiveShadows?: boolean;
}

/** Where one instance is and how it looks. What is left out of `set` stays as it is. */
export interface InstanceProperties {
  /** xyz in metres. Default: the origin. */
  position?: ArrayLike<number>;
  /** An xyzw quaternion, which is normalised. Default: none. */
  rotation?: ArrayLike<number>;
  /** xyz. Negative values mirror. Default: 1 each. */
  scale?: ArrayLike<number>;
  /** Linear rgba, which multiplies the base colour. Alpha counts in masked and blended materials. Default: white. */
  tint?: ArrayLike<number>;
  /** The zone that it is in, for `setVisibleZones`: a whole number below 16,384. Default: null, for none. */
  zone?: number | null;
  /** Whether it is drawn, casts shadows and can be picked. Default: true. */
  visible?: boolean;
}

/** All the properties of an instance. */
export interface InstanceState extends Required<InstanceProperties> {
  /** xyz in metres. */
  position: Float32Array;
  /** An xyzw quaternion, at the length that it was given. */
  rotation: Float32Array;
  /** xyz. */
  scale: Float32Array;
  /** Linear rgba. */
  tint: Float32Array;
}

/** A new instance, and the clip that it starts with. */
export interface SpawnOptions extends InstanceProperties, StartOptions {}

/** `InstanceProperties` of many instances, packed one after another. */
export interface InstanceArrays {
  /** Three numbers each. */
  positions?: ArrayLike<number>;
  /** Four numbers each. */
  rotations?: ArrayLike<number>;
  /** Three numbers each. */
  scales?: ArrayLike<number>;
  /** Four numbers each. */
  tints?: ArrayLike<number>;
}

/** Many new instances. The options that are not arrays hold for them all. */
export interface SpawnManyOptions extends InstanceArrays, SpawnOptions {
  /** How many to add. Default: as many as `positions` has. */
  count?: number;
  /** Seconds into the clip, for each. Default: `time`. */
  times?: ArrayLike<number>;
  /** The playback speed of each. Default: `speed`. */
  speeds?: ArrayLike<number>;
}

export const PROPERTY_KEYS = ['position', 'rotation', 'scale', 'tint', 'zone', 'visible'] as const;
export const ARRAY_KEYS = ['positions', 'rotations', 'scales', 'tints'] as const;
export const SPAWN_KEYS: readonly (keyof SpawnOptions)[] = [...PROPERTY_KEYS, 'clip', 'time', 'speed', 'loop'];
