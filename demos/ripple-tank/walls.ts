import type { Instances, Water } from 'kinegraph';
import type { GroundPoint } from '../shared/strokes.js';

/** The side of a block of wall, in metres. */
export const BLOCK = 0.1;

/** Walls on a lattice of blocks. Each block is an instance to look at, and a patch of obstacle cells in the water. */
export class Walls {
  readonly #water: Water;
  readonly #blocks: Instances;
  readonly #cellsPerBlock: number;
  /** The instance in each block, by its first cell. */
  readonly #ids = new Map<number, number>();

  constructor(water: Water, blocks: Instances) {
    this.#water = water;
    this.#blocks = blocks;
    this.#cellsPerBlock = Math.round(BLOCK / water.spacing);
  }

  /** Builds, or takes down, every block that a line crosses. */
  draw(from: GroundPoint, to: GroundPoint, solid = true): void {
    const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / (BLOCK / 2)) || 1;
    for (let step = 0; step <= steps; step++) {
      const [x, z] = from.map((start, axis) => Math.floor((start + ((to[axis] - start) * step) / steps) / BLOCK));
      // The eraser is wider than the pen, so that it need not retrace a line exactly.
      if (solid) this.#set(x, z, true);
      else for (let i = 0; i < 9; i++) this.#set(x + (i % 3) - 1, z + Math.floor(i / 3) - 1, false);
    }
  }

  clear(): void {
    this.#blocks.removeMany([...this.#ids.values()]);
    this.#ids.clear();
    this.#water.setObstacles(null);
  }

  /** `x` and `z` count blocks from the middle of the tank. */
  #set(x: number, z: number, solid: boolean): void {
    const { columns, rows } = this.#water;
    const side = this.#cellsPerBlock;
    const [column, row] = [columns / 2 + x * side, rows / 2 + z * side];
    const key = row * columns + column;
    if (column < 0 || row < 0 || column >= columns || row >= rows || this.#ids.has(key) === solid) return;

    this.#water.setObstacles(new Uint8Array(side * side).fill(Number(solid)), {
      column,
      row,
      columns: side,
      rows: side,
    });
    if (solid) {
      this.#ids.set(key, this.#blocks.spawn({ position: [(x + 0.5) * BLOCK, -0.08, (z + 0.5) * BLOCK] }));
    } else {
      this.#blocks.remove(this.#ids.get(key)!);
      this.#ids.delete(key);
    }
  }
}
