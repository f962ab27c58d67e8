import { expect, test } from 'vitest';
import { quatn, vec3n } from 'wgpu-matrix';
import type { FrameGraph, ParticleCollider, Particles, ParticlesHandles, ParticlesOptions } from '../../src/index.js';
import { submit } from '../support/gpu.js';
import { emitter, expectNear, flown, freeAfterEach, graph, read, run } from './harness.js';

freeAfterEach();

const gravity = [0, -9.8, 0];
const FLOOR: ParticleCollider = { type: 'plane' };
const DEADLY: ParticleCollider = { type: 'plane', response: 'die' };

/** Every test shares the one pipeline that has all solids. */
async function among(colliders: ParticleCollider[], options: ParticlesOptions, count = 1) {
  const fields = colliders.filter(({ type }) => type === 'height-field');
  const particles = await emitter({
    capacity: count,
    ...options,
    colliders: [FLOOR, { type: 'sphere' }, { type: 'box' }, ...fields],
  });
  particles.set({ colliders });
  particles.burst(count);
  return particles;
}

const DIAGONAL = 20 * Math.SQRT1_2;
test.each([
  ['thrown at 20 m/s and 45° from 20 m', { position: [0, 20, 0], velocity: [DIAGONAL, DIAGONAL, 0] }, 3.926],
  ['dropped 50 m with a drag of 1/s', { position: [0, 50, 0], drag: 1 }, 6.1],
])('a particle %s lands on time', async (_, options, seconds) => {
  const particles = await among([DEADLY], { gravity, ...options });
  run(particles, 7);
  const events = await particles.readEvents();
  expect(events.map(({ kind, collider }) => [kind, collider])).toEqual([
    ['impact', 0],
    ['death', 0],
  ]);
  expectNear(
    [events[0].age, events[0].secondsAgo, events[0].position[1], ...events[0].normal],
    [seconds, 7 - seconds, 0, 0, 1, 0],
    5e-4,
  );
  expect((await particles.readCounts()).alive).toBe(0);
});

test.each([1, 9, 50])('two bounces in %i frames follow the closed form', async (frames) => {
  const particles = await among([{ type: 'plane', bounce: 0.5, friction: 0.1 }], {
    gravity,
    position: [0, 4.9, 0],
    velocity: [4, 0, 0],
  });
  run(particles, 2.25, frames);
  // It lands at 1 s and 2 s, and each time loses μ (1 + e) times its downward speed from its forward one.
  const [second, third] = [4 - 0.15 * 9.8, 4 - 0.15 * 14.7];
  const [{ position, velocity }] = await read(particles);
  expectNear([...position, ...velocity], [4 + second + third / 4, 4.9 / 16, 0, third, 0, 0], 5e-4);
});

test('a particle slides as far as friction lets it, then rests without events', async () => {
  const particles = await among([{ type: 'plane', friction: 0.5 }], {
    gravity,
    velocity: [7, 0, 0],
    position: [0, 0.25, 0],
    collisionRadius: 0.25,
  });
  run(particles, 2, 10);
  run(particles, 1);
  const [{ position, velocity }] = await read(particles);
  expectNear([...position, ...velocity], [49 / 9.8, 0.25, 0, 0, 0, 0], 2e-3);
  expect(await particles.readEvents()).toEqual([]);
});

test('friction holds on a gentle slope and not on a steep one', async () => {
  for (const [angle, distance] of [
    [0.4, 0],
    [0.6, 4.9 * (Math.sin(0.6) - 0.5 * Math.cos(0.6))],
  ]) {
    const particles = await among([{ type: 'plane', normal: [Math.sin(angle), Math.cos(angle), 0], friction: 0.5 }], {
      gravity,
    });
    run(particles, 1, 4);
    expectNear([vec3n.length((await read(particles))[0].position)], [distance], 1e-3);
  }
});

