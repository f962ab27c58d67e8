import * as math from 'kinegraph/math';
import { test } from 'vitest';
import { mat3n, quatn, vec3n } from 'wgpu-matrix';
import { columnsOf, fromColumns } from '../../src/math/columns.js';
import { unit } from '../../src/math/direction.js';
import direction from '../../wgsl/math/direction.wgsl';
import dualQuaternion from '../../wgsl/math/dual_quaternion.wgsl';
import normalMatrix from '../../wgsl/math/normal_matrix.wgsl';
import quaternion from '../../wgsl/math/quaternion.wgsl';
import { evaluateWgsl } from './evaluate-wgsl.js';
import { expectNear, expectSameRotation, f64, sampler } from './samples.js';

const any = sampler(1);
const many = <T>(make: () => T) => Array.from({ length: 60 }, make);
const xyz = (vectors: number[][]) => vectors.flatMap((v) => v.slice(0, 3));

test('quaternions agree with the TypeScript, for equal, opposite and half-turn rotations too', async () => {
  const q = any.rotation();
  const pairs = [
    ...many(() => [any.rotation(), any.rotation()]),
    ...[q, quatn.scale(q, -1), quatn.rotateX(q, 1e-4), quatn.rotateX(q, 3.14)].map((other) => [q, other]),
    ...[
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
    ].map((halfTurn) => [halfTurn, q]),
  ];
  const cases = pairs.map((pair) => [...pair, [...any.direction(), any.number(0, 1)]]);
  const body = `
    let m = matrix_from_quaternion(v[0]);
    r = array(
      quaternion_multiply(v[0], quaternion_conjugate(v[1])), slerp(v[0], v[1], v[2].w), quaternion_from_matrix(m),
      quaternion_from_axis_angle(v[2].xyz, 6.0 * v[2].w), quaternion_normalize(v[0] * round(v[2].w) * 5.0),
      vec4f(rotate(v[0], v[2].xyz), 0), vec4f(m[0], 0), vec4f(m[1], 0), vec4f(m[2], 0));`;
  for (const [i, r] of (await evaluateWgsl([quaternion], body, cases, 9)).entries()) {
    const [a, b, v] = cases[i];
    expectNear(r[0], quatn.multiply(a, quatn.conjugate(b)), 1e-6);
    expectNear(r[1], quatn.slerp(a, b, v[3]), 1e-6);
    expectSameRotation(r[2], a, 1e-6);
    expectNear(r[3], math.quatFromAxisAngle(v, 6 * v[3]), 2 ** -10);
    expectNear(r[4], v[3] > 0.5 ? a : [0, 0, 0, 1], 1e-6);
    expectNear(xyz(r.slice(5)), xyz([vec3n.transformQuat(v, a), ...columnsOf(mat3n.fromQuat(a))]), 1e-6);
  }
});

test('a blend of dual quaternions moves a point as the TypeScript does', async () => {
  const cases = many(() => [
    any.rotation(),
    any.vector(3),
    any.rotation(),
    any.vector(3),
    [...any.vector(), any.number(0, 1)],
  ]);
  const body = `
    var sum = dual_quaternion_accumulate(DualQuaternion(), dual_quaternion_from(v[0], v[1].xyz), 1.0, v[0]);
    sum = dual_quaternion_accumulate(sum, dual_quaternion_from(v[2], v[3].xyz), v[4].w, v[0]);
    r[0] = vec4f(dual_quaternion_transform_point(dual_quaternion_normalize(sum), v[4].xyz), 0);
    r[1] = vec4f(dual_quaternion_transform_point(dual_quaternion_normalize(DualQuaternion()), v[4].xyz), 0);`;
  for (const [i, r] of (await evaluateWgsl([dualQuaternion], body, cases, 2)).entries()) {
    const [qa, ta, qb, tb, v] = cases[i];
    const blend = math.dualQuatBlend(
      [math.dualQuatFrom(qa, ta, f64()), math.dualQuatFrom(qb, tb, f64())],
      [1, v[3]],
      f64(),
    );
    expectNear(xyz(r), xyz([math.dualQuatTransformPoint(blend, v, f64()), v]), 5e-6);
  }
});

test('the normal matrix agrees with the TypeScript, for mirrored and flat matrices too', async () => {
  const cases = [
    ...many(() => [any.vector(), any.vector(), any.vector()]),
    [
      [2, 0, 0],
      [0, 0, 0],
      [0, 0, 3],
    ],
  ];
  const body = `
    let m = normal_matrix(mat3x3f(v[0].xyz, v[1].xyz, v[2].xyz));
    r = array(vec4f(m[0], 0), vec4f(m[1], 0), vec4f(m[2], 0));`;
  for (const [i, r] of (await evaluateWgsl([normalMatrix], body, cases, 3)).entries()) {
    expectNear(r.flat(), math.normalMatrix(fromColumns(cases[i])), 1e-6);
  }
});

test('any vector has a direction, and a rotation round it', async () => {
  const cases = [...many(() => any.vector(10 ** any.number(-30, 30))), [0, 0, 0], [0, 0, -1]].map((v) => [v]);
  const body = `
    let m = basis_around(normalize_or(v[0].xyz, vec3f(0, 1, 0)));
    r = array(vec4f(m[0], 0), vec4f(m[1], 0), vec4f(m[2], 0));`;
  for (const [i, r] of (await evaluateWgsl([direction], body, cases, 3)).entries()) {
    expectNear(xyz([r[2]]), unit(cases[i][0], [0, 1, 0]), 1e-6);
    expectNear(r.flat(), math.orthonormalize(r.flat()), 1e-6);
  }
});
