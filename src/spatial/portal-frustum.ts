import { vec3n, type Vec3Arg, type Vec3n, type Vec4n } from 'wgpu-matrix';
import { invalidOption } from '../check.js';
import { fitBox } from '../geometry/box.js';
import { checkPositions, pointsOf } from '../geometry/mesh.js';
import { planeDistance, planeFromPointNormal, planeFromPoints } from '../geometry/plane.js';
import { areaNormal } from '../geometry/triangle.js';

/** A flat, convex opening. */
export interface Opening {
  /** xyz for each corner, anticlockwise seen from the front of `plane`. */
  readonly polygon: number[];
  readonly plane: Vec4n;
  /** A distance that is nothing beside the opening's size, but more than the rounding of f32 corners. */
  readonly tolerance: number;
}

/** The normal of a flat polygon, as long as twice its area. */
function polygonNormal(corners: readonly Vec3n[]): Vec3n {
  const normal = [0, 0, 0];
  for (let i = 2; i < corners.length; i++)
    vec3n.add(normal, areaNormal(corners[0], corners[i - 1], corners[i]), normal);
  return normal;
}

/** For each edge that is long enough to have a direction, the plane through it and `apex(start)`, facing the middle. */
function edgePlanes(corners: readonly Vec3n[], tolerance: number, apex: (start: Vec3n) => Vec3Arg): Vec4n[] {
  return corners.flatMap((start, i) => {
    const end = corners[(i + 1) % corners.length];
    return vec3n.distance(start, end) > tolerance ? [planeFromPoints<Vec4n>(start, apex(start), end, [])] : [];
  });
}

function rimPlanes({ polygon, plane, tolerance }: Opening): Vec4n[] {
  return edgePlanes(pointsOf(polygon), tolerance, (start) => vec3n.add(start, plane));
}

/** Refuses a polygon that has no area, or is not flat and convex. */
export function checkedOpening(name: string, polygon: ArrayLike<number>): Opening {
  checkPositions(name, polygon);
  const corners = pointsOf(polygon);
  const normal = polygonNormal(corners);
  if (vec3n.lengthSq(normal) === 0)
    throw invalidOption(name, polygon, 'the corners, in order, of a polygon with some area');
  const { min, max } = fitBox(polygon);
  const tolerance = 1e-4 * vec3n.distance(min, max) + 2e-7 * vec3n.length(max);
  const opening = {
    polygon: Array.from(polygon),
    plane: planeFromPointNormal<Vec4n>(corners[0], normal, []),
    tolerance,
  };
  if (!corners.every((corner) => standsIn(opening, corner, 10 * tolerance))) {
    throw invalidOption(name, polygon, 'flat and convex. Cut any other opening into several portals');
  }
  return opening;
}

/** Whether a point is in an opening, give or take `tolerance`. */
export function standsIn(opening: Opening, point: Vec3Arg, tolerance: number = opening.tolerance): boolean {
  if (Math.abs(planeDistance(opening.plane, point)) > tolerance) return false;
  return rimPlanes(opening).every((plane) => planeDistance(plane, point) >= -tolerance);
}

/**
 * The planes round what `eye` sees beyond `visible`, a convex part of an opening: the opening's own, and one through
 * each edge. Null if that part has no area, or is seen exactly edge-on.
 */
export function planesThrough(
  { plane, tolerance }: Opening,
  visible: readonly number[],
  eye: Vec3Arg,
): number[] | null {
  const corners = pointsOf(visible);
  const side = Math.sign(planeDistance(plane, eye));
  if (side === 0 || vec3n.length(polygonNormal(corners)) < tolerance ** 2) return null;
  if (side < 0) corners.reverse();
  return [...plane.map((value) => -side * value), ...edgePlanes(corners, tolerance, () => eye).flat()];
}
