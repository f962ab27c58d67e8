import { expect, test } from 'vitest';
import { boxMesh } from '../../src/geometry/index.js';
import { testGpu } from '../support/gpu.js';
import { refusal } from '../support/refusal.js';
import { createInstances, cube, expectedVertices, matrixOf, turn, vertexError } from './fixtures.js';

const gpu = await testGpu();
const CUBE = { meshes: [boxMesh()], nodes: [{ mesh: 0 }] };
const CARRIER = { position: [4, 1, -2], rotation: turn(0, 1, 0, 2), scale: [1, 2, -1], clip: 'bend' };
const GRIP = { position: [0, 0.5, 0], rotation: turn(1, 0, 0, 0.7), scale: [0.1, 1, 0.1] };

/** The worm's hat, at a time in its bend. */
const hatAt = (time: number) =>
  matrixOf(CARRIER)
    .multiply(matrixOf({ rotation: turn(1, 0, 2, 1.5 * time) }))
    .multiply(matrixOf({ position: [0.3, 1.2, 0] }));

async function armedWorm() {
  const [worms, swords, gems] = await Promise.all([undefined, cube, cube].map((model) => createInstances(gpu, model)));
  worms.spawn();
  const [knight, sword, gem] = [worms.spawn(CARRIER), swords.spawn(GRIP), gems.spawn(GRIP)];
  swords.attach(sword, { to: worms, id: knight, joint: 'hat' });
  gems.attach(gem, { to: swords, id: sword, joint: 0 });
  return { worms, swords, gems, knight, sword, gem };
}

test('an instance follows the joint that it is attached to, and so does one attached to it', async () => {
  const { worms, swords, gems, sword, gem } = await armedWorm();
  const loose = swords.spawn(GRIP);
  worms.advance(0.4);
  const held = hatAt(0.4).multiply(matrixOf(GRIP));
  expect(vertexError(await swords.readVertices(sword), expectedVertices(CUBE, {}, held))).toBeLessThan(2e-5);
  expect(
    vertexError(await gems.readVertices(gem), expectedVertices(CUBE, {}, held.multiply(matrixOf(GRIP)))),
  ).toBeLessThan(1e-4);
  expect(vertexError(await swords.readVertices(loose), expectedVertices(CUBE, GRIP))).toBeLessThan(1e-5);
});

test('it is gone with its carrier, even if the slot is reused, and is back when detached', async () => {
  const { worms, swords, knight, sword } = await armedWorm();
  const center = Array.from(hatAt(0).multiply(matrixOf(GRIP)).elements.slice(12, 15));
  const pickAt = async ([x, y, z]: number[]) =>
    (await swords.pick({ origin: [x, y, z + 9], direction: [0, 0, -1] }))?.id;
  expect(await pickAt(center)).toBe(sword);
  worms.remove(knight);
  worms.spawn(CARRIER);
  expect([await pickAt(center), await pickAt(GRIP.position)]).toEqual([undefined, undefined]);
  worms.destroy();
  expect(await pickAt(center)).toBeUndefined();
  swords.detach(sword);
  expect(await pickAt(GRIP.position)).toBe(sword);
});

test('a loop of attachments and an unknown joint are refused', async () => {
  const { worms, swords, gems, knight, sword, gem } = await armedWorm();
  expect(refusal(() => worms.attach(knight, { to: gems, id: gem, joint: 0 })).code).toBe('invalid-option');
  expect(refusal(() => swords.attach(sword, { to: swords, id: sword, joint: 0 })).code).toBe('invalid-option');
  expect(refusal(() => swords.attach(sword, { to: worms, id: knight, joint: 'hand' })).code).toBe('joint-not-found');
  expect(refusal(() => swords.attach(sword, { to: worms, id: 7, joint: 'hat' })).code).toBe('stale-id');
  const expected = expectedVertices(CUBE, {}, hatAt(0).multiply(matrixOf(GRIP)));
  expect(vertexError(await swords.readVertices(sword), expected)).toBeLessThan(2e-5);
});
