import type { Vec3n } from 'wgpu-matrix';

/** The default strength of gravity, in m/s². */
export const GRAVITY = 9.81;

/** Where something is at some time, and how it is moving. */
export interface MotionState {
  /** In seconds. */
  time: number;
  /** In metres. */
  position: Vec3n;
  /** In metres a second. */
  velocity: Vec3n;
}
