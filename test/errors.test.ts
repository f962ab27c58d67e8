import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkChoice, checkInteger, checkKeys, checkNumber, checkVector } from '../src/check.js';
import { refusal } from './support/refusal.js';

const read = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

test('the manual lists exactly the codes that exist', () => {
  const codes = Array.from(read('src/errors.ts').matchAll(/\| '([a-z-]+)'/g), ([, code]) => code);
  const firstCells = read('docs/errors.md').match(/^\| `[^|]*/gm)!;
  const listed = firstCells.flatMap((cell) => cell.match(/[a-z-]+/g)!);
  expect(listed.toSorted()).toEqual(codes.toSorted());
});

test.each([
  [() => checkNumber('Water spacing', NaN, { above: 0 }), 'Water spacing is NaN. It must be a finite number, above 0.'],
  [() => checkNumber('rate', 1e39), 'rate is 1e+39. It must be a finite number.'],
  [() => checkNumber('rate', '5' as any), 'rate is "5". It must be a finite number.'],
  [
    () => checkInteger('rows', 2.5, { min: 1, max: 9 }),
    'rows is 2.5. It must be a whole number, at least 1, at most 9.',
  ],
  [() => checkVector('position', [1, 2], 3), 'position is [1, 2]. It must be a list of 3 numbers.'],
  [() => checkVector('position', [1, Infinity, 3], 3), 'position[1] is Infinity. It must be a finite number.'],
  [() => checkChoice('blend', 'add', ['alpha', 'additive']), 'blend is "add". It must be one of "alpha", "additive".'],
  [() => checkKeys('spawn', { place: 1 } as any, ['position']), 'spawn has no option "place". It takes: position.'],
])('a bad option is refused by name: %#', (check, message) => {
  expect(refusal(check).message).toBe(`[invalid-option] ${message}`);
});
