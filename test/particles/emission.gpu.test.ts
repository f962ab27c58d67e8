import { expect, test } from 'vitest';
import { quatn, vec3n } from 'wgpu-matrix';
import type { ParticlesOptions } from '../../src/particles/public.js';
import { submit } from '../support/gpu.js';
import { emitter, expectNear, flown, freeAfterEach, graph, read, run } from './harness.js';
import { mean } from './reference.js';

freeAfterEach();

const QUARTER_TURN_Z = quatn.fromAxisAngle([0, 0, 1], Math.PI / 2);
const RANDOM: ParticlesOptions = {
  rate: 70,
  lifetime: { min: 0.5, max: 1.5 },
  shape: { type: 'sphere' },
  speed: { min: 1, max: 3 },
  gravity: [0, -9.8, 0],
  drag: 0.7,
};

test('two emitters have the same particles after 2 s at 30, 60 and 240 Hz', async () => {
  const outcomes = [];
  for (const hertz of [30, 60, 240]) {
    const pair = [
      await emitter({ rate: 100, lifetime: 1, velocity: [1, 5, 0], gravity: [0, -9.8, 0] }),
      await emitter(RANDOM),
    ];
    run(pair, 2, 2 * hertz);
    outcomes.push(await Promise.all(pair.map(read)));
  }
  const ages = Array.from({ length: 100 }, (_, i) => i / 100);
  for (const [plain, random] of outcomes) {
    expectNear(
      plain.flatMap(({ position }) => position),
      ages.flatMap((t) => [t, 5 * t - 4.9 * t * t, 0]),
      2e-5,
    );
    expectNear(
      random.flatMap(({ position }) => position),
      outcomes[0][1].flatMap(({ position }) => position),
      1e-4,
    );
    expect(random.length).toBeGreaterThan(55);
  }
});

test('none is alive a lifetime after the rate falls to 0, and it restarts', async () => {
  const particles = await emitter({ rate: 100, lifetime: 1 });
  const counts = [];
  for (const [rate, seconds] of [
    [100, 1.5],
    [0, 0.5],
    [0, 0.5],
    [100, 0.5],
  ]) {
    particles.rate = rate;
    run(particles, seconds, 5);
    counts.push((await particles.readParticles()).count);
  }
  expect(counts).toEqual([100, 50, 0, 50]);
});

test('the same seed gives the same particles, bit for bit, and another seed others', async () => {
  const emitters = await Promise.all([7, 7, 8].map((seed) => emitter({ ...RANDOM, seed })));
  for (const particles of emitters) particles.burst(40);
  run(emitters, 1, 6);
  const [first, again, other] = await Promise.all(emitters.map(read));
  expect(again).toEqual(first);
  expect(other.filter(({ position }) => first.some((twin) => twin.position[0] === position[0]))).toEqual([]);
});

test('a burst waits for the next advance, and several advances make one step', async () => {
  const particles = await emitter({ velocity: [1, 0, 0] });
  particles.burst(2);
  particles.addPasses(graph);
  submit(graph);
  expect(await read(particles)).toEqual([]);
  particles.advance(1);
  particles.burst(1, { position: [0, 5, 0], rotation: QUARTER_TURN_Z });
  run(particles, 0.5);
  expectNear(
    (await read(particles)).flatMap(({ position }) => position),
    [0, 5.5, 0, 1.5, 0, 0, 1.5, 0, 0],
    1e-6,
  );
});

test('when it is full, births are dropped and counted, and freed slots are used again', async () => {
  const particles = await emitter({ capacity: 100, lifetime: 1, velocity: [1, 0, 0] });
  particles.burst(70);
  run(particles, 0.5);
  particles.burst(1e9);
  run(particles, 0.25);
  expect(await particles.readCounts()).toMatchObject({ alive: 100, dropped: 1e9 - 30 });
  particles.burst(80);
  run(particles, 0.375);
  expect((await read(particles)).map(({ position }) => position[0])).toEqual([
    ...Array(70).fill(0.375),
    ...Array(30).fill(0.625),
  ]);
});

test('after a day, and a pause longer than any life, births and motion are as at the start', async () => {
  const particles = await emitter({ capacity: 120, rate: 100, lifetime: 1, velocity: [1, 0, 0] });
  run(particles, 86_400);
  run(particles, 0.05, 12);
  expectNear(
    (await read(particles)).map(({ position }) => position[0]),
    Array.from({ length: 100 }, (_, i) => i / 100),
    1e-5,
  );
  expect((await particles.readCounts()).dropped).toBe(0);
});

test('an endless life outlasts the range of ages', async () => {
  expect((await (await flown({ lifetime: Infinity }, 3e6, 3)).readCounts()).alive).toBe(1);
});

