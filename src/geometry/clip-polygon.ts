import { checkInteger, invalidOption } from '../check.js';

function clipToPlane(polygon: number[], planes: ArrayLike<number>, offset: number, stride: number): number[] {
  const distanceAt = (i: number): number =>
    planes[offset] * polygon[i] +
    planes[offset + 1] * polygon[i + 1] +
    planes[offset + 2] * polygon[i + 2] +
    planes[offset + 3];
  const kept: number[] = [];
  for (let i = 0; i < polygon.length; i += stride) {
    const next = (i + stride) % polygon.length;
    const [here, there] = [distanceAt(i), distanceAt(next)];
    if (here >= 0) for (let k = 0; k < stride; k++) kept.push(polygon[i + k]);
    if (Math.sign(here) * Math.sign(there) < 0) {
      // Always cutting from the inner end gives two polygons that share an edge the very same point, and no crack.
      const [inner, outer, t] = here > 0 ? [i, next, here / (here - there)] : [next, i, there / (there - here)];
      for (let k = 0; k < stride; k++) kept.push(polygon[inner + k] + t * (polygon[outer + k] - polygon[inner + k]));
    }
  }
  return kept;
}

/**
 * The part of a convex polygon that is in front of, or in, every plane (Sutherland and Hodgman 1974). The winding
 * is kept. If fewer than three vertices remain, the result is empty.
 *
 * @param polygon `stride` numbers for each vertex: xyz, then any attributes, which are interpolated.
 * @param planes One plane, or a frustum: four numbers each.
 */
export function clipPolygon(polygon: ArrayLike<number>, planes: ArrayLike<number>, stride: number = 3): number[] {
  checkInteger('clipPolygon stride', stride, { min: 3 });
  if (polygon.length % stride !== 0) throw invalidOption('clipPolygon polygon', polygon, `${stride} numbers a vertex`);
  if (planes.length % 4 !== 0) throw invalidOption('clipPolygon planes', planes, '4 numbers a plane');
  let clipped = Array.from(polygon);
  for (let offset = 0; offset < planes.length && clipped.length > 0; offset += 4) {
    clipped = clipToPlane(clipped, planes, offset, stride);
  }
  return clipped.length < 3 * stride ? [] : clipped;
}
