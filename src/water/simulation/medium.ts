import type { Allocator } from '../../gpu/allocator.js';
import { BufferUsage } from '../../gpu/usage.js';
import { STRIP_BYTES, type Grid, type WaterRegion } from './grid.js';

const USAGE = BufferUsage.STORAGE | BufferUsage.COPY_DST;

/**
 * Obstacles and shallows. The GPU sees one number a cell: its squared speed as a fraction of the fastest, and 0 in an
 * obstacle. Nothing is allocated until one of them is set.
 */
export class Medium {
  /** What kernels bind. It is a stub while the medium is uniform. */
  buffer!: GPUBuffer;
  readonly #grid: Grid;
  #allocator!: Allocator;
  #obstacles: Float32Array | undefined;
  #speeds: Float32Array | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** Whether every cell is open water at full speed. */
  get uniform(): boolean {
    return !this.#obstacles && !this.#speeds;
  }

  /** Moves to a device, with what has been set so far. */
  allocate(allocator: Allocator): void {
    this.#allocator = allocator;
    this.buffer = allocator.buffer({ label: `${this.#grid.label} absent medium`, usage: USAGE, size: STRIP_BYTES });
    this.#upload(0, this.#grid.rows);
  }

  setObstacles(mask: ArrayLike<number> | null, region: WaterRegion): void {
    const area = mask === null ? undefined : this.#grid.checkCells(`${this.#grid.label} obstacles`, mask, region, {});
    const partial = area && !this.uniform;
    this.#obstacles = area && this.#paste(this.#obstacles, 0, mask!, area);
    this.#upload(partial ? area.row : 0, partial ? area.rows : this.#grid.rows);
  }

  setSpeeds(speeds: ArrayLike<number> | null, region: WaterRegion): void {
    const area =
      speeds === null
        ? undefined
        : this.#grid.checkCells(`${this.#grid.label} speeds`, speeds, region, { min: 0, max: 1 });
    const partial = area && !this.uniform;
    this.#speeds = area && this.#paste(this.#speeds, 1, speeds!, area);
    this.#upload(partial ? area.row : 0, partial ? area.rows : this.#grid.rows);
  }

  /** The value of the cell at `row * columns + column`. */
  at(cell: number): number {
    return this.#obstacles?.[cell] ? 0 : (this.#speeds?.[cell] ?? 1) ** 2;
  }

  #paste(
    layer: Float32Array | undefined,
    blank: number,
    values: ArrayLike<number>,
    area: Required<WaterRegion>,
  ): Float32Array {
    const { columns, rows } = this.#grid;
    layer ??= new Float32Array(columns * rows).fill(blank);
    for (let row = 0, from = 0; row < area.rows; row++) {
      const first = (area.row + row) * columns + area.column;
      for (let column = 0; column < area.columns; column++) layer[first + column] = values[from++];
    }
    return layer;
  }

  #upload(firstRow: number, rowCount: number): void {
    if (this.uniform) return;
    const { columns, stride, bytes } = this.#grid;
    if (this.buffer.size < bytes) {
      this.buffer = this.#allocator.buffer({ label: `${this.#grid.label} medium`, usage: USAGE, size: bytes });
    }
    const padded = new Float32Array(stride * rowCount);
    for (let row = 0; row < rowCount; row++) {
      const first = (firstRow + row) * columns;
      for (let column = 0; column < columns; column++) padded[row * stride + column] = this.at(first + column);
    }
    this.#allocator.device.queue.writeBuffer(this.buffer, firstRow * stride * 4, padded);
  }
}
