import * as math from 'kinegraph/math';
import { Matrix3, Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { mat3n, mat4n, quatn, vec2n, vec3n } from 'wgpu-matrix';
import { refusal } from '../support/refusal.js';
import { expectNear, f64, forAll } from './samples.js';

const apply = (m: number[], point: number[]) => vec3n.transformMat4(point, m);

describe('2D transforms', () => {
  test('move points where they say', () => {
    expectNear(vec2n.transformMat3([1, 3], math.shearing2d([5, 0], 2, f64())), [7, 3]);
    expectNear(vec2n.transformMat3([-1, 1], math.shearing2d([1, 1], 1, f64())), [0, 2]);
    expectNear(vec2n.transformMat3([3, 1], math.reflectionInLine2d([0, 1], [2, 2], f64())), [0, 4]);
    expectNear(vec2n.transformMat3([2, 0], math.scalingAlong2d([1, 1], 3, f64())), [4, 2]);
    expectNear(vec2n.transformMat3([3, 1], math.rotationAboutPoint2d([1, 1], Math.PI / 2, f64())), [1, 3]);
  });

  test('are the identity for a zero direction', () => {
    const zero = [0, 0];
    for (const m of [math.shearing2d(zero, 2), math.reflectionInLine2d([1, 2], zero), math.scalingAlong2d(zero, 2)]) {
      expectNear(m, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]);
    }
  });
});

describe('3D transforms', () => {
  test('move points where they say', () => {
    expectNear(math.shearing([2, 0, 0], [0, 3, 0], 0.5), new Matrix4().makeShear(0, 0, 0.5, 0, 0, 0).elements);
    expectNear(apply(math.scalingAlong([1, 1, 0], 3, f64()), [2, 0, 7]), [4, 2, 7]);
    expectNear(apply(math.reflectionInPlane([0, 2, 0, -2], f64()), [5, 4, 6]), [5, -2, 6]);
    expectNear(apply(math.reflectionInLine([1, 1, 0], [0, 0, 3], f64()), [2, 3, 4]), [0, -1, 4]);
    expectNear(apply(math.screwMotion([1, 0, 0], [0, 0, 2], Math.PI / 2, 5, f64()), [2, 0, 0]), [1, 1, 5]);
  });

  test('a shear keeps volume', () => {
    forAll(50, (any) => expectNear(mat4n.determinant(math.shearing(any.vector(), any.vector(), 3, f64())), 1));
  });

  test('rotation about a line is moving there, turning and moving back', () => {
    forAll(50, (any) => {
      const [point, axis, angle] = [any.vector(5), any.vector(), any.number(-7, 7)];
      const expected = mat4n.translate(mat4n.axisRotate(mat4n.translation(point), axis, angle), vec3n.negate(point));
      expectNear(math.rotationAboutLine(point, axis, angle, f64()), expected);
      expectNear(math.rotationAboutPoint(point, quatn.fromMat(expected), f64()), expected);
    });
  });

  test('are the identity for a zero direction', () => {
    const [point, zero] = [
      [1, 2, 3],
      [0, 0, 0],
    ];
    const results = [
      math.shearing(zero, point, 2),
      math.shearing(point, zero, 2),
      math.scalingAlong(zero, 2),
      math.reflectionInPlane([0, 0, 0, 1]),
      math.reflectionInLine(point, zero),
      math.screwMotion(point, zero, 1, 2),
    ];
    for (const m of results) expectNear(m, mat4n.identity());
  });

  test('give a Float32Array, or fill and return the destination', () => {
    const dst = new Float64Array(16);
    expect(math.scalingAlong([1, 0, 0], 2)).toBeInstanceOf(Float32Array);
    expect(math.scalingAlong([1, 0, 0], 2, dst)).toBe(dst);
  });
});

test('the rigid inverse is the inverse, in place too', () => {
  forAll(50, (any) => {
    const m = any.rigid();
    const expected = mat4n.inverse(m);
    expectNear(math.rigidInverse(m, f64()), expected);
    expectNear(math.rigidInverse(m, m), expected);
  });
});

describe('normalMatrix', () => {
  const carry = (m: number[], normal: number[]) =>
    vec3n.normalize(vec3n.transformMat3(normal, math.normalMatrix(m, f64())));

  test('turns normals as three.js does, mirrored or not', () => {
    forAll(100, (any) => {
      const [m, normal] = [any.affine(), any.direction()];
      const theirs = mat3n.create(...new Matrix3().getNormalMatrix(new Matrix4().fromArray(m)).elements);
      expectNear(carry(m, normal), vec3n.normalize(vec3n.transformMat3(normal, theirs)));
    });
  });

  test('leans away from a stretch, and survives flattening', () => {
    expectNear(carry(mat4n.scaling([4, 1, 1]), [1, 1, 0]), [0.2425, 0.9701, 0], 1e-4);
    expectNear(carry(mat4n.scaling([2, 0, 3]), [1, 1, 1]), [0, 1, 0]);
  });
});

test('the viewport takes the corners of clip space to the corners of its rectangle', () => {
  const m = math.viewportMatrix({ x: 10, y: 20, width: 640, height: 480, minDepth: 0.25, maxDepth: 0.75 }, f64());
  expectNear(apply(m, [-1, 1, 0]), [10, 20, 0.25]);
  expectNear(apply(m, [1, -1, 1]), [650, 500, 0.75]);
});

test('classifyMatrix names the narrowest kind', () => {
  forAll(20, (any) => {
    const rigid = Float32Array.from(any.rigid());
    expect(math.classifyMatrix(rigid)).toBe('rigid');
    expect(math.classifyMatrix(mat4n.uniformScale(rigid, 1e-4))).toBe('similar');
    expect(math.classifyMatrix(mat4n.scale(rigid, [1, -1, 1]))).toBe('similar');
    expect(math.classifyMatrix(mat4n.scale(rigid, [1, 1.001, 1]))).toBe('affine');
    expect(math.classifyMatrix(mat4n.uniformScale(rigid, 0))).toBe('affine');
    expect(math.classifyMatrix(mat4n.multiply(mat4n.perspective(1, 1, 1, 9), rigid))).toBe('projective');
  });
  expect(refusal(() => math.classifyMatrix(mat4n.translation([NaN, 0, 0]))).code).toBe('invalid-option');
});
