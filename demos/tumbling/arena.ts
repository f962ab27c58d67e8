// Boxes and balls that bounce off each other and off the walls of a pen.
import type { OrientedBox, Sphere } from 'kinegraph/geometry';
import {
  resolveContact,
  sweepBoxBox,
  sweepBoxPlane,
  sweepSphereBox,
  sweepSpherePlane,
  sweepSphereSphere,
  type Contact,
  type RigidBody,
} from 'kinegraph/physics';
import { vec3n } from 'wgpu-matrix';

export interface Toy {
  readonly kind: 'box' | 'ball';
  readonly halfSize: number[];
  readonly body: RigidBody;
}

/** From the middle of the pen to each wall, in metres. */
export const REACH = 3;

const WALLS = [
  [0, 1, 0, 0],
  [1, 0, 0, REACH],
  [-1, 0, 0, REACH],
  [0, 0, 1, REACH],
  [0, 0, -1, REACH],
];

/** A toy as it now lies, in a form that serves as a box or as a sphere. */
export function shapeOf({ body, halfSize }: Toy): OrientedBox & Sphere {
  return { center: body.position, rotation: body.rotation, halfSize, radius: halfSize[0] };
}

/** If one of the two is a ball, it must be `a`. */
function sweepPair(a: Toy, b: Toy, seconds: number): Contact | null {
  const travel = vec3n.distance(a.body.velocity, b.body.velocity) * seconds;
  const reach = vec3n.length(a.halfSize) + vec3n.length(b.halfSize) + travel;
  if (vec3n.distance(a.body.position, b.body.position) > reach) return null;
  const sweep = a.kind === 'box' ? sweepBoxBox : b.kind === 'box' ? sweepSphereBox : sweepSphereSphere;
  return sweep(shapeOf(a), a.body.velocity, shapeOf(b), b.body.velocity, seconds);
}

/** Moves toys, listed balls first, on by a short time. Each contact that is due within it takes effect at its start. */
export function stepArena(
  toys: readonly Toy[],
  seconds: number,
  surface: { restitution: number; friction: number },
): void {
  const bounce = (a: RigidBody, b: RigidBody | null, contact: Contact | null): void => {
    if (!contact) return;
    const point = vec3n.addScaled(contact.point, a.velocity, -contact.time);
    resolveContact(a, b, { point, normal: contact.normal }, surface);
    // Sweeps do not see turning, so a spinning corner can dig in a little.
    vec3n.addScaled(a.position, contact.normal, contact.depth * (b ? 0.5 : 1), a.position);
    if (b) vec3n.addScaled(b.position, contact.normal, -contact.depth / 2, b.position);
  };
  for (const [i, toy] of toys.entries()) {
    for (const other of toys.slice(i + 1)) bounce(toy.body, other.body, sweepPair(toy, other, seconds));
    const sweep = toy.kind === 'box' ? sweepBoxPlane : sweepSpherePlane;
    for (const wall of WALLS) bounce(toy.body, null, sweep(shapeOf(toy), toy.body.velocity, wall, seconds));
  }
  for (const { body } of toys) body.step(seconds);
}