const TILT = quatn.fromAxisAngle([0, 0, 1], Math.PI / 4);
test.each<[ParticleCollider, number[], number[]]>([
  [{ type: 'plane', position: [10, 0, 0], normal: [-2, 0, 0] }, [10, 0, 0], [-1, 0, 0]],
  [{ type: 'sphere', position: [10, -0.006, 0], radius: 0.01 }, [9.992, 0, 0], [-0.8, 0.6, 0]],
  [{ type: 'box', position: [10, 0, 0], size: [0, 1, 1] }, [10, 0, 0], [-1, 0, 0]],
  [
    { type: 'box', position: [10, 0, 0], size: [0.002, 1, 1], rotation: TILT },
    [10 - 0.001 * Math.SQRT2, 0, 0],
    [-Math.SQRT1_2, -Math.SQRT1_2, 0],
  ],
])('at 5 km/s, %j reflects a particle', async (collider, point, normal) => {
  const particles = await among(
    [
      { type: 'plane', position: [50, 0, 0], normal: [-1, 0, 0] },
      { ...collider, bounce: 1 },
    ],
    { velocity: [5000, 0, 0] },
  );
  run(particles, 0.012);
  const [event] = await particles.readEvents();
  expect(event.collider).toBe(1);
  expectNear([...event.position, ...event.normal], [...point, ...normal], 2e-4);
  expectNear(
    vec3n.scale((await read(particles))[0].velocity, 1 / 5000),
    vec3n.addScaled([1, 0, 0], normal, -2 * normal[0]),
    5e-4,
  );
});

test('nothing leaves a turned room with walls of no thickness, or enters the ball in it', async () => {
  const rotation = quatn.fromAxisAngle(vec3n.normalize([1, 2, 3]), 0.7);
  const walls = [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((side): ParticleCollider => {
      const position = vec3n.transformQuat([0, 0, 0].with(axis, side), rotation);
      return { type: 'box', position, rotation, size: [3, 3, 3].with(axis, 0), bounce: 0.6 };
    }),
  );
  const options: ParticlesOptions = {
    gravity,
    shape: { type: 'sphere', radius: 0.9, innerRadius: 0.6 },
    speed: { min: -300, max: 300 },
  };
  const particles = await among([...walls, { type: 'sphere', radius: 0.5 }], options, 300);
  run(particles, 3, 6);
  const places = (await read(particles)).map(({ position }) =>
    vec3n.transformQuat(position, quatn.conjugate(rotation)),
  );
  expect(places).toHaveLength(300);
  expect(Math.max(...places.flat().map(Math.abs))).toBeLessThanOrEqual(1);
  expect(Math.min(...places.map((place) => vec3n.length(place)))).toBeGreaterThanOrEqual(0.5);
});

test('a collider that moves onto a particle pushes it out, but one that it is leaving does not stop it', async () => {
  const still = await among([], { position: [0, 0.5, 0] });
  run(still, 0.1);
  still.set({ colliders: [{ type: 'sphere' }] });
  const rising = await among([DEADLY], { position: [0, -0.1, 0], velocity: [0, 1, 0] });
  run([still, rising], 1);
  expectNear([(await read(still))[0].position[1], (await read(rising))[0].position[1]], [1, 0.9], 1e-4);
});

test('a turned height field is hit where it stands, by a ridge too thin for any substep, and only within its edges', async () => {
  // A ridge along the grid's +Z, which the quarter turn lays along the world's X at z = 20 - 1.
  const heights = Array.from({ length: 9 * 3 }, (_, i) => (i % 9 === 6 ? 1 : 0));
  const source = { heights, columns: 9, rows: 3, spacing: 0.5, position: [10, 2, 20], yaw: Math.PI / 2 };
  const hits = [];
  for (const [position, velocity] of [
    [
      [10, 2.5, 30],
      [0, 0, -3000],
    ],
    [
      [10.2, 9, 21],
      [0, -3000, 0],
    ],
    [
      [10.6, 9, 21],
      [0, -3000, 0],
    ],
  ]) {
    const particles = await among([{ type: 'height-field', source, response: 'die' }], { position, velocity });
    run(particles, 0.01);
    hits.push((await particles.readEvents()).slice(0, 1).flatMap((event) => [...event.position, ...event.normal]));
  }
  expectNear(hits[0], [10, 2.5, 19.25, ...vec3n.normalize([0, 1, 2])], 1e-4);
  expectNear(hits[1], [10.2, 2, 21, 0, 1, 0], 1e-4);
  expect(hits[2]).toEqual([]);
});

