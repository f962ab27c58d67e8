import { quatn, vec3n, type Mat4Arg } from 'wgpu-matrix';
import { decomposeTransform } from '../math/decompose.js';

/** translation × rotation × scale. */
export type Unsheared = Record<'translation' | 'rotation' | 'scale', ArrayLike<number>>;

/** A cosine between axes that a matrix printed to six digits can show without being sheared. */
const ROUNDING = 4e-6;
const CONVERGED = 1e-14;
const MAX_SWEEPS = 16;
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

const isSkewed = (a: number[], b: number[], cosine: number): boolean =>
  Math.abs(vec3n.dot(a, b)) > cosine * vec3n.length(a) * vec3n.length(b);

/**
 * One transform that equals an affine matrix, or two, outer first, where it has shear. Shear is taken apart by a
 * singular value decomposition, U·S·Vᵀ, with one-sided Jacobi rotations (Hestenes, 1958).
 */
export function splitShear(matrix: Mat4Arg): Unsheared[] {
  const axes = [0, 4, 8].map((at) => [matrix[at], matrix[at + 1], matrix[at + 2]]);
  if (!PAIRS.some(([i, j]) => isSkewed(axes[i], axes[j], ROUNDING))) return [decomposeTransform(matrix)];

  let turn = quatn.identity();
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    for (const [i, j] of PAIRS) {
      const [a, b] = [axes[i], axes[j]];
      if (!isSkewed(a, b, CONVERGED)) continue;
      const angle = Math.atan((2 * vec3n.dot(a, b)) / (vec3n.lengthSq(a) - vec3n.lengthSq(b))) / 2;
      axes[i] = vec3n.addScaled(vec3n.scale(a, Math.cos(angle)), b, Math.sin(angle));
      axes[j] = vec3n.addScaled(vec3n.scale(b, Math.cos(angle)), a, -Math.sin(angle));
      // The turn from axis i towards axis j is about the third axis, and for x to z about its negative.
      const about = [0, 0, 0].with(3 - i - j, j - i === 2 ? -1 : 1);
      turn = quatn.multiply(turn, quatn.fromAxisAngle(about, angle));
    }
  }
  return [
    decomposeTransform([...axes.flatMap((axis) => [...axis, 0]), matrix[12], matrix[13], matrix[14], 1]),
    { translation: [0, 0, 0], rotation: quatn.conjugate(turn), scale: [1, 1, 1] },
  ];
}
