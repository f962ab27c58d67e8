import { mat4d, quatd, vec3d } from 'wgpu-matrix';

/** translation × rotation × scale. */
export interface Transform {
  readonly translation: ArrayLike<number>;
  readonly rotation: ArrayLike<number>;
  readonly scale: ArrayLike<number>;
}

/** A cosine between axes that a matrix printed to six digits can show without being sheared. */
const ROUNDING = 4e-6;
const CONVERGED = 1e-14;
const MAX_SWEEPS = 16;
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

type Axes = Float64Array[];

const axesOf = (matrix: ArrayLike<number>): Axes =>
  [0, 4, 8].map((at) => vec3d.create(matrix[at], matrix[at + 1], matrix[at + 2]));

const isSkewed = (a: Float64Array, b: Float64Array, cosine: number): boolean =>
  Math.abs(vec3d.dot(a, b)) > cosine * vec3d.length(a) * vec3d.length(b);

function toQuaternion([x, y, z]: Axes): Float64Array {
  return quatd.normalize(quatd.fromMat([...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1]));
}

/** Splits perpendicular axes, of which any may be zero, into a rotation and a scale. A mirror goes to x. */
function splitAxes(axes: Axes): Omit<Transform, 'translation'> {
  const scale = axes.map((axis) => vec3d.length(axis));
  // The two longest axes fix the frame, so that a flattened one does not matter.
  const [first, second, third] = [0, 1, 2].sort((a, b) => scale[b] - scale[a]);
  const frame = axesOf(mat4d.identity());
  if (scale[first] > 0) vec3d.divScalar(axes[first], scale[first], frame[first]);
  if (scale[second] > scale[first] * CONVERGED) vec3d.divScalar(axes[second], scale[second], frame[second]);
  else
    vec3d.normalize(vec3d.cross(frame[first], Math.abs(frame[first][0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]), frame[second]);
  vec3d.cross(frame[(third + 1) % 3], frame[(third + 2) % 3], frame[third]);
  if (vec3d.dot(frame[third], axes[third]) < 0) {
    vec3d.negate(frame[third], frame[third]);
    vec3d.negate(frame[0], frame[0]);
    scale[0] = -scale[0];
  }
  return { rotation: toQuaternion(frame), scale };
}

/**
 * One transform that equals an affine matrix, or two, outer first, where it has shear. Shear is taken apart by a
 * singular value decomposition, U·S·Vᵀ, with one-sided Jacobi rotations (Hestenes, 1958). With `keepShear` off, the
 * result is the one transform that has the matrix's longest axes.
 */
export function decompose(matrix: ArrayLike<number>, keepShear = true): Transform[] {
  const translation = [matrix[12], matrix[13], matrix[14]];
  const axes = axesOf(matrix);
  if (!keepShear || !PAIRS.some(([i, j]) => isSkewed(axes[i], axes[j], ROUNDING)))
    return [{ translation, ...splitAxes(axes) }];

  const turned = axesOf(mat4d.identity());
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    for (const [i, j] of PAIRS) {
      if (!isSkewed(axes[i], axes[j], CONVERGED)) continue;
      const angle =
        Math.atan((2 * vec3d.dot(axes[i], axes[j])) / (vec3d.lengthSq(axes[i]) - vec3d.lengthSq(axes[j]))) / 2;
      for (const set of [axes, turned]) {
        const [a, b] = [set[i], set[j]];
        set[i] = vec3d.addScaled(vec3d.scale(a, Math.cos(angle)), b, Math.sin(angle));
        set[j] = vec3d.addScaled(vec3d.scale(b, Math.cos(angle)), a, -Math.sin(angle));
      }
    }
  }
  return [
    { translation, ...splitAxes(axes) },
    { translation: [0, 0, 0], rotation: quatd.conjugate(toQuaternion(turned)), scale: [1, 1, 1] },
  ];
}

/** The column-major matrix of a transform. */
export function compose({ translation, rotation, scale }: Transform): Float64Array {
  const matrix = mat4d.fromQuat(rotation as number[]);
  mat4d.scale(matrix, scale as number[], matrix);
  return mat4d.setTranslation(matrix, translation as number[], matrix);
}