test("births lie evenly along the emitter's path, unless it teleports", async () => {
  const particles = await emitter({ rate: 4, inheritVelocity: 0.5 });
  run(particles, 0);
  particles.position = [8, 0, 0];
  run(particles, 1);
  particles.teleport([100, 0, 0]);
  run(particles, 0.5);
  const born = await read(particles);
  // Born at x = 2, 4, 6 and 8, with 4 m/s, at 1.25, 1, 0.75 and 0.5 s ago.
  expectNear(
    born.map(({ position }) => position[0]),
    [7, 8, 9, 10, 100, 100],
    1e-5,
  );
  expect(born.map(({ velocity }) => velocity[0])).toEqual([4, 4, 4, 4, 0, 0]);
});

test("in the emitter's space, particles move and turn with it", async () => {
  const particles = await flown({ space: 'emitter', position: [1, 0, 0], velocity: [1, 0, 0], capacity: 2 }, 1);
  particles.position = [0, 0, 5];
  particles.rotation = QUARTER_TURN_Z;
  particles.burst(1, { position: [0, -3, 0] });
  run(particles, 1);
  const [old, young] = await read(particles);
  expectNear([...old.position, ...old.velocity, ...young.position], [0, 2, 5, 0, 1, 0, 3, 1, 5], 1e-5);
});

const sample = async (options: ParticlesOptions) => read(await flown({ speed: 1, ...options }, 0, 1, 4000));
const share = <T>(items: T[], holds: (item: T) => boolean) => items.filter(holds).length / items.length;

test('a hollow sphere is filled evenly, and sends its particles outwards', async () => {
  const born = await sample({ shape: { type: 'sphere', radius: 2, innerRadius: 1 } });
  const radii = born.map(({ position }) => vec3n.length(position));
  expectNear([Math.min(...radii), Math.max(...radii)], [1, 2], 0.01);
  expectNear(
    [share(radii, (r) => r < 1.5), share(born, ({ velocity }) => velocity[1] > 0.5)],
    [(1.5 ** 3 - 1) / 7, 0.25],
    0.025,
  );
  expectNear(
    born.flatMap(({ velocity }) => velocity),
    born.flatMap(({ position }) => vec3n.normalize(position)),
    1e-5,
  );
});

test('a box is filled evenly, and velocities fill their range', async () => {
  const born = await sample({
    shape: { type: 'box', size: [2, 4, 6] },
    speed: 0,
    velocity: { min: [0, 1, 2], max: [1, 1, 4] },
  });
  const perAxis = (of: (particle: (typeof born)[0], axis: number) => number) =>
    [0, 1, 2].map((axis) => mean(born.map((one) => of(one, axis))));
  expectNear(
    perAxis(({ position }, axis) => position[axis] ** 2 / (axis + 1) ** 2),
    [1 / 3, 1 / 3, 1 / 3],
    0.02,
  );
  expectNear(
    perAxis(({ velocity }, axis) => velocity[axis]),
    [0.5, 1, 3],
    0.03,
  );
  expectNear(
    perAxis(({ position }, axis) => position[axis] * position[(axis + 1) % 3]),
    [0, 0, 0],
    0.1,
  );
});

test("a cone is even by solid angle about the emitter's +Y", async () => {
  const born = await sample({ shape: { type: 'cone', angle: Math.PI / 3 }, rotation: QUARTER_TURN_Z });
  const cosines = born.map(({ velocity }) => -velocity[0]);
  expectNear([Math.min(...cosines), share(cosines, (cosine) => cosine > 0.75)], [0.5, 0.5], 0.025);
});

test('a disc is even by area', async () => {
  const born = await sample({ shape: { type: 'disc', radius: 2 } });
  expect(born.every(({ position }) => position[1] === 0 && vec3n.length(position) <= 2.00001)).toBe(true);
  expectNear(
    [share(born, ({ position }) => vec3n.length(position) < 1), share(born, ({ position }) => position[2] > 0)],
    [0.25, 0.5],
    0.025,
  );
});

test('a mesh is even by area, and sends its particles along its normals', async () => {
  // Areas 1/2 facing +Z, none, and 3/2 facing +Y.
  const surface = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 3], indices: [0, 1, 2, 0, 0, 1, 0, 3, 1] };
  const born = await sample({ shape: { type: 'surface', surface }, position: [10, 0, 0] });
  const floor = born.filter(({ velocity }) => velocity[1] === 1);
  expect(born.filter(({ velocity }) => velocity[2] === 1).length + floor.length).toBe(4000);
  expectNear(
    [floor.length / 4000, ...[0, 1, 2].map((axis) => mean(floor.map(({ position }) => position[axis])))],
    [0.75, 10 + 1 / 3, 0, 1],
    0.03,
  );
});
