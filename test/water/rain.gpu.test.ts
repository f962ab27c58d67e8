import { expect, onTestFinished, test } from 'vitest';
import { Particles } from '../../src/index.js';
import { submit } from '../support/gpu.js';
import { largestGap } from './reference.js';
import { tank } from './tank.js';

/** Waves so slow that a dent stays where it is made. */
const JELLY = { columns: 31, rows: 31, position: [0, 1, 0], waveSpeed: 1e-4 };

async function dropOnto(colliders: (water: any) => any[], order: 'water first' | 'rain first' | 'water alone') {
  const { gpu, water, graph } = await tank(JELLY);
  const rain = await Particles.create(gpu, {
    capacity: 4,
    position: [0.5, 3, -0.3],
    velocity: [0, -4, 0],
    gravity: [0, 0, 0],
    colliders: colliders(water),
  });
  onTestFinished(() => rain.destroy());
  await water.addImpacts(rain, { radius: 0.5, strength: 0.02 });
  rain.burst(1);
  const systems = { 'water first': [water, rain], 'rain first': [rain, water], 'water alone': [water] }[order];
  for (let frame = 0; frame < 24; frame++) {
    // Frames shorter than a step must not lose an impact, nor repeat one.
    for (const system of [water, rain]) system.advance(frame % 2 ? 0.06 : 0.001);
    for (const system of systems) system.addPasses(graph);
    submit(graph);
  }
  return water.readHeights();
}

test.each(['water first', 'rain first', 'water alone'] as const)(
  'a drop hits the water and dents it once: %s',
  async (order) => {
    const heights = await dropOnto((source) => [{ type: 'height-field', source, response: 'die' }], order);
    const poked = await tank(JELLY);
    poked.water.disturb({ x: 0.5, z: -0.3, radius: 0.5, depth: 0.08 });
    expect(largestGap(heights, await poked.run(0))).toBeLessThan(1e-4);
  },
);

test('a drop that hits a roof leaves the water alone', async () => {
  const heights = await dropOnto(() => [{ type: 'plane', position: [0, 2, 0], response: 'die' }], 'water first');
  expect(largestGap(heights)).toBe(0);
});

test('whichever is asked first, impacts dent the water and throw up droplets in the same frames', async () => {
  const { gpu, water, graph, run } = await tank(JELLY);
  const colliders = [{ type: 'height-field', source: water, response: 'die' } as const];
  const still = { capacity: 16, gravity: [0, 0, 0] };
  const rain = await Particles.create(gpu, { ...still, position: [0, 1.2, 0], velocity: [0, -4, 0], colliders });
  const droplets = await Particles.create(gpu, { ...still, trigger: { source: rain, on: 'impact' } });
  onTestFinished(() => [rain, droplets].forEach((each) => each.destroy()));
  await water.addImpacts(droplets);
  await water.addImpacts(rain, { radius: 0.5, strength: 0.02 });
  const poked = await tank(JELLY);
  for (const [index, first] of [rain, water, droplets, rain, water].entries()) {
    rain.burst(1);
    for (const system of [water, rain, droplets]) system.advance(0.1);
    first.addPasses(graph);
    submit(graph);
    expect((await droplets.readCounts()).alive).toBe(index + 1);
    poked.water.disturb({ x: 0, z: 0, radius: 0.5, depth: 0.08 });
    expect(largestGap(await run(0), await poked.run(0))).toBeLessThan(1e-4);
    water.setHeights(new Float32Array(31 * 31));
    poked.water.setHeights(new Float32Array(31 * 31));
  }
});
