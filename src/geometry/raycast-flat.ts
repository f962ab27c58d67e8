import { vec3n, type Vec3Arg } from 'wgpu-matrix';
import type { Box } from './box.js';
import { planeCrossing } from './line.js';
import { alongAxes, boxFrame } from './oriented-box.js';
import type { Plane } from './plane.js';
import { hitAt, type Ray, type RayHit } from './ray.js';
import type { OrientedBox } from './shapes.js';

/** Where a ray meets a plane, from either side. Null if it points away, or runs parallel to the plane or in it. */
export function raycastPlane(ray: Ray, plane: Plane): RayHit | null {
  const distance = planeCrossing(ray, plane);
  return distance === null || distance < 0 ? null : hitAt(ray, distance, plane);
}

/** The stretch of a ray's line that is inside a box, and the axes of the faces at its two ends. */
interface Span {
  enter: number;
  exit: number;
  enterAxis: number;
  exitAxis: number;
}

/** The slab test, for `box` grown by `margin` on each axis. Null if the ray misses. A ray that stands still has no ends. */
function spanInBox({ origin, direction }: Ray, { min, max }: Box, margin: Vec3Arg): Span | null {
  const span = { enter: -Infinity, exit: Infinity, enterAxis: 0, exitAxis: 0 };
  for (let axis = 0; axis < 3; axis++) {
    const low = min[axis] - margin[axis] - origin[axis];
    const high = max[axis] + margin[axis] - origin[axis];
    const rate = direction[axis];
    if (rate === 0) {
      if (low > 0 || high < 0) return null;
      continue;
    }
    const enter = (rate > 0 ? low : high) / rate;
    const exit = (rate > 0 ? high : low) / rate;
    if (enter > span.enter) [span.enter, span.enterAxis] = [enter, axis];
    if (exit < span.exit) [span.exit, span.exitAxis] = [exit, axis];
  }
  return span.enter <= span.exit && span.exit >= 0 ? span : null;
}

/** How far along a ray it is first inside `box` grown by `margin`: 0 if it starts there, and null if it never is. */
export function entryIntoBox(ray: Ray, box: Box, margin: Vec3Arg): number | null {
  const span = spanInBox(ray, box, margin);
  return span && Math.max(span.enter, 0);
}

/** Where a ray first meets the surface of an axis-aligned or oriented box, or null. Grazing a face counts. */
export function raycastBox(ray: Ray, box: Box | OrientedBox): RayHit | null {
  const frame = boxFrame(box);
  if (!frame) return null;
  const { center, axes, halfSize } = frame;
  const local = {
    origin: alongAxes(axes, vec3n.subtract(ray.origin, center)),
    direction: alongAxes(axes, ray.direction),
  };
  const span =
    'min' in box ? spanInBox(ray, box, [0, 0, 0]) : spanInBox(local, { min: [0, 0, 0], max: [0, 0, 0] }, halfSize);
  if (!span) return null;
  const [distance, axis, outward] = span.enter >= 0 ? [span.enter, span.enterAxis, -1] : [span.exit, span.exitAxis, 1];
  if (distance === Infinity) return null;
  return hitAt(ray, distance, vec3n.scale(axes[axis], outward * local.direction[axis]));
}
