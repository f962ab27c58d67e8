import type { Mat4, Mat4Arg } from 'wgpu-matrix';
import { destination } from './destination.js';

/** The inverse of a matrix that only turns, mirrors and moves. It is cheaper and more exact than a general inverse. */
export function rigidInverse<T extends Mat4Arg = Mat4>(m: Mat4Arg, dst?: T): T {
  const result = destination(dst, 16);
  const x = m[0] * m[12] + m[1] * m[13] + m[2] * m[14];
  const y = m[4] * m[12] + m[5] * m[13] + m[6] * m[14];
  const z = m[8] * m[12] + m[9] * m[13] + m[10] * m[14];
  for (let column = 0; column < 3; column++) {
    for (let row = 0; row <= column; row++) {
      const above = m[4 * column + row];
      result[4 * column + row] = m[4 * row + column];
      result[4 * row + column] = above;
    }
    result[4 * column + 3] = 0;
  }
  result[12] = -x;
  result[13] = -y;
  result[14] = -z;
  result[15] = 1;
  return result;
}
