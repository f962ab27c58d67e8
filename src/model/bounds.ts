import type { ModelBounds } from './model.js';

/** A box that grows around points. */
export class BoundsBuilder {
  readonly #min: [number, number, number] = [Infinity, Infinity, Infinity];
  readonly #max: [number, number, number] = [-Infinity, -Infinity, -Infinity];

  /** Takes in xyz triples. */
  add(points: ArrayLike<number>): this {
    for (let at = 0; at < points.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        this.#min[axis] = Math.min(this.#min[axis], points[at + axis]);
        this.#max[axis] = Math.max(this.#max[axis], points[at + axis]);
      }
    }
    return this;
  }

  /** Takes in a box, moved by a column-major matrix (Arvo, Graphics Gems, "Transforming axis-aligned bounding boxes"). */
  addBox({ min, max }: ModelBounds, matrix: ArrayLike<number>): this {
    for (let row = 0; row < 3; row++) {
      let low = matrix[12 + row];
      let high = low;
      for (let axis = 0; axis < 3; axis++) {
        const factor = matrix[axis * 4 + row];
        low += Math.min(factor * min[axis], factor * max[axis]);
        high += Math.max(factor * min[axis], factor * max[axis]);
      }
      this.#min[row] = Math.min(this.#min[row], low);
      this.#max[row] = Math.max(this.#max[row], high);
    }
    return this;
  }

  get bounds(): ModelBounds {
    return this.#min[0] > this.#max[0] ? { min: [0, 0, 0], max: [0, 0, 0] } : { min: this.#min, max: this.#max };
  }
}

/** The box around xyz triples. */
export function boundPoints(points: ArrayLike<number>): ModelBounds {
  return new BoundsBuilder().add(points).bounds;
}
