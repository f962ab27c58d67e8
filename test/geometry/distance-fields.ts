// Signed distances to solids, written from their definitions. They are exact on the surface and right in sign.
import type { Cone, Cylinder, OrientedBox, Sphere, Torus } from 'kinegraph/geometry';
import { quatn, vec3n, type Vec3Arg } from 'wgpu-matrix';

/** The distance from an axis, and the height along it. */
function aboutAxis(point: Vec3Arg, origin: Vec3Arg, axis: Vec3Arg) {
  const [offset, up] = [vec3n.subtract(point, origin), vec3n.normalize(axis)];
  return [vec3n.length(vec3n.cross(offset, up)), vec3n.dot(offset, up)];
}

export function toLocal({ center, rotation }: Pick<OrientedBox, 'center' | 'rotation'>, point: Vec3Arg) {
  return vec3n.transformQuat(vec3n.subtract(point, center), quatn.conjugate(rotation));
}

export const sphereDistance = (sphere: Sphere, point: Vec3Arg) => vec3n.distance(point, sphere.center) - sphere.radius;

export function boxDistance(box: OrientedBox, point: Vec3Arg) {
  const gaps = toLocal(box, point).map((value, i) => Math.abs(value) - box.halfSize[i]);
  return Math.hypot(...gaps.map((gap) => Math.max(gap, 0))) + Math.min(Math.max(...gaps), 0);
}

export function cylinderDistance({ start, end, radius }: Cylinder, point: Vec3Arg) {
  const [out, up] = aboutAxis(point, start, vec3n.divScalar(vec3n.subtract(end, start), vec3n.distance(start, end)));
  return Math.max(out - radius, -up, up - vec3n.distance(start, end));
}

export function coneDistance({ apex, base, radius }: Cone, point: Vec3Arg) {
  const [out, down] = aboutAxis(point, apex, vec3n.subtract(base, apex));
  const height = vec3n.distance(apex, base);
  return Math.max((out * height - down * radius) / Math.hypot(height, radius), down - height);
}

export function torusDistance({ center, axis, radius, tubeRadius }: Torus, point: Vec3Arg) {
  const [out, up] = aboutAxis(point, center, axis);
  return Math.hypot(out - radius, up) - tubeRadius;
}
