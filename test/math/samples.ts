// Seeded samples and a comparison, for the property tests of math, geometry, spatial and physics.
import { expect } from 'vitest';
import { mat4n, quatn, vec3n } from 'wgpu-matrix';
import { seededRandom } from '../support/random.js';

export function sampler(seed: number) {
  const random = seededRandom(seed);
  const number = (low = -1, high = 1) => low + (high - low) * random();
  const list = (length: number, low = -1, high = 1) => Array.from({ length }, () => number(low, high));
  const vector = (reach = 1) => list(3, -reach, reach);
  const rotation = () => quatn.normalize(list(4));
  return {
    number,
    list,
    vector,
    rotation,
    direction: () => vec3n.normalize(vector()),
    rigid: () => mat4n.multiply(mat4n.translation(vector(5)), mat4n.fromQuat(rotation())),
    affine: () => [...vector(2), 0, ...vector(2), 0, ...vector(2), 0, ...vector(5), 1],
    box: (reach = 2, size = 1) => {
      const min = vector(reach);
      return { min, max: vec3n.add(min, list(3, 0, size)) };
    },
    orientedBox: (reach = 2) => ({ center: vector(reach), halfSize: list(3, 0.2, 1), rotation: rotation() }),
  };
}

export type Sampler = ReturnType<typeof sampler>;

/** Runs `property` on `count` repeatable samples. */
export function forAll(count: number, property: (any: Sampler) => void) {
  const any = sampler(count);
  for (let i = 0; i < count; i++) property(any);
}

type Numbers = number | ArrayLike<number> | null | undefined;

/** Every number is within `tolerance` of its counterpart. NaN and null are near nothing. */
export function expectNear(actual: Numbers, expected: Numbers, tolerance = 1e-9) {
  const [a, b] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : Array.from(value ?? [NaN])));
  if (a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= tolerance)) return;
  expect.fail(`[${a.join(', ')}] is not within ${tolerance} of [${b.join(', ')}]`);
}

/** The same rotation, whichever the sign. */
export function expectSameRotation(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-9) {
  expectNear(actual, quatn.scale(expected, quatn.dot(actual, expected) < 0 ? -1 : 1), tolerance);
}

/** An empty destination, which makes a function answer in double precision. */
export const f64 = (): number[] => [];

export const degrees = (angle: number) => (angle * Math.PI) / 180;
