import * as math from 'kinegraph/math';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { mat3n, mat4n, quatn, vec3n } from 'wgpu-matrix';
import { columnsOf } from '../../src/math/columns.js';
import { expectNear, expectSameRotation, f64, forAll, type Sampler } from './samples.js';

const entries = (m: ArrayLike<number>) => columnsOf(m).flat();
const product = (...factors: number[][]) => entries(factors.reduce((a, b) => mat3n.multiply(a, b)));
const stretched = (any: Sampler, scale: number[]) => mat4n.multiply(mat4n.scale(any.rigid(), scale), any.rigid());

function expectRotation(m: number[]) {
  expectNear(product(m, mat3n.transpose(m)), entries(mat3n.identity()));
  expectNear(mat3n.determinant(m), 1);
}

const KINDS: [string, (any: Sampler) => number[]][] = [
  ['general', (any) => any.affine()],
  ['rigid', (any) => any.rigid()],
  ['mirrored, with equal stretches', (any) => stretched(any, [2, -2, 2])],
  ['nearly flat', (any) => stretched(any, [1, 1e-5, 1e-9])],
  ['flat', (any) => stretched(any, [1, 0, 3])],
  ['collapsed to a line', (any) => stretched(any, [0, 2, 0])],
  ['with zero columns', (any) => mat4n.scale(any.affine(), any.vector().map(Math.round))],
  [
    'of small whole numbers',
    (any) => [
      ...any
        .affine()
        .slice(0, 15)
        .map((value) => Math.round(value / 2)),
      1,
    ],
  ],
  ['zero', () => mat4n.uniformScaling(0)],
];

describe.each(KINDS)('a matrix that is %s', (_, make) => {
  test('comes back from its parts', () => {
    forAll(100, (any) => {
      const m = make(any);
      const parts = math.decomposeTransform(m);
      expectNear(math.composeTransform(parts, f64()), m);
      expectNear(quatn.length(parts.rotation), 1);
      if (Math.abs(mat4n.determinant(m)) > 1e-9) expect(parts.mirrored).toBe(mat4n.determinant(m) < 0);
    });
  });

  test('has a QR decomposition', () => {
    forAll(100, (any) => {
      const m = make(any);
      const { q, r } = math.decomposeQr(m);
      expectRotation(q);
      expectNear([r[1], r[2], r[6]], [0, 0, 0], 0);
      expectNear(product(q, r), entries(m));
    });
  });

  test('has a singular value decomposition', () => {
    forAll(100, (any) => {
      const m = make(any);
      const { u, values, v } = math.decomposeSvd(m);
      expectRotation(v);
      expectNear(product(u, mat3n.transpose(u)), entries(mat3n.identity()));
      expectNear(
        values,
        values.map(Math.abs).sort((a, b) => b - a),
        0,
      );
      expectNear(product(u, mat3n.scaling3D(values), mat3n.transpose(v)), entries(m));
    });
  });

  test('has a polar decomposition', () => {
    forAll(100, (any) => {
      const m = make(any);
      const { rotation, stretch } = math.decomposePolar(m);
      expectRotation(rotation);
      expectNear(entries(stretch), entries(mat3n.transpose(stretch)));
      expectNear(product(rotation, stretch), entries(m));
    });
  });

  test('has eigenvectors once added to its transpose', () => {
    forAll(100, (any) => {
      const m = make(any);
      const symmetric = mat3n.add(m, mat3n.transpose(m));
      const { values, vectors } = math.symmetricEigen(symmetric);
      expectRotation(vectors);
      expectNear(
        values,
        values.toSorted((a, b) => b - a),
      );
      expectNear(product(symmetric, vectors), product(vectors, mat3n.scaling3D(values)));
    });
  });
});

test('without shear, the parts are those of three.js', () => {
  forAll(100, (any) => {
    const m = mat4n.scale(any.rigid(), any.vector(3));
    const [translation, rotation, scale] = [new Vector3(), new Quaternion(), new Vector3()];
    new Matrix4().fromArray(m).decompose(translation, rotation, scale);
    const parts = math.decomposeTransform(m);
    expectNear([...parts.translation, ...parts.scale, ...parts.shear], [...translation, ...scale, 0, 0, 0]);
    expectSameRotation(parts.rotation, rotation.toArray());
  });
});

test('a scale of zero along any axes leaves an unturned shape unturned', () => {
  for (let bits = 0; bits < 8; bits++) {
    const scale = [bits & 1, bits & 2, bits & 4];
    expectSameRotation(math.decomposeTransform(mat4n.scaling(scale)).rotation, [0, 0, 0, 1]);
  }
});

test('small singular values keep their digits', () => {
  forAll(20, (any) => expectNear(math.decomposeSvd(stretched(any, [1, 1e-5, 1e-9])).values, [1, 1e-5, 1e-9], 1e-14));
});

test('the polar rotation of a stretched rotation is that rotation, and orthonormalize removes drift', () => {
  forAll(20, (any) => {
    const rotation = any.rigid();
    const stretch = math.scalingAlong(any.vector(), 3, f64());
    expectNear(entries(math.decomposePolar(mat4n.multiply(rotation, stretch)).rotation), entries(rotation));
    const mended = math.orthonormalize(
      rotation.map((value) => value + any.number() * 1e-3),
      f64(),
    );
    expectRotation(mended);
    expectNear(entries(mended), entries(rotation), 1e-2);
  });
});

test('interpolated transforms meet both ends and keep their size in between', () => {
  forAll(20, (any) => {
    const [a, b] = [any.affine(), any.affine()];
    expectNear(math.interpolateTransforms(a, b, 0, f64()), a);
    expectNear(math.interpolateTransforms(a, b, 1, f64()), b);
  });
  const end = mat4n.uniformScale(mat4n.rotateZ(mat4n.translation([4, 0, 0]), 3), 3);
  const middle = math.interpolateTransforms(mat4n.identity(), end, 0.5, f64());
  expectNear(vec3n.transformMat4([1, 0, 0], middle), [2 + 2 * Math.cos(1.5), 2 * Math.sin(1.5), 0]);
});
