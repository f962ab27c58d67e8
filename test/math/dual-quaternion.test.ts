import * as math from 'kinegraph/math';
import { test } from 'vitest';
import { mat4n, quatn, vec3n } from 'wgpu-matrix';
import { degrees, expectNear, f64, forAll } from './samples.js';

const from = (m: number[]) => math.dualQuatFromMatrix(m, f64());
const matrix = (q: number[]) => math.matrixFromDualQuat(q, f64());

test('dual quaternions compose, invert and move points as their matrices do', () => {
  forAll(50, (any) => {
    const [a, b, point] = [any.rigid(), any.rigid(), any.vector(3)];
    expectNear(matrix(math.dualQuatMultiply(from(a), from(b), f64())), mat4n.multiply(a, b));
    expectNear(matrix(math.dualQuatInverse(from(a), f64())), mat4n.inverse(a));
    expectNear(math.dualQuatTransformPoint(from(a), point, f64()), vec3n.transformMat4(point, a));
  });
});

test('blending a 170° twist keeps the radius, whatever the signs and the sum of the weights', () => {
  const twisted = from(mat4n.rotationY(degrees(170)));
  for (const other of [twisted, twisted.map((value) => -value)]) {
    const blend = math.dualQuatBlend([from(mat4n.identity()), other], [0.35, 0.35], f64());
    expectNear(matrix(blend), mat4n.rotationY(degrees(85)));
  }
});

test('a blend is a unit dual quaternion, and a blend of nothing is the identity', () => {
  forAll(20, (any) => {
    const blend = math.dualQuatBlend(
      [from(any.rigid()), from(any.rigid()), from(any.rigid())],
      any.list(3, 0, 1),
      f64(),
    );
    expectNear([quatn.length(blend), quatn.dot(blend, blend.slice(4))], [1, 0]);
  });
  expectNear(math.dualQuatBlend([], []), [0, 0, 0, 1, 0, 0, 0, 0]);
});

test.each([0, 1e-9, 0.5, 3])('screw interpolation follows a screw of %d radians', (angle) => {
  forAll(20, (any) => {
    const [start, point, axis, t] = [any.rigid(), any.vector(3), any.vector(), any.number(-0.5, 1.5)];
    const along = (share: number) =>
      mat4n.multiply(math.screwMotion(point, axis, angle * share, 2 * share, f64()), start);
    expectNear(matrix(math.dualQuatScrewLerp(from(start), from(along(1)), t, f64())), along(t));
  });
});
