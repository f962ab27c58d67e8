// The wave equation in f64, a cell at a time, as a textbook writes it.

export interface Scheme {
  columns: number;
  rows: number;
  spacing: number;
  waveSpeed: number;
  damping: number;
  timeStep: number;
  boundary: 'fixed' | 'reflecting';
}

/** A value for each cell. */
export function cells(
  { columns, rows }: { columns: number; rows: number },
  at: (column: number, row: number) => number,
) {
  return Float32Array.from({ length: columns * rows }, (_, cell) => at(cell % columns, Math.floor(cell / columns)));
}

/** The heights after `steps` steps from rest. `speeds` are fractions of the wave speed, and 0 is a wall. */
export function solve(scheme: Scheme, start: ArrayLike<number>, steps: number, speeds?: ArrayLike<number>) {
  const { columns, rows, spacing, waveSpeed, damping, timeStep, boundary } = scheme;
  const r2 = ((waveSpeed * timeStep) / spacing) ** 2;
  const mu = damping * timeStep;
  const isHeld = (column: number, row: number) =>
    speeds?.[row * columns + column] === 0 ||
    (boundary === 'fixed' && (column === 0 || row === 0 || column === columns - 1 || row === rows - 1));

  let z = Float64Array.from(start, (height, cell) => (isHeld(cell % columns, Math.floor(cell / columns)) ? 0 : height));
  let previous = z;
  for (let step = 0; step < steps; step++) {
    const next = new Float64Array(z.length);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        if (isHeld(column, row)) continue;
        const cell = row * columns + column;
        // Beyond a reflecting edge lies the cell itself, and a slow face shows only part of a neighbour.
        const beside = (x: number, y: number) => {
          if (x < 0 || y < 0 || x >= columns || y >= rows) return z[cell];
          const open = speeds ? Math.min(speeds[cell], speeds[y * columns + x]) ** 2 : 1;
          return open * z[y * columns + x] + (1 - open) * z[cell];
        };
        const sum =
          beside(column - 1, row) + beside(column + 1, row) + beside(column, row - 1) + beside(column, row + 1);
        next[cell] = ((4 - 8 * r2) * z[cell] + (mu - 2) * previous[cell] + 2 * r2 * sum) / (mu + 2);
      }
    }
    [previous, z] = [z, next];
  }
  return z;
}

/** The largest absolute difference, or NaN if there is one. */
export function largestGap(a: ArrayLike<number>, b: ArrayLike<number> = new Float32Array(a.length)) {
  let gap = a.length === b.length ? 0 : NaN;
  for (let i = 0; i < a.length; i++) gap = Math.max(gap, Math.abs(a[i] - b[i]));
  return gap;
}

export const mean = (values: Float32Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
