import * as physics from 'kinegraph/physics';
import { describe, expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { degrees, expectNear, forAll } from '../math/samples.js';
import { refusal } from '../support/refusal.js';
import { integrate } from './runge-kutta.js';

describe('projectiles', () => {
  const gravity = [0, -9.8, 0];

  test('from 20 m up at 20 m/s and 45°: a peak of 30.20 m, landing at 3.926 s', () => {
    const shot = { position: [0, 20, 0], velocity: [20 * Math.SQRT1_2, 20 * Math.SQRT1_2, 0], gravity };
    const { time, range } = physics.projectileLanding(shot)!;
    expectNear(physics.projectilePeak(shot).position[1], 30.2, 5e-3);
    expectNear([time, range / (20 * Math.SQRT1_2)], [3.926, 3.926], 5e-4);
  });

  test('dropped 50 m with a drag of 1/s: landing at 6.100 s', () => {
    const drop = { position: [0, 50, 0], gravity, drag: 1 };
    expectNear(physics.projectileLanding(drop)?.time, 6.1, 5e-4);
    expectNear(physics.terminalVelocity(drop), gravity);
    expect(physics.terminalVelocity({})).toBeNull();
  });

  test.each([0, 1e-12, 3e-4, 4e-4, 0.7, 20])('with a drag of %d follow their equation', (drag) => {
    const shot = { position: [1, 2, 3], velocity: [4, 15, -6], gravity: [1, -9, 2], drag };
    const expected = integrate([...shot.position, ...shot.velocity], 3, (s) => [
      ...s.slice(3),
      ...vec3n.addScaled(shot.gravity, s.slice(3), -drag),
    ]);
    const { position, velocity } = physics.projectileAt(shot, 3);
    expectNear([...position, ...velocity], expected);
    expectNear([physics.projectilePeak(shot).velocity[1], physics.projectileLanding(shot, -4)!.position[1]], [0, -4]);
  });

  test('both launch angles hit the target', () => {
    forAll(50, (any) => {
      const launch = { speed: 20, distance: any.number(1, 25), height: any.number(-10, 8) };
      for (const angle of Object.values(physics.launchAngles(launch)!)) {
        const velocity = [20 * Math.cos(angle), 20 * Math.sin(angle), 0];
        expectNear(physics.projectileAt({ velocity }, launch.distance / velocity[0]).position[1], launch.height, 1e-7);
      }
    });
    expectNear(
      Object.values(physics.launchAngles({ speed: 7, distance: 49 / 9.81 })!),
      [Math.PI / 4, Math.PI / 4],
      1e-7,
    );
  });

  test('give null for what is out of reach, and refuse a landing without gravity', () => {
    expect(physics.launchAngles({ speed: 5, distance: 100 })).toBeNull();
    expect(physics.projectileLanding({ velocity: [0, 1, 0] }, 10)).toBeNull();
    expect(physics.projectileLanding({})).toMatchObject({ time: 0, range: 0 });
    expect(refusal(() => physics.projectileLanding({ gravity: [0, 0, 0] })).message).toContain('gravity[1]');
  });
});

describe('friction', () => {
  const grip = { staticFriction: 0.5, slidingFriction: 0.3 };
  const push = (force: number[], velocity?: number[]) =>
    physics.frictionForce({ ...grip, normal: [0, 2, 0], force, velocity });

  test('holds up to the static limit, then resists with the sliding one', () => {
    expectNear(push([4.9, -10, 0]), [-4.9, 0, 0]);
    expectNear(push([5.1, -10, 0]), [-3, 0, 0]);
    expectNear(push([1, -10, 0], [0, 0, 0.01]), [0, 0, -3]);
    expectNear(push([1, 10, 0], [1, 0, 0]), [0, 0, 0]);
  });

  test('a block stops on the level after v² / 2μg, and stays on a slope below the angle of repose', () => {
    expectNear(Object.values(physics.slideOnSlope({ ...grip, angle: 0, velocity: 6, gravity: 10 }, 99)), [6, 0]);
    expectNear(Object.values(physics.slideOnSlope({ ...grip, angle: Math.atan(0.499) }, 99)), [0, 0]);
  });

  test('a block thrown up a steep slope comes back with what friction left it', () => {
    const slope = { ...grip, angle: Math.atan2(3, 4), velocity: -8.4, gravity: 10 };
    expectNear(Object.values(physics.slideOnSlope(slope, 0.5)), [-3.15, -4.2]);
    expectNear(Object.values(physics.slideOnSlope(slope, 3)), [-4.2 + 7.2, 7.2]);
  });
});

describe('springs', () => {
  describe.each([0, 1e-12, 0.8, 12 - 1e-9, 12, 12 + 1e-9, 90])('with a damping of %d', (damping) => {
    test.each([
      [0, 0],
      [5, 0],
      [5, 1.3],
      [5, 3],
      [-5, 3 + 1e-12],
    ])('and a drive of %d N at %d rad/s follow their equation', (driveForce, driveFrequency) => {
      const spring = { mass: 2, stiffness: 18, damping, position: 0.4, velocity: -1, driveForce, driveFrequency };
      const expected = integrate([0.4, -1], 4, ([x, v], t) => [
        v,
        (driveForce * Math.cos(driveFrequency * t) - damping * v - 18 * x) / 2,
      ]);
      expectNear(Object.values(physics.springAt(spring, 4)), expected, 1e-7);
    });
  });

  test('swing widest at the resonant frequency, and come to rest after any time', () => {
    const spring = { stiffness: 9, damping: 1, driveForce: 2 };
    const { resonantFrequency } = physics.springResponse(spring);
    const swing = (offset: number) =>
      physics.springResponse({ ...spring, driveFrequency: resonantFrequency + offset }).amplitude;
    expect(swing(0)).toBeGreaterThan(Math.max(swing(-1e-3), swing(1e-3)));
    expectNear(Object.values(physics.springAt({ stiffness: 1, damping: 1e3, position: 1 }, 1e9)), [0, 0]);
  });
});

describe('pendulums', () => {
  test('small swings take 2π√(L/g), a quarter turn 1.18034 times that, and a rod as long as 2/3 of a string', () => {
    const small = 2 * Math.PI * Math.sqrt(2 / 9.81);
    expectNear(physics.pendulumPeriod({ length: 2 }), small);
    expectNear(physics.pendulumPeriod({ length: 2, amplitude: degrees(90) }) / small, 1.18034, 1e-5);
    expectNear(physics.pendulumPeriod({ length: 1.5, radiusOfGyration: 3 / Math.sqrt(12) }), small);
  });

  test.each([0, 0.01, -1, 3])('let go from %d radians follow their equation', (amplitude) => {
    const expected = integrate([amplitude, 0], 5, ([angle, rate]) => [rate, (-9.81 / 2) * Math.sin(angle)]);
    expectNear(Object.values(physics.pendulumAt({ length: 2, amplitude }, 5)), expected, 1e-7);
  });
});

test('the apparent acceleration in a turning frame keeps a free body on a straight line outside it', () => {
  const [position, velocity, rate, gain, time] = [[1, 2, 3], [0.5, -1, 2], 0.7, 0.3, 2];
  const startVelocity = vec3n.subtract(velocity, vec3n.cross([0, rate, 0], position));
  const end = integrate([...position, ...startVelocity], time, (state, t) => {
    const frame = { angularVelocity: [0, rate + gain * t, 0], angularAcceleration: [0, gain, 0] };
    return [...state.slice(3), ...physics.apparentAcceleration(frame, state.slice(0, 3), state.slice(3)).total];
  });
  expectNear(
    vec3n.rotateY(end, [0, 0, 0], rate * time + (gain * time ** 2) / 2),
    vec3n.addScaled(position, velocity, time),
  );
});
