import type { ModelBounds } from './model.js';

/** The box around xyz triples. Unlike `fitBox`, it lets an overflow through, for the caller to refuse by name. */
export function boundPoints(points: ArrayLike<number>): ModelBounds {
  const { min, max }: ModelBounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], points[at + axis]);
      max[axis] = Math.max(max[axis], points[at + axis]);
    }
  }
  return { min, max };
}
