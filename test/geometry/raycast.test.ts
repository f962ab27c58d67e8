import * as geometry from 'kinegraph/geometry';
import { Box3, Ray, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { pointsOf } from '../../src/geometry/mesh.js';
import { expectNear, forAll, type Sampler } from '../math/samples.js';
import { boxDistance, coneDistance, cylinderDistance, sphereDistance, torusDistance } from './distance-fields.js';

function solid<Shape>(
  make: (any: Sampler) => Shape,
  cast: (ray: geometry.Ray, shape: Shape) => geometry.RayHit | null,
  field: (shape: Shape, point: number[]) => number,
) {
  return (any: Sampler) => {
    const shape = make(any);
    return { cast: (ray: geometry.Ray) => cast(ray, shape), field: (point: number[]) => field(shape, point) };
  };
}

const SOLIDS = {
  sphere: solid(
    (any) => ({ center: any.vector(0.5), radius: any.number(0.3, 1.5) }),
    geometry.raycastSphere,
    sphereDistance,
  ),
  box: solid((any) => any.orientedBox(0.5), geometry.raycastBox, boxDistance),
  cylinder: solid(
    (any) => ({ start: any.vector(), end: any.vector(), radius: 0.8 }),
    geometry.raycastCylinder,
    cylinderDistance,
  ),
  cone: solid((any) => ({ apex: any.vector(), base: any.vector(), radius: 1.1 }), geometry.raycastCone, coneDistance),
  torus: solid(
    (any) => ({ center: any.vector(0.3), axis: any.vector(), radius: 1, tubeRadius: 0.4 }),
    geometry.raycastTorus,
    torusDistance,
  ),
};

describe.each(Object.entries(SOLIDS))('a ray at a %s', (_, make) => {
  test('hits where fine steps first cross the surface, with the gradient as its normal', () => {
    const seen = { misses: 0, fromInside: 0, fromOutside: 0 };
    forAll(200, (any) => {
      const { cast, field } = make(any);
      const origin = any.vector(1.5);
      const ray = { origin, direction: vec3n.scale(vec3n.normalize(vec3n.subtract(any.vector(), origin)), 2) };
      const hit = cast(ray);
      const inside = field(origin) < 0;
      let t = 0;
      while (t < 3 && field(vec3n.addScaled(origin, ray.direction, t)) < 0 === inside) t += 0.01;
      expect(t).toBeGreaterThan(hit?.distance ?? 2.999);
      seen[hit ? (inside ? 'fromInside' : 'fromOutside') : 'misses']++;
      if (!hit) return;
      const slope = (axis: number) => field(hit.point.map((value, i) => value + (i === axis ? 1e-7 : 0))) / 1e-7;
      expectNear(field(hit.point), 0);
      expectNear(hit.normal, [0, 1, 2].map(slope), 1e-4);
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(2);
  });

  test('stays on the surface from 100 km away, and hits nothing with no direction', () => {
    forAll(30, (any) => {
      const { cast, field } = make(any);
      const direction = any.direction();
      const hit = cast({ origin: vec3n.scale(direction, -1e5), direction });
      expect(hit === null).toBe(cast({ origin: vec3n.scale(direction, -9), direction }) === null);
      if (hit) expectNear(field(hit.point), 0, 1e-8);
      expect(cast({ origin: any.vector(0.5), direction: [0, 0, 0] })).toBeNull();
    });
  });
});

test('rays along axes and slants find caps, apexes and holes', () => {
  const down = { origin: [0, 5, 0], direction: [0, -1, 0] };
  const cone = { apex: [0, 1, 0], base: [0, 0, 0], radius: 1 };
  const cylinder = { start: [0, 0, 0], end: [0, 1, 0], radius: 1 };
  const torus = { center: [0, 0, 0], axis: [0, 1, 0], radius: 2, tubeRadius: 0.5 };
  expectNear(geometry.raycastCylinder(down, cylinder)?.normal, [0, 1, 0]);
  expectNear(geometry.raycastCone(down, cone)?.distance, 4);
  expectNear(geometry.raycastCone(down, cone)?.normal, [0, 1, 0]);
  expectNear(geometry.raycastCone({ origin: [-2, 2.5, 0], direction: [1, -1, 0] }, cone)?.point, [-0.25, 0.75, 0]);
  expect(geometry.raycastTorus(down, torus)).toBeNull();
  expectNear(geometry.raycastTorus({ ...down, origin: [2, 5, 0] }, torus)?.distance, 4.5);
  expect(geometry.raycastCylinder(down, { ...cylinder, end: [0, 0, 0] })).toBeNull();
  expect(geometry.raycastSphere(down, { center: [0, 0, 0], radius: -1 })).toBeNull();
  expect(geometry.raycastBox(down, geometry.emptyBox())).toBeNull();
  expectNear(geometry.raycastBox(down, { min: [0, 0, 0], max: [1, 1, 1] })?.distance, 4);
  expectNear(geometry.raycastPlane(down, [0, -1, 0, 2])?.distance, 3);
  expect(geometry.raycastPlane(down, [0, 1, 0, -6])).toBeNull();
});

test('triangles and boxes are hit where three.js hits them', () => {
  forAll(500, (any) => {
    const ray = { origin: any.vector(), direction: any.direction() };
    const theirs = new Ray(new Vector3(...ray.origin), new Vector3(...ray.direction));
    const [a, b, c] = [any.vector(3), any.vector(3), any.vector(3)];
    for (const cullBackFaces of [false, true]) {
      const hit = geometry.raycastTriangle(ray, a, b, c, { cullBackFaces });
      const expected = theirs.intersectTriangle(
        new Vector3(...a),
        new Vector3(...b),
        new Vector3(...c),
        cullBackFaces,
        new Vector3(),
      );
      expectNear(hit?.point ?? [], expected?.toArray() ?? []);
      if (hit)
        expectNear(
          hit.point,
          [0, 1, 2].map((i) => vec3n.dot(hit.barycentric, [a[i], b[i], c[i]])),
        );
    }
    const box = any.box(1, 2);
    const expected = theirs.intersectBox(new Box3(new Vector3(...box.min), new Vector3(...box.max)), new Vector3());
    expectNear(geometry.raycastBox(ray, box)?.point ?? [], expected?.toArray() ?? []);
  });
});

test('a triangle that is edge-on or has no area is missed', () => {
  const ray = { origin: [-1, 0.2, 0], direction: [1, 0, 0] };
  expect(geometry.raycastTriangle(ray, [0, 0, 0], [1, 0, 0], [0, 1, 0])).toBeNull();
  expect(geometry.raycastTriangle(ray, [0, 0, 0], [0, 1, 0], [0, 2, 0])).toBeNull();
  expect(geometry.raycastTriangle({ ...ray, direction: [0, 0, 0] }, [0, -1, -1], [0, 2, -1], [0, 0, 1])).toBeNull();
  expect(geometry.raycastMesh(ray, { positions: [] })).toBeNull();
});

test('no ray escapes a closed mesh through an edge or a vertex', () => {
  const mesh = geometry.sphereMesh({ segments: 9 });
  const points = pointsOf(mesh.positions);
  forAll(2, (any) => {
    const origin = any.vector(0.2);
    for (let i = 0; i < mesh.indices.length; i += 3) {
      const [a, b] = [points[mesh.indices[i]], points[mesh.indices[i + 1]]];
      for (const target of [a, vec3n.midpoint(a, b)]) {
        expectNear(geometry.raycastMesh({ origin, direction: vec3n.subtract(target, origin) }, mesh)?.distance, 1);
      }
    }
  });
});
