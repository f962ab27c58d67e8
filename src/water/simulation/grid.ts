import { constants } from '../../../wgsl/water/step.wgsl';
import { checkChoice, checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import type { Bounds } from '../../check.js';
import { alignUp } from '../../gpu/formats.js';
import type { WaterOptions } from '../options.js';

export type Boundary = NonNullable<WaterOptions['boundary']>;

/** A rectangle of cells. */
export interface WaterRegion {
  /** Its first column. Default: 0. */
  column?: number;
  /** Its first row. Default: 0. */
  row?: number;
  /** Cells along +X. Default: all from `column` on. */
  columns?: number;
  /** Cells along +Z. Default: all from `row` on. */
  rows?: number;
}

/** One element of the buffers that a step binds: a row of a strip. */
export const STRIP_BYTES: number = 4 * constants.STRIP_COLUMNS;

const SIDE = { min: 2, max: 4096 };

/** The checked size and place of a surface. */
export class Grid {
  readonly label: string;
  readonly columns: number;
  readonly rows: number;
  readonly spacing: number;
  readonly yaw: number;
  readonly boundary: Boundary;
  /** Values from one row to the next in the solver's buffers, which hold whole strips of the step. */
  readonly stride: number;
  /** The size of a buffer with 32 bits a cell. */
  readonly bytes: number;
  position!: readonly [number, number, number];

  constructor(options: WaterOptions) {
    const { columns = 128, rows = 128, spacing = 0.1, position = [0, 0, 0], yaw = 0 } = options;
    const { label = 'Water', boundary = 'reflecting' } = options;
    this.label = label;
    this.columns = checkInteger(`${label} columns`, columns, SIDE);
    this.rows = checkInteger(`${label} rows`, rows, SIDE);
    this.spacing = checkNumber(`${label} spacing`, spacing, { min: 1e-6, max: 1e6 });
    this.yaw = checkNumber(`${label} yaw`, yaw);
    this.boundary = checkChoice(`${label} boundary`, boundary, ['fixed', 'reflecting', 'absorbing']);
    this.stride = alignUp(columns, constants.STRIP_COLUMNS);
    this.bytes = this.stride * rows * 4;
    this.moveTo(position);
  }

  moveTo(position: ArrayLike<number>): void {
    checkVector(`${this.label} position`, position, 3);
    this.position = Object.freeze([position[0], position[1], position[2]] as const);
  }

  /** Checks that `region` lies on the grid, and returns it with its defaults. */
  checkRegion(name: string, region: WaterRegion): Required<WaterRegion> {
    checkKeys(`The region of ${name}`, region, ['column', 'row', 'columns', 'rows']);
    const { column = 0, row = 0, columns = this.columns - column, rows = this.rows - row } = region;
    checkInteger(`The first column of ${name}`, column, { min: 0, below: this.columns });
    checkInteger(`The first row of ${name}`, row, { min: 0, below: this.rows });
    checkInteger(`The column count of ${name}`, columns, { min: 0, max: this.columns - column });
    checkInteger(`The row count of ${name}`, rows, { min: 0, max: this.rows - row });
    return { column, row, columns, rows };
  }

  /** Checks that `values` has one number for each cell of `region`, and returns the region with its defaults. */
  checkCells(name: string, values: ArrayLike<number>, region: WaterRegion, bounds: Bounds): Required<WaterRegion> {
    const area = this.checkRegion(name, region);
    const { columns, rows } = area;
    if (values?.length !== columns * rows) {
      throw invalidOption(name, values, `a list of ${columns * rows} numbers, ${columns} for each of ${rows} rows`);
    }
    checkVector(name, values, columns * rows, bounds);
    return area;
  }
}
