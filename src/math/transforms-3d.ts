// Directions and axes may have any length. Angles are in radians, anticlockwise when the axis points at the viewer.
import { mat4n, vec3n } from 'wgpu-matrix';
import type { Mat4, Mat4Arg, Mat4n, QuatArg, Vec3Arg, Vec4Arg } from 'wgpu-matrix';
import { quatFromAxisAngle } from './axis-angle.js';
import { deliver } from './destination.js';
import { reject, unit } from './direction.js';

/** The map p ↦ p + push · (measure · p + offset). Shears, stretches and mirrors all have this form. */
function displacement(push: Vec3Arg, measure: Vec3Arg, offset: number = 0): Mat4n {
  const m = mat4n.identity();
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) m[4 * column + row] += push[row] * measure[column];
    m[12 + row] = push[row] * offset;
  }
  return m;
}

/**
 * Slides each point along `direction` by `amount` times its height along `normal`. Only the part of `direction`
 * at right angles to `normal` counts, so volume is kept. If either is zero, the result is the identity.
 */
export function shearing<T extends Mat4Arg = Mat4>(direction: Vec3Arg, normal: Vec3Arg, amount: number, dst?: T): T {
  const up = unit(normal);
  return deliver(displacement(vec3n.scale(reject(unit(direction), up), amount), up), dst);
}

/** Stretches by `factor` along `axis`, from the origin. A factor of 0 projects. A zero axis gives the identity. */
export function scalingAlong<T extends Mat4Arg = Mat4>(axis: Vec3Arg, factor: number, dst?: T): T {
  const along = unit(axis);
  return deliver(displacement(vec3n.scale(along, factor - 1), along), dst);
}

/** Mirrors in the plane [x, y, z, d], where normal · p + d = 0. A zero normal gives the identity. */
export function reflectionInPlane<T extends Mat4Arg = Mat4>(plane: Vec4Arg, dst?: T): T {
  const lengthSquared = vec3n.lengthSq(plane);
  return deliver(displacement(vec3n.scale(plane, lengthSquared > 0 ? -2 / lengthSquared : 0), plane, plane[3]), dst);
}

/** Takes each point straight through a line to the other side, which is a half turn. A zero direction gives the identity. */
export function reflectionInLine<T extends Mat4Arg = Mat4>(point: Vec3Arg, direction: Vec3Arg, dst?: T): T {
  return rotationAboutLine(point, direction, Math.PI, dst);
}

/** Turns by a unit quaternion about `point`. */
export function rotationAboutPoint<T extends Mat4Arg = Mat4>(point: Vec3Arg, rotation: QuatArg, dst?: T): T {
  const m = mat4n.fromQuat(rotation);
  return deliver(mat4n.setTranslation(m, vec3n.subtract(point, vec3n.transformQuat(point, rotation))), dst);
}

/** Turns by `angle` radians about the line through `point` along `direction`. A zero direction gives the identity. */
export function rotationAboutLine<T extends Mat4Arg = Mat4>(
  point: Vec3Arg,
  direction: Vec3Arg,
  angle: number,
  dst?: T,
): T {
  return rotationAboutPoint(point, quatFromAxisAngle<number[]>(direction, angle, []), dst);
}

/** Turns by `angle` radians about a line while moving `slide` metres along it. A zero direction gives the identity. */
export function screwMotion<T extends Mat4Arg = Mat4>(
  point: Vec3Arg,
  direction: Vec3Arg,
  angle: number,
  slide: number,
  dst?: T,
): T {
  const turn = rotationAboutLine<number[]>(point, direction, angle, []);
  return deliver(mat4n.multiply(mat4n.translation(vec3n.scale(unit(direction), slide)), turn), dst);
}
