import { frustumFromMatrix, frustumIntersectsOrientedBox, frustumIntersectsSphere } from 'kinegraph/geometry';
import { expect, test } from 'vitest';
import { mat4n } from 'wgpu-matrix';
import { columnsOf } from '../../src/math/columns.js';
import shader from '../../wgsl/geometry/frustum.wgsl';
import { evaluateWgsl } from '../math/evaluate-wgsl.js';
import { sampler } from '../math/samples.js';

test('the shader culls the spheres and boxes that the TypeScript culls', async () => {
  const any = sampler(1);
  const samples = Array.from({ length: 200 }, (_, i) => {
    const projection = i % 2 ? mat4n.perspectiveReverseZ(1.5, 1, 0.5) : mat4n.perspective(1.5, 1, 0.5, 4);
    return { frustum: frustumFromMatrix(mat4n.multiply(projection, any.rigid())), box: any.orientedBox() };
  });
  const cases = samples.map(({ frustum, box }) => [
    ...[0, 4, 8, 12, 16, 20].map((start) => frustum.subarray(start, start + 4)),
    box.center,
    ...columnsOf(mat4n.scale(mat4n.fromQuat(box.rotation), box.halfSize)),
  ]);
  const body = `
    let planes = array(v[0], v[1], v[2], v[3], v[4], v[5]);
    r[0].x = f32(frustum_intersects_sphere(planes, v[6].xyz, 1.5));
    r[0].y = f32(frustum_intersects_box(planes, v[6].xyz, mat3x3f(v[7].xyz, v[8].xyz, v[9].xyz)));`;
  const results = (await evaluateWgsl([shader], body, cases, 1)).map(([[sphere, box]]) => [sphere === 1, box === 1]);
  expect(results).toEqual(
    samples.map(({ frustum, box }) => [
      frustumIntersectsSphere(frustum, { ...box, radius: 1.5 }),
      frustumIntersectsOrientedBox(frustum, box),
    ]),
  );
  expect(results.filter(([, box]) => box).length).toBeGreaterThan(20);
});