test('a death of old age is raised where and when it happens, once', async () => {
  const particles = await flown({ lifetime: 0.25, velocity: [4, 0, 0], size: 0.5 }, 1);
  expect(await particles.readEvents()).toEqual([
    {
      kind: 'death',
      position: [1, 0, 0],
      velocity: [4, 0, 0],
      normal: [0, 1, 0],
      collider: -1,
      size: 0.5,
      age: 0.25,
      secondsAgo: 0.75,
    },
  ]);
  particles.addPasses(graph);
  submit(graph);
  expect(await particles.readEvents()).toEqual([]);
});

test('events past their capacity are counted', async () => {
  const particles = await flown({ lifetime: 0.01, eventCapacity: 10 }, 0.05, 1, 25);
  expect([(await particles.readEvents()).length, (await particles.readCounts()).droppedEvents]).toEqual([10, 15]);
});

test.each([1, 7])('in %i frames, sub-emitters start at the place and moment of each event', async (frames) => {
  const wall: ParticleCollider = { type: 'plane', position: [1, 0, 0], normal: [-1, 0, 0], bounce: 1 };
  const parent = await among([wall], { velocity: [4, 0, 0], lifetime: 0.75 });
  const splash = await emitter({ trigger: { source: parent, on: 'impact', count: 2 }, velocity: [0, 8, 0] });
  const puff = await emitter({
    trigger: { source: parent, count: 3 },
    velocity: [0, 0, 4],
    inheritVelocity: 0.5,
    capacity: 2,
  });
  run([splash, puff, parent], 1, frames);
  expectNear(
    (await read(splash)).flatMap(({ position }) => position),
    [-5, 0, 0, -5, 0, 0],
    1e-4,
  );
  expectNear(
    (await read(puff)).flatMap(({ position }) => position),
    [-1.5, 0, 1, -1.5, 0, 1],
    1e-4,
  );
  expect((await puff.readCounts()).dropped).toBe(1);
});

test('of two height fields, the nearer is hit', async () => {
  const colliders = [1, 3].map((level): ParticleCollider => ({
    type: 'height-field',
    source: { heights: Array(4).fill(level), columns: 2, rows: 2 },
  }));
  const particles = await flown({ colliders, position: [0, 5, 0], velocity: [0, -900, 0] }, 0.01);
  const [{ collider, position }] = await particles.readEvents();
  expectNear([collider, ...position], [1, 0, 3, 0], 1e-4);
});

test('an emitter carries its forces along, but does not carry its particles through a wall', async () => {
  const particles = await flown(
    {
      space: 'emitter',
      position: [0, 7, 0],
      forces: [{ type: 'spring', stiffness: 4 }],
      velocity: [0, 0, 2],
      colliders: [{ type: 'box', position: [5, 7, 0], size: [0, 9, 9] }],
    },
    Math.PI / 4,
  );
  particles.position = [20, 7, 0];
  run(particles, 0);
  expectNear((await read(particles))[0].position, [5, 7, 1], 1e-3);
});

test('set may remove either height field, or swap them', async () => {
  const [low, high] = [1, 3].map((level): ParticleCollider => ({
    type: 'height-field',
    source: { heights: Array(4).fill(level), columns: 2, rows: 2 },
    response: 'die',
  }));
  const particles = await emitter({ colliders: [high, low], position: [0, 5, 0], velocity: [0, -900, 0] });
  for (const [colliders, index, level] of [
    [[low], 0, 1],
    [[low, high], 1, 3],
    [[high], 0, 3],
  ] as const) {
    particles.set({ colliders });
    particles.burst(1);
    run(particles, 0.01);
    const [{ collider, position }] = await particles.readEvents();
    expectNear([collider, ...position], [index, 0, level, 0], 1e-4);
  }
});

test('an emitter that triggers itself gives one birth for each death, at its place', async () => {
  const source = { addPasses: (asking: FrameGraph): ParticlesHandles => particles.addPasses(asking) };
  const particles: Particles = await emitter({ lifetime: 0.15, trigger: { source } });
  for (let frame = 0; frame < 3; frame++) {
    particles.burst(1, { position: [frame, 0, 0] });
    run(particles, 0.1);
  }
  const deaths = [];
  for (let frame = 0; frame < 12; frame++) {
    run(particles, 0.1);
    deaths.push(...(await particles.readEvents()).map(({ position }) => position[0]));
  }
  expect([0, 1, 2].map((x) => deaths.filter((at) => at === x).length >= 4)).toEqual([true, true, true]);
  expect((await particles.readCounts()).alive).toBeLessThanOrEqual(3);
});
