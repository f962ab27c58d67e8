// Packs what draws read besides the deformed vertices: indices, buckets, and the attributes that no pose changes.
import { structs } from '../../wgsl/instances/tables.wgsl';
import { StructData } from '../gpu/struct-data.js';
import type { Primitive } from '../model/model.js';
import type { ModelBatches } from './batches.js';

/** The attributes of `Paint` in draw.wgsl, from location 1. */
export const PAINT_ATTRIBUTES = [
  ['colors', 4],
  ['uv0', 2],
  ['uv1', 2],
] as const;

/** Every bucket, and its indices. A mirrored bucket has its triangles turned over, so one pipeline draws both. */
export function packBuckets({ batches, bucketCount }: ModelBatches): {
  buckets: StructData;
  indices: Uint16Array | Uint32Array;
} {
  let total = 0;
  for (const { levels } of batches) for (const { indices } of levels) total += 2 * indices.length;
  const short = batches.every(({ primitive }) => primitive.vertexCount <= 0xffff);
  const indices = short ? new Uint16Array(total) : new Uint32Array(total);
  const buckets = new StructData(structs.Bucket, Math.max(1, bucketCount));

  let first = 0;
  let partsBefore = 0;
  for (const { levels, firstBucket, bucketCount: count, parts, primitive } of batches) {
    for (let i = 0; i < 2 * levels.length; i++) {
      const level = levels[i >> 1];
      indices.set(level.indices, first);
      if (i % 2 === 1 && primitive.topology === 'triangle-list') {
        for (let corner = 0; corner < level.indices.length; corner += 3) {
          indices[first + corner + 1] = level.indices[corner + 2];
          indices[first + corner + 2] = level.indices[corner + 1];
        }
      }
      for (let bucket = firstBucket + i; bucket < firstBucket + count; bucket += 2 * levels.length) {
        buckets
          .set('first_index', first, bucket)
          .set('index_count', level.indices.length, bucket)
          .set('vertex_count', level.vertexCount, bucket)
          .set('error', level.error, bucket)
          .set('first_sibling', firstBucket, bucket)
          .set('parts_before', partsBefore, bucket);
      }
      first += level.indices.length;
    }
    partsBefore += parts.length;
  }
  return { buckets, indices };
}

/** Floats a vertex of `packPaint`. */
export function paintWidth(primitive: Primitive): number {
  return PAINT_ATTRIBUTES.reduce((sum, [name, width]) => sum + (primitive[name] ? width : 0), 0);
}

/** The colours and texture coordinates that a primitive has, interleaved. */
export function packPaint(primitive: Primitive): Float32Array {
  const stride = paintWidth(primitive);
  const paint = new Float32Array(stride * primitive.vertexCount);
  let offset = 0;
  for (const [name, width] of PAINT_ATTRIBUTES) {
    const values = primitive[name];
    if (!values) continue;
    for (let vertex = 0; vertex < primitive.vertexCount; vertex++) {
      for (let i = 0; i < width; i++) paint[vertex * stride + offset + i] = values[vertex * width + i];
    }
    offset += width;
  }
  return paint;
}
