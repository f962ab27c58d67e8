// Transforms of the plane, as the Mat3s that wgpu-matrix's `vec2.transformMat3` applies.
import { vec2n, type Mat3, type Mat3Arg, type Vec2Arg } from 'wgpu-matrix';
import { fromColumns } from './columns.js';
import { deliver } from './destination.js';
import { unit } from './direction.js';

const ORIGIN = [0, 0];

/** The matrix that takes the axes to `x` and `y` and leaves `point` where it is. */
function about<T extends Mat3Arg>(point: Vec2Arg, x: Vec2Arg, y: Vec2Arg, dst: T | undefined): T {
  const shift = [0, 1].map((i) => point[i] - x[i] * point[0] - y[i] * point[1]);
  return deliver(
    fromColumns([
      [x[0], x[1], 0],
      [y[0], y[1], 0],
      [...shift, 1],
    ]),
    dst,
  );
}

function stretch<T extends Mat3Arg>(point: Vec2Arg, axis: Vec2Arg, factor: number, dst: T | undefined): T {
  const along = unit([axis[0], axis[1], 0]);
  const column = (from: Vec2Arg): Vec2Arg => vec2n.addScaled(from, along, (factor - 1) * vec2n.dot(from, along));
  return about(point, column([1, 0]), column([0, 1]), dst);
}

/**
 * Slides each point along `direction` by `amount` times its distance to the left of that line through the origin.
 * Along [1, 0], x grows with y. A zero direction gives the identity.
 */
export function shearing2d<T extends Mat3Arg = Mat3>(direction: Vec2Arg, amount: number, dst?: T): T {
  const [x, y] = unit([direction[0], direction[1], 0]);
  return about(ORIGIN, [1 - amount * x * y, -amount * y * y], [amount * x * x, 1 + amount * x * y], dst);
}

/** Mirrors in the line through `point` along `direction`. A zero direction gives the identity. */
export function reflectionInLine2d<T extends Mat3Arg = Mat3>(point: Vec2Arg, direction: Vec2Arg, dst?: T): T {
  return stretch(point, [-direction[1], direction[0]], -1, dst);
}

/** Stretches by `factor` along `axis`, from the origin. A zero axis gives the identity. */
export function scalingAlong2d<T extends Mat3Arg = Mat3>(axis: Vec2Arg, factor: number, dst?: T): T {
  return stretch(ORIGIN, axis, factor, dst);
}

/** Turns by `angle` radians about `point`, from +X towards +Y. */
export function rotationAboutPoint2d<T extends Mat3Arg = Mat3>(point: Vec2Arg, angle: number, dst?: T): T {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return about(point, [cos, sin], [-sin, cos], dst);
}
