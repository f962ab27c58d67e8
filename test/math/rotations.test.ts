import * as math from 'kinegraph/math';
import { Cylindrical, Euler, Quaternion, Spherical, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { mat4n, quatn, vec3n } from 'wgpu-matrix';
import { refusal } from '../support/refusal.js';
import { degrees, expectNear, expectSameRotation, f64, forAll } from './samples.js';

const TAIT_BRYAN = ['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'] as const;
const PROPER = ['xyx', 'xzx', 'yxy', 'yzy', 'zxz', 'zyz'] as const;

describe('Euler angles', () => {
  test.each(TAIT_BRYAN)('%s agrees with three.js both ways', (order) => {
    forAll(50, (any) => {
      const q = any.rotation();
      const theirs = new Euler().setFromQuaternion(new Quaternion(...q), order.toUpperCase() as 'XYZ');
      const angles = Array.from(order, (axis) => theirs[axis as 'x']);
      expectNear(math.eulerFromQuat(q, order, f64()), angles);
      expectSameRotation(math.quatFromEuler(angles, order, f64()), q);
    });
  });

  test.each(PROPER)('%s is three turns about the body, and comes back from the matrix', (order) => {
    const turns = { x: mat4n.rotateX, y: mat4n.rotateY, z: mat4n.rotateZ };
    forAll(50, (any) => {
      const angles = [any.number(-3, 3), any.number(0.1, 3), any.number(-3, 3)];
      const m = angles.reduce((sofar, angle, i) => turns[order[i] as 'x'](sofar, angle), mat4n.identity());
      expectNear(mat4n.fromQuat(math.quatFromEuler(angles, order, f64())), m);
      expectNear(math.eulerFromMatrix(m, order, f64()), angles);
    });
  });

  test.each([...TAIT_BRYAN, ...PROPER])('%s keeps the rotation at and near gimbal lock', (order) => {
    for (const locked of order[0] === order[2] ? [0, Math.PI] : [-Math.PI / 2, Math.PI / 2]) {
      for (const offset of [0, 1e-9, 1e-6, 1e-3]) {
        const q = math.quatFromEuler([0.7, locked + offset, -1.9], order);
        const angles = math.eulerFromQuat(q, order, f64());
        expectSameRotation(math.quatFromEuler(angles, order), q, 1e-6);
        if (offset === 0) expectNear(angles[2], 0, 0);
      }
    }
  });

  test('an unknown order is refused, and a zero quaternion is no turn', () => {
    expect(refusal(() => math.quatFromEuler([0, 0, 0], 'XYZ' as never)).message).toContain('"xyz"');
    expectNear(math.eulerFromQuat([0, 0, 0, 0], 'yxz'), [0, 0, 0]);
  });
});

describe('axis and angle', () => {
  test('60° about (0, 3, 4)', () => {
    expectNear(math.quatFromAxisAngle([0, 3, 4], degrees(60), f64()), [0, 0.3, 0.4, Math.sqrt(3) / 2]);
  });

  test.each([1e-12, 1e-7, 1, Math.PI - 1e-7, Math.PI - 1e-12])('an angle of %d comes back in full', (angle) => {
    forAll(20, (any) => {
      const axis = any.direction();
      const q = math.quatFromAxisAngle(axis, angle, f64());
      for (const found of [math.axisAngleFromQuat(quatn.scale(q, -3)), math.axisAngleFromMatrix(mat4n.fromQuat(q))]) {
        expectNear(found.angle / angle, 1, 1e-13);
        expectNear(found.axis, axis);
      }
    });
  });

  test('no turn has the axis +X, and no axis gives no turn', () => {
    expect(math.axisAngleFromQuat([0, 0, 0, 1])).toEqual({ axis: [1, 0, 0], angle: 0 });
    expectNear(math.quatFromAxisAngle([0, 0, 0], 2), [0, 0, 0, 1]);
  });
});

describe('shortestTurn', () => {
  test('agrees with three.js', () => {
    forAll(100, (any) => {
      const [from, to] = [any.direction(), any.direction()];
      const theirs = new Quaternion().setFromUnitVectors(new Vector3(...from), new Vector3(...to));
      expectSameRotation(math.shortestTurn(vec3n.scale(from, 1e-9), vec3n.scale(to, 7), f64()), theirs.toArray());
    });
  });

  test.each([0, 1e-15, 1e-12, 1e-8, 1e-4])('arrives when the vectors are %d from equal or opposite', (gap) => {
    forAll(50, (any) => {
      const from = any.direction();
      for (const sign of [1, -1]) {
        const to = vec3n.normalize(vec3n.addScaled(vec3n.scale(from, sign), any.vector(), gap));
        expectNear(vec3n.transformQuat(from, math.shortestTurn(from, to, f64())), to, 1e-14);
      }
    });
  });

  test('is the identity for a zero vector', () => expectNear(math.shortestTurn([0, 0, 0], [0, 1, 0]), [0, 0, 0, 1]));
});

describe('quaternion log, exp and power', () => {
  test('exp undoes log, and powers multiply, at any length', () => {
    forAll(100, (any) => {
      const q = any.list(4, -2, 2);
      expectNear(math.quatExp(math.quatLog(q, f64()), f64()), q);
      expectNear(math.quatPower(q, 3, f64()), quatn.multiply(q, quatn.multiply(q, q)));
      expectNear(math.quatPower(q, -1, f64()), quatn.inverse(q));
    });
  });

  test('real quaternions have answers', () => {
    expectNear(math.quatLog([0, 0, 0, 1]), [0, 0, 0, 0]);
    expectNear(math.quatPower([0, 0, 0, -1], 0.5), [1, 0, 0, 0]);
    expectNear(math.quatPower([0, 0, 0, 0], 0), [0, 0, 0, 0]);
    expectNear(math.quatExp(math.quatLog([0, 0, 0, 0])), [0, 0, 0, 0]);
  });
});

describe('SquadSpline', () => {
  const times = [0, 1, 1.5, 4, 5];

  test('passes through its keys with no jump in angular velocity, however they are spaced', () => {
    forAll(20, (any) => {
      const keys = times.map(any.rotation);
      const spline = new math.SquadSpline(keys, times);
      const at = (time: number) => spline.at(time, f64());
      const rate = (from: number, to: number) => quatn.divScalar(quatn.subtract(at(to), at(from)), to - from);
      for (const [i, time] of times.entries()) expectSameRotation(at(time), keys[i]);
      for (const time of times.slice(1, -1)) expectNear(rate(time - 1e-6, time), rate(time, time + 1e-6), 1e-4);
      for (let time = 0; time < 5; time += 0.02) expect(quatn.length(rate(time, time + 0.02))).toBeLessThan(8);
    });
  });

  test('is slerp between two keys, and holds its ends', () => {
    const [a, b] = [quatn.fromAxisAngle([0, 1, 0], 0.3), quatn.fromAxisAngle([1, 0, 0], 2)];
    const spline = new math.SquadSpline([a, quatn.scale(b, -2)]);
    expectNear(spline.at(0.3, f64()), quatn.slerp(a, b, 0.3));
    expectNear(spline.at(-1, f64()), a);
    expectNear(spline.at(9, f64()), b);
    expectNear(new math.SquadSpline([a]).at(0.5, f64()), a);
  });

  test('refuses no keys, a zero key and times that do not rise', () => {
    const q = [0, 0, 0, 1];
    expect(refusal(() => new math.SquadSpline([])).message).toContain('at least one');
    expect(refusal(() => new math.SquadSpline([q, [0, 0, 0, 0]])).message).toContain('keys[1]');
    expect(refusal(() => new math.SquadSpline([q, q], [1, 1])).message).toContain('times[1]');
  });
});

describe('coordinates', () => {
  test('agree with three.js and come back', () => {
    forAll(50, (any) => {
      const point = any.vector(9);
      const ball = new Spherical().setFromVector3(new Vector3(...point));
      const tube = new Cylindrical().setFromVector3(new Vector3(...point));
      expectNear(Object.values(math.sphericalFromPoint(point)), [ball.radius, ball.phi, ball.theta]);
      expectNear(Object.values(math.cylindricalFromPoint(point)), [tube.radius, tube.theta, tube.y]);
      expectNear(math.pointFromSpherical(math.sphericalFromPoint(point), f64()), point);
      expectNear(math.pointFromCylindrical(math.cylindricalFromPoint(point), f64()), point);
    });
  });

  test('have zero angles where angles mean nothing', () => {
    expect(math.sphericalFromPoint([-0, -0, -0])).toEqual({ radius: 0, polar: 0, azimuth: 0 });
    expect(math.sphericalFromPoint([0, -2, -0])).toEqual({ radius: 2, polar: Math.PI, azimuth: 0 });
  });
});
