import { expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import orientation from '../../wgsl/particles/drawing/orientation.wgsl';
import { structs } from '../../wgsl/render/view.wgsl';
import { readBuffer } from '../../src/gpu/readback.js';
import { StructData } from '../../src/gpu/struct-data.js';
import type { Camera, Drawable } from '../../src/index.js';
import { Billboards, particlesWgsl, Strips, type BillboardsOptions } from '../../src/particles/public.js';
import { runFrame } from '../support/gpu.js';
import { emitter, expectNear, flown, freeAfterEach, gpu, keep, run } from './harness.js';
import { cameraAt, SIDE, studio, VIEWPORT } from './studio.js';

freeAfterEach();

const { addScaled, cross, normalize, scale, subtract } = vec3n;
const SOLID = { blend: 'additive', mask: 'square' } as const;

/** Every pixel is lit just where its centre is inside one of the quads, but for a sixteenth of a pixel at their edges. */
async function expectQuads(drawable: Drawable, camera: Camera, quads: number[][][]) {
  const { pixel } = await (await studio(drawable)).shoot(camera);
  const outlines = quads.map((corners) => corners.map((corner) => camera.project(corner, VIEWPORT)));
  const depthInside = (x: number, y: number, outline: number[][]) => {
    const sides = outline.map(([ax, ay], i) => {
      const [bx, by] = outline[(i + 1) % 4];
      return ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
    });
    return Math.max(Math.min(...sides), -Math.max(...sides));
  };
  const wrong = [];
  let lit = 0;
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      const inside = Math.max(...outlines.map((outline) => depthInside(x + 0.5, y + 0.5, outline)));
      if (inside > 0) lit++;
      if (Math.abs(inside) > 0.06 && Math.round(pixel(x, y)[0]) !== Number(inside > 0)) wrong.push([x, y]);
    }
  }
  expect(wrong).toEqual([]);
  expect(lit).toBeGreaterThan(60);
}

const quad = (center: number[], right: number[], up: number[]) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => addScaled(addScaled(center, right, x), up, y));

const EYE = [2, 3, 3];
const CENTER = [-1, 0.5, 1];
const VELOCITY = [6, 2, -4];
const AXIS = normalize([0.3, 1, 0]);
const ANGLE = 0.5;
const camera = cameraAt(EYE);
const screenRight = normalize(cross([0, 1, 0], EYE));
const screenUp = cross(normalize(EYE), screenRight);
const toEye = normalize(subtract(EYE, CENTER));
const rightOf = (up: number[]) => normalize(cross(up, toEye));

/** Half axes of a quad 2 high and 3 wide, turned by ANGLE. */
const turned = (right: number[], up: number[]) => [
  addScaled(scale(right, 1.5 * Math.cos(ANGLE)), up, 1.5 * Math.sin(ANGLE)),
  addScaled(scale(up, Math.cos(ANGLE)), right, -Math.sin(ANGLE)),
];

const facings: [BillboardsOptions, number[][]][] = [
  [{ facing: 'screen' }, turned(screenRight, screenUp)],
  [{ facing: 'eye' }, turned(rightOf(screenUp), cross(toEye, rightOf(screenUp)))],
  [{ facing: 'axis', axis: AXIS }, turned(rightOf(AXIS), AXIS)],
  [
    { facing: 'velocity', stretch: 0.2 },
    [scale(rightOf(VELOCITY), 1.5), addScaled(cross(toEye, rightOf(VELOCITY)), VELOCITY, 0.1)],
  ],
];

test.each(facings)('the corners of %j are those of the closed form', async (options, [right, up]) => {
  const billboards = keep(await Billboards.create(gpu, { ...SOLID, ...options, aspect: 1.5, pivot: [0.5, 0.25] }));
  billboards.set({ positions: CENTER, sizes: 2, angles: ANGLE, velocities: VELOCITY });
  await expectQuads(billboards, camera, [quad(addScaled(CENTER, up, 0.5), right, up)]);
});

test('a particle is drawn where it has flown, at its size and spin for that age', async () => {
  const look = { ...SOLID, size: 4, sizeOverLife: [0, 1], aspect: 1.5, angle: -1.5, spin: 4 };
  const particles = await flown({ ...look, lifetime: 1, velocity: scale(CENTER, 2) }, 0.5);
  const [right, up] = facings[0][1];
  await expectQuads(particles, camera, [quad(CENTER, right, up)]);
});

