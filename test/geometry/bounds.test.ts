import * as geometry from 'kinegraph/geometry';
import { Box3, Frustum, Matrix4, Sphere, Vector3, WebGPUCoordinateSystem } from 'three';
import { describe, expect, test } from 'vitest';
import { mat4n, quatn, vec3n, vec4n } from 'wgpu-matrix';
import { pointsOf } from '../../src/geometry/mesh.js';
import { expectNear, f64, forAll, type Sampler } from '../math/samples.js';
import { refusal } from '../support/refusal.js';
import { boxDistance, cylinderDistance, sphereDistance, toLocal } from './distance-fields.js';

const box3 = ({ min, max }: { min: number[]; max: number[] }) => new Box3(new Vector3(...min), new Vector3(...max));
const moved = (positions: ArrayLike<number>, m: number[]) =>
  pointsOf(positions).map((point) => vec3n.transformMat4(point, m));

describe('axis-aligned boxes', () => {
  test('behave as those of three.js', () => {
    forAll(100, (any) => {
      const [a, b, m, point] = [any.box(1, 2), any.box(1, 2), any.affine(), any.vector()];
      const expectBox = (ours: geometry.Box, theirs: Box3) =>
        expectNear(
          [ours.min, ours.max].flatMap((v) => Array.from(v)),
          [...theirs.min, ...theirs.max],
        );
      expectBox(geometry.unionBoxes(a, b), box3(a).union(box3(b)));
      expectBox(geometry.transformBox(a, m), box3(a).applyMatrix4(new Matrix4().fromArray(m)));
      expect(geometry.boxesOverlap(a, b)).toBe(box3(a).intersectsBox(box3(b)));
      expect(geometry.boxContainsPoint(a, point)).toBe(box3(a).containsPoint(new Vector3(...point)));
      expectNear(
        geometry.closestPointInBox(a, point, f64()),
        box3(a)
          .clampPoint(new Vector3(...point), new Vector3())
          .toArray(),
      );
    });
  });

  test('stay empty when moved, and add nothing to a union', () => {
    const box = { min: [1, 2, 3], max: [4, 5, 6] };
    expect(geometry.isBoxEmpty(geometry.transformBox(geometry.fitBox([]), mat4n.rotationY(1)))).toBe(true);
    expect(geometry.unionBoxes({ min: [9, 9, 9], max: [8, 20, 20] }, box)).toEqual(box);
    expect(geometry.boxesOverlap(geometry.emptyBox(), box)).toBe(false);
  });
});

describe('fitted bounds', () => {
  test('the principal axes of four points', () => {
    const { variances, axes } = geometry.principalAxes([-1, -2, 1, 1, 0, 2, 2, -1, 3, 2, -1, 2]);
    expectNear(variances, [2.0969, 0.3055, 0.09756], 1e-4);
    expectNear(vec3n.scale(axes, Math.sign(axes[0])), [0.833, 0.33, 0.443], 1e-3);
  });

  test.each([
    ['a cloud', [3, 1, 0.3], 40],
    ['a plane', [2, 1, 0], 20],
    ['a line', [2, 0, 0], 10],
    ['one point', [1, 1, 1], 1],
    ['one point many times', [0, 0, 0], 5],
  ])('hold every point of %s', (_, scale, count) => {
    forAll(30, (any) => {
      const points = moved(any.list(3 * count), mat4n.scale(any.rigid(), scale));
      const positions = points.flat();
      const [box, sphere] = [geometry.fitOrientedBox(positions), geometry.fitSphere(positions)];
      const [ellipsoid, cylinder] = [geometry.fitEllipsoid(positions), geometry.fitCylinder(positions)];
      const gaps = points.map((point) => [
        boxDistance(box, point),
        sphereDistance(sphere, point),
        Math.hypot(...toLocal(ellipsoid, point).map((value, i) => value / (ellipsoid.radii[i] + 1e-12))) - 1,
        vec3n.equals(cylinder.start, cylinder.end)
          ? vec3n.distance(cylinder.start, point)
          : cylinderDistance(cylinder, point),
      ]);
      expect(Math.max(...gaps.flat())).toBeLessThan(1e-9);
    });
  });

  test('recover the shapes that the points came from', () => {
    forAll(3, (any) => {
      const place = (mesh: geometry.PrimitiveMesh, scale = [1, 1, 1]) => {
        const distinct = new Map(pointsOf(mesh.positions).map((point) => [point.join(), point]));
        return moved([...distinct.values()].flat(), mat4n.scale(any.rigid(), scale)).flat();
      };
      const ball = geometry.sphereMesh({ radius: 1, segments: 16 });
      expectNear(geometry.fitOrientedBox(place(geometry.boxMesh({ size: [2, 6, 4] }))).halfSize, [3, 2, 1]);
      expectNear(geometry.fitSphere(place(ball)).radius, 1, 1e-6);
      expectNear(geometry.fitEllipsoid(place(ball, [1, 4, 2])).radii, [4, 2, 1], 1e-6);
      for (const height of [0.1, 9]) {
        const { start, end, radius } = geometry.fitCylinder(place(geometry.cylinderMesh({ radius: 1, height })));
        expectNear([vec3n.distance(start, end), radius], [height, 1], 1e-6);
      }
    });
  });

  test('are empty for no points, and refuse NaN', () => {
    const everything = [0, 0, 0, 1];
    expect(geometry.frustumIntersectsSphere(everything, geometry.fitSphere([]))).toBe(false);
    expect(geometry.frustumIntersectsBox(everything, geometry.fitBox([]))).toBe(false);
    expect(geometry.frustumIntersectsOrientedBox(everything, geometry.fitOrientedBox([]))).toBe(false);
    expect(geometry.frustumIntersectsEllipsoid(everything, geometry.fitEllipsoid([]))).toBe(false);
    expect(geometry.frustumIntersectsCylinder(everything, geometry.fitCylinder([]))).toBe(false);
    expect(refusal(() => geometry.fitSphere([0, NaN, 0])).message).toContain('[1] is NaN');
  });
});

