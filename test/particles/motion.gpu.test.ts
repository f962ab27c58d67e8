import { expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import type { ParticleForce, ParticlesOptions } from '../../src/particles/public.js';
import { rejection } from '../support/refusal.js';
import { emitter, expectNear, flown, freeAfterEach, NONE, read, run } from './harness.js';
import { dragged, integrate, mean, type Acceleration } from './reference.js';

freeAfterEach();

const GRAVITY = [0.5, -9.8, 0];
const START = { position: [1, 2, 0.5], velocity: [3, 4, -1] };

test.each([0, 1e-9, 1e-4, 0.02, 0.34, 0.35, 1, 9, 200])('drag %f is exact in one step or in many', async (drag) => {
  const expected = integrate(dragged(GRAVITY, drag), START.position, START.velocity, 2);
  for (const frames of [1, 7]) {
    const [{ position, velocity }] = await read(await flown({ ...START, gravity: GRAVITY, drag }, 2, frames));
    expectNear([...position, ...velocity], [...expected.position, ...expected.velocity], 6e-6);
  }
});

test('wind is the velocity that drag leads to, and can change', async () => {
  const particles = await flown({ drag: 5, wind: [2, 0, 1] }, 10);
  expectNear((await read(particles))[0].velocity, [2, 0, 1], 1e-6);
  particles.set({ wind: [0, 3, 0] });
  run(particles, 10);
  expectNear((await read(particles))[0].velocity, [0, 3, 0], 1e-6);
});

const CODE = `fn user_force(particle: ForceInput, parameters: vec4f) -> vec3f {
  return parameters.xyz * particle.age + parameters.w * particle.time * particle.position.zxy;
}`;
const CENTRE = [0, 1, 0];
const offset = (position: number[]) => vec3n.subtract(position, CENTRE);

const forces: [ParticleForce, Acceleration][] = [
  [
    { type: 'attractor', position: CENTRE, strength: 30, radius: 0.5 },
    (p) => vec3n.scale(offset(p), -30 / (vec3n.lengthSq(offset(p)) + 0.25) ** 1.5),
  ],
  [
    { type: 'spring', position: CENTRE, stiffness: 6, length: 1 },
    (p) => vec3n.scale(vec3n.normalize(offset(p)), -6 * (vec3n.length(offset(p)) - 1)),
  ],
  [
    { type: 'vortex', position: CENTRE, axis: [0, 2, 0], strength: 5, pull: 3, radius: 2 },
    ([x, , z]) => vec3n.scale([5 * z - 3 * x, 0, -5 * x - 3 * z], 4 / (x * x + z * z + 4)),
  ],
  [
    { type: 'rotating-frame', position: CENTRE, angularVelocity: [0, 1.5, 0] },
    ([x, , z], v) => [2.25 * x - 3 * v[2], 0, 2.25 * z + 3 * v[0]],
  ],
  [
    { type: 'wgsl', code: CODE, parameters: [1, 2, 3, 0.5] },
    ([x, y, z], _, t) => [t + 0.5 * t * z, 2 * t + 0.5 * t * x, 3 * t + 0.5 * t * y],
  ],
];
const NOISE: ParticleForce = { type: 'curl-noise', strength: 1, scale: 2, drift: 0 };

/** Every test shares the one pipeline that has all forces. */
async function under(chosen: ParticleForce[], options: ParticlesOptions) {
  const particles = await emitter({ ...options, forces: [...forces.map(([force]) => force), NOISE] });
  particles.set({ forces: chosen });
  return particles;
}

test.each(forces)('%j follows its equation, with an error of second order', async (force, acceleration) => {
  const total: Acceleration = (p, v, t) => vec3n.add(acceleration(p, v, t), dragged(GRAVITY, 0.3)(p, v, t));
  const expected = integrate(total, START.position, START.velocity, 1).position;
  const errors = [];
  for (const timeStep of [1 / 30, 1 / 120]) {
    const particles = await under([force], { ...START, gravity: GRAVITY, drag: 0.3, timeStep });
    particles.burst(1);
    run(particles, 1, 3);
    errors.push(vec3n.distance((await read(particles))[0].position, expected));
  }
  expect(errors[1]).toBeLessThan(Math.min(1e-3, errors[0] / 10));
});

test('a spring far too stiff for the time step keeps its energy, even over a long pause', async () => {
  const particles = await under([{ type: 'spring', stiffness: 1e5 }], { position: [1, 0, 0] });
  particles.burst(1);
  run(particles, 0.5, 30);
  run(particles, 60);
  const [{ position, velocity }] = await read(particles);
  // At a radian a substep, the energy swings between 1 and 4/3.
  expectNear([position[0] ** 2 + velocity[0] ** 2 / 1e5], [7 / 6], 0.18);
});

test('curl noise has about its strength and no divergence', async () => {
  const [moment, step] = [1e-3, 0.01];
  const field = async (position: number[]) => {
    const particles = await under([NOISE], { position, shape: { type: 'box', size: [60, 60, 60] } });
    particles.burst(200);
    run(particles, moment);
    return (await read(particles)).map(({ velocity }) => vec3n.scale(velocity, 1 / moment));
  };
  const slopes = [];
  for (const axis of [0, 1, 2]) {
    const [ahead, behind] = await Promise.all([step, -step].map((by) => field(NONE.with(axis, by))));
    slopes.push(ahead.map((value, i) => (value[axis] - behind[i][axis]) / (2 * step)));
  }
  const [x, y, z] = slopes;
  expect(mean(x.map((slope, i) => Math.abs(slope + y[i] + z[i])))).toBeLessThan(0.02 * mean(x.map(Math.abs)));
  expectNear([mean((await field(NONE)).map((value) => vec3n.length(value)))], [1], 0.1);
});

test("an error in a user's force names their line", async () => {
  const code = 'fn user_force(particle: ForceInput, parameters: vec4f) -> vec3f {\n  return particle.mass;\n}';
  const error = await rejection(emitter({ label: 'Embers', forces: [{ type: 'wgsl', code }] }));
  expect(error.code).toBe('shader-invalid');
  expect(error.message).toContain('Embers force:2');
});
