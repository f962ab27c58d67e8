import { boxMass, coneMass, cylinderMass, placeMass, resolveContact, RigidBody, sphereMass } from 'kinegraph/physics';
import { describe, expect, test } from 'vitest';
import { quatn, vec3n } from 'wgpu-matrix';
import { expectNear, expectSameRotation, f64, forAll, type Sampler } from '../math/samples.js';
import { refusal } from '../support/refusal.js';
import { integrate } from './runge-kutta.js';

const brick = boxMass({ size: [1, 2, 3], mass: 12 });
const ball = sphereMass({ radius: 1, mass: 2 });

function run(body: RigidBody, seconds: number, steps: number, each = () => {}) {
  for (let i = 0; i < steps; i++) {
    each();
    body.step(seconds / steps);
  }
  return body;
}

/** The rotation after Euler's equations have run, for a body whose own axes are principal. */
function eulersEquations(moments: number[], spin: number[], seconds: number) {
  const rate = (state: number[]) => [
    ...quatn.multiply(state, [...vec3n.scale(state.slice(4), 0.5), 0]),
    ...vec3n.divide(vec3n.cross(vec3n.multiply(moments, state.slice(4)), state.slice(4)), moments),
  ];
  return integrate([0, 0, 0, 1, ...spin], seconds, rate).slice(0, 4);
}

describe('a free body', () => {
  test.each([1, 240])("follows Euler's equations in %d steps", (steps) => {
    const body = run(new RigidBody(brick, { angularVelocity: [1, 2, -1.5] }), 4, steps);
    expectSameRotation(body.rotation, eulersEquations([13, 10, 5], [1, 2, -1.5], 4), 5e-4);
  });

  test('with an axis of symmetry is exact in one step', () => {
    const rod = cylinderMass({ radius: 0.1, height: 2 });
    const expected = eulersEquations([rod.inertia[0], rod.inertia[5], rod.inertia[10]], [1, 5, 0.5], 3);
    expectSameRotation(run(new RigidBody(rod, { angularVelocity: [1, 5, 0.5] }), 3, 1).rotation, expected, 1e-8);
  });

  test('flips about its middle axis for ten minutes, keeping its angular momentum and energy', () => {
    const body = new RigidBody(brick, { angularVelocity: [0.01, 5, 0] });
    const [momentum, energy] = [[...body.angularMomentum], body.kineticEnergy];
    let [lowest, drift] = [1, 0];
    run(body, 600, 6000, () => {
      lowest = Math.min(lowest, vec3n.transformQuat([0, 1, 0], body.rotation)[1]);
      drift = Math.max(drift, Math.abs(body.kineticEnergy / energy - 1));
    });
    const spin = vec3n.transformQuat(body.angularVelocity, quatn.conjugate(body.rotation));
    expectNear(vec3n.transformQuat(vec3n.multiply(spin, [13, 10, 5]), body.rotation), momentum);
    expect(lowest).toBeLessThan(-0.99);
    expect(drift).toBeLessThan(1e-4);
  });

  test('moves alike whichever axes its inertia was given in', () => {
    const turn = quatn.normalize([1, 2, 3, 4]);
    const start = { angularVelocity: [1, 2, 3] };
    const plain = run(new RigidBody(brick, { ...start, rotation: turn }), 2, 60);
    const turned = run(new RigidBody(placeMass(brick, [0, 0, 0], turn), start), 2, 60);
    expectSameRotation(quatn.multiply(turned.rotation, turn), plain.rotation);
  });
});

