import type { Bounds } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import type { Allocator } from '../../gpu/allocator.js';
import { BufferUsage } from '../../gpu/usage.js';
import { STRIP_BYTES, type Grid, type WaterRegion } from './grid.js';

type Area = Required<WaterRegion>;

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
  #stub!: GPUBuffer;
  #failure: KinegraphError | undefined;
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
    this.buffer = this.#stub = allocator.buffer({
      label: `${this.#grid.label} absent medium`,
      usage: USAGE,
      size: STRIP_BYTES,
    });
    this.#upload(0, this.#grid.rows);
  }

  setObstacles(mask: ArrayLike<number> | null, region: WaterRegion): void {
    const area = this.#checkEdit('obstacles', mask, region, {});
    const wasUniform = this.uniform;
    this.#obstacles = this.#paste(this.#obstacles, 0, mask, area);
    this.#send(area, wasUniform);
  }

  setSpeeds(speeds: ArrayLike<number> | null, region: WaterRegion): void {
    const area = this.#checkEdit('speeds', speeds, region, { min: 0, max: 1 });
    const wasUniform = this.uniform;
    this.#speeds = this.#paste(this.#speeds, 1, speeds, area);
    this.#send(area, wasUniform);
  }

  /** Throws, once, if the device has said that there was no memory for the medium. */
  checkMemory(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
  }

  /** The value of the cell at `row * columns + column`. */
  at(cell: number): number {
    return this.#obstacles?.[cell] ? 0 : (this.#speeds?.[cell] ?? 1) ** 2;
  }

  #checkEdit(what: string, values: ArrayLike<number> | null, region: WaterRegion, bounds: Bounds): Area {
    const name = `${this.#grid.label} ${what}`;
    return values === null ? this.#grid.checkRegion(name, region) : this.#grid.checkCells(name, values, region, bounds);
  }

  /** Null `values` are blanks. A layer that they cover is given up. */
  #paste(
    layer: Float32Array | undefined,
    blank: number,
    values: ArrayLike<number> | null,
    area: Area,
  ): Float32Array | undefined {
    const { columns, rows } = this.#grid;
    if (!values && (!layer || area.columns * area.rows === columns * rows)) return undefined;
    layer ??= new Float32Array(columns * rows).fill(blank);
    for (let row = 0, from = 0; row < area.rows; row++) {
      const first = (area.row + row) * columns + area.column;
      for (let column = 0; column < area.columns; column++) layer[first + column] = values ? values[from++] : blank;
    }
    return layer;
  }

  #send(area: Area, wasUniform: boolean): void {
    const before = this.buffer;
    if (wasUniform) this.#upload(0, this.#grid.rows);
    else this.#upload(area.row, area.rows);
    if (this.buffer !== before) void this.#awaitMemory(this.#allocator, this.buffer);
  }

  /** The device reports a failed allocation late. The medium is then uniform again, as it was before it had a buffer. */
  async #awaitMemory(allocator: Allocator, buffer: GPUBuffer): Promise<void> {
    const cause = await allocator.takeFailure();
    if (!cause || buffer !== this.buffer) return;
    allocator.free(buffer);
    this.buffer = this.#stub;
    this.#obstacles = this.#speeds = undefined;
    const message = `There is no GPU memory for the obstacles and speeds of ${this.#grid.label}. Free some, and set them again.`;
    this.#failure = new KinegraphError('out-of-memory', message, { cause });
  }

  #upload(firstRow: number, rowCount: number): void {
    if (this.uniform) return;
    const { columns, stride, bytes } = this.#grid;
    if (this.buffer === this.#stub) {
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
