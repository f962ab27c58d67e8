import { OrthographicCamera, PerspectiveCamera, WebGPUCoordinateSystem } from 'three';
import { describe, expect, test } from 'vitest';
import { mat4, mat4d, vec3, vec3n } from 'wgpu-matrix';
import { frustumContainsPoint } from '../../src/geometry/frustum.js';
import { Camera, cubeFaces, stereoPair, type Lens } from '../../src/render/camera/public.js';
import { seededRandom } from '../support/random.js';
import { refusal } from '../support/refusal.js';

const SCREEN = { x: 30, y: 20, width: 1280, height: 1024 };
const UNIT = { width: 1, height: 1 };
const degrees = (radians: number) => (radians * 180) / Math.PI;
const atOrigin = (lens: Partial<Lens>) => new Camera(lens).lookAt([0, 0, 0], [0, 0, -1]);
const depthAt = (camera: Camera, distance: number) => camera.project([0, 0, -distance], UNIT)[2];

function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, digits = 9) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));
}

const LENSES: [string, Partial<Lens>][] = [
  ['reversed and infinite', {}],
  ['reversed', { far: 90 }],
  ['standard and infinite', { reversedDepth: false }],
  ['standard and off-axis', { reversedDepth: false, far: 90, shift: [0.4, -0.7] }],
  ['orthographic', { projection: 'orthographic', far: 90, shift: [-0.3, 0.2] }],
  ['orthographic and standard', { projection: 'orthographic', reversedDepth: false }],
];

describe('fields of view', () => {
  test('75° across at 1280x1024 is 63.09° vertically', () => {
    const camera = new Camera({ fovX: (75 * Math.PI) / 180 }).fitViewport(1280, 1024);
    expect(degrees(camera.fovY)).toBeCloseTo(63.09, 2);
  });

  test('a 50 mm lens on a 36 mm frame sees 39.6°', () => {
    expect(degrees(new Camera().setFocalLength(50).fovX)).toBeCloseTo(39.6, 2);
  });

  test('the one that was set last holds when the aspect changes', () => {
    const camera = new Camera({ fovX: 1 }).fitViewport(3, 1);
    expect(camera.fovX).toBe(1);
    camera.fovY = 0.5;
    expect(camera.fitViewport(1, 2).fovY).toBe(0.5);
    expect(Math.tan(camera.fovX / 2)).toBeCloseTo(Math.tan(0.25) / 2, 12);
  });

  test('a set aspect holds until it is set to null, and an empty viewport changes nothing', () => {
    const camera = new Camera();
    camera.aspect = 3;
    expect(camera.fitViewport(2, 1).aspect).toBe(3);
    camera.aspect = null;
    expect(camera.fitViewport(0, 0).aspect).toBe(2);
  });
});

describe('depth', () => {
  test('60 m between planes at 10 and 110 is 0.9167, or one less that when reversed', () => {
    expect(depthAt(atOrigin({ near: 10, far: 110, reversedDepth: false }), 60)).toBeCloseTo(0.9167, 4);
    expect(depthAt(atOrigin({ near: 10, far: 110 }), 60)).toBeCloseTo(0.0833, 4);
  });

  test('with no far plane it is near / distance, exactly enough to tell 1,000 km from 1,001', () => {
    for (const distance of [0.1, 7, 1e6, 1.001e6])
      expect(depthAt(atOrigin({}), distance) * distance).toBeCloseTo(0.1, 12);
    expect(depthAt(atOrigin({ reversedDepth: false }), 10)).toBeCloseTo(0.99, 12);
  });

  test.each(LENSES)('an offset moves depth and nothing else: %s', (_, lens) => {
    const [plain, offset] = [atOrigin(lens), atOrigin({ ...lens, depthOffset: { metres: 0.25, distance: 8 } })];
    expect(depthAt(offset, 8)).toBeCloseTo(depthAt(plain, 7.75), 12);
    expectClose(offset.project([1, 2, -8], SCREEN).slice(0, 2), plain.project([1, 2, -8], SCREEN).slice(0, 2));
  });

  test.each(LENSES)('a clip plane becomes the near plane and keeps all the view beyond it: %s', (_, lens) => {
    const plain = new Camera(lens).lookAt([1, 2, 9], [0, 0, 0]);
    const normal = vec3n.normalize([0.3, -0.4, -1]);
    const clipped = new Camera().copy(plain).setLens({ clipPlane: [...normal, 2] });
    const random = seededRandom(1);
    const sides = new Set();
    for (let i = 0; i < 200; i++) {
      const { origin, direction } = plain.rayThrough(random(), random(), UNIT);
      const point = vec3n.addScaled(origin, direction, 1 + 80 * random() ** 3);
      const [x, y, depth] = clipped.project(point, UNIT);
      const inFront = vec3n.dot(normal, point) + 2 > 0;
      sides.add(inFront);
      expect(depth >= 0 && depth <= 1).toBe(inFront);
      expectClose([x, y], plain.project(point, UNIT).slice(0, 2));
    }
    expect(sides.size).toBe(2);
  });

  test('a clip plane that the camera is in front of is ignored', () => {
    expectClose(atOrigin({ clipPlane: [0, 1, 0, 1] }).clipFromView, atOrigin({}).clipFromView);
  });
});

