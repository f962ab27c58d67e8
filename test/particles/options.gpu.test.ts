import { expect, test } from 'vitest';
import { Billboards, Particles, Strips } from '../../src/particles/public.js';
import { refusal, rejection } from '../support/refusal.js';
import { emitter, expectNear, freeAfterEach, gpu, keep, read, run } from './harness.js';
import { studio } from './studio.js';

freeAfterEach();

const grid = { heights: [0, 0, 0, 0], columns: 2, rows: 2 };
const field = { type: 'height-field', source: grid };

test.each<[string, any]>([
  ['"lifeTime"', { lifeTime: 1 }],
  ['capacity', { capacity: 0 }],
  ['capacity', { capacity: 1.5 }],
  ['rate', { rate: -1 }],
  ['lifetime', { lifetime: 0 }],
  ['lifetime', { lifetime: [1, 2] }],
  ['lifetime.max', { lifetime: { min: 2, max: 1 } }],
  ['position[1]', { position: [0, NaN, 0] }],
  ['rotation', { rotation: [0, 0, 0, 0] }],
  ['velocity.min', { velocity: { min: [0, 0], max: [1, 1, 1] } }],
  ['gravity', { gravity: -9.8 }],
  ['drag', { drag: -1 }],
  ['seed', { seed: 0.5 }],
  ['space', { space: 'local' }],
  ['timeStep', { timeStep: 0 }],
  ['shape.type', { shape: 'sphere' }],
  ['"size"', { shape: { type: 'sphere', size: 1 } }],
  ['shape.innerRadius', { shape: { type: 'disc', innerRadius: 2 } }],
  ['shape.surface', { shape: { type: 'surface', surface: Promise.resolve() } }],
  ['area', { shape: { type: 'surface', surface: { positions: Array(9).fill(0) } } }],
  ['forces', { forces: Array(9).fill({ type: 'spring' }) }],
  ['forces[1].axis', { forces: [{ type: 'spring' }, { type: 'vortex', axis: [0, 0, 0] }] }],
  ['forces[0].code', { forces: [{ type: 'wgsl' }] }],
  ['colliders[0].type', { colliders: [null] }],
  ['colliders[0].bounce', { colliders: [{ type: 'plane', bounce: 2 }] }],
  ['colliders[2].type', { colliders: [field, field, field] }],
  ['heights', { colliders: [{ ...field, source: { ...grid, rows: 3 } }] }],
  ['trigger.source', { trigger: {} }],
  ['trigger.source', { trigger: { source: Promise.resolve() } }],
  ['trail', { trail: true }],
  ['trail.segments', { trail: { segments: 0 } }],
  ['trail.width', { trail: { width: 1 } }],
  ['color', { color: 'red' }],
  ['color', { color: { oneOf: [] } }],
  ['colorOverLife[1].at', { colorOverLife: [0.5, 0.2].map((at) => ({ at, value: [1, 1, 1] })) }],
  ['sizeOverLife[0]', { sizeOverLife: [-1] }],
  ['blend', { blend: 'add' }],
  ['facing', { facing: 'camera' }],
  ['texture', { texture: 'smoke.png' }],
  ['texture.data', { texture: { width: 2, height: 2, data: [0] } }],
  ['flipBook.frames', { flipBook: { columns: 2, frames: 3 } }],
])('a bad option is refused by the name %s', async (name, options) => {
  const error = await rejection(Particles.create(gpu, options));
  expect(error.code).toBe('invalid-option');
  expect(error.message).toContain(name);
});

test.each<[string, () => Promise<unknown>]>([
  ['limit-exceeded', () => Particles.create(gpu, { capacity: 5e6 })],
  ['limit-exceeded', () => Particles.create(gpu, { capacity: 1e6, trail: { segments: 3 } })],
  ['limit-exceeded', () => Billboards.create(gpu, { capacity: 1e9 })],
  ['decode-failed', () => Strips.create(gpu, { texture: new Blob(['<html>']) })],
  ['invalid-option', () => Particles.create(gpu.device as any)],
  ['invalid-option', () => Billboards.create({} as any)],
])('creation is refused with %s', async (code, create) => {
  expect((await rejection(create())).code).toBe(code);
});

test('a refused call leaves the emitter as it was', async () => {
  const velocity = [1, 0, 0];
  const particles = await emitter({ rate: 1, velocity });
  const calls = [
    () => particles.advance(NaN),
    () => particles.burst(-1),
    () => particles.burst(1, { position: [0, 0] }),
    () => (particles.rate = Infinity),
    () => (particles.position = [NaN, 0, 0]),
    () => (particles.position = undefined as any),
    () => particles.set({ gravity: [0, -1, 0], spin: NaN }),
    () => particles.set({ gravity: [0, -1, 0], colliders: [{ type: 'plane' }] }),
    () => particles.set({ capacity: 5 } as any),
  ];
  expect(calls.map((call) => refusal(call).code)).toEqual(calls.map(() => 'invalid-option'));
  // Nor does a later change of the caller's own array reach it.
  velocity[0] = 9;
  particles.set({ size: 1 });
  run(particles, 1.5);
  expect(await read(particles)).toEqual([{ position: [0.5, 0, 0], velocity: [1, 0, 0] }]);
});

test('refused billboards and lines leave the earlier ones drawn', async () => {
  const style = { capacity: 2, blend: 'additive', mask: 'square' } as const;
  const [billboards, strips] = [keep(await Billboards.create(gpu, style)), keep(await Strips.create(gpu, style))];
  billboards.set({ positions: [0, 0, 0], colors: [1, 0, 0, 1] });
  strips.set([{ positions: [-1, 0, 0, 1, 0, 0], widths: 1, colors: [0, 1, 0] }]);
  const calls = [
    () => billboards.set({ positions: Array(9).fill(0) }),
    () => strips.set([{ positions: [0, 0, 0] }, { positions: Array(6).fill(0) }]),
    () => billboards.set({ positions: [0, 0] }),
    () => billboards.set({ positions: [0, 0, 0], sizes: [1, 2] }),
    () => strips.set([{ positions: [0, 0, 0], widths: -1 }]),
  ];
  expect(calls.map((call) => refusal(call).code)).toEqual([
    ...Array(2).fill('capacity-exceeded'),
    ...Array(3).fill('invalid-option'),
  ]);
  expectNear((await (await studio(billboards, strips)).shoot()).at([0, 0, 0]), [1, 1, 0], 1e-3);
});
