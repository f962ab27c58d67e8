import { describe, expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { ArcballControls, Camera, FirstPersonControls, OrbitControls } from '../../src/index.js';
import { refusal } from '../support/refusal.js';

const AT_ONCE = { smoothing: 0 };
const UNIT = { width: 1, height: 1 };
const close = (values: ArrayLike<number>) => Array.from(values, (value) => expect.closeTo(value, 8));
const looking = (lens = {}) => new Camera(lens).lookAt([1, 2, 13], [1, 2, 3]);

describe('OrbitControls', () => {
  test('circle the target at a fixed distance', () => {
    const camera = looking();
    const controls = new OrbitControls(camera, null, AT_ONCE);
    controls.rotate(Math.PI / 2, -Math.PI / 6);
    controls.update(0);
    expect([...camera.position]).toEqual(close([1 - 10 * Math.cos(Math.PI / 6), 7, 3]));
    expect([...camera.target]).toEqual(close([1, 2, 3]));
  });

  test('stop at the pole with the horizon level, and come back from it', () => {
    const camera = looking();
    const controls = new OrbitControls(camera, null, AT_ONCE);
    controls.rotate(0, -9);
    controls.update(0);
    expect([...camera.position]).toEqual(close([1, 12, 3]));
    controls.rotate(Math.PI, Math.PI / 2);
    controls.update(0);
    expect([...camera.position]).toEqual(close([1, 2, -7]));
    expect(camera.worldFromView[5]).toBeCloseTo(1, 9);
  });

  test('keep to their limits', () => {
    const camera = looking();
    const controls = new OrbitControls(camera, null, { ...AT_ONCE, minElevation: 0, minDistance: 4, maxDistance: 20 });
    const positions = [100, 0.001].map((factor) => {
      controls.rotate(0, 1);
      controls.zoom(factor);
      controls.update(0);
      return [...camera.position];
    });
    expect(positions).toEqual([close([1, 2, 7]), close([1, 2, 23])]);
  });

  test.each(['perspective', 'orthographic'])(
    'pan and zoom move the picture by just what is asked: %s',
    (projection) => {
      const camera = looking({ projection });
      const controls = new OrbitControls(camera, null, AT_ONCE);
      controls.pan(0.1, 0.2);
      controls.update(0);
      expect(camera.project([1, 2, 3], UNIT).slice(0, 2)).toEqual(close([0.6, 0.3]));
      controls.zoom(2);
      controls.update(0);
      expect(camera.project([1, 2, 3], UNIT).slice(0, 2)).toEqual(close([0.7, 0.1]));
    },
  );

  test('smooth alike at any frame rate, and come to an exact rest', () => {
    const after = (rate: number, seconds: number) => {
      const controls = new OrbitControls(looking(), null, { smoothing: 0.1 });
      controls.rotate(1, 0);
      for (let frame = 0; frame < Math.round(rate * seconds); frame++) controls.update(1 / rate);
      return Math.asin(controls.camera.forward[0]);
    };
    for (const rate of [30, 240]) expect(after(rate, 0.1)).toBeCloseTo(1 - 1 / Math.E, 9);
    expect(after(60, 2)).toBeCloseTo(1, 12);
    expect(after(60, 3)).toBe(after(60, 2));
  });

  test('carry on from wherever the camera is put', () => {
    const camera = looking();
    const controls = new OrbitControls(camera, null, AT_ONCE);
    camera.lookAt([50, 0, 0], [48, 0, 0]);
    controls.zoom(2);
    controls.update(0);
    expect([...camera.position]).toEqual(close([49, 0, 0]));
  });
});

test('ArcballControls go over the pole, and undo a closed drag', () => {
  const camera = looking();
  const controls = new ArcballControls(camera, null, AT_ONCE);
  controls.rotate(0, -Math.PI);
  controls.update(0);
  expect([...camera.position, camera.worldFromView[5]]).toEqual(close([1, 2, -7, -1]));

  const start = Array.from(camera.worldFromView);
  const path = [
    [0, 0],
    [0.3, 0.1],
    [0.6, 0.6],
    [-0.1, 0.2],
    [0, 0],
  ];
  const distances = path.slice(1).map(([x, y], index) => {
    controls.turn(x - path[index][0], y - path[index][1], x, y);
    controls.update(0);
    return vec3n.distance(camera.position, start.slice(12));
  });
  expect(distances[0]).toBeGreaterThan(5);
  expect([...camera.worldFromView]).toEqual(close(start));
});

test.each([
  [false, [3, 2, 13]],
  [true, [1 + 2 * Math.cos(1), 2 + 2 * Math.sin(1), 13]],
])('FirstPersonControls turn on the spot, then move ahead (fly: %s)', (fly, end) => {
  const camera = looking();
  const controls = new FirstPersonControls(camera, null, { ...AT_ONCE, speed: 2, fly });
  controls.rotate(Math.PI / 2, 1);
  controls.zoom(Math.E);
  controls.update(0);
  expect([...camera.position]).toEqual(close(end));
});

test('bad options and input are refused, and so is use after destroy', () => {
  const controls = new OrbitControls(looking(), null);
  const misuses = [
    () => new OrbitControls({} as never, null),
    () => new OrbitControls(looking(), {} as never),
    () => new OrbitControls(looking(), null, { minElevation: 1, maxElevation: 0 }),
    () => new OrbitControls(looking(), null, { damping: 1 } as never),
    () => new ArcballControls(looking(), null, { minDistance: 5, maxDistance: 2 }),
    () => new FirstPersonControls(looking(), null, { speed: NaN }),
    () => controls.rotate(NaN, 1),
    () => controls.pan(1, NaN),
    () => controls.zoom(0),
    () => controls.update(-1),
  ];
  expect(misuses.map((misuse) => refusal(misuse).code)).toEqual(misuses.map(() => 'invalid-option'));
  controls.update(1);
  expect(controls.camera.clipFromWorld).toEqual(looking().clipFromWorld);
  controls.destroy();
  controls.destroy();
  expect(refusal(() => controls.update(0)).code).toBe('destroyed');
});
