import * as geometry from 'kinegraph/geometry';
import { Line3, Matrix4, Plane, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { degrees, expectNear, f64, forAll, type Sampler } from '../math/samples.js';
import { refusal } from '../support/refusal.js';

const anyPlane = (any: Sampler) => geometry.planeFromPointNormal(any.vector(3), any.vector(), f64());
const v3 = (v: number[]) => new Vector3(...v);
const FLOOR = [0, 1, 0, 0];

describe('planes', () => {
  test('through (1,2,0), (2,0,-1), (3,-2,1)', () => {
    const plane = geometry.planeFromPoints([1, 2, 0], [2, 0, -1], [3, -2, 1], f64());
    expectNear(
      plane.map((value) => value * -Math.sqrt(5)),
      [2, 1, 0, -4],
    );
  });

  test('are measured, projected on and transformed as in three.js', () => {
    forAll(100, (any) => {
      const [plane, m, point] = [anyPlane(any), any.affine(), any.vector(4)];
      const theirs = new Plane(v3(plane), plane[3]);
      expectNear(geometry.planeDistance(plane, point), theirs.distanceToPoint(v3(point)));
      expectNear(
        geometry.closestPointOnPlane(plane, point, f64()),
        theirs.projectPoint(v3(point), new Vector3()).toArray(),
      );
      theirs.applyMatrix4(new Matrix4().fromArray(m));
      expectNear(geometry.transformPlane(plane, m, f64()), [...theirs.normal, theirs.constant]);
    });
  });

  test('meet in lines and points that lie on all of them', () => {
    forAll(100, (any) => {
      const planes = [anyPlane(any), anyPlane(any), anyPlane(any)];
      const { origin, direction } = geometry.intersectPlanes(planes[0], planes[1])!;
      const corner = geometry.intersectThreePlanes(planes[0], planes[1], planes[2], f64())!;
      expectNear(
        planes.map((plane) => geometry.planeDistance(plane, corner)),
        [0, 0, 0],
      );
      expectNear([geometry.lineDistance({ origin, direction }, corner), vec3n.dot(origin, direction)], [0, 0]);
    });
  });

  test('give null or zeros when parallel or degenerate', () => {
    expect(geometry.intersectPlanes(FLOOR, [0, -1, 0, 2])).toBeNull();
    expect(geometry.intersectThreePlanes(FLOOR, [1, 0, 0, 0], [0.6, 0.8, 0, 1])).toBeNull();
    expect(geometry.intersectLinePlane({ origin: [0, 0, 0], direction: [1, 0, 0] }, FLOOR)).toBeNull();
    expectNear(geometry.planeFromPoints([0, 0, 0], [1, 1, 1], [2, 2, 2]), [0, 0, 0, 0]);
  });
});

describe('nearest points', () => {
  test('of two lines are joined at right angles to both', () => {
    forAll(100, (any) => {
      const [a, b] = [0, 1].map(() => ({ origin: any.vector(3), direction: any.vector() }));
      const { onFirst, onSecond, distance } = geometry.closestPointsOfLines(a, b);
      const gap = vec3n.subtract(onFirst, onSecond);
      expectNear([vec3n.dot(gap, a.direction), vec3n.dot(gap, b.direction), vec3n.length(gap)], [0, 0, distance]);
      expectNear([geometry.lineDistance(a, onFirst), geometry.lineDistance(b, onSecond)], [0, 0]);
    });
  });

  test('of segments and triangles are those of three.js', () => {
    forAll(300, (any) => {
      const [a, b, c, d] = [any.vector(), any.vector(), any.vector(), any.vector()];
      const squared = new Line3(v3(a), v3(b)).distanceSqToLine3(new Line3(v3(c), v3(d)));
      expectNear(geometry.closestPointsOfSegments(a, b, c, d).distance, Math.sqrt(squared));
      const theirs = new Triangle(v3(a), v3(b), v3(c)).closestPointToPoint(v3(d), new Vector3());
      expectNear(geometry.closestPointOnTriangle(a, b, c, d, f64()), theirs.toArray());
    });
  });

  test('lie anywhere on a line, but between the ends of a segment', () => {
    expectNear(geometry.closestPointOnLine({ origin: [1, 0, 0], direction: [2, 0, 0] }, [7, 3, 0]), [7, 0, 0]);
    expectNear(geometry.closestPointOnSegment([1, 0, 0], [3, 0, 0], [7, 3, 0]), [3, 0, 0]);
  });

  test('exist for parallel lines, points and flat triangles', () => {
    const xAxis = { origin: [5, 0, 0], direction: [1, 0, 0] };
    expectNear(geometry.closestPointsOfLines(xAxis, { origin: [0, 2, 0], direction: [-3, 0, 0] }).onSecond, [5, 2, 0]);
    expectNear(geometry.closestPointsOfLines(xAxis, { origin: [0, 2, 0], direction: [0, 0, 0] }).distance, 2);
    expectNear(geometry.closestPointsOfSegments([0, 0, 0], [4, 0, 0], [9, 1, 0], [2, 1, 0]).onFirst, [2, 0, 0]);
    expectNear(geometry.closestPointOnTriangle([0, 0, 0], [2, 0, 0], [2, 0, 0], [1, 1, 1]), [1, 0, 0]);
  });
});

describe('clipPolygon', () => {
  const square = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
  const area = (p: number[]) =>
    p.reduce(
      (sum, x, i) => (i % 3 ? sum : sum + (x * p[(i + 4) % p.length] - p[i + 1] * p[(i + 3) % p.length]) / 2),
      0,
    );

  test('cuts a polygon into two that keep its winding and add up to it', () => {
    forAll(100, (any) => {
      const plane = geometry.planeFromPointNormal(any.vector(), any.vector(), f64());
      const [front, back] = [plane, plane.map((value) => -value)].map((side) => geometry.clipPolygon(square, side));
      expectNear(area(front) + area(back), 4);
      for (let i = 0; i < front.length; i += 3)
        expect(geometry.planeDistance(plane, front.slice(i))).toBeGreaterThan(-1e-12);
    });
  });

  test('interpolates attributes', () => {
    const clipped = geometry.clipPolygon([0, 0, 0, 10, 4, 0, 0, 50, 0, 4, 0, 90], [-1, 0, 0, 1], 4);
    expect(clipped).toEqual([0, 0, 0, 10, 1, 0, 0, 20, 1, 3, 0, 80, 0, 4, 0, 90]);
  });

  test('keeps a coplanar polygon, drops one that only touches, and refuses a ragged one', () => {
    expect(geometry.clipPolygon(square, [0, 0, 1, 0])).toEqual(square);
    expect(geometry.clipPolygon(square, [1, 0, 0, -1])).toEqual([]);
    expect(geometry.clipPolygon([], FLOOR)).toEqual([]);
    expect(refusal(() => geometry.clipPolygon([1, 2], FLOOR)).code).toBe('invalid-option');
  });
});

describe('optics', () => {
  const falling = (angle: number) => [Math.sin(angle), -Math.cos(angle), 0];

  test('light leaves water up to 48.75° from the normal', () => {
    expectNear(geometry.criticalAngle(1.33, 1), degrees(48.75), degrees(0.005));
    expect(geometry.refract(falling(degrees(48.7)), FLOOR, 1.33, 1)).not.toBeNull();
    expect(geometry.refract(falling(degrees(48.8)), FLOOR, 1.33, 1)).toBeNull();
    expect(geometry.criticalAngle(1, 1.33)).toBeNull();
  });

  test('reflection and refraction do not care which way the normal points', () => {
    for (const normal of [
      [0, 1, 0],
      [0, -1, 0],
    ]) {
      expectNear(geometry.reflect([3, -4, 5], normal), [3, 4, 5]);
      const bent = geometry.refract(vec3n.scale(falling(1), 2), normal, 1, 1.5, f64());
      expectNear(bent, vec3n.scale(falling(Math.asin(Math.sin(1) / 1.5)), 2));
    }
  });

  test('glass reflects 4% head on, 7.4% at the Brewster angle, and all past the critical angle', () => {
    expectNear(geometry.fresnelReflectance(1, 1, 1.5), 0.04);
    expectNear(geometry.fresnelReflectance(Math.cos(Math.atan(1.5)), 1, 1.5), (1.25 / 3.25) ** 2 / 2);
    expect([geometry.fresnelReflectance(0.3, 1.5, 1), geometry.fresnelReflectance(0, 1, 1)]).toEqual([1, 0]);
  });
});