describe('matrices', () => {
  test.each([
    ['perspective', new PerspectiveCamera(50, 1.5, 0.3, 70)],
    ['orthographic', new OrthographicCamera(-3, 3, 2, -2, 0.3, 70)],
  ] as const)('equal those of three.js, and can be read from them: %s', (projection, theirs) => {
    theirs.coordinateSystem = WebGPUCoordinateSystem;
    theirs.updateProjectionMatrix();
    theirs.position.set(3, -2, 5);
    theirs.lookAt(1, 4, -2);
    theirs.updateMatrixWorld();
    const lens = { projection, fovY: (50 * Math.PI) / 180, height: 4, fixedAspect: 1.5, near: 0.3, far: 70 };
    const ours = new Camera({ ...lens, reversedDepth: false }).lookAt([3, -2, 5], [1, 4, -2]);
    expectClose(ours.viewFromWorld, theirs.matrixWorldInverse.elements);
    expectClose(ours.clipFromView, theirs.projectionMatrix.elements);

    const guest = new Camera().setMatrices(theirs.matrixWorldInverse.elements, theirs.projectionMatrix.elements);
    expectClose(guest.clipFromWorld, ours.clipFromWorld);
    expectClose([guest.near, guest.far, guest.aspect, ...guest.position], [0.3, 70, 1.5, 3, -2, 5]);
    expect([guest.projection, guest.reversedDepth]).toEqual([projection, false]);
  });

  test.each(LENSES)('of a host give back its lens: %s', (_, lens) => {
    const host = new Camera(lens).lookAt([1, 2, 3], [0, 1, 0]).fitViewport(4, 3);
    const guest = new Camera().setMatrices(host.viewFromWorld, host.clipFromView);
    // Setting a property makes the camera build its own matrix again.
    guest.near = host.near;
    expectClose(guest.clipFromWorld, host.clipFromWorld);
  });

  test('of a host are kept as they are, even with an oblique near plane, in either depth direction', () => {
    const host = atOrigin({ clipPlane: [0.2, 0.1, -1, -3], far: 50, reversedDepth: false });
    const guest = new Camera().setMatrices(host.viewFromWorld, host.clipFromView);
    expectClose(guest.clipFromView, host.clipFromView);
    guest.reversedDepth = host.reversedDepth = true;
    expectClose(guest.clipFromView, host.clipFromView);
  });

  test('four sides give the off-axis frustum of wgpu-matrix', () => {
    const camera = new Camera({ near: 2, far: 40, reversedDepth: false });
    camera.setFrustum({ left: -1, right: 3, bottom: 0.5, top: 2 });
    expectClose(camera.clipFromView, mat4d.frustum(-1, 3, 0.5, 2, 2, 40));
    camera.projection = 'orthographic';
    camera.setFrustum({ left: -1, right: 3, bottom: 0.5, top: 2 });
    expectClose(camera.clipFromView, mat4d.ortho(-1, 3, 0.5, 2, 2, 40));
  });

  test('100 km from the origin, the relative ones place a point within a thousandth of a pixel as 32-bit floats', () => {
    const point = [1e5, 0, -1e5];
    for (let step = 0; step < 20; step++) {
      const camera = new Camera().lookAt([1e5 + 0.0007 * step, 0.3, 1 - 1e5], [1e5 + 0.1, 0, -1e5]);
      const [exact] = camera.project(point, SCREEN);
      const [x] = vec3.transformMat4(vec3.subtract(point, camera.position), mat4.copy(camera.clipFromRelative));
      const home = new Camera().lookAt([0.0007 * step, 0.3, 1], [0.1, 0, 0]);
      expect(exact).toBeCloseTo(home.project([0, 0, 0], SCREEN)[0], 5);
      expect(SCREEN.x + 640 * (1 + x)).toBeCloseTo(exact, 3);
    }
  });
});