describe('forces', () => {
  test('gravity and a steady push give the exact parabola, and last one step', () => {
    const body = new RigidBody(ball, { velocity: [1, 5, 0], gravity: [0, -10, 0] });
    run(body, 2, 3, () => body.applyForce([0, 0, 6]));
    expectNear([...body.position, ...body.velocity], [2, -10, 6, 1, -15, 6]);
    expectNear(run(body, 1, 1).velocity, [1, -25, 6]);
  });

  test('a steady torque turns by τt² / 2I', () => {
    const body = new RigidBody(brick);
    run(body, 2, 7, () => body.applyTorque([0, 0, 5]));
    expectSameRotation(body.rotation, quatn.fromAxisAngle([0, 0, 1], 2));
  });

  test('a blow at the centre of percussion leaves the far end still', () => {
    const rod = new RigidBody(boxMass({ size: [6, 1e-5, 1e-5], mass: 1 }));
    rod.applyImpulse([0, 3, 0], [1, 0, 0]);
    expectNear([...rod.velocityAt([-3, 0, 0]), ...rod.velocity], [0, 0, 0, 0, 3, 0]);
  });

  test('the matrix puts the centre of mass at the position', () => {
    const cone = coneMass({ radius: 1, height: 4 });
    const body = new RigidBody(cone, { position: [1, 2, 3], rotation: [1, 2, 3, 4] });
    expectNear(vec3n.transformMat4([0, -1, 0], body.worldFromLocal(f64())), [1, 2, 3]);
  });

  test('NaN is refused, and leaves the body as it was', () => {
    const body = new RigidBody(ball);
    expect(refusal(() => body.applyForce([1, 0, 0], [NaN, 0, 0])).code).toBe('invalid-option');
    expect(refusal(() => body.applyImpulse([NaN, 0, 0])).code).toBe('invalid-option');
    expect(refusal(() => body.step(-1)).code).toBe('invalid-option');
    expectNear([...run(body, 1, 1).position, ...body.rotation], [0, 0, 0, 0, 0, 0, 1]);
  });
});

describe('resolveContact', () => {
  const ground = { point: [0, -1, 0], normal: [0, 1, 0] };
  const anyBody = (any: Sampler) =>
    new RigidBody(boxMass({ size: any.list(3, 0.1, 2) }), {
      position: any.vector(),
      rotation: any.rotation(),
      velocity: any.vector(3),
      angularVelocity: any.vector(3),
    });

  test('conserves both momenta, adds no energy, keeps to the friction cone and stops the approach', () => {
    forAll(200, (any) => {
      const [a, b] = [anyBody(any), anyBody(any)];
      const contact = { point: any.vector(), normal: any.direction() };
      const options = { restitution: any.number(0, 1), friction: any.number(0, 2) };
      const momenta = (body: RigidBody) => {
        const linear = vec3n.scale(body.velocity, body.mass);
        return [...linear, ...vec3n.add(body.angularMomentum, vec3n.cross(body.position, linear))];
      };
      const total = () => momenta(a).map((value, i) => value + momenta(b)[i]);
      const [before, energy] = [total(), a.kineticEnergy + b.kineticEnergy];
      const impulse = resolveContact(a, b, contact, options);
      expectNear(total(), before, 1e-8);
      expect(a.kineticEnergy + b.kineticEnergy).toBeLessThanOrEqual(energy + 1e-8);
      expect(vec3n.length(vec3n.cross(impulse, contact.normal))).toBeLessThanOrEqual(
        options.friction * vec3n.dot(impulse, contact.normal) + 1e-8,
      );
      expect(
        vec3n.dot(vec3n.subtract(a.velocityAt(contact.point), b.velocityAt(contact.point)), contact.normal),
      ).toBeGreaterThan(-1e-9);
    });
  });

  test('a perfect bounce keeps all the energy', () => {
    forAll(30, (any) => {
      const [a, b] = [anyBody(any), anyBody(any)];
      const energy = a.kineticEnergy + b.kineticEnergy;
      resolveContact(a, b, { point: any.vector(), normal: any.vector() }, { restitution: 1 });
      expectNear((a.kineticEnergy + b.kineticEnergy) / energy, 1);
    });
  });

  test('a ball that grips rolls off at 5/7 of its speed, and one that slips loses μ times the bounce', () => {
    const [grips, slips] = [
      new RigidBody(ball, { velocity: [7, -4, 0] }),
      new RigidBody(ball, { velocity: [7, -4, 0] }),
    ];
    resolveContact(grips, null, ground, { restitution: 0.5, friction: 1 });
    resolveContact(slips, null, ground, { restitution: 0.5, friction: 0.1 });
    expectNear([...grips.velocity, ...grips.angularVelocity], [5, 2, 0, 0, 0, -5]);
    expectNear(slips.velocity, [6.4, 2, 0]);
  });

  test('leaves alone bodies that are parting, or have no normal', () => {
    const rising = new RigidBody(ball, { velocity: [1, 1, 0] });
    expectNear(resolveContact(rising, null, ground, { friction: 1 }), [0, 0, 0]);
    expectNear(resolveContact(rising, null, { ...ground, normal: [0, 0, 0] }), [0, 0, 0]);
  });
});
