import { solveCubic, solveLinearSystem, solveNewton, solveQuadratic, solveQuartic } from 'kinegraph/math';
import { describe, expect, test } from 'vitest';
import { refusal } from '../support/refusal.js';
import { expectNear, forAll } from './samples.js';

/** Solves the product of `factor` and (x - root) for each root, as a quartic with leading zeros. */
function solveProduct(roots: number[], factor = [1]) {
  const c = roots.reduce((p, root) => [...p, 0].map((value, i) => value - root * (p[i - 1] ?? 0)), factor);
  const [a, b, d, e, f] = [0, 0, 0, 0, ...c].slice(-5);
  return solveQuartic(a, b, d, e, f);
}

describe('polynomials', () => {
  test.each([1, 2, 3, 4])('of degree %d give back the roots that they were made from', (degree) => {
    forAll(300, (any) => {
      const roots = any.list(degree, -10, 10).sort((a, b) => a - b);
      expectNear(solveProduct(roots, [10 ** any.number(-200, 200)]), roots, 1e-7);
    });
  });

  test('find where a light that fades as 1 / (1 + d²/2) has a quarter of its strength at 1 m', () => {
    expectNear(solveQuadratic(0.5, 0, 1 - 4 * 1.5), [-3.162, 3.162], 5e-4);
  });

  test('leave out complex roots', () => {
    expect(solveQuadratic(1, 0, 1)).toEqual([]);
    expectNear(solveCubic(1, 0, 0, -8), [2]);
    expectNear(solveProduct([-3, 5], [1, 1, 1]), [-3, 5]);
    expect(solveQuartic(1, 0, 5, 0, 4)).toEqual([]);
  });

  test.each([
    [[0.1, 0.1]],
    [[1, 1, 1]],
    [[-2, 0.3, 0.3]],
    [[1, 1, 3, 3]],
    [[0.7, 0.7, 0.7, 2]],
    [[2, 2, 2, 2]],
    [[0, 0, 0, 0]],
    [[-1, 0, 0, 1]],
  ])('list a repeated root of %j once', (roots) => expectNear(solveProduct(roots), [...new Set(roots)], 1e-7));

  test('keep the digits of roots of very different sizes', () => {
    for (const roots of [
      [1e-9, 1e9],
      [1e-8, 1, 1e8],
      [-1e6, 1e-9, 1e-3, 1e9],
    ]) {
      expectNear(
        solveProduct(roots).map((root, i) => root / roots[i]),
        roots.map(() => 1),
        1e-12,
      );
    }
    expectNear(solveCubic(1e-30, 1, -3, 2).slice(1), [1, 2]);
  });

  test('that are constant have no roots, and NaN is refused', () => {
    expect([solveQuadratic(0, 0, 0), solveCubic(0, 0, 0, 5)]).toEqual([[], []]);
    expect(refusal(() => solveCubic(1, NaN, 0, 0)).code).toBe('invalid-option');
  });
});

describe('solveNewton', () => {
  test.each([1, 6, 1e4])('solves ln x + x - 7 = 0 from %d', (guess) => {
    expectNear(
      solveNewton(
        (x) => Math.log(x) + x - 7,
        (x) => 1 / x + 1,
        guess,
      ),
      5.3271783,
      1e-7,
    );
  });

  test('finds where a spot light of exponent 8, 10 m above a floor, falls to half', () => {
    const cosine = (radius) => 10 / Math.hypot(10, radius);
    const slope = (radius) => (-8 * radius * cosine(radius) ** 10) / 100;
    expectNear(
      solveNewton((radius) => cosine(radius) ** 8 - 0.5, slope, 3),
      4.35,
      5e-4,
    );
  });

  test('recovers where plain steps diverge or leave the domain', () => {
    expectNear(
      solveNewton(Math.atan, (x) => 1 / (1 + x * x), 5),
      0,
    );
    expectNear(
      solveNewton(Math.log, (x) => 1 / x, 50),
      1,
    );
  });

  test('gives null where there is no root or no slope', () => {
    for (const guess of [0, 0.5])
      expect(
        solveNewton(
          (x) => x * x + 1,
          (x) => 2 * x,
          guess,
        ),
      ).toBeNull();
  });
});

describe('solveLinearSystem', () => {
  test.each([0, 1, 2, 3, 6])('finds %d unknowns, however the equations are scaled', (n) => {
    forAll(30, (any) => {
      const x = any.list(n);
      const rows = x.map((_, i) => any.list(n).map((value) => value * 1e-6 ** i));
      expectNear(
        solveLinearSystem(
          rows,
          rows.map((row) => row.reduce((sum, value, i) => sum + value * x[i], 0)),
        ),
        x,
      );
    });
  });

  test('pivots past a zero, gives null if singular, and refuses a ragged system', () => {
    expectNear(
      solveLinearSystem(
        [
          [0, 2],
          [4, 0],
        ],
        [6, 8],
      ),
      [2, 3],
    );
    expect(
      solveLinearSystem(
        [
          [0.1, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ],
        [1, 2, 4],
      ),
    ).toBeNull();
    expect(refusal(() => solveLinearSystem([[1, 2], [3]], [1, 2])).message).toContain('rows[1]');
  });
});
