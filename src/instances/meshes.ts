import { deformConstants, packDeformers } from '../animation/deformers.js';
import type { Rig } from '../animation/rig.js';
import type { Allocator } from '../gpu/allocator.js';
import { checkLimit } from '../gpu/limits.js';
import { BufferUsage } from '../gpu/usage.js';
import type { Namer } from '../graph/namer.js';
import type { Batch, ModelBatches } from './batches.js';
import { packBuckets, packPaint } from './pack-draws.js';
import { packParts, packRestPose } from './pack-parts.js';

/** A model's meshes on one device. No pass writes them. */
export interface MeshBuffers {
  readonly parts: GPUBuffer;
  readonly buckets: GPUBuffer;
  readonly restVertices: GPUBuffer;
  readonly deformers: GPUBuffer;
  readonly restPose: GPUBuffer;
  readonly indices: GPUBuffer;
  readonly indexFormat: GPUIndexFormat;
  /** The vertex buffer of each batch that has colours or texture coordinates. */
  readonly paints: ReadonlyMap<Batch, GPUBuffer>;
}

export function uploadMeshes(allocator: Allocator, named: Namer, rig: Rig, batches: ModelBatches): MeshBuffers {
  const { model } = rig;
  const upload = (name: string, data: ArrayBufferView, usage: number = BufferUsage.STORAGE): GPUBuffer => {
    const label = named(name);
    if (usage === BufferUsage.STORAGE) {
      checkLimit(allocator.device, `The size of "${label}" in bytes`, data.byteLength, 'maxStorageBufferBindingSize');
    }
    // A binding must hold at least one element, even for a model that draws nothing.
    return allocator.buffer({ label, usage, data, size: Math.max(data.byteLength, 256) });
  };
  const { table, deformed } = packParts(model, rig, batches);
  const { vertices, deformers } = packDeformers(rig, deformed);
  const { buckets, indices } = packBuckets(batches);
  const paints = new Map<Batch, GPUBuffer>();
  for (const batch of batches.batches) {
    const paint = packPaint(batch.primitive);
    if (paint.length > 0) paints.set(batch, upload('paint', paint, BufferUsage.VERTEX));
  }
  return {
    parts: upload('parts', table.u32),
    buckets: upload('buckets', buckets.u32),
    restVertices: upload('vertices', vertices),
    deformers: upload('deformers', deformers.u32),
    restPose: upload('rest pose', packRestPose(model, rig)),
    indices: upload('indices', indices, BufferUsage.INDEX),
    indexFormat: indices instanceof Uint16Array ? 'uint16' : 'uint32',
    paints,
  };
}

/** The `override`s of a pipeline that deforms these batches, which leave out the code that none of them needs. */
export function constantsFor(rig: Rig, batches: readonly Batch[]): Record<string, boolean> {
  return deformConstants(
    rig,
    batches.map(({ parts, primitive }) => ({ placement: parts[0].placement, primitive })),
  );
}
