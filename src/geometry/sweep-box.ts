// A box that slides, without turning, against convex shapes that stand still. Two such shapes are apart exactly when
// their shadows are apart on a face normal or on the cross product of an edge of each.
import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { unit } from '../math/direction.js';
import { clipPolygon } from './clip-polygon.js';
import type { Contact } from './contact.js';
import { pointsOf } from './mesh.js';
import { facesOf, planesOf, reachOf, type BoxFrame } from './oriented-box.js';
import { areaNormal } from './triangle.js';

/** A convex shape with flat faces. Normals and edge directions have unit length, and need listing one way only. */
export interface Polytope {
  readonly faces: readonly (readonly Vec3n[])[];
  readonly normals: readonly Vec3n[];
  readonly edges: readonly Vec3n[];
}

/** The cross product of edges nearer to parallel than this is mostly rounding, and face normals stand in for it. */
const MIN_SINE = 1e-9;

/** A box as a polytope. */
export function boxPolytope(box: BoxFrame): Polytope {
  return { faces: facesOf(box), normals: box.axes, edges: box.axes };
}

/** A triangle as a polytope with one face. */
export function trianglePolytope(corners: readonly Vec3n[]): Polytope {
  const [a, b, c] = corners;
  const edges = corners.map((corner, i) => unit(vec3n.subtract(corners[(i + 1) % 3], corner)));
  return { faces: [corners], normals: [unit(areaNormal(a, b, c))], edges };
}

/** The centroid of the part of the polytope's surface that is in or on the box. One rule serves every kind of contact. */
function sharedPoint(box: BoxFrame, { faces }: Polytope): Vec3n {
  // The margin lets faces count as flat on each other when f32 rotations tilt them, and covers rounding far out.
  const smaller = Math.min(vec3n.length(box.halfSize), vec3n.distance(faces[0][0], faces[0][2]));
  const planes = planesOf(box, 1e-6 * smaller + 1e-12 * (vec3n.length(box.center) + vec3n.length(faces[0][0])));
  const centroid = vec3n.copy(box.center);
  let total = 0;
  for (const face of faces) {
    const [first, ...rest] = pointsOf(clipPolygon(face.flat(), planes));
    for (let i = 1; i < rest.length; i++) {
      const area = vec3n.length(areaNormal(first, rest[i - 1], rest[i])) || Number.MIN_VALUE;
      total += area;
      vec3n.lerp(
        centroid,
        vec3n.divScalar(vec3n.add(first, vec3n.add(rest[i - 1], rest[i])), 3),
        area / total,
        centroid,
      );
    }
  }
  return centroid;
}

/** The first contact of a moving box with a polytope: the latest time at which their shadows start to overlap. */
export function sweepBoxPolytope(box: BoxFrame, velocity: Vec3Arg, other: Polytope, duration: number): Contact | null {
  const crossed = box.axes.flatMap((axis) => other.edges.map((edge) => vec3n.cross(axis, edge)));
  const corners = other.faces.flat().map((corner) => vec3n.subtract(corner, box.center));
  let [time, exit, depth] = [0, duration, Infinity];
  let normal = [0, 1, 0];
  for (const candidate of [...other.normals, ...box.axes, ...crossed]) {
    if (vec3n.length(candidate) < MIN_SINE) continue;
    for (const axis of [unit(candidate), unit(vec3n.negate(candidate))]) {
      // How far the box stands clear of the polytope, out along this axis.
      const gap = -reachOf(box, axis) - Math.max(...corners.map((corner) => vec3n.dot(corner, axis)));
      const closing = -vec3n.dot(velocity, axis);
      if (gap > 0 && closing <= 0) return null;
      if (closing < 0) exit = Math.min(exit, gap / closing);
      if (gap > 0 && gap / closing > time) [time, normal, depth] = [gap / closing, axis, 0];
      if (time === 0 && -gap < depth) [normal, depth] = [axis, Math.abs(gap)];
    }
  }
  if (time > exit) return null;
  const moved = { ...box, center: vec3n.addScaled(box.center, velocity, time) };
  return { time, point: sharedPoint(moved, other), normal, depth };
}
