import * as geometry from 'kinegraph/geometry';
import * as physics from 'kinegraph/physics';
import { expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { pointsOf } from '../../src/geometry/mesh.js';
import { expectNear, forAll } from '../math/samples.js';
import { refusal } from '../support/refusal.js';

const diagonal = ({ inertia }: physics.MassProperties) => [inertia[0], inertia[5], inertia[10]];

function expectSameSolid(actual: physics.MassProperties, expected: physics.MassProperties, tolerance: number) {
  const numbers = ({ mass, centerOfMass, inertia }: physics.MassProperties) => [
    mass / expected.mass,
    ...centerOfMass,
    ...inertia.map((value) => value / mass),
  ];
  expectNear(numbers(actual), numbers(expected), tolerance);
}

test('a box has m(b² + c²)/12 and so on, a tube m(R1² + R2²)/2, and a thin shell 2mR²/3', () => {
  expectNear(diagonal(physics.boxMass({ size: [1, 2, 3], mass: 12 })), [13, 10, 5]);
  expectNear(physics.cylinderMass({ radius: 3, innerRadius: 2, height: 7, mass: 4 }).inertia[5], 26);
  expectNear(diagonal(physics.sphereMass({ radius: 1, innerRadius: 0.9999, mass: 3 })), [2, 2, 2], 1e-3);
});

const [radius, height, segments] = [0.6, 1.5, 96];
const ball = geometry.sphereMesh({ radius, segments });

test.each([
  ['box', physics.boxMass({ size: [1, 2, 3] }), geometry.boxMesh({ size: [1, 2, 3] })],
  ['sphere', physics.sphereMass({ radius }), ball],
  [
    'ellipsoid',
    physics.ellipsoidMass({ radii: [0.6, 1.2, 1.8] }),
    { ...ball, positions: ball.positions.map((x, i) => x * (1 + (i % 3))) },
  ],
  ['cylinder', physics.cylinderMass({ radius, height }), geometry.cylinderMesh({ radius, height, segments })],
  ['cone', physics.coneMass({ radius, height }), geometry.coneMesh({ radius, height, segments })],
  ['capsule', physics.capsuleMass({ radius, height }), geometry.capsuleMesh({ radius, height, segments })],
  ['torus', physics.torusMass({ radius, tubeRadius: 0.3 }), geometry.torusMesh({ radius, tubeRadius: 0.3, segments })],
])('the formula for a %s agrees with the sum over its mesh', (_, formula, mesh) => {
  expectSameSolid(physics.meshMass(mesh), formula, 4e-3);
});

test('a mesh that is turned, far away or inside out gives the same solid, and its principal axes', () => {
  const box = geometry.boxMesh({ size: [1, 2, 3] });
  forAll(10, (any) => {
    const [translation, rotation] = [any.vector(1e5), any.rotation()];
    const positions = pointsOf(box.positions).flatMap((point) =>
      vec3n.add(vec3n.transformQuat(point, rotation), translation),
    );
    const expected = physics.placeMass(physics.boxMass({ size: [1, 2, 3], density: 2 }), translation, rotation);
    for (const indices of [box.indices, box.indices.toReversed()]) {
      expectSameSolid(physics.meshMass({ positions, indices }, { density: 2 }), expected, 1e-9);
    }
    const principal = physics.principalInertia(expected);
    expectNear(principal.moments, [13, 10, 5]);
    expectNear(
      Math.abs(vec3n.dot(vec3n.transformQuat([0, 0, 1], principal.rotation), vec3n.transformQuat([0, 0, 1], rotation))),
      1,
    );
  });
});

test('two parts of a box combine into the box, and a rod has mL²/3 about its end', () => {
  const parts = [
    physics.placeMass(physics.boxMass({ size: [1, 2, 3] }), [-1.5, 0, 0]),
    physics.placeMass(physics.boxMass({ size: [3, 2, 3] }), [0.5, 0, 0]),
  ];
  expectSameSolid(physics.combineMasses(parts), physics.boxMass({ size: [4, 2, 3] }), 1e-12);
  expectNear(physics.inertiaAbout(physics.boxMass({ size: [3, 1e-6, 1e-6], mass: 2 }), [1.5, 0, 0])[5], 6);
  expectNear(Object.values(physics.combineMasses([])).flat(), new Float64Array(16));
});

test('an open, flat or empty mesh is refused, and so is a mass together with a density', () => {
  const box = geometry.boxMesh();
  for (const mesh of [{ ...box, indices: box.indices.subarray(3) }, geometry.planeMesh(), { positions: [] }]) {
    expect(refusal(() => physics.meshMass(mesh)).message).toContain('encloses a volume');
  }
  expect(refusal(() => physics.sphereMass({ radius: 1, mass: 1, density: 1 })).message).toContain('left out');
});
