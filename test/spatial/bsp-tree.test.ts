import * as geometry from 'kinegraph/geometry';
import { sweepBoxBox, sweepSphereBox } from 'kinegraph/physics';
import { BspTree } from 'kinegraph/spatial';
import { describe, expect, test } from 'vitest';
import { mat4n, vec3n } from 'wgpu-matrix';
import { pointAt, triangleAt } from '../../src/geometry/mesh.js';
import { buildBsp, type BspNode } from '../../src/spatial/bsp-build.js';
import { torusDistance } from '../geometry/distance-fields.js';
import { expectNear, f64, forAll, sampler } from '../math/samples.js';

const source = sampler(2);
const soup = {
  positions: Array.from({ length: 120 }, () => source.vector(1.5)).flatMap((center) =>
    [0, 1, 2].flatMap(() => vec3n.add(center, source.vector(0.5))),
  ),
};
const torus = geometry.torusMesh({ radius: 1, tubeRadius: 0.5, segments: 20 });

describe.each<[string, geometry.TriangleMesh]>([
  ['crossing triangles', soup],
  ['a torus', torus],
])('a tree of %s agrees with brute force', (_, mesh) => {
  const tree = new BspTree(mesh);
  const triangles = Array.from({ length: (mesh.indices?.length ?? mesh.positions.length / 3) / 3 }, (_, i) =>
    triangleAt(mesh, i),
  );

  test('on rays', () => {
    forAll(150, (any) => {
      const ray = { origin: any.vector(1.5), direction: any.vector() };
      const cullBackFaces = any.number() > 0;
      const expected = geometry.raycastMesh(ray, mesh, { cullBackFaces });
      expect(tree.raycast(ray, { cullBackFaces })).toEqual(expected);
      expect(tree.raycast(ray, { cullBackFaces, maxDistance: 0.5 })).toEqual(
        expected && expected.distance <= 0.5 ? expected : null,
      );
    });
  });

  test('on frusta', () => {
    forAll(30, (any) => {
      const frustum = geometry.frustumFromMatrix(mat4n.multiply(mat4n.perspective(2, 1, 1, 7), any.rigid()), f64());
      const expected = triangles.flatMap((corners, i) =>
        geometry.clipPolygon(corners.flat(), frustum).length > 0 ? [i] : [],
      );
      expect(tree.queryFrustum(frustum).sort((a, b) => a - b)).toEqual(expected);
    });
  });

  test('on swept spheres, against the distance to every triangle', () => {
    const clearance = (point: number[]) =>
      Math.min(
        ...triangles.map(([a, b, c]) => vec3n.distance(point, geometry.closestPointOnTriangle(a, b, c, point, f64()))),
      );
    forAll(15, (any) => {
      const center = any.vector(2.5);
      const velocity = vec3n.subtract(any.vector(), center);
      const contact = tree.sweepSphere({ center, radius: 0.3 }, velocity, 1);
      if (contact) expectNear(clearance(vec3n.addScaled(center, velocity, contact.time)), 0.3 - contact.depth);
      for (let time = 0; time < (contact?.time ?? 1); time += 0.05)
        expect(clearance(vec3n.addScaled(center, velocity, time))).toBeGreaterThan(0.3);
    });
  });

  test('on the order in which a ray meets its polygons', () => {
    forAll(5, (any) => {
      const origin = any.vector(3);
      const ray = { origin, direction: vec3n.subtract(any.vector(0.5), origin) };
      const distances = tree.frontToBack(origin).flatMap(({ polygon }) => {
        const fan = Array.from({ length: polygon.length / 3 - 2 }, (_, i) =>
          geometry.raycastTriangle(ray, polygon, pointAt(polygon, i + 1), pointAt(polygon, i + 2)),
        );
        return fan.flatMap((hit) => hit?.distance ?? []);
      });
      expectNear(
        distances,
        triangles.flatMap(([a, b, c]) => geometry.raycastTriangle(ray, a, b, c)?.distance ?? []).sort((a, b) => a - b),
      );
    });
  });
});

test('sweeps against the mesh of a box agree with sweeps against the box', () => {
  const tree = new BspTree(geometry.boxMesh({ size: [1, 2, 3] }));
  const box = { min: [-0.5, -1, -1.5], max: [0.5, 1, 1.5] };
  const numbers = (contact: geometry.Contact | null) =>
    contact ? [contact.time, ...contact.normal, ...contact.point] : [];
  forAll(100, (any) => {
    const center = vec3n.scale(any.direction(), 5);
    const velocity = vec3n.subtract(any.vector(2), center);
    const [sphere, moving] = [
      { center, radius: 0.5 },
      { ...any.orientedBox(), center },
    ];
    expectNear(
      numbers(tree.sweepSphere(sphere, velocity)),
      numbers(sweepSphereBox(sphere, velocity, box, [0, 0, 0])),
      1e-7,
    );
    expectNear(numbers(tree.sweepBox(moving, velocity)), numbers(sweepBoxBox(moving, velocity, box, [0, 0, 0])), 1e-3);
  });
});

test('containsPoint knows the inside of a torus from its hole', () => {
  const tree = new BspTree(torus);
  const distance = (point: number[]) =>
    torusDistance({ center: [0, 0, 0], axis: [0, 1, 0], radius: 1, tubeRadius: 0.5 }, point);
  const clear = Array.from({ length: 2000 }, () => source.vector(1.6)).filter(
    (point) => Math.abs(distance(point)) > 0.06,
  );
  expect(clear.filter((point) => tree.containsPoint(point))).toEqual(clear.filter((point) => distance(point) < 0));
});

test('a convex mesh gives a shallow tree, not a chain', () => {
  const ball = geometry.sphereMesh({ segments: 48 });
  const depth = (node: BspNode | null): number => (node ? 1 + Math.max(depth(node.front), depth(node.back)) : 0);
  expect(depth(buildBsp(ball, ball.indices.length / 3))).toBeLessThan(40);
});

test('a finely divided floor is spread over many nodes', () => {
  const floor = geometry.planeMesh({ columns: 20, rows: 20 });
  const fullest = (node: BspNode | null): number =>
    node ? Math.max(node.fragments.length, fullest(node.front), fullest(node.back)) : 0;
  expect(fullest(buildBsp(floor, 800))).toBeLessThanOrEqual(16);
});

test('a mesh with no area is never hit', () => {
  for (const positions of [[], [0, 0, 0, 1, 1, 1, 2, 2, 2]]) {
    const tree = new BspTree({ positions });
    expect(tree.raycast({ origin: [1, 1, 5], direction: [0, 0, -1] })).toBeNull();
    expect([tree.containsPoint([0, 0, 0]), tree.queryFrustum([]), tree.frontToBack([0, 0, 0])]).toEqual([
      false,
      [],
      [],
    ]);
  }
});
