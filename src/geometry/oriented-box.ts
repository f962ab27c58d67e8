import { mat3n, quatn, vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { columnsOf } from '../math/columns.js';
import { isBoxEmpty, type Box } from './box.js';
import type { OrientedBox } from './shapes.js';

/** Either kind of box, ready for geometry: its own unit axes, and half its size along each. */
export interface BoxFrame {
  readonly center: Vec3Arg;
  readonly axes: readonly Vec3n[];
  readonly halfSize: Vec3Arg;
}

/** The frame of a box, or null if it is empty. */
export function boxFrame(box: Box | OrientedBox): BoxFrame | null {
  if ('min' in box) {
    if (isBoxEmpty(box)) return null;
    const halfSize = vec3n.scale(vec3n.subtract(box.max, box.min), 0.5);
    return { center: vec3n.midpoint(box.min, box.max), axes: columnsOf(mat3n.identity()), halfSize };
  }
  const { center, halfSize, rotation } = box;
  if (Math.min(halfSize[0], halfSize[1], halfSize[2]) < 0) return null;
  // An f32 quaternion is unit only to 1e-7, which would leave the axes that far from square.
  return { center, axes: columnsOf(mat3n.fromQuat(quatn.normalize(rotation))), halfSize };
}

/** The parts of a vector along each axis. */
export function alongAxes(axes: readonly Vec3Arg[], vector: Vec3Arg): Vec3n {
  return axes.map((axis) => vec3n.dot(axis, vector));
}

/** The point reached from `origin` by going `steps[i]` along each axis. */
export function pointInFrame(origin: Vec3Arg, axes: readonly Vec3Arg[], steps: Vec3Arg): Vec3n {
  return axes.reduce<Vec3n>((point, axis, i) => vec3n.addScaled(point, axis, steps[i], point), vec3n.copy(origin));
}

/** How far a box reaches from its centre along a unit direction. */
export function reachOf({ axes, halfSize }: BoxFrame, direction: Vec3Arg): number {
  return axes.reduce((sum, axis, i) => sum + Math.abs(vec3n.dot(axis, direction)) * halfSize[i], 0);
}

/** The six faces of a box, each as its four corners in order round it. */
export function facesOf({ center, axes, halfSize }: BoxFrame): Vec3n[][] {
  const corner = (axis: number, ...signs: number[]): Vec3n =>
    pointInFrame(
      center,
      axes,
      [0, 1, 2].map((i) => signs[(i + 3 - axis) % 3] * halfSize[i]),
    );
  return [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((side) => [
      corner(axis, side, -1, -1),
      corner(axis, side, 1, -1),
      corner(axis, side, 1, 1),
      corner(axis, side, -1, 1),
    ]),
  );
}

/** The six inward planes of a box, each moved out by `margin`. */
export function planesOf({ center, axes, halfSize }: BoxFrame, margin: number): number[] {
  return axes.flatMap((axis, i) =>
    [-1, 1].flatMap((side) => [...vec3n.scale(axis, side), halfSize[i] + margin - side * vec3n.dot(axis, center)]),
  );
}
