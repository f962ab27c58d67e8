import type { Vec3Arg, Vec3n } from 'wgpu-matrix';
import { checkKeys, checkVector } from '../check.js';
import type { Box } from '../geometry/box.js';
import { checkFrustum } from '../geometry/check-shapes.js';
import { clipPolygon } from '../geometry/clip-polygon.js';
import type { Contact } from '../geometry/contact.js';
import { frustumIntersectsBox, type Frustum } from '../geometry/frustum.js';
import { checkedCorners, triangleAt, type TriangleMesh } from '../geometry/mesh.js';
import { planeDistance } from '../geometry/plane.js';
import type { Ray } from '../geometry/ray.js';
import { triangleTest, type MeshHit, type TriangleRaycastOptions } from '../geometry/raycast-mesh.js';
import type { OrientedBox, Sphere } from '../geometry/shapes.js';
import { sweepBoxPolytope, trianglePolytope } from '../geometry/sweep-box.js';
import { nearestOnTriangle, sweepSphereConvex } from '../geometry/sweep-sphere.js';
import { buildBsp, type BspNode, type Fragment } from './bsp-build.js';
import { boxProbe, mightReach, rayProbe, sphereProbe, type Probe } from './probe.js';

/** Options of `BspTree.raycast`. */
export interface BspRaycastOptions extends TriangleRaycastOptions {
  /** In multiples of the ray's direction. Default Infinity. */
  readonly maxDistance?: number;
}

/** Where a moving shape first touches a mesh. */
export interface MeshContact extends Contact {
  /** Which triangle, counted from 0. Of several that the shape overlaps at the start, the deepest. */
  triangle: number;
}

/** A binary space partition of a mesh that does not move. Triangles with no area are left out. */
export class BspTree {
  readonly #mesh: TriangleMesh;
  readonly #root: BspNode | null;

  /** Copies the mesh, and partitions it in about n log n time. */
  constructor(mesh: TriangleMesh) {
    const corners = checkedCorners('BspTree', mesh);
    this.#mesh = { positions: Float64Array.from(mesh.positions), indices: Uint32Array.from(corners) };
    this.#root = buildBsp(this.#mesh, corners.length / 3);
  }

  /** Whether a point is inside the mesh, which must be closed and not cross itself. On its surface, either answer may come. */
  containsPoint(point: Vec3Arg): boolean {
    checkVector('BspTree.containsPoint point', point, 3);
    let behind = false;
    for (let node = this.#root; node; node = behind ? node.back : node.front) {
      behind = planeDistance(node.plane, point) < 0;
    }
    return behind;
  }

  /** The mesh as convex polygons, flat xyz each, in an order in which none hides an earlier one from `eye`. */
  frontToBack(eye: Vec3Arg): { triangle: number; polygon: number[] }[] {
    const ordered = this.#walk(checkVector('BspTree.frontToBack eye', eye, 3), () => true);
    return Array.from(ordered, ({ triangle, polygon }) => ({ triangle, polygon: [...polygon] }));
  }

  /** The triangles that have some part inside a frustum, in no set order. */
  queryFrustum(frustum: Frustum): number[] {
    checkFrustum('BspTree.queryFrustum frustum', frustum);
    const found = new Set<number>();
    for (const { triangle, polygon } of this.#walk([0, 0, 0], (bounds) => frustumIntersectsBox(frustum, bounds))) {
      if (!found.has(triangle) && clipPolygon(polygon, frustum).length > 0) found.add(triangle);
    }
    return [...found];
  }

  /** The nearest hit, as `raycastMesh` gives it, or null. */
  raycast(ray: Ray, options: BspRaycastOptions = {}): MeshHit | null {
    const { maxDistance = Infinity, cullBackFaces } = checkKeys('BspTree.raycast', options, [
      'maxDistance',
      'cullBackFaces',
    ]);
    const probe = rayProbe('BspTree.raycast', ray, maxDistance);
    return this.#first(probe, maxDistance, triangleTest(ray, { cullBackFaces }), (hit) => hit.distance);
  }

  /** The first contact of a sphere that moves at `velocity` for `duration` seconds, with either side of a triangle, or null. */
  sweepSphere(sphere: Sphere, velocity: Vec3Arg, duration: number = Infinity): MeshContact | null {
    const probe = sphereProbe('BspTree.sweepSphere', sphere, velocity, duration);
    const touch = (corners: Vec3n[]): Contact | null =>
      sweepSphereConvex(sphere, velocity, (point) => nearestOnTriangle(corners, point), duration);
    return this.#first(probe, duration, touch, urgency);
  }

  /** The first contact of a box that moves at `velocity` for `duration` seconds, with either side of a triangle, or null. */
  sweepBox(box: Box | OrientedBox, velocity: Vec3Arg, duration: number = Infinity): MeshContact | null {
    const probe = boxProbe('BspTree.sweepBox', box, velocity, duration);
    if (!probe) return null;
    const touch = (corners: Vec3n[]): Contact | null =>
      sweepBoxPolytope(probe.frame, velocity, trianglePolytope(corners), duration);
    return this.#first(probe, duration, touch, urgency);
  }

  /** The fragments from near `eye` to far, without the branches whose bounds fail `enter` when their turn comes. */
  *#walk(eye: Vec3Arg, enter: (bounds: Box) => boolean): Generator<Fragment> {
    const stack: (BspNode | Fragment[] | null)[] = [this.#root];
    while (stack.length > 0) {
      const next = stack.pop();
      if (Array.isArray(next)) {
        yield* next;
      } else if (next && enter(next.bounds)) {
        const [near, far] = planeDistance(next.plane, eye) < 0 ? [next.back, next.front] : [next.front, next.back];
        stack.push(far, next.fragments, near);
      }
    }
  }

  /** The result of `test` that ranks lowest, up to `limit`. Whole triangles are tested, so cuts add no false edges. */
  #first<Result>(
    probe: Probe,
    limit: number,
    test: (corners: Vec3n[]) => Result | null,
    rank: (result: Result) => number,
  ): (Result & { triangle: number }) | null {
    const tested = new Set<number>();
    let first: (Result & { triangle: number }) | null = null;
    for (const { triangle } of this.#walk(probe.path.origin, (bounds) =>
      mightReach(probe, bounds, Math.max(limit, 0)),
    )) {
      if (tested.has(triangle)) continue;
      tested.add(triangle);
      const result = test(triangleAt(this.#mesh, triangle));
      if (result && rank(result) <= limit) [first, limit] = [{ ...result, triangle }, rank(result)];
    }
    return first;
  }
}

/** Orders contacts by time, and those at time 0 from the deepest. */
function urgency({ time, depth }: Contact): number {
  return time - depth;
}
