import { checkChoice, checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import type { Bounds } from '../../check.js';
import { alignUp } from '../../gpu/formats.js';

/**
 * What waves do at the edges. `'fixed'` holds the outermost cells at the still level and sends waves back upside down;
 * `'reflecting'` is a wall; `'absorbing'` lets waves out.
 */
export type WaterBoundary = 'fixed' | 'reflecting' | 'absorbing';

/** The size and place of a surface. */
export interface WaterGridOptions {
  /** Cells along +X, 2 to 4,096. Default: 128. */
  columns?: number;
  /** Cells along +Z, 2 to 4,096. Default: 128. */
  rows?: number;
  /** Metres from one cell to the next. Default: 0.1. */
  spacing?: number;
  /** The centre of the still surface, in metres. Default: the origin. */
  position?: ArrayLike<number>;
  /** Radians that the grid is turned about +Y. Default: 0. */
  yaw?: number;
  /** Default: `'reflecting'`. */
  boundary?: WaterBoundary;
}

/** A rectangle of cells. The default is the whole grid, or the rest of it from `column` and `row`. */
export interface WaterRegion {
  column?: number;
  row?: number;
  columns?: number;
  rows?: number;
}

const SIDE = { min: 2, max: 4096 };

/** The checked size and place of a surface. */
export class Grid {
  readonly columns: number;
  readonly rows: number;
  readonly spacing: number;
  readonly yaw: number;
  readonly boundary: WaterBoundary;
  /** Values from one row to the next in the solver's buffers, which kernels read four at a time. */
  readonly stride: number;
  /** The size of a buffer with 32 bits a cell. */
  readonly bytes: number;
  position!: readonly [number, number, number];

  constructor(options: WaterGridOptions) {
    const { columns = 128, rows = 128, spacing = 0.1, position = [0, 0, 0], yaw = 0 } = options;
    const { boundary = 'reflecting' } = options;
    this.columns = checkInteger('Water columns', columns, SIDE);
    this.rows = checkInteger('Water rows', rows, SIDE);
    this.spacing = checkNumber('Water spacing', spacing, { min: 1e-6, max: 1e6 });
    this.yaw = checkNumber('Water yaw', yaw);
    this.boundary = checkChoice('Water boundary', boundary, ['fixed', 'reflecting', 'absorbing']);
    this.stride = alignUp(columns, 4);
    this.bytes = this.stride * rows * 4;
    this.moveTo(position);
  }

  moveTo(position: ArrayLike<number>): void {
    checkVector('Water position', position, 3);
    this.position = Object.freeze([position[0], position[1], position[2]] as const);
  }

  /** Checks that `values` has one number for each cell of `region`, and returns the region with its defaults. */
  checkCells(name: string, values: ArrayLike<number>, region: WaterRegion, bounds: Bounds): Required<WaterRegion> {
    checkKeys(`The region of ${name}`, region, ['column', 'row', 'columns', 'rows']);
    const { column = 0, row = 0, columns = this.columns - column, rows = this.rows - row } = region;
    checkInteger(`The first column of ${name}`, column, { min: 0, below: this.columns });
    checkInteger(`The first row of ${name}`, row, { min: 0, below: this.rows });
    checkInteger(`The column count of ${name}`, columns, { min: 0, max: this.columns - column });
    checkInteger(`The row count of ${name}`, rows, { min: 0, max: this.rows - row });
    if (values?.length !== columns * rows) {
      throw invalidOption(name, values, `a list of ${columns * rows} numbers, ${columns} for each of ${rows} rows`);
    }
    checkVector(name, values, columns * rows, bounds);
    return { column, row, columns, rows };
  }
}
