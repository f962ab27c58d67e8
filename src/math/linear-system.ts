import { checkVector } from '../check.js';

/** With each equation scaled to a largest coefficient of 1, a pivot below this is rounding error. */
const SINGULAR = 1e-13;

/**
 * The x for which `rows · x = values`, by Gaussian elimination with scaled partial pivoting, in O(n³).
 * Null if there is no solution or more than one.
 *
 * @param rows The coefficients of each equation: n lists of n numbers.
 */
export function solveLinearSystem(rows: readonly ArrayLike<number>[], values: ArrayLike<number>): number[] | null {
  const n = rows.length;
  checkVector('solveLinearSystem values', values, n);
  const equations = rows.map((row, i) => {
    const coefficients = Array.from(checkVector(`solveLinearSystem rows[${i}]`, row, n));
    const largest = Math.max(...coefficients.map(Math.abs)) || 1;
    return [...coefficients, values[i]].map((value) => value / largest);
  });
  for (let column = 0; column < n; column++) {
    for (let i = column + 1; i < n; i++) {
      if (Math.abs(equations[i][column]) > Math.abs(equations[column][column])) {
        [equations[i], equations[column]] = [equations[column], equations[i]];
      }
    }
    const pivot = equations[column];
    if (Math.abs(pivot[column]) < SINGULAR) return null;
    for (const equation of equations.slice(column + 1)) {
      const factor = equation[column] / pivot[column];
      for (let k = column; k <= n; k++) equation[k] -= factor * pivot[k];
    }
  }
  const solution = equations.map((equation) => equation[n]);
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) solution[i] -= equations[i][k] * solution[k];
    solution[i] /= equations[i][i];
  }
  return solution;
}
