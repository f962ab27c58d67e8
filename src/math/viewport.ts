import type { Mat4, Mat4Arg } from 'wgpu-matrix';
import { deliver } from './destination.js';

/** The arguments of WebGPU's `setViewport`: pixels from the top left, and a range of depth. */
export interface ViewportRectangle {
  /** Default 0. */
  readonly x?: number;
  /** Default 0. */
  readonly y?: number;
  /** Pixels across. */
  readonly width: number;
  /** Pixels down. */
  readonly height: number;
  /** Default 0. */
  readonly minDepth?: number;
  /** Default 1. */
  readonly maxDepth?: number;
}

/** Takes normalised device coordinates (y up, depth 0..1) to pixels (y down) and depth-buffer values, as WebGPU does. */
export function viewportMatrix<T extends Mat4Arg = Mat4>(viewport: ViewportRectangle, dst?: T): T {
  const { x = 0, y = 0, width, height, minDepth = 0, maxDepth = 1 } = viewport;
  const columns = [
    [width / 2, 0, 0, 0],
    [0, -height / 2, 0, 0],
    [0, 0, maxDepth - minDepth, 0],
    [x + width / 2, y + height / 2, minDepth, 1],
  ];
  return deliver(columns.flat(), dst);
}
