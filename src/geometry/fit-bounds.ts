// Bounds that follow the principal axes of a flat list of xyz positions. They hold every point and are tight, but
// are not the smallest possible. No positions give an empty shape.
import { quatn, vec3n, type Mat3n, type Vec3n } from 'wgpu-matrix';
import { columnsOf, fromColumns } from '../math/columns.js';
import { symmetricEigen } from '../math/jacobi.js';
import { fitBox } from './box.js';
import { checkPositions, pointsOf } from './mesh.js';
import { alongAxes, pointInFrame } from './oriented-box.js';
import type { Cylinder, Ellipsoid, OrientedBox, Sphere } from './shapes.js';

/** The directions in which a set of points spreads most and least. */
export interface PrincipalAxes {
  /** The mean of the points. */
  center: Vec3n;
  /** The mean squared distance from the centre along each axis, largest first. */
  variances: Vec3n;
  /** A rotation whose columns are the axes. */
  axes: Mat3n;
}

/** The eigenvectors of the covariance of xyz positions. No positions give zeros and the world's axes. */
export function principalAxes(positions: ArrayLike<number>): PrincipalAxes {
  checkPositions('The positions', positions);
  const points = pointsOf(positions);
  const center = points.reduce((mean, point) => vec3n.addScaled(mean, point, 1 / points.length, mean), [0, 0, 0]);
  const covariance = [vec3n.zero(), vec3n.zero(), vec3n.zero()];
  for (const point of points) {
    const offset = vec3n.subtract(point, center);
    for (const [i, column] of covariance.entries()) vec3n.addScaled(column, offset, offset[i] / points.length, column);
  }
  const { values, vectors } = symmetricEigen(fromColumns(covariance));
  return { center, variances: values.map((value) => Math.max(value, 0)), axes: vectors };
}

/** The box along the principal axes, and the points as seen from its centre along those axes. */
function principalFrame(positions: ArrayLike<number>): {
  center: Vec3n;
  axes: Vec3n[];
  halfSize: Vec3n;
  local: Vec3n[];
} {
  const principal = principalAxes(positions);
  const axes = columnsOf(principal.axes);
  const local = pointsOf(positions).map((point) => alongAxes(axes, vec3n.subtract(point, principal.center)));
  if (local.length === 0) return { center: principal.center, axes, halfSize: [-1, -1, -1], local };
  const { min, max } = fitBox(local.flat());
  const middle = vec3n.midpoint(min, max);
  for (const point of local) vec3n.subtract(point, middle, point);
  return { center: pointInFrame(principal.center, axes, middle), axes, halfSize: vec3n.subtract(max, middle), local };
}

/** The smaller of two spheres round points: the one about the origin, and one grown from their ends along X (Ritter 1990). */
function enclose(points: readonly Vec3n[]): Sphere {
  if (points.length === 0) return { center: [0, 0, 0], radius: -1 };
  const low = points.reduce((best, point) => (point[0] < best[0] ? point : best));
  const high = points.reduce((best, point) => (point[0] > best[0] ? point : best));
  const center = vec3n.midpoint(low, high);
  let radius = vec3n.distance(low, high) / 2;
  for (const point of points) {
    const distance = vec3n.distance(point, center);
    if (distance <= radius) continue;
    vec3n.lerp(center, point, (distance - radius) / (2 * distance), center);
    radius = (radius + distance) / 2;
  }
  const [grown, centred] = [center, [0, 0, 0]].map((middle) => ({
    center: middle,
    radius: points.reduce((farthest, point) => Math.max(farthest, vec3n.distance(point, middle)), 0),
  }));
  return grown.radius < centred.radius ? grown : centred;
}

/** A box round xyz positions, with its own X along their greatest spread. No positions give an empty box. */
export function fitOrientedBox(positions: ArrayLike<number>): OrientedBox {
  const { center, axes, halfSize } = principalFrame(positions);
  return { center, halfSize, rotation: quatn.fromMat(fromColumns(axes)) };
}

/** A sphere round xyz positions. No positions give a radius of -1. */
export function fitSphere(positions: ArrayLike<number>): Sphere {
  const { center, axes, local } = principalFrame(positions);
  const sphere = enclose(local);
  return { center: pointInFrame(center, axes, sphere.center), radius: sphere.radius };
}

/** An ellipsoid round xyz positions. Flat sets get a thickness of a millionth of their length. No positions give radii of -1. */
export function fitEllipsoid(positions: ArrayLike<number>): Ellipsoid {
  const { center, axes, halfSize, local } = principalFrame(positions);
  const longest = Math.max(...halfSize);
  const scale = halfSize.map((half) => (longest > 0 ? Math.max(half, 1e-6 * longest) : 1));
  // A sphere round the points squeezed into a cube is an ellipsoid once they are let go.
  const sphere = enclose(local.map((point) => vec3n.divide(point, scale)));
  return {
    center: pointInFrame(center, axes, vec3n.multiply(sphere.center, scale)),
    radii: vec3n.scale(scale, sphere.radius),
    rotation: quatn.fromMat(fromColumns(axes)),
  };
}

/** A cylinder round xyz positions, along the principal axis that gives it the least surface. No positions give a radius of -1. */
export function fitCylinder(positions: ArrayLike<number>): Cylinder {
  const { center, axes, halfSize, local } = principalFrame(positions);
  if (local.length === 0) return { start: center, end: vec3n.copy(center), radius: -1 };
  const candidates = axes.map((axis, along) => {
    const across = [0, 1, 2].filter((i) => i !== along);
    const { center: offset, radius } = enclose(local.map((point) => [point[across[0]], point[across[1]], 0]));
    const middle = pointInFrame(
      center,
      across.map((i) => axes[i]),
      offset,
    );
    // A flat set keeps a sliver of length, without which the cylinder would have no axis.
    const half = Math.max(halfSize[along], 1e-6 * radius);
    const cylinder = { start: vec3n.addScaled(middle, axis, -half), end: vec3n.addScaled(middle, axis, half), radius };
    return { cylinder, surface: radius * (radius + 2 * half) };
  });
  return candidates.reduce((best, other) => (other.surface < best.surface ? other : best)).cylinder;
}
