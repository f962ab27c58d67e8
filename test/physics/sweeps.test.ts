import type { OrientedBox, Sphere } from 'kinegraph/geometry';
import * as physics from 'kinegraph/physics';
import { Box3, Matrix4, Vector3 } from 'three';
import { OBB } from 'three/addons/math/OBB.js';
import { describe, expect, test } from 'vitest';
import { mat4n, quatn, vec3n } from 'wgpu-matrix';
import { boxDistance, sphereDistance } from '../geometry/distance-fields.js';
import { expectNear, forAll, type Sampler } from '../math/samples.js';
import { refusal } from '../support/refusal.js';

const STILL = [0, 0, 0];
const cube = (center: number[], rotation = [0, 0, 0, 1]) => ({ center, halfSize: [1, 1, 1], rotation });
const shifted = <T extends { center: ArrayLike<number> }>(shape: T, by: ArrayLike<number>, times: number) => ({
  ...shape,
  center: vec3n.addScaled(shape.center, by, times),
});

function threeBox({ center, halfSize, rotation }: OrientedBox) {
  const half = new Vector3().fromArray(halfSize);
  const box = new OBB().fromBox3(new Box3(half.clone().negate(), half));
  box.rotation.setFromMatrix4(new Matrix4().fromArray(mat4n.fromQuat(rotation)));
  box.center.fromArray(center);
  return box;
}

interface Pair<A, B> {
  make(any: Sampler): [A, B];
  sweep(a: A, velocityA: number[], b: B, velocityB: number[], duration: number): physics.Contact | null;
  overlap(a: A, b: B): boolean;
  gaps(a: A, b: B, point: number[]): number[];
}

