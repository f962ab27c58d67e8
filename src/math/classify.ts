import { vec3n, type Mat4Arg } from 'wgpu-matrix';
import { checkNumber, checkVector } from '../check.js';
import { columnsOf } from './columns.js';

/**
 * What a matrix keeps. Rigid: lengths and handedness. Similar: angles, so it may scale evenly or mirror.
 * Affine: parallel lines. Projective: only straight lines.
 */
export type MatrixKind = 'rigid' | 'similar' | 'affine' | 'projective';

/**
 * The narrowest kind that a Mat4 belongs to. One that flattens space is affine at best.
 *
 * @param tolerance The relative error that is forgiven. The default suits a few f32 products.
 */
export function classifyMatrix(m: Mat4Arg, tolerance: number = 1e-5): MatrixKind {
  checkVector('classifyMatrix matrix', m, 16);
  checkNumber('classifyMatrix tolerance', tolerance, { min: 0 });
  if (Math.hypot(m[3], m[7], m[11], m[15] - 1) > tolerance) return 'projective';
  const [x, y, z] = columnsOf(m);
  const squared = vec3n.lengthSq(x);
  const errors = [
    vec3n.lengthSq(y) - squared,
    vec3n.lengthSq(z) - squared,
    vec3n.dot(x, y),
    vec3n.dot(y, z),
    vec3n.dot(z, x),
  ];
  if (squared === 0 || errors.some((error) => Math.abs(error) > 2 * tolerance * squared)) return 'affine';
  const mirrored = vec3n.dot(x, vec3n.cross(y, z)) < 0;
  return mirrored || Math.abs(squared - 1) > 2 * tolerance ? 'similar' : 'rigid';
}