test.each([1, 2, 3])('facing %i is finite and of full size straight along its axis, and at the eye', async (facing) => {
  const probe = `
    @group(0) @binding(1) var<storage, read_write> lengths: array<vec4f>;
    @compute @workgroup_size(3) fn probe(@builtin(local_invocation_index) i: u32) {
      let along = array(view.forward, view.up, vec3f())[i];
      let axis = select(along, view.right, i == 2u);
      let quad = quad_sprite(Orientation(axis, 1.0, vec2f(), 0.0), along, along, 2.0, 0.0, vec4f(), 0.0).axes;
      let strip = strip_sprite(vec3f(), along, 2.0 * along, 2.0, vec4f(), 0.0, true).axes;
      let axes = transpose(mat3x2f(unpack2x16float(quad.x), unpack2x16float(quad.y), unpack2x16float(quad.z)));
      let side = vec3f(unpack2x16float(strip.x).x, unpack2x16float(strip.y).x, unpack2x16float(strip.z).x);
      lengths[i] = vec4f(length(axes[0]), length(axes[1]), length(side), dot(axes[0], axes[1]));
    }`;
  const pipeline = await gpu.computePipeline({
    label: 'probe',
    shader: [orientation, probe],
    constants: { FACING: facing },
  });
  const result = keep(gpu.device.createBuffer({ size: 48, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC }));
  const view = new StructData(structs.View)
    .set('right', screenRight)
    .set('up', screenUp)
    .set('forward', normalize(scale(EYE, -1)));
  runFrame(gpu, (graph) => {
    const bindings = [graph.upload(view.u32), graph.importBuffer('result', result)];
    graph.addComputePass('probe', { writes: [bindings[1]] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, bindings);
      pass.dispatch(1);
    });
  });
  expectNear(new Float32Array(await readBuffer(gpu, result)), [1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0], 2e-3);
});

test('a strip is mitred at a corner, and separate lines are not joined', async () => {
  const strips = keep(await Strips.create(gpu, SOLID));
  strips.set([
    { positions: [-3, 0, 0, 0, 0, 0, 0, 3, 0], widths: 1 },
    { positions: [] },
    { positions: [2, 2, 0] },
    { positions: [-2, -2, 0, 3, -2, 0], widths: [0.4, 1.4] },
  ]);
  const flat = (...corners: number[][]) => corners.map(([x, y]) => [x, y, 0]);
  const distant = cameraAt([0, 0, 400]);
  distant.fovY = 2 * Math.atan(0.0103);
  await expectQuads(strips, distant, [
    flat([-3, -0.5], [0.5, -0.5], [-0.5, 0.5], [-3, 0.5]),
    flat([0.5, -0.5], [0.5, 3], [-0.5, 3], [-0.5, 0.5]),
    flat([-2, -2.2], [3, -2.7], [3, -1.3], [-2, -1.8]),
  ]);
});

test.each([
  [0.45, 1],
  [1.1, 1],
  [1.1, 23],
])('after %f s in %i frames, a trail reaches back as far as it should', async (seconds, frames) => {
  const trail = { seconds: 0.8, segments: 4, width: [2], color: [[1, 1, 1]], mask: 'square' as const };
  const particles = await emitter({
    ...SOLID,
    position: [-3, 0, 0],
    velocity: [5, 0, 0],
    size: 0.55,
    aspect: 1e-6,
    trail,
  });
  particles.burst(1);
  run(particles, seconds, frames);
  const [head, length] = [-3 + 5 * seconds, 5 * Math.min(seconds, 0.8)];
  await expectQuads(particles, cameraAt([0, 0, 4]), [
    quad([head - length / 2, 0, 0], [length / 2, 0, 0], [0, 0.55, 0]),
  ]);
});

test("billboards can come from a pass of the user's, more of them than one instance of the draw has", async () => {
  const count = 4099;
  const pipeline = await gpu.computePipeline({
    label: 'place',
    shader: [
      particlesWgsl,
      `@group(0) @binding(0) var<storage, read_write> items: array<Billboard>;
       @compute @workgroup_size(1) fn place(@builtin(global_invocation_id) id: vec3u) {
         items[id.x] = Billboard(vec3f(f32(id.x % 3u) * 2.1 - 2.1, 0, 0), f32(id.x >= ${count - 3}) * 1.3, vec4f(1), vec3f(), 0, 0);
       }`,
    ],
  });
  const source: BillboardsOptions['source'] = {
    addPasses(graph) {
      const items = graph.createBuffer('items', { size: 64 * (count + 2) });
      graph.addComputePass('place', { writes: [items] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [items]);
        pass.dispatch(count + 2);
      });
      return { items, count };
    },
  };
  const quads = [-2.1, 0, 2.1].map((x) => quad([x, 0, 0], [0.65, 0, 0], [0, 0.65, 0]));
  await expectQuads(keep(await Billboards.create(gpu, { ...SOLID, source })), cameraAt([0, 0, 4]), quads);
});

test('what is thinner than minPixels keeps its light, wherever it falls between the pixels', async () => {
  const billboards = keep(await Billboards.create(gpu, { ...SOLID, minPixels: 2 }));
  const strips = keep(await Strips.create(gpu, SOLID));
  const scene = await studio(billboards, strips);
  for (const y of [0, 0.04, 0.09]) {
    // A metre is 8 pixels.
    billboards.set({ positions: [0, y, 0], sizes: 0.05, colors: [1, 0, 0] });
    strips.set([{ positions: [-1, y, 0, 1, y, 0], widths: 0.01, colors: [0, 1, 0] }]);
    const { pixel } = await scene.shoot();
    const total = Array.from({ length: SIDE * SIDE }, (_, i) => pixel(i % SIDE, Math.floor(i / SIDE))).reduce((a, b) =>
      vec3n.add(a, b),
    );
    expectNear(total, [0.4 * 0.4, 16 * 0.08, 0], 5e-3);
  }
});
