// Height fields to collide with: another system's, or a fixed grid that is made to look like one.
import { checkInteger, checkKeys, checkNumber, checkVector } from '../../check.js';
import type { Allocator } from '../../gpu/allocator.js';
import { TextureUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { TextureHandle } from '../../graph/handles.js';
import { ORIGIN } from '../values.js';

/** A system that has a height field on the GPU, as `Water` does. */
export interface HeightFieldSource {
  /** Once this is true, nothing collides with it. */
  readonly destroyed?: boolean;
  /** `heights` has a texel for each point, with the height in its first channel. The rest is as in `HeightGrid`. */
  addPasses(graph: FrameGraph): { heights: TextureHandle; spacing: number; position: ArrayLike<number>; yaw: number };
}

/** Heights that never change, such as a terrain's. */
export interface HeightGrid {
  /** Metres above `position`, at index `row * columns + column`. */
  heights: ArrayLike<number>;
  /** Points along +X, at least 2. */
  columns: number;
  /** Points along +Z, at least 2. */
  rows: number;
  /** Metres from point to point. Default: 1. */
  spacing?: number;
  /** Of the grid's centre. Default: the origin. */
  position?: ArrayLike<number>;
  /** Radians about +Y. Default: 0. */
  yaw?: number;
}

/** Checks a field, and returns what makes it ready on a device. */
export function prepareHeightField(
  name: string,
  field: HeightFieldSource | HeightGrid,
): (allocator: Allocator) => HeightFieldSource {
  if ('addPasses' in field) return () => field;
  checkKeys(name, field, ['heights', 'columns', 'rows', 'spacing', 'position', 'yaw']);
  const size = [
    checkInteger(`${name}.columns`, field.columns, { min: 2 }),
    checkInteger(`${name}.rows`, field.rows, { min: 2 }),
  ];
  const heights = Float32Array.from(checkVector(`${name}.heights`, field.heights, size[0] * size[1]));
  const spacing = checkNumber(`${name}.spacing`, field.spacing ?? 1, { above: 0 });
  const position = Array.from(checkVector(`${name}.position`, field.position ?? ORIGIN, 3));
  const yaw = checkNumber(`${name}.yaw`, field.yaw ?? 0);

  return (allocator) => {
    const usage = TextureUsage.TEXTURE_BINDING | TextureUsage.COPY_DST;
    const texture = allocator.texture({ label: name, size, format: 'r32float', usage });
    allocator.device.queue.writeTexture(
      { texture },
      heights,
      { bytesPerRow: size[0] * heights.BYTES_PER_ELEMENT },
      size,
    );
    return { addPasses: (graph) => ({ heights: graph.importTexture(name, texture), spacing, position, yaw }) };
  };
}
