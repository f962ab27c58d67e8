import playback from '../../wgsl/animation/playback.wgsl';
import type { WgslModule } from '../gpu/wgsl-module.js';

export type { AnimationHandles } from './animator.js';
export type {
  AnimationLayer,
  AnimationOptions,
  BlendOptions,
  ClipEnd,
  JointOverride,
  PlaybackStatus,
  PlayOptions,
  StartOptions,
  StopOptions,
} from './options.js';

/** The WGSL types of `AnimationHandles`, with functions that make and read tracks. It declares no binding. */
export const playbackWgsl: WgslModule = playback;