describe('pixels', () => {
  test.each(LENSES)('project, unproject, rays and the frustum agree: %s', (_, lens) => {
    const random = seededRandom(2);
    const camera = new Camera(lens).lookAt([4, 3, -2], [-1, 0, 5]);
    for (let i = 0; i < 50; i++) {
      const [u, v] = [1.6 * random() - 0.3, 1.6 * random() - 0.3];
      const pixel = [SCREEN.x + u * SCREEN.width, SCREEN.y + v * SCREEN.height];
      const { origin, direction } = camera.rayThrough(pixel[0], pixel[1], SCREEN);
      const point = vec3n.addScaled(origin, direction, 1 + 50 * random());
      const projected = camera.project(point, SCREEN);
      expect(vec3n.length(direction)).toBeCloseTo(1, 12);
      expectClose(projected.slice(0, 2), pixel, 7);
      expectClose(camera.unproject(projected, SCREEN), point, 7);
      expect(frustumContainsPoint(camera.frustum, point)).toBe(Math.min(u, v, 1 - u, 1 - v) > 0);
    }
  });

  test.each([true, false])('a point beside the eye is out of range, with reversed depth %s', (reversedDepth) => {
    const pixel = new Camera({ reversedDepth }).project([0.1, 0, 5], SCREEN);
    expect([pixel.every(Number.isFinite), pixel[2] >= 0 && pixel[2] <= 1]).toEqual([true, false]);
  });

  test.each([true, false])('an infinite far plane is far along the ray, with reversed depth %s', (reversedDepth) => {
    for (const eye of [
      [0, 0, 5],
      [1, 2, 3],
      [-3, 7, 0.3],
    ]) {
      const camera = new Camera({ reversedDepth }).lookAt(eye, [0, 0, 0]);
      const offset = vec3n.subtract(camera.unproject([10, 20, Number(!reversedDepth)], SCREEN), eye);
      expect(vec3n.length(offset)).toBeGreaterThan(1e9);
      expectClose(vec3n.normalize(offset), camera.rayThrough(10, 20, SCREEN).direction as number[]);
    }
  });

  test('x runs to the right and y down', () => {
    expectClose(
      atOrigin({ fovY: Math.PI / 2 })
        .project([2, 1, -2], { width: 200, height: 100 })
        .slice(0, 2),
      [150, 25],
    );
  });
});

describe('posing', () => {
  test.each([1, -1])('looking straight along up × %i keeps the right-hand side', (sign) => {
    const camera = new Camera().lookAt([5, 0, 0], [0, 0, 0]).lookAt([0, 0, 0], [0, sign * 3, 0]);
    expectClose(camera.forward, [0, sign, 0]);
    expectClose(camera.worldFromView.slice(0, 3), [0, 0, -1]);
    expectClose(camera.target, [0, sign * 3, 0]);
  });

  test('up may lie along both the line of sight and the old right-hand side', () => {
    expectClose(new Camera().lookAt([0, 0, 0], [1e-7, 0, 0], [1, 0, 0]).forward, [1, 0, 0]);
  });

  test.each(LENSES.filter(([, { shift }]) => !shift))(
    'framing fills the view at any scale and aspect: %s',
    (_, lens) => {
      for (const size of [1e-4, 1, 1e5]) {
        for (const width of [0.4, 2.5]) {
          const camera = new Camera(lens).lookAt([1, 2, 3], [0, 0, 0]).fitViewport(width, 1);
          camera.frame({ min: [size, size, size], max: [3 * size, 2 * size, 4 * size] });
          const corners = [1, 3].flatMap((x) => [1, 2].flatMap((y) => [1, 4].map((z) => vec3n.scale([x, y, z], size))));
          const pixels = corners.map((corner) => camera.project(corner, { width, height: 1 }));
          expect(corners.every((corner) => frustumContainsPoint(camera.frustum, corner))).toBe(true);
          const reach = Math.max(...pixels.map(([x, y]) => Math.hypot(x - width / 2, y - 0.5)));
          expect(reach / (Math.min(width, 1) / 2)).toBeGreaterThan(0.7);
        }
      }
    },
  );

  test('framing a point gives a finite camera', () => {
    expectClose(new Camera().frame({ center: [1, 2, 3], radius: 0 }).target, [1, 2, 3]);
  });
});

