// How a batch's vertices reach a render pipeline that includes wgsl/instances/fetch.wgsl.
import { structs } from '../../wgsl/instances/tables.wgsl';
import type { Gpu } from '../gpu/gpu.js';
import { ShaderStage } from '../gpu/usage.js';
import type { BufferHandle } from '../graph/handles.js';
import type { RenderPass } from '../graph/passes.js';
import type { Arena } from './arena.js';
import type { Batch } from './batches.js';
import type { InstanceSet } from './instance-set.js';
import { constantsFor } from './meshes.js';
import { PAINT_ATTRIBUTES, paintWidth } from './pack-draws.js';
import { drawOffset, type Visible } from './visibility.js';

const offsetInDraw = (member: string): number => 4 * structs.Draw.fields[member][0];

/** The layout of group 2. */
export function fetchLayout(gpu: Gpu): GPUBindGroupLayout {
  const entry = { visibility: ShaderStage.VERTEX, buffer: { type: 'read-only-storage' } } as const;
  return gpu.bindGroupLayout(
    'instances',
    [0, 1, 2, 3, 4, 5].map((binding) => ({ binding, ...entry })),
  );
}

/** The `override`s of fetch.wgsl. With no arena, the vertex stage deforms. */
export function fetchConstants(set: InstanceSet, batch: Batch, arena?: Arena): Record<string, number | boolean> {
  return arena ? { READS_ARENA: true, ARENA_STRIDE: arena.stride } : constantsFor(set.rig, [batch]);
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
  const { poses, placed, entries, sortedEntries, arena = placed, commands } = visible;
  return { reads: [poses, placed, entries, sortedEntries, arena], indirect: [commands], vertices: [commands] };
}

/** Binds group 2 and the indices. With no arena its binding is not read, and any buffer will do. */
export function bindBatches(pass: RenderPass, set: InstanceSet, visible: Visible, entries: BufferHandle): void {
  const { restVertices, deformers, indices, indexFormat } = set.meshes;
  pass.bind(2, [visible.poses, restVertices, deformers, visible.placed, entries, visible.arena ?? visible.placed]);
  pass.setIndexBuffer(indices, indexFormat);
}

/** Draws, for view number `view`, each level of the parts of a batch that are in the arena, or of those that are not. */
export function drawBuckets(
  pass: RenderPass,
  set: InstanceSet,
  { commands, mirrors }: Visible,
  view: number,
  { firstBucket, levels }: Batch,
  inArena: boolean,
): void {
  const first = inArena ? firstBucket + 2 * levels.length : firstBucket;
  for (let bucket = first; bucket < first + 2 * levels.length; bucket += mirrors ? 1 : 2) {
    const offset = drawOffset(set, view, bucket);
    pass.setVertexBuffer(0, commands.slice(offset, structs.Draw.size));
    pass.drawIndexedIndirect(commands, offset);
  }
}
