// The options and results of playback. A clip, joint or morph target is given by its name or its index in the model.

/** How a model's instances are posed and skinned. */
export interface AnimationOptions {
  /** `dual-quaternion` keeps the volume of twisted joints, at some cost. Default: `linear`, as glTF specifies. */
  skinning?: 'linear' | 'dual-quaternion';
  /** Layers above the base layer, applied in this order. Default: none. */
  layers?: readonly AnimationLayer[];
  /** How many joints of one instance can be overridden at once, at 64 bytes each. Default: 8. */
  jointOverrides?: number;
}

/** Clips that play on top of what is below, on part of the body or all of it. */
export interface AnimationLayer {
  /** What the `layer` option calls it. The base layer is "base". */
  name: string;
  /**
   * The joints that it moves, each with its descendants: one, a list, or weights from 0 to 1 by name, of which the
   * nearest ancestor's counts. Morph targets follow the node of their mesh. Default: all.
   */
  mask?: string | number | readonly (string | number)[] | Readonly<Record<string, number>>;
  /** Adds each clip's difference from its first frame (`true`) or from the rest pose. Default: false, to replace. */
  additive?: boolean | 'rest';
}

/** What a new instance plays. */
export interface StartOptions {
  /** Default: none, for the rest pose. */
  clip?: string | number;
  /** Seconds into the clip. Default: its start, or its end at a negative speed. */
  time?: number;
  /** Seconds of the clip in a second. Negative plays in reverse. Default: 1. */
  speed?: number;
  /** Whether the clip repeats, or else holds its last pose. Default: true. */
  loop?: boolean;
}

/** Which layer changes, and how quickly. */
export interface StopOptions {
  /** Seconds of cross-fade from whatever the layer shows now. Default: 0. */
  fade?: number;
  /** A layer's name. Default: "base". */
  layer?: string;
}

/** How a clip starts. */
export interface PlayOptions extends Omit<StartOptions, 'clip'>, StopOptions {
  /** From 0 to 1: how far the layer hides what is below it, which for the base layer is the rest pose. Default: 1. */
  weight?: number;
}

/** How clips are mixed. Those that play already carry on, and `speed` and `loop` then default to what they were. */
export interface BlendOptions extends Omit<PlayOptions, 'time'> {
  /** Keeps the clips at one phase, cycling in the weighted mean of their durations, as gaits need. Default: true. */
  sync?: boolean;
}

/** What a layer of an instance is doing. In a blend or a cross-fade, it tells of the clip that will weigh most. */
export interface PlaybackStatus {
  /** The clip's name, or null if the layer plays nothing. */
  clip: string | null;
  /** Seconds into the clip. */
  time: number;
  /** The clip's length in seconds. */
  duration: number;
  /** Seconds of the clip in a second, as it was set. */
  speed: number;
  /** The clip's present weight, from 0 to 1. */
  weight: number;
  /** Whether the clip repeats. */
  loop: boolean;
  /** Whether the instance is paused. */
  paused: boolean;
  /** Whether a clip that does not repeat has reached its end, or in reverse its start. */
  ended: boolean;
}

/** A clip that does not repeat has reached its end. */
export interface ClipEnd {
  /** The clip's name. */
  clip: string;
  /** The layer's name. */
  layer: string;
}

/** A joint's transform relative to its parent, applied after every layer. What is left out stays animated. */
export interface JointOverride {
  /** xyz, in metres. */
  translation?: ArrayLike<number>;
  /** An xyzw quaternion of any length but 0. */
  rotation?: ArrayLike<number>;
  /** xyz. */
  scale?: ArrayLike<number>;
  /** From 0, as animated, to 1. Default: 1. */
  weight?: number;
  /** Moves, turns (about the joint's own axes) and scales the animated joint, in place of replacing it. Default: false. */
  additive?: boolean;
}

/** The keys of `AnimationOptions`. */
export const ANIMATION_KEYS = ['skinning', 'layers', 'jointOverrides'] as const;