function expectAgreesWithStepping<A extends { center: ArrayLike<number> }, B extends { center: ArrayLike<number> }>(
  pair: Pair<A, B>,
) {
  const seen = { misses: 0, overlaps: 0, hits: 0 };
  forAll(200, (any) => {
    const [a, b] = pair.make(any);
    const velocityB = any.vector();
    const velocityA = vec3n.add(vec3n.add(velocityB, any.vector(2)), vec3n.subtract(b.center, a.center));
    const at = (time: number) => [shifted(a, velocityA, time), shifted(b, velocityB, time)] as const;
    const contact = pair.sweep(a, velocityA, b, velocityB, 1);
    let time = 0;
    while (time <= 1 && !pair.overlap(...at(time))) time += 1 / 128;
    expect(time).toBeGreaterThanOrEqual(contact?.time ?? 1.001);
    seen[contact ? (contact.time === 0 ? 'overlaps' : 'hits') : 'misses']++;
    if (!contact) return;
    // Moving out along the normal by the depth is just enough to part them.
    const [first, second] = at(contact.time);
    expect(pair.overlap(shifted(first, contact.normal, contact.depth + 1e-7), second)).toBe(false);
    expect(pair.overlap(shifted(first, contact.normal, contact.depth - 1e-7), second)).toBe(true);
    if (contact.time > 0) expectNear(pair.gaps(first, second, contact.point), [0, 0], 1e-5);
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
}

const anySphere = (any: Sampler) => ({ center: any.vector(2), radius: any.number(0.2, 1) });

describe('sweeps agree with fine stepping', () => {
  test('sphere against sphere', () => {
    expectAgreesWithStepping<Sphere, Sphere>({
      make: (any) => [anySphere(any), anySphere(any)],
      sweep: physics.sweepSphereSphere,
      overlap: (a, b) => sphereDistance(b, a.center) <= a.radius,
      gaps: (a, b, point) => [sphereDistance(a, point), sphereDistance(b, point)],
    });
  });

  test('sphere against box', () => {
    expectAgreesWithStepping<Sphere, OrientedBox>({
      make: (any) => [anySphere(any), any.orientedBox()],
      sweep: physics.sweepSphereBox,
      overlap: (a, b) => boxDistance(b, a.center) <= a.radius,
      gaps: (a, b, point) => [sphereDistance(a, point), boxDistance(b, point)],
    });
  });

  test('box against box, as three.js sees them', () => {
    expectAgreesWithStepping<OrientedBox, OrientedBox>({
      make: (any) => [any.orientedBox(), any.orientedBox()],
      sweep: physics.sweepBoxBox,
      overlap: (a, b) => threeBox(a).intersectsOBB(threeBox(b)),
      gaps: (a, b, point) => [boxDistance(a, point), boxDistance(b, point)],
    });
  });
});

describe('against a plane', () => {
  test('a sphere of radius 2 at velocity (2,0,1) reaches x = 10 at t = 4, whichever way the plane faces', () => {
    const sphere = { center: [0, 0, 0], radius: 2 };
    for (const plane of [
      [1, 0, 0, -10],
      [-1, 0, 0, 10],
    ]) {
      const { time, point, normal } = physics.sweepSpherePlane(sphere, [2, 0, 1], plane)!;
      expectNear([time, ...point, ...normal], [4, 10, 0, 4, -1, 0, 0]);
      expect(physics.sweepSpherePlane(sphere, [2, 0, 1], plane, 3.9)).toBeNull();
      expect(physics.sweepSpherePlane(sphere, [0, 0, 1], plane)).toBeNull();
    }
  });

  test('a box lands as it does on a huge box, on a corner, an edge or a face', () => {
    const ground = { min: [-50, -1, -50], max: [50, 0, 50] };
    forAll(30, (any) => {
      for (const rotation of [
        any.rotation(),
        quatn.fromAxisAngle([0, 0, 1], 0.4),
        quatn.fromAxisAngle([0, 1, 0], 0.4),
      ]) {
        const [box, velocity] = [
          { ...any.orientedBox(), center: [1, 5, 2], rotation },
          [any.number(), -2, any.number()],
        ];
        const [ours, other] = [
          physics.sweepBoxPlane(box, velocity, [0, 1, 0, 0])!,
          physics.sweepBoxBox(box, velocity, ground, STILL)!,
        ];
        expectNear([ours.time, ...ours.point, ...ours.normal], [other.time, ...other.point, ...other.normal], 1e-3);
      }
    });
  });

  test('a shape that already overlaps touches at time 0, with its depth', () => {
    expect(physics.sweepSpherePlane({ center: [0, 1, 0], radius: 3 }, [0, 9, 0], [0, 1, 0, 0])).toMatchObject({
      time: 0,
      depth: 2,
    });
    expect(physics.sweepBoxPlane(cube([0, 0.75, 0]), STILL, [0, 1, 0, 0])).toMatchObject({ time: 0, depth: 0.25 });
  });
});

test('crossed edges meet where they cross', () => {
  const upper = cube([0.3, 5, 0.2], quatn.fromAxisAngle([1, 0, 0], Math.PI / 4));
  const lower = cube([0, 0, 0], quatn.fromAxisAngle([0, 0, 1], Math.PI / 4));
  const { time, point, normal } = physics.sweepBoxBox(upper, [0, -1, 0], lower, STILL)!;
  expectNear([time, ...point, ...normal], [5 - 2 * Math.SQRT2, 0, Math.SQRT2, 0.2, 0, 1, 0], 1e-5);
});

test('flat faces meet in the middle of what they share, 100 km out too', () => {
  for (const x of [0, 1e5]) {
    const { time, point } = physics.sweepBoxBox(cube([x + 1, 5, 0.5]), [0, -1, 0], cube([x, 0, 0]), STILL)!;
    expectNear([time, ...point], [3, x + 0.5, 1, 0.25], 1e-5);
  }
});

test('a fast, small sphere does not pass through a thin wall, and one of no size gets a normal', () => {
  const wall = { min: [0, -1, -1], max: [1e-4, 1, 1] };
  for (const radius of [1e-3, 0]) {
    const { time, normal } = physics.sweepSphereBox({ center: [7, 0, 0], radius }, [-1e6, 0, 0], wall, STILL, 1)!;
    expectNear([time * 1e6, ...normal], [7 - 1e-4 - radius, 1, 0, 0]);
  }
});

test('any multiple of a plane is the same plane', () => {
  const plane = [0, 3, 0, -3];
  for (const contact of [
    physics.sweepSpherePlane({ center: [0, 6, 0], radius: 1 }, [0, -1, 0], plane)!,
    physics.sweepBoxPlane(cube([0, 6, 0]), [0, -1, 0], plane)!,
  ]) {
    expectNear([contact.time, ...contact.point, ...contact.normal], [4, 0, 1, 0, 0, 1, 0]);
  }
});

test('degenerate pairs have their documented results', () => {
  const ball = { center: [0, 0, 0], radius: 1 };
  expect(physics.sweepSphereSphere(ball, STILL, ball, STILL)).toMatchObject({ time: 0, depth: 2, normal: [0, 1, 0] });
  expect(physics.sweepSphereSphere(ball, [1, 0, 0], { center: [5, 0, 0], radius: 1 }, [1, 0, 0])).toBeNull();
  expectNear(physics.sweepSphereSphere(ball, [1, 0, 0], { center: [5, 2, 0], radius: 1 }, STILL)?.time, 5, 1e-5);
  expect(physics.sweepBoxBox(cube(STILL), STILL, cube(STILL), STILL)).toMatchObject({ time: 0, depth: 2 });
  expect(physics.sweepSphereBox(ball, STILL, { min: [1, 1, 1], max: [0, 0, 0] }, STILL)).toBeNull();
  expect(refusal(() => physics.sweepSphereSphere(ball, [NaN, 0, 0], ball, STILL)).message).toContain('velocity[0]');
  expect(refusal(() => physics.sweepBoxBox(cube(STILL), STILL, {} as never, STILL)).message).toContain('second box');
});
