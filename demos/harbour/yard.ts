// What the harbour's scenery and boats are built with.
import { createModel, type Model } from 'kinegraph';
import { BLOCK, Kit, lathe, Place, times, type Shape, type Triple } from '../shared/kit.js';

export const TIMBER = [0.13, 0.075, 0.045];
export const IRON = [0.025, 0.025, 0.03];
export const WHITEWASH = [0.85, 0.8, 0.72];
export const RED = [0.6, 0.07, 0.05];
export const LAMPLIGHT = [1, 0.5, 0.16];

/** A square metre that stands on the origin and faces +Z. */
export const PANEL: Shape = { positions: [-0.5, 0, 0, 0.5, 0, 0, 0.5, 1, 0, -0.5, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
export const PENNANT: Shape = { positions: [-0.5, 0, 0, 0.5, 0, 0, 0, 1, 0], indices: [0, 1, 2] };
export const CONE = lathe([0, 0, 0.5, 0, 0.5, 0, 0.25, 0.45, 0, 1], 8);

export const dimmed = (color: Triple, by: number): Triple => color.map((channel) => channel * by);

/** Points on a rope that hangs between two others. */
export const slung = (from: Triple, to: Triple, sag: number, count: number): Triple[] =>
  times(count + 1, (i) => {
    const t = i / count;
    return from.map((start, axis) => start + (to[axis] - start) * t - (axis === 1 ? 4 * sag * t * (1 - t) : 0));
  });

/** A kit of things that are lit and one of things that shine, which share a place. */
export class Yard extends Place {
  readonly solid = new Kit({ roughness: 0.85, doubleSided: true }, this);
  readonly glowing = new Kit({ shading: 'unlit', baseColor: [7, 7, 7, 1] }, this);

  /** A glazed lantern that stands on `position`. */
  lantern([x, y, z]: Triple, size: number): void {
    this.solid.add(BLOCK, IRON, [x, y, z], [0.6 * size, 0.1 * size, 0.6 * size]);
    this.glowing.add(lathe([0.3, 0.1, 0.45, 0.9], 6), LAMPLIGHT, [x, y, z], [size, size, size]);
    this.solid.add(CONE, IRON, [x, y + 0.9 * size, z], [1.2 * size, 0.5 * size, 1.2 * size]);
  }

  toModel(name: string, ...others: Kit[]): Model {
    const meshes = [this.solid, this.glowing, ...others].filter((kit) => kit.indices.length > 0);
    return createModel({ name, meshes: [{ primitives: meshes }] });
  }
}
