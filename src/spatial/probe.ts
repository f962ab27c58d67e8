// What both trees need to know of a moving shape in order to pass over the nodes that it cannot reach.
import { vec3n, type Vec3Arg } from 'wgpu-matrix';
import { checkVector } from '../check.js';
import type { Box } from '../geometry/box.js';
import { checkBox, checkSphere } from '../geometry/check-shapes.js';
import { checkLimit, checkMotion } from '../geometry/contact.js';
import { boxFrame, reachOf, type BoxFrame } from '../geometry/oriented-box.js';
import type { Ray } from '../geometry/ray.js';
import { entryIntoBox } from '../geometry/raycast-flat.js';
import type { OrientedBox, Sphere } from '../geometry/shapes.js';

/** The path of a shape's centre, and half the size of the axis-aligned box round the shape. */
export interface Probe {
  readonly path: Ray;
  readonly reach: Vec3Arg;
}

/** Checks a ray, and gives its probe. */
export function rayProbe(name: string, ray: Ray, maxDistance: number): Probe {
  checkVector(`${name} origin`, ray?.origin, 3);
  checkVector(`${name} direction`, ray.direction, 3);
  checkLimit(`${name} maxDistance`, maxDistance);
  return { path: ray, reach: [0, 0, 0] };
}

/** Checks a moving sphere, and gives its probe. */
export function sphereProbe(name: string, sphere: Sphere, velocity: Vec3Arg, duration: number): Probe {
  const { center, radius } = checkSphere(`${name} sphere`, sphere);
  checkMotion(name, velocity, duration);
  return { path: { origin: center, direction: velocity }, reach: [radius, radius, radius] };
}

/** Checks a moving box, and gives its probe and its frame. Null if it is empty. */
export function boxProbe(
  name: string,
  box: Box | OrientedBox,
  velocity: Vec3Arg,
  duration: number,
): (Probe & { frame: BoxFrame }) | null {
  const frame = boxFrame(checkBox(`${name} box`, box));
  checkMotion(name, velocity, duration);
  if (!frame) return null;
  const reach = [reachOf(frame, [1, 0, 0]), reachOf(frame, [0, 1, 0]), reachOf(frame, [0, 0, 1])];
  return { path: { origin: frame.center, direction: velocity }, reach, frame };
}

/** Whether the shape might touch something within `bounds` by the time `limit`. It errs towards yes. */
export function mightReach({ path, reach }: Probe, bounds: Box, limit: number): boolean {
  const rounding = 1e-12 * (vec3n.length(path.origin) + vec3n.length(bounds.min) + vec3n.length(bounds.max));
  const entry = entryIntoBox(path, bounds, [reach[0] + rounding, reach[1] + rounding, reach[2] + rounding]);
  return entry !== null && entry <= limit;
}
