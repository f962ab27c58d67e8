import { vec3n } from 'wgpu-matrix';
import { KinegraphError } from '../errors.js';
import { checkedCorners, pointAt, triangleAt, type TriangleMesh } from '../geometry/mesh.js';
import { areaNormal } from '../geometry/triangle.js';
import { inertiaFromMoments, massOfVolume, type MassOptions, type MassProperties } from './mass-properties.js';

/** A closed surface faces every way equally. This share of its area may be unbalanced, for cracks and rounding. */
const MAX_LEAK = 1e-4;

/**
 * The solid inside a closed mesh, summed over the tetrahedra that its triangles make with one point. A mesh that is
 * wound inside out gives the same answer. One that has no volume, or a hole that its area shows, is refused.
 */
export function meshMass(mesh: TriangleMesh, options: MassOptions = {}): MassProperties {
  const corners = checkedCorners('meshMass', mesh);
  // Measuring from a point of the mesh keeps precision where it lies far from the origin.
  const origin = corners.length > 0 ? pointAt(mesh.positions, corners[0]) : [0, 0, 0];
  const [facing, firstMoment] = [vec3n.zero(), vec3n.zero()];
  const secondMoments = [vec3n.zero(), vec3n.zero(), vec3n.zero()];
  let [area, volume] = [0, 0];
  for (let triangle = 0; triangle < corners.length / 3; triangle++) {
    const [a, b, c] = triangleAt(mesh, triangle).map((point) => vec3n.subtract(point, origin));
    const normal = areaNormal(a, b, c);
    const piece = vec3n.dot(a, normal) / 6;
    const sum = vec3n.add(vec3n.add(a, b), c);
    area += vec3n.length(normal) / 2;
    volume += piece;
    vec3n.addScaled(facing, normal, 1 / 2, facing);
    vec3n.addScaled(firstMoment, sum, piece / 4, firstMoment);
    for (const point of [a, b, c, sum]) {
      for (const [i, column] of secondMoments.entries())
        vec3n.addScaled(column, point, (point[i] * piece) / 20, column);
    }
  }
  if (vec3n.length(facing) > MAX_LEAK * area || Math.abs(volume) <= 1e-12 * area ** 1.5) {
    const message =
      'meshMass needs a mesh that encloses a volume. Close its holes, and wind all its triangles the same way.';
    throw new KinegraphError('invalid-option', message);
  }
  const mass = massOfVolume('meshMass', options, [], Math.abs(volume));
  const center = vec3n.divScalar(firstMoment, volume);
  const aboutCenter = secondMoments.map((column, i) =>
    vec3n.addScaled(vec3n.scale(column, mass / volume), center, -mass * center[i]),
  );
  return { mass, centerOfMass: vec3n.add(center, origin), inertia: inertiaFromMoments(aboutCenter) };
}