describe('rigs', () => {
  test('stereo eyes agree at the convergence distance, and never differ vertically', () => {
    const camera = new Camera({ fixedAspect: 1.25 }).lookAt([1, 2, 3], [4, 0, -1]);
    const [left, right] = stereoPair(camera, { separation: 0.5 });
    const parallax = (distance: number) => {
      const point = vec3n.transformMat4([0.7, 0.9, -distance], camera.worldFromView);
      return vec3n.subtract(right.project(point, SCREEN), left.project(point, SCREEN));
    };
    expect(vec3n.distance(left.position, right.position)).toBeCloseTo(0.5, 12);
    expectClose(parallax(camera.targetDistance), [0, 0, 0]);
    expect(parallax(2)[0]).toBeLessThan(0);
    expect(parallax(50)[0]).toBeGreaterThan(0);
    expect(parallax(2)[1]).toBeCloseTo(0, 9);
  });

  test('cube faces keep the distance of the target, which shadows take their reach from', () => {
    const faces = cubeFaces(new Camera().lookAt([0, 30, 40], [0, 0, 0]));
    expect(faces.map(({ targetDistance }) => targetDistance)).toEqual(Array(6).fill(50));
  });

  test('cube faces put each direction on the texel that a cube map samples for (x, y, -z)', () => {
    const faces = cubeFaces(new Camera({ projection: 'orthographic' }).lookAt([7, 8, 9], [0, 0, 0]));
    const random = seededRandom(3);
    for (let i = 0; i < 100; i++) {
      const [x, y, z] = [random() - 0.5, random() - 0.5, random() - 0.5];
      // Each layer's major axis, s and t.
      const table = [
        [x, -z, -y],
        [-x, z, -y],
        [y, x, z],
        [-y, x, -z],
        [z, x, -y],
        [-z, -x, -y],
      ];
      const layer = table.findIndex(([major]) => major === Math.max(Math.abs(x), Math.abs(y), Math.abs(z)));
      const [major, s, t] = table[layer];
      expectClose(faces[layer].project([7 + x, 8 + y, 9 - z], UNIT).slice(0, 2), [
        (s / major + 1) / 2,
        (t / major + 1) / 2,
      ]);
    }
  });
});

test.each<[string, (camera: Camera) => unknown]>([
  ['degrees', (camera) => (camera.fovY = 45)],
  ['a field of view of 0', (camera) => (camera.fovX = 0)],
  ['both fields of view', (camera) => camera.setLens({ fovX: 1, fovY: 1 })],
  ['near at 0', (camera) => (camera.near = 0)],
  ['far before near', (camera) => camera.setLens({ fovY: 1, near: 5, far: 4 })],
  ['a misspelt setting', (camera) => camera.setLens({ fov: 1 } as never)],
  ['NaN in a position', (camera) => (camera.position = [0, NaN, 0])],
  ['a zero rotation', (camera) => (camera.rotation = [0, 0, 0, 0])],
  ['an eye at its target', (camera) => camera.lookAt([1, 1, 1], [1, 1, 1])],
  ['a plane with no normal', (camera) => (camera.clipPlane = [0, 0, 0, 1])],
  [
    'an empty box',
    (camera) => camera.frame({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] }),
  ],
  ['no bounds', (camera) => camera.frame(undefined as never)],
  ['a scaled view', (camera) => camera.setMatrices(mat4.uniformScaling(2), mat4.perspective(1, 1, 1, 9))],
  ['a mirrored view', (camera) => camera.setMatrices(mat4.scaling([1, -1, 1]), mat4.perspective(1, 1, 1, 9))],
  ['a singular projection', (camera) => camera.setMatrices(mat4.identity(), new Float32Array(16))],
  ['an empty viewport', (camera) => camera.rayThrough(0, 0, { width: 0, height: 0 })],
])('refuses %s, and stays as it was', (_, misuse) => {
  const camera = new Camera();
  expect(refusal(() => misuse(camera)).code).toBe('invalid-option');
  expect(camera.clipFromWorld).toEqual(new Camera().clipFromWorld);
});
