import { vec3n } from 'wgpu-matrix';
import type { Triple } from '../shared/kit.js';
import { groundHeight } from './plan.js';

/** A smooth loop over the ground, measured along its length so that a walker keeps a steady pace. */
export class Route {
  readonly length: number;
  readonly #points: Triple[];
  readonly #distances = [0];

  constructor(corners: Triple[]) {
    // Chaikin's corner cutting.
    let points = corners;
    for (let round = 0; round < 4; round++) {
      points = points.flatMap((from, i, all) =>
        [0.25, 0.75].map((t) => vec3n.lerp(from, all[(i + 1) % all.length], t)),
      );
    }
    this.#points = [...points, points[0]].map(([x, , z]) => [x, groundHeight(x, z), z]);
    for (let i = 1; i < this.#points.length; i++) {
      this.#distances.push(this.#distances[i - 1] + vec3n.distance(this.#points[i - 1], this.#points[i]));
    }
    this.length = this.#distances.at(-1)!;
  }

  /** Where a walker is after `distance` metres, and the way that it faces. */
  poseAt(distance: number): { position: Triple; yaw: number } {
    const [x, , z] = vec3n.subtract(this.#pointAt(distance + 0.15), this.#pointAt(distance - 0.15));
    return { position: this.#pointAt(distance), yaw: Math.atan2(x, z) };
  }

  #pointAt(distance: number): Triple {
    const along = (distance + this.length) % this.length;
    const next = this.#distances.findIndex((reached) => reached > along);
    const [from, to] = [this.#distances[next - 1], this.#distances[next]];
    return vec3n.lerp(this.#points[next - 1], this.#points[next], (along - from) / (to - from));
  }
}
