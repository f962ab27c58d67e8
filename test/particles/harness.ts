// Runs emitters on the shared device, and frees them after each test.
import { afterEach, expect } from 'vitest';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { Particles, type ParticlesOptions } from '../../src/particles/public.js';
import { submit, testGpu } from '../support/gpu.js';

export const gpu = await testGpu();
export const graph = new FrameGraph(gpu);
export const NONE = [0, 0, 0];

const made: { destroy(): void }[] = [];

/** Call it at the top of each test file. */
export function freeAfterEach() {
  afterEach(() => made.splice(0).forEach((object) => object.destroy()));
}

export function keep<T extends { destroy(): void }>(object: T) {
  made.push(object);
  return object;
}

/** An emitter without gravity, whose particles outlive the test unless it says otherwise. */
export async function emitter(options: ParticlesOptions = {}) {
  return keep(await Particles.create(gpu, { capacity: 256, lifetime: 100, gravity: NONE, ...options }));
}

/** Submits `seconds` in frames of equal length. */
export function run(systems: Particles | Particles[], seconds: number, frames = 1) {
  for (let frame = 0; frame < frames; frame++) {
    for (const system of [systems].flat()) system.advance(seconds / frames);
    for (const system of [systems].flat()) system.addPasses(graph);
    submit(graph);
  }
}

export const triples = (list: ArrayLike<number>) =>
  Array.from({ length: list.length / 3 }, (_, i) => [list[3 * i], list[3 * i + 1], list[3 * i + 2]]);

/** The live particles, in order of x, then y, then z. */
export async function read(particles: Particles) {
  const { positions, velocities } = await particles.readParticles();
  const moving = triples(velocities);
  return triples(positions)
    .map((position, i) => ({ position, velocity: moving[i] }))
    .sort(({ position: a }, { position: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
}

/** An emitter whose `count` particles have flown for `seconds`. */
export async function flown(options: ParticlesOptions, seconds: number, frames = 1, count = 1) {
  const particles = await emitter({ capacity: count, ...options });
  particles.burst(count);
  run(particles, seconds, frames);
  return particles;
}

export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number) {
  expect(actual.length).toBe(expected.length);
  const error = Array.from(actual).reduce((worst, value, i) => Math.max(worst, Math.abs(value - expected[i])), 0);
  const show = (list: ArrayLike<number>) => Array.from(list).slice(0, 12).join(', ');
  expect(error, `${show(actual)} against ${show(expected)}`).toBeLessThanOrEqual(tolerance);
}
