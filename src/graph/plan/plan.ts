import type { FrameShape, PassKind } from '../shape.js';
import { Cells } from './cells.js';
import { checkConflicts } from './conflicts.js';
import { findLiveness } from './liveness.js';
import { placeResources, shareMemory, type Allocation, type Placement } from './memory.js';
import { mergePasses } from './merge.js';
import { orderPasses } from './order.js';

/** What a render pass does with an attachment at its start and end. */
export interface AttachmentOps {
  readonly load: GPULoadOp;
  readonly store: GPUStoreOp;
}

/** Passes that are recorded into one WebGPU pass. */
export interface Batch {
  readonly kind: PassKind;
  readonly label: string;
  readonly passes: readonly number[];
  /** Buffers to fill with zeros before it. */
  readonly zero: number[];
  readonly color: readonly AttachmentOps[];
  /** Absent when there is no depth attachment, or it is read-only. */
  readonly depth?: AttachmentOps;
}

/** How to record any frame of one shape. */
export interface Plan {
  readonly shape: FrameShape;
  readonly batches: readonly Batch[];
  /** By resource; nothing for one that no running pass uses. */
  readonly placements: readonly (Placement | undefined)[];
  readonly allocations: readonly Allocation[];
}

/** Orders, culls and merges a frame's passes and packs its memory. It is pure, and throws if the frame is illegal. */
export function planFrame(shape: FrameShape): Plan {
  checkConflicts(shape);
  const cells = new Cells(shape.resources);
  const { order, unread, unwritten } = findLiveness(shape, cells, orderPasses(shape, cells));
  const merged = mergePasses(shape, order);
  const placements = placeResources(shape, merged);
  const allocations = shareMemory(shape, placements);

  const touched = new Set<number>();
  const batches = merged.map((passes): Batch => {
    const members = passes.map((pass) => shape.passes[pass]);
    const zero: number[] = [];
    for (const { resource, access } of members.flatMap(({ uses }) => uses)) {
      const buffer = shape.resources[resource];
      if (buffer.kind === 'buffer' && buffer.zeroed && access !== 'write' && !touched.has(resource))
        zero.push(resource);
      touched.add(resource);
    }
    // The first pass decides how attachments are loaded, and the last whether they are stored.
    const opsOf = (via: 'color' | 'depth'): AttachmentOps[] => {
      const [opening, closing] = [members[0], members[members.length - 1]].map(({ uses }) =>
        uses.filter((use) => use.via === via && use.access !== 'read'),
      );
      return opening.map((use, index) => ({
        load: use.access === 'write' || unwritten.has(use) ? 'clear' : 'load',
        store: unread.has(closing[index]) ? 'discard' : 'store',
      }));
    };
    const label = members.map(({ name }) => name).join(' + ');
    return { kind: members[0].kind, label, passes, zero, color: opsOf('color'), depth: opsOf('depth')[0] };
  });
  return { shape, batches, placements, allocations };
}
