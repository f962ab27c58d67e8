import type { Vec3, Vec3Arg } from 'wgpu-matrix';
import { deliver } from './destination.js';

/** A point by its distance and direction from the origin. */
export interface Spherical {
  /** The distance from the origin. */
  radius: number;
  /** Radians down from +Y, 0..π. */
  polar: number;
  /** Radians about +Y, from +Z towards +X, -π..π. */
  azimuth: number;
}

/** A point by its distance and direction from the Y axis, and its height. */
export interface Cylindrical {
  /** The distance from the Y axis. */
  radius: number;
  /** Radians about +Y, from +Z towards +X, -π..π. */
  azimuth: number;
  /** The height along the Y axis. */
  y: number;
}

/** The cylindrical coordinates of a point. On the Y axis the azimuth is 0. */
export function cylindricalFromPoint(point: Vec3Arg): Cylindrical {
  const radius = Math.hypot(point[0], point[2]);
  return { radius, azimuth: radius === 0 ? 0 : Math.atan2(point[0], point[2]), y: point[1] };
}

/** The point at cylindrical coordinates. */
export function pointFromCylindrical<T extends Vec3Arg = Vec3>({ radius, azimuth, y }: Cylindrical, dst?: T): T {
  return deliver([radius * Math.sin(azimuth), y, radius * Math.cos(azimuth)], dst);
}

/** The spherical coordinates of a point. On the Y axis the azimuth is 0, and at the origin both angles are. */
export function sphericalFromPoint(point: Vec3Arg): Spherical {
  const { radius: fromAxis, azimuth, y } = cylindricalFromPoint(point);
  const radius = Math.hypot(fromAxis, y);
  return { radius, polar: radius === 0 ? 0 : Math.atan2(fromAxis, y), azimuth };
}

/** The point at spherical coordinates. */
export function pointFromSpherical<T extends Vec3Arg = Vec3>({ radius, polar, azimuth }: Spherical, dst?: T): T {
  return pointFromCylindrical({ radius: radius * Math.sin(polar), azimuth, y: radius * Math.cos(polar) }, dst);
}
