// Coordinates drawn from -1, 0 and 1 are full of zero lengths, parallels, coplanar points and exact touches.
import * as geometry from 'kinegraph/geometry';
import * as math from 'kinegraph/math';
import * as physics from 'kinegraph/physics';
import { BspTree } from 'kinegraph/spatial';
import { expect, test } from 'vitest';
import { quatn, vec3n } from 'wgpu-matrix';
import { forAll, type Sampler } from '../math/samples.js';

function lattice(any: Sampler) {
  const list = (length: number) => any.list(length).map(Math.round);
  const [v, size] = [() => list(3), () => Math.round(any.number(0, 2))];
  const rotation = () => quatn.normalize(list(4));
  const sphere = () => ({ center: v(), radius: size() });
  const box = () => ({ center: v(), halfSize: [size(), size(), size()], rotation: rotation() });
  const plane = () => geometry.planeFromPointNormal(v(), v());
  return { list, v, size, rotation, sphere, box, plane, ray: () => ({ origin: v(), direction: v() }) };
}

const CALLS: Record<string, (given: ReturnType<typeof lattice>) => unknown[]> = {
  rotations: ({ list, v, rotation }) => [
    math.shortestTurn(v(), v()),
    math.axisAngleFromMatrix(list(12)),
    math.eulerFromMatrix(list(12), 'zxz'),
    math.quatPower(list(4), -0.5),
    new math.SquadSpline([rotation(), rotation(), rotation()]).at(0.7),
    math.dualQuatScrewLerp(math.dualQuatFrom(rotation(), v()), math.dualQuatFrom(rotation(), v()), 0.3),
    math.dualQuatBlend([math.dualQuatFrom(rotation(), v()), math.dualQuatFrom(rotation(), v())], list(2)),
    math.interpolateTransforms(list(16), list(16), 0.5),
  ],
  solvers: ({ list, v }) => [
    math.solveQuartic(...(list(5) as [0, 0, 0, 0, 0])),
    math.solveLinearSystem([v(), v(), v()], v()),
  ],
  'lines and planes': ({ list, v, ray, plane }) => [
    geometry.closestPointsOfLines(ray(), ray()),
    geometry.closestPointsOfSegments(v(), v(), v(), v()),
    geometry.closestPointOnTriangle(v(), v(), v(), v()),
    geometry.intersectThreePlanes(plane(), plane(), plane()),
    geometry.transformPlane(plane(), [...v(), 0, ...v(), 0, ...v(), 0, ...v(), 1]),
    geometry.clipPolygon(list(9), geometry.frustumFromMatrix(list(16))),
    geometry.refract(v(), plane(), 1.5, 1),
  ],
  rays: ({ v, size, ray, sphere, box, plane }) => [
    geometry.raycastPlane(ray(), plane()),
    geometry.raycastTriangle(ray(), v(), v(), v()),
    geometry.raycastBox(ray(), box()),
    geometry.raycastSphere(ray(), sphere()),
    geometry.raycastCylinder(ray(), { start: v(), end: v(), radius: size() }),
    geometry.raycastCone(ray(), { apex: v(), base: v(), radius: size() }),
    geometry.raycastTorus(ray(), { ...sphere(), axis: v(), tubeRadius: size() }),
  ],
  'bounds and meshes': ({ list, size }) => [
    ...[geometry.fitOrientedBox, geometry.fitSphere, geometry.fitEllipsoid, geometry.fitCylinder].map((fit) =>
      fit(list(3 * size())),
    ),
    geometry.vertexNormals({ positions: list(18) }, { weld: true }),
  ],
  sweeps: ({ v, sphere, box, plane }) => [
    physics.sweepSpherePlane(sphere(), v(), plane()),
    physics.sweepBoxPlane(box(), v(), plane()),
    physics.sweepSphereSphere(sphere(), v(), sphere(), v()),
    physics.sweepSphereBox(sphere(), v(), box(), v()),
    physics.sweepBoxBox(box(), v(), box(), v()),
  ],
  'BSP trees': ({ list, v, ray, sphere, box }) => {
    const tree = new BspTree({ positions: list(36) });
    return [tree.raycast(ray()), tree.sweepSphere(sphere(), v()), tree.sweepBox(box(), v())];
  },
};

test.each(Object.entries(CALLS))('%s give finite numbers and unit normals for degenerate input', (_, call) => {
  const faults: string[] = [];
  forAll(300, (any) => {
    const results = call(lattice(any));
    JSON.stringify(results, (key, value) => {
      const finite = typeof value !== 'number' || Math.abs(value) < 1e6;
      if (!finite || (key === 'normal' && Math.abs(vec3n.length(value) - 1) > 1e-6))
        faults.push(JSON.stringify(results));
      return value;
    });
  });
  expect(faults.slice(0, 1)).toEqual([]);
});

test('points that are in a line but for rounding make no plane', () => {
  forAll(100, (any) => {
    const [start, along] = [any.vector(), any.direction()];
    const plane = geometry.planeFromPoints(
      start,
      vec3n.addScaled(start, along, 0.3),
      vec3n.addScaled(start, along, 0.7),
    );
    expect(plane.some(Boolean)).toBe(false);
  });
});
