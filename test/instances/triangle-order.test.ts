import { expect, test } from 'vitest';
import { sphereMesh } from '../../src/geometry/index.js';
import { orderForCache } from '../../src/instances/cache-order.js';
import { orderForSimd } from '../../src/instances/simd-order.js';
import { seededRandom } from '../support/random.js';

const trianglesOf = (indices: Uint32Array) =>
  Array.from({ length: indices.length / 3 }, (_, i) => Array.from(indices.subarray(3 * i, 3 * i + 3)));

/** Vertices shaded for each triangle, by a GPU that keeps the last 16. */
function shadedPerTriangle(indices: Uint32Array) {
  const shaded: number[] = [];
  for (const vertex of indices) if (!shaded.slice(-16).includes(vertex)) shaded.push(vertex);
  return (3 * shaded.length) / indices.length;
}

/** The misses of a rasteriser that shades four indices for each, and keeps the last 32 vertices. */
function countSimdMisses(indices: Uint32Array) {
  const shaded: number[] = [];
  let misses = 0;
  const isCached = (vertex: number) => shaded.slice(-32).includes(vertex);
  for (const [at, vertex] of indices.entries()) {
    if (isCached(vertex)) continue;
    misses++;
    for (const next of indices.subarray(at, at + 4)) if (!isCached(next)) shaded.push(next);
  }
  return misses;
}

/** The same for every turn of a triangle, and not for its reverse. */
const nameOf = ([a, b, c]: number[]) =>
  [
    [a, b, c],
    [b, c, a],
    [c, a, b],
  ]
    .map(String)
    .toSorted()[0];

test.each([orderForCache, orderForSimd])(
  '$name keeps every triangle once, with its winding, even if degenerate or repeated',
  (order) => {
    const random = seededRandom(4);
    for (const [triangles, vertices] of [
      [0, 1],
      [1, 1],
      [40, 5],
      [200, 900],
      [900, 200],
    ]) {
      const indices = Uint32Array.from({ length: 3 * triangles }, () => random() * vertices);
      const [before, after] = [indices, order(indices, vertices)].map((list) =>
        trianglesOf(list).map(nameOf).toSorted(),
      );
      expect(after).toEqual(before);
    }
  },
);

test('a shuffled sphere is shaded less than once a triangle', () => {
  const random = seededRandom(9);
  const { indices, positions } = sphereMesh({ segments: 48 });
  const keyed = trianglesOf(new Uint32Array(indices)).map((triangle) => ({ triangle, key: random() }));
  const shuffled = new Uint32Array(keyed.toSorted((a, b) => a.key - b.key).flatMap(({ triangle }) => triangle));
  expect(shadedPerTriangle(shuffled)).toBeGreaterThan(2.9);
  expect(shadedPerTriangle(orderForCache(shuffled, positions.length / 3))).toBeLessThan(0.75);
});

test('the order for software adapters saves them a quarter of their shading', () => {
  const { indices, positions } = sphereMesh({ segments: 48 });
  const forCache = orderForCache(new Uint32Array(indices), positions.length / 3);
  expect(countSimdMisses(orderForSimd(forCache, positions.length / 3))).toBeLessThan(0.75 * countSimdMisses(forCache));
});
