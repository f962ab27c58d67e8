import { vec3n, type Mat4Arg, type Vec3, type Vec3Arg } from 'wgpu-matrix';
import { deliver } from '../math/destination.js';
import { checkPositions } from './mesh.js';

/** An axis-aligned box, with its faces. It is empty if `min` exceeds `max` on any axis. */
export interface Box {
  /** The corner with the least x, y and z. */
  min: Vec3Arg;
  /** The corner with the greatest. */
  max: Vec3Arg;
}

/** A box that holds nothing, and that any union replaces. */
export function emptyBox(): Box {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

/** Whether a box holds no point at all. */
export function isBoxEmpty({ min, max }: Box): boolean {
  return min[0] > max[0] || min[1] > max[1] || min[2] > max[2];
}

/** The smallest axis-aligned box around xyz positions. No positions give an empty box. */
export function fitBox(positions: ArrayLike<number>): Box {
  checkPositions('fitBox positions', positions);
  const { min, max } = emptyBox();
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3], positions[i]);
    max[i % 3] = Math.max(max[i % 3], positions[i]);
  }
  return { min, max };
}

/** The smallest box around two boxes. */
export function unionBoxes(a: Box, b: Box, dst: Box = emptyBox()): Box {
  const [first, second] = [isBoxEmpty(a) ? b : a, isBoxEmpty(b) ? a : b];
  vec3n.min(first.min, second.min, dst.min);
  vec3n.max(first.max, second.max, dst.max);
  return dst;
}

/** The smallest axis-aligned box around a box moved by an affine matrix (Arvo 1990). An empty box stays empty. */
export function transformBox(box: Box, m: Mat4Arg, dst: Box = emptyBox()): Box {
  if (isBoxEmpty(box)) return unionBoxes(box, box, dst);
  const [min, max] = [vec3n.getTranslation(m), vec3n.getTranslation(m)];
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const factor = m[4 * column + row];
      // Skipping zeros keeps an unbounded box from giving 0 · ∞.
      if (factor === 0) continue;
      min[row] += factor * (factor > 0 ? box.min : box.max)[column];
      max[row] += factor * (factor > 0 ? box.max : box.min)[column];
    }
  }
  vec3n.copy(min, dst.min);
  vec3n.copy(max, dst.max);
  return dst;
}

/** Whether a point is in a box or on its surface. */
export function boxContainsPoint({ min, max }: Box, point: Vec3Arg): boolean {
  for (let i = 0; i < 3; i++) if (!(point[i] >= min[i] && point[i] <= max[i])) return false;
  return true;
}

/** Whether two boxes share a point. Touching counts. */
export function boxesOverlap(a: Box, b: Box): boolean {
  for (let i = 0; i < 3; i++) if (Math.max(a.min[i], b.min[i]) > Math.min(a.max[i], b.max[i])) return false;
  return true;
}

/** The point of a box that is nearest to `point`, which is `point` itself if it is inside. */
export function closestPointInBox<T extends Vec3Arg = Vec3>(box: Box, point: Vec3Arg, dst?: T): T {
  return deliver(vec3n.min(vec3n.max(point, box.min), box.max), dst);
}
