import { BufferUsage, TextureUsage } from '../../gpu/usage.js';
import { canHold, isAttachment, type FrameShape, type ResourceShape, type Use } from '../shape.js';

/** How a frame uses one resource. */
export interface Placement {
  /** The WebGPU usage flags that its passes need. */
  usage: number;
  /** The first and last step at which its memory is in use. A step is a position among the passes that run. */
  first: number;
  last: number;
  /** Whether a pass that runs writes it. */
  written: boolean;
  /** The allocation that holds it, if it is transient. */
  allocation?: number;
}

/** One buffer or texture, which holds transient resources in turn. */
export interface Allocation {
  /** The shape of the largest resource that it holds. */
  readonly shape: ResourceShape;
  usage: number;
  readonly tenants: Placement[];
  /** The last step at which it is in use. */
  last: number;
}

/** The WebGPU usage flag that a use needs. */
export function usageOf(resource: ResourceShape, use: Use): number {
  const reads = use.access === 'read';
  if (resource.kind === 'texture') {
    if (isAttachment(use)) return TextureUsage.RENDER_ATTACHMENT;
    if (use.via === 'copy') return reads ? TextureUsage.COPY_SRC : TextureUsage.COPY_DST;
    return reads ? TextureUsage.TEXTURE_BINDING : TextureUsage.STORAGE_BINDING;
  }
  if (use.via === 'copy') return reads ? BufferUsage.COPY_SRC : BufferUsage.COPY_DST;
  return use.via === 'shader'
    ? BufferUsage.STORAGE
    : BufferUsage[use.via.toUpperCase() as 'UNIFORM' | 'INDIRECT' | 'VERTEX' | 'INDEX'];
}

/** The flags that a resource needs however passes use it. */
function baseUsage(resource: ResourceShape): number {
  if (resource.kind === 'buffer') return resource.zeroed ? BufferUsage.COPY_DST : 0;
  return resource.samples > 1 ? TextureUsage.RENDER_ATTACHMENT : 0;
}

/** Orders resources for sharing. A buffer can hold any smaller one, and a texture only its like. */
export const roomOf = (resource: ResourceShape): number => (resource.kind === 'buffer' ? resource.size : 0);

/** Usage and lifetime of each resource; nothing for one that no running pass uses. */
export function placeResources(shape: FrameShape, batches: readonly number[][]): (Placement | undefined)[] {
  const placements = shape.resources.map((): Placement | undefined => undefined);
  let start = 0;
  for (const batch of batches) {
    batch.forEach((pass, index) => {
      const { kind, uses } = shape.passes[pass];
      for (const use of uses) {
        const resource = shape.resources[use.resource];
        // A render pass holds its resources throughout, and a buffer can be zeroed only between WebGPU passes.
        const zeroed = resource.kind === 'buffer' && resource.zeroed;
        const first = kind === 'render' || zeroed ? start : start + index;
        const placement = (placements[use.resource] ??= {
          usage: baseUsage(resource),
          first,
          last: first,
          written: false,
        });
        placement.last = start + (kind === 'render' ? batch.length - 1 : index);
        placement.usage |= usageOf(resource, use);
        placement.written ||= use.access !== 'read';
      }
    });
    start += batch.length;
  }
  return placements;
}

/** Packs transient resources into allocations, largest first, and notes each one's in its placement. */
export function shareMemory({ resources }: FrameShape, placements: readonly (Placement | undefined)[]): Allocation[] {
  const allocations: Allocation[] = [];
  const transients = resources
    .flatMap((shape, index) => {
      const placement = placements[index];
      return placement && shape.lifetime === 'transient' ? [{ shape, placement }] : [];
    })
    .toSorted((a, b) => roomOf(b.shape) - roomOf(a.shape) || a.placement.first - b.placement.first);

  for (const { shape, placement } of transients) {
    const overlaps = ({ first, last }: Placement): boolean => first <= placement.last && placement.first <= last;
    // Equal sizes arrive in order of first use, so both short cuts usually apply and a long chain takes linear time.
    const isFree = ({ tenants, last }: Allocation): boolean => last < placement.first || !tenants.findLast(overlaps);
    let index = allocations.findIndex((allocation) => canHold(allocation.shape, shape) && isFree(allocation));
    if (index < 0) index = allocations.push({ shape, usage: 0, tenants: [], last: 0 }) - 1;
    allocations[index].last = Math.max(allocations[index].last, placement.last);
    allocations[index].usage |= placement.usage;
    allocations[index].tenants.push(placement);
    placement.allocation = index;
  }
  return allocations;
}
