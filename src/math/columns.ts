// A Mat3 pads its columns to four numbers, so these work on the upper left of a Mat4 as well.
import type { Mat3Arg, Mat3n, Vec3Arg, Vec3n } from 'wgpu-matrix';

/** The first three columns of a Mat3 or Mat4. */
export function columnsOf(m: Mat3Arg): Vec3n[] {
  return [0, 4, 8].map((start) => [m[start], m[start + 1], m[start + 2]]);
}

/** The Mat3 with these three columns. */
export function fromColumns([x, y, z]: readonly Vec3Arg[]): Mat3n {
  return [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0];
}