describe('frusta', () => {
  test.each([
    ['standard', mat4n.perspective(1.5, 1.5, 1, 6)],
    ['reversed', mat4n.perspectiveReverseZ(1.5, 1.5, 1, 6)],
    ['infinite', mat4n.perspective(1.5, 1.5, 1, Infinity)],
    ['reversed and infinite', mat4n.perspectiveReverseZ(1.5, 1.5, 1)],
    ['off-axis', mat4n.frustum(-0.2, 2, -1, 0.5, 1, 6)],
    ['orthographic', mat4n.ortho(-3, 4, -2, 5, -1, 6)],
  ])('hold just the points that a %s projection keeps', (_, projection) => {
    let kept = 0;
    forAll(500, (any) => {
      const [m, point] = [mat4n.multiply(projection, any.rigid()), any.vector(5)];
      const [x, y, z, w] = vec4n.transformMat4([...point, 1], m);
      const inside = Math.abs(x) <= w && Math.abs(y) <= w && z >= 0 && z <= w;
      expect(geometry.frustumContainsPoint(geometry.frustumFromMatrix(m), point)).toBe(inside);
      kept += Number(inside);
    });
    expect(kept).toBeGreaterThan(15);
  });

  test('cull the spheres and boxes that three.js culls', () => {
    forAll(300, (any) => {
      const m = mat4n.multiply(mat4n.perspective(1.5, 1, 1, 9), any.rigid());
      const theirs = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(m), WebGPUCoordinateSystem);
      const [ours, box] = [geometry.frustumFromMatrix(m, f64()), any.box(4, 4)];
      expect(geometry.frustumIntersectsBox(ours, box)).toBe(theirs.intersectsBox(box3(box)));
      expect(geometry.frustumIntersectsSphere(ours, { center: box.min, radius: 2 })).toBe(
        theirs.intersectsSphere(new Sphere(new Vector3(...box.min), 2)),
      );
    });
  });

  test('the effective radius of the box with edges (2,0,1), (1,0,-2), (0,1,0)', () => {
    const rotation = quatn.fromAxisAngle([0, 1, 0], -Math.atan2(1, 2));
    const box = { center: [0, 0, 0], halfSize: [Math.sqrt(5) / 2, 0.5, Math.sqrt(5) / 2], rotation };
    expectNear(geometry.effectiveRadius(box, vec3n.normalize([1, -1, 1])), 1.4434, 1e-4);
  });

  const place = (any: Sampler) => ({ center: any.vector(), rotation: any.rotation(), size: any.list(3, 0.3, 2) });
  type Placed = ReturnType<typeof place>;
  const tip = ({ center, rotation, size }: Placed, side: number) =>
    vec3n.add(center, vec3n.transformQuat([0, side * size[1], 0], rotation));

  test.each([
    [
      'box',
      geometry.boxMesh({ size: [2, 2, 2] }),
      (f: number[], p: Placed) => geometry.frustumIntersectsOrientedBox(f, { ...p, halfSize: p.size }),
    ],
    [
      'ellipsoid',
      geometry.sphereMesh({ radius: 1 }),
      (f: number[], p: Placed) => geometry.frustumIntersectsEllipsoid(f, { ...p, radii: p.size }),
    ],
    [
      'cylinder',
      geometry.cylinderMesh({ radius: 1, height: 2 }),
      (f: number[], p: Placed) =>
        geometry.frustumIntersectsCylinder(f, { start: tip(p, -1), end: tip(p, 1), radius: p.size[0] }),
    ],
  ])('cull a turned %s as soon as its last point is outside a plane', (name, mesh, intersects) => {
    forAll(30, (any) => {
      const [placed, normal] = [place(any), any.direction()];
      if (name === 'cylinder') placed.size[2] = placed.size[0];
      const m = mat4n.scale(
        mat4n.multiply(mat4n.translation(placed.center), mat4n.fromQuat(placed.rotation)),
        placed.size,
      );
      const farthest = Math.max(...moved(mesh.positions, m).map((point) => vec3n.dot(point, normal)));
      expect(intersects([0, 0, 0, 1, ...normal, 1e-6 - farthest], placed)).toBe(true);
      expect(intersects([0, 0, 0, 1, ...normal, -0.03 - farthest], placed)).toBe(false);
    });
  });
});
