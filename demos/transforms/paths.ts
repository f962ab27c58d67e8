// Three ways through the same four rotations. Time counts in keys, and the last key is the first again.
import { quatFromEuler, SquadSpline } from 'kinegraph/math';
import { quatn, vec3n, type QuatArg } from 'wgpu-matrix';

/** Yaw, pitch and roll. */
const ANGLES = [
  [-1.2, 0.35, 0],
  [-1.5, -1.0, 0.6],
  [1.4, -0.9, -0.4],
  [0.9, 0.45, 0.3],
];

export const KEYS = ANGLES.map((angles) => quatFromEuler(angles, 'yxz'));

/** One key before and after a full round gives the spline the same speed at both ends. */
const spline = new SquadSpline([-1, 0, 1, 2, 3, 0, 1].map((key) => KEYS.at(key)!));

function between<T>(keys: T[], time: number): [from: T, to: T, t: number] {
  return [keys[Math.floor(time) % keys.length], keys[Math.floor(time + 1) % keys.length], time % 1];
}

export const PATHS: Record<string, { color: number[]; at: (time: number) => QuatArg }> = {
  Euler: { color: [1, 0.12, 0.25], at: (time) => quatFromEuler(vec3n.lerp(...between(ANGLES, time)), 'yxz') },
  slerp: { color: [0.1, 0.65, 0.9], at: (time) => quatn.slerp(...between(KEYS, time)) },
  squad: { color: [1, 0.5, 0.08], at: (time) => spline.at(1 + (time % KEYS.length)) },
};
