import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { reject, unit } from '../math/direction.js';
import { solveQuadratic, solveQuartic } from '../math/polynomial.js';
import { hitAt, type Ray, type RayHit } from './ray.js';
import type { Cone, Cylinder, Sphere, Torus } from './shapes.js';

/** A place where a line crosses a surface: how far along it, and the outward normal at any length. */
type Crossing = readonly [t: number, normal: Vec3Arg];

/**
 * The first crossing ahead of a ray. `crossings` gets the ray's line relative to `center`, with a unit direction,
 * starting from its point nearest `center`. That keeps coefficients small however far away the ray began.
 */
function firstCrossing(
  ray: Ray,
  center: Vec3Arg,
  crossings: (start: Vec3n, direction: Vec3n) => Crossing[],
): RayHit | null {
  const speed = vec3n.length(ray.direction);
  if (speed === 0) return null;
  const direction = unit(ray.direction);
  const offset = vec3n.subtract(ray.origin, center);
  const skipped = -vec3n.dot(offset, direction);
  const [first] = crossings(reject(offset, direction), direction)
    .filter(([t]) => skipped + t >= 0)
    .sort(([a], [b]) => a - b);
  return first ? hitAt(ray, (skipped + first[0]) / speed, first[1]) : null;
}

/** Where a ray first meets the surface of a sphere, or null. Grazing counts. */
export function raycastSphere(ray: Ray, { center, radius }: Sphere): RayHit | null {
  if (radius < 0) return null;
  return firstCrossing(ray, center, (start, direction) =>
    solveQuadratic(1, 0, vec3n.lengthSq(start) - radius ** 2).map((t) => [t, vec3n.addScaled(start, direction, t)]),
  );
}

/** A capped solid whose radius changes evenly from `fromRadius` at `from` to `toRadius` at `to`. */
function raycastTapered(ray: Ray, from: Vec3Arg, to: Vec3Arg, fromRadius: number, toRadius: number): RayHit | null {
  const height = vec3n.distance(from, to);
  if (height === 0 || toRadius < 0) return null;
  const axis = unit(vec3n.subtract(to, from));
  const slope = (toRadius - fromRadius) / height;
  // Rounding must not open a gap where the side meets a cap, or at the apex.
  const slack = 1e-12 * (height + toRadius);
  return firstCrossing(ray, from, (start, direction) => {
    const [level, climb] = [vec3n.dot(start, axis), vec3n.dot(direction, axis)];
    const [offset, drift] = [reject(start, axis), reject(direction, axis)];
    const [radius, growth] = [fromRadius + slope * level, slope * climb];
    const outAt = (t: number): Vec3n => vec3n.addScaled(offset, drift, t);
    const crossings = solveQuadratic(
      vec3n.lengthSq(drift) - growth ** 2,
      2 * (vec3n.dot(offset, drift) - radius * growth),
      vec3n.lengthSq(offset) - radius ** 2,
    )
      .filter((t) => Math.abs(level + climb * t - height / 2) <= height / 2 + slack)
      .map((t): Crossing => [t, vec3n.addScaled(unit(outAt(t)), axis, -slope)]);
    for (const [capLevel, capRadius, side] of [
      [0, fromRadius, -1],
      [height, toRadius, 1],
    ]) {
      const t = (capLevel - level) / climb;
      if (climb !== 0 && vec3n.length(outAt(t)) <= capRadius + slack) crossings.push([t, vec3n.scale(axis, side)]);
    }
    return crossings;
  });
}

/** Where a ray first meets the side or a cap of a cylinder, or null. One of no length is never hit. */
export function raycastCylinder(ray: Ray, { start, end, radius }: Cylinder): RayHit | null {
  return raycastTapered(ray, start, end, radius, radius);
}

/** Where a ray first meets the side or the base of a cone, or null. One of no height is never hit. */
export function raycastCone(ray: Ray, { apex, base, radius }: Cone): RayHit | null {
  return raycastTapered(ray, apex, base, 0, radius);
}

/** Where a ray first meets the surface of a torus, or null. One with a zero axis or a negative tube is never hit. */
export function raycastTorus(ray: Ray, { center, axis, radius, tubeRadius }: Torus): RayHit | null {
  if (vec3n.lengthSq(axis) === 0 || tubeRadius < 0) return null;
  const up = unit(axis);
  return firstCrossing(ray, center, (start, direction) => {
    if (vec3n.length(start) > radius + tubeRadius) return [];
    // (|p|² + R² - r²)² = 4R² |p across the axis|². There is no cubic term, as `start` is at right angles to the line.
    const [offset, drift] = [reject(start, up), reject(direction, up)];
    const sum = vec3n.lengthSq(start) + radius ** 2 - tubeRadius ** 2;
    const ring = 4 * radius ** 2;
    const roots = solveQuartic(
      1,
      0,
      2 * sum - ring * vec3n.lengthSq(drift),
      -2 * ring * vec3n.dot(offset, drift),
      sum ** 2 - ring * vec3n.lengthSq(offset),
    );
    return roots.map((t) => {
      const point = vec3n.addScaled(start, direction, t);
      return [t, vec3n.addScaled(point, unit(reject(point, up)), -radius)];
    });
  });
}
