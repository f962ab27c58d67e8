import { expect, test } from 'vitest';
import { Slots } from '../../src/instances/slots.js';
import { seededRandom } from '../support/random.js';
import { refusal } from '../support/refusal.js';

test('slots are given lowest first, and no id is given twice', () => {
  const random = seededRandom(3);
  const slots = new Slots('A set', 37);
  const live = new Map<number, number>();
  const given = new Set<number>();
  for (let step = 0; step < 2000; step++) {
    const used = [...live.values()];
    if (live.size < 37 && random() < 0.52) {
      const slot = slots.take();
      expect(slot).toBe(Array.from({ length: 37 }, (_, i) => i).find((free) => !used.includes(free)));
      expect(given.has(slots.idOf(slot))).toBe(false);
      given.add(slots.idOf(slot));
      live.set(slots.idOf(slot), slot);
    } else if (live.size > 0) {
      const id = [...live.keys()][Math.floor(random() * live.size)];
      slots.free(slots.slotOf(id));
      live.delete(id);
    }
    expect([slots.count, slots.end]).toEqual([live.size, Math.max(-1, ...live.values()) + 1]);
  }
  expect([...given].filter((id) => slots.has(id)).toSorted((a, b) => a - b)).toEqual(
    [...live.keys()].toSorted((a, b) => a - b),
  );
});

test('ids stay within 32 bits however often a slot is reused', () => {
  const slots = new Slots('A set', 2 ** 20 - 3);
  let largest = 0;
  for (let i = 0; i < 5000; i++) {
    largest = Math.max(largest, slots.idOf(slots.take()));
    slots.free(0);
  }
  expect(largest + slots.capacity).toBeLessThanOrEqual(2 ** 32);
});

test.each([1, -4, 0.5, NaN, Infinity, '0', null, undefined])('the id %s is stale', (id) => {
  const slots = new Slots('A set', 4);
  slots.take();
  expect(refusal(() => slots.slotOf(id as number)).code).toBe('stale-id');
});
