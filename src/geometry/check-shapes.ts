// Checks for shapes that are kept, or stepped through time, where one NaN would spoil every later answer.
import { checkNumber, checkVector, invalidOption } from '../check.js';
import { isBoxEmpty, type Box } from './box.js';
import type { Frustum } from './frustum.js';
import type { OrientedBox, Sphere } from './shapes.js';

/** A sphere of finite numbers. */
export function checkSphere(name: string, sphere: Sphere): Sphere {
  checkVector(`${name} center`, sphere?.center, 3);
  checkNumber(`${name} radius`, sphere.radius);
  return sphere;
}

/** A box of either kind that is empty, or made of finite numbers. */
export function checkBox<T extends Box | OrientedBox>(name: string, box: T): T {
  const { min, max, center, halfSize, rotation } = (box ?? {}) as Box & OrientedBox;
  if (halfSize !== undefined) {
    checkVector(`${name} center`, center, 3);
    checkVector(`${name} halfSize`, halfSize, 3);
    checkVector(`${name} rotation`, rotation, 4);
  } else if (!(min && max && isBoxEmpty({ min, max }))) {
    checkVector(`${name} min`, min, 3);
    checkVector(`${name} max`, max, 3);
  }
  return box;
}

/** An axis-aligned box to search in, which may be empty or unbounded. */
export function checkRegion(name: string, box: Box): void {
  for (const key of ['min', 'max'] as const) {
    const corner = box?.[key];
    if (corner?.length === 3 && corner[0] <= Infinity && corner[1] <= Infinity && corner[2] <= Infinity) continue;
    throw invalidOption(`${name} ${key}`, corner, 'a list of 3 numbers, none of them NaN');
  }
}

/** Whole planes of finite numbers. */
export function checkFrustum(name: string, frustum: Frustum): void {
  if (frustum?.length % 4 !== 0) throw invalidOption(name, frustum, 'a flat list of planes, 4 numbers each');
  checkVector(name, frustum, frustum.length);
}

/** A copy of an axis-aligned box that holds at least a point. */
export function copyFilledBox(name: string, box: Box): Box {
  const min = Array.from(checkVector(`${name} min`, box?.min, 3));
  const max = Array.from(checkVector(`${name} max`, box.max, 3));
  for (let axis = 0; axis < 3; axis++) checkNumber(`${name} max[${axis}]`, max[axis], { min: min[axis] });
  return { min, max };
}
