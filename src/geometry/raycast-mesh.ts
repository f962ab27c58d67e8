import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkKeys } from '../check.js';
import { perpendicular, unit } from '../math/direction.js';
import { checkedCorners, triangleAt, type TriangleMesh } from './mesh.js';
import { hitAt, type Ray, type RayHit } from './ray.js';
import { areaNormal } from './triangle.js';

/** Where a ray meets a triangle. */
export interface TriangleHit extends RayHit {
  /** The weights of the three corners at the point, for interpolating normals or UVs. They sum to 1. */
  barycentric: Vec3n;
}

/** Where a ray meets a mesh. */
export interface MeshHit extends TriangleHit {
  /** Which triangle, counted from 0. */
  triangle: number;
}

/** Options of the raycasts against triangles. */
export interface TriangleRaycastOptions {
  /** Pass through triangles that face away from the ray. Default false. */
  readonly cullBackFaces?: boolean;
}

/** Twice the area that a triangle shows the ray, beside its squared size, below which it is seen edge-on. */
const EDGE_ON = 1e-14;

/**
 * A test of one ray against any number of triangles. Corners are projected along the ray and tested in 2D, where two
 * triangles get exactly opposite values for the edge they share, so no ray slips between (Woop et al. 2013).
 */
export function triangleTest(
  ray: Ray,
  options: TriangleRaycastOptions,
): (corners: readonly Vec3Arg[]) => TriangleHit | null {
  const { cullBackFaces = false } = checkKeys('A raycast', options, ['cullBackFaces']);
  const { origin, direction } = ray;
  const right = perpendicular(direction);
  const up = vec3n.cross(right, unit(direction));
  const along = (axis: Vec3Arg, p: Vec3Arg): number =>
    axis[0] * (p[0] - origin[0]) + axis[1] * (p[1] - origin[1]) + axis[2] * (p[2] - origin[2]);
  return ([a, b, c]) => {
    const [ax, bx, cx] = [along(right, a), along(right, b), along(right, c)];
    const [ay, by, cy] = [along(up, a), along(up, b), along(up, c)];
    const [u, v, w] = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const front = u >= 0 && v >= 0 && w >= 0;
    if (!front && (cullBackFaces || !(u <= 0 && v <= 0 && w <= 0))) return null;
    const sum = u + v + w;
    if (Math.abs(sum) <= EDGE_ON * (vec3n.distanceSq(a, b) + vec3n.distanceSq(a, c))) return null;
    const depth = u * along(direction, a) + v * along(direction, b) + w * along(direction, c);
    const distance = depth / sum / vec3n.lengthSq(direction);
    if (distance < 0) return null;
    return { ...hitAt(ray, Math.abs(distance), areaNormal(a, b, c)), barycentric: [u / sum, v / sum, w / sum] };
  };
}

/** Where a ray meets the triangle `a`, `b`, `c`, edges included. Null if it misses, or the triangle is edge-on or has no area. */
export function raycastTriangle(
  ray: Ray,
  a: Vec3Arg,
  b: Vec3Arg,
  c: Vec3Arg,
  options: TriangleRaycastOptions = {},
): TriangleHit | null {
  return triangleTest(ray, options)([a, b, c]);
}

/** The nearest hit on a mesh, or null. It visits every triangle: for many rays, build a `BspTree`. */
export function raycastMesh(ray: Ray, mesh: TriangleMesh, options: TriangleRaycastOptions = {}): MeshHit | null {
  const count = checkedCorners('raycastMesh', mesh).length / 3;
  const test = triangleTest(ray, options);
  let nearest: MeshHit | null = null;
  for (let triangle = 0; triangle < count; triangle++) {
    const hit = test(triangleAt(mesh, triangle));
    if (hit && (nearest === null || hit.distance < nearest.distance)) nearest = { ...hit, triangle };
  }
  return nearest;
}
