// How a batch's vertices reach a render pipeline that includes wgsl/instances/fetch.wgsl.
import { structs } from '../../wgsl/instances/tables.wgsl';
import type { Gpu } from '../gpu/gpu.js';
import { ShaderStage } from '../gpu/usage.js';
import type { BufferHandle } from '../graph/handles.js';
import type { RenderPass } from '../graph/passes.js';
import type { Batch } from './batches.js';
import type { InstanceSet } from './instance-set.js';
import { constantsFor } from './meshes.js';
import { PAINT_ATTRIBUTES, paintWidth } from './pack-draws.js';
import type { Visible } from './visibility.js';

const offsetInDraw = (member: string): number => 4 * structs.Draw.fields[member][0];

/** The layout of group 2. */
export function fetchLayout(gpu: Gpu): GPUBindGroupLayout {
  const entry = { visibility: ShaderStage.VERTEX, buffer: { type: 'read-only-storage' } } as const;
  return gpu.bindGroupLayout(
    'instances',
    [0, 1, 2, 3, 4, 5].map((binding) => ({ binding, ...entry })),
  );
}

export function fetchConstants(set: InstanceSet, batch: Batch): Record<string, number | boolean> {
  const { arenaStride } = set.visibility;
  const readsArena = arenaStride > 0 && batch.kind !== 'rigid';
  return { ...constantsFor(set.rig, [batch]), READS_ARENA: readsArena, ARENA_STRIDE: readsArena ? arenaStride : 1 };
}

/** Slot 0 is the draw's own record, at a stride of 0. Slot 1, if `painted` and the batch has any, is its paint. */
export function vertexLayouts({ primitive }: Batch, painted: boolean): GPUVertexBufferLayout[] {
  const shared: GPUVertexAttribute[] = [{ shaderLocation: 0, format: 'uint32', offset: offsetInDraw('first_entry') }];
  const own: GPUVertexAttribute[] = [];
  let offset = 0;
  for (const [index, [name, width]] of painted ? PAINT_ATTRIBUTES.entries() : []) {
    const shaderLocation = index + 1;
    if (primitive[name]) {
      own.push({ shaderLocation, format: `float32x${width}`, offset });
      offset += 4 * width;
    } else if (name === 'colors') {
      shared.push({ shaderLocation, format: 'unorm8x4', offset: offsetInDraw('white') });
    } else {
      shared.push({ shaderLocation, format: 'float32x2', offset: offsetInDraw('zeros') });
    }
  }
  const draw: GPUVertexBufferLayout = { arrayStride: 0, stepMode: 'instance', attributes: shared };
  return own.length > 0 ? [draw, { arrayStride: 4 * paintWidth(primitive), attributes: own }] : [draw];
}

/** What a pass that draws batches declares. */
export function drawResources(visible: Visible): Record<'reads' | 'indirect' | 'vertices', BufferHandle[]> {
  const { poses, placed, entries, sortedEntries, arena, commands } = visible;
  return { reads: [poses, placed, entries, sortedEntries, arena], indirect: [commands], vertices: [commands] };
}

/** Binds group 2 and the indices. */
export function bindBatches(pass: RenderPass, set: InstanceSet, visible: Visible, entries: BufferHandle): void {
  const { restVertices, deformers, indices, indexFormat } = set.meshes;
  pass.bind(2, [visible.poses, restVertices, deformers, visible.placed, entries, visible.arena]);
  pass.setIndexBuffer(indices, indexFormat);
}

/** Draws a batch's buckets for view number `view`, the mirrored ones only if `mirrors`. */
export function drawBuckets(
  pass: RenderPass,
  set: InstanceSet,
  { commands }: Visible,
  view: number,
  { firstBucket, levels }: Batch,
  mirrors: boolean,
): void {
  for (let bucket = 0; bucket < 2 * levels.length; bucket += mirrors ? 1 : 2) {
    const offset = set.visibility.drawOffset(view, firstBucket + bucket);
    pass.setVertexBuffer(0, commands.slice(offset, structs.Draw.size));
    pass.drawIndexedIndirect(commands, offset);
  }
}
