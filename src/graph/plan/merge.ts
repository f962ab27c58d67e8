import { isAttachment, sameTarget, type FrameShape, type PassShape, type Use } from '../shape.js';
import { clash } from './conflicts.js';

/** Whether `next` can go on drawing in the render pass that `batch` is recorded in. */
function continuesRendering(batch: readonly PassShape[], next: PassShape): boolean {
  const attached = batch[batch.length - 1].uses.filter(isAttachment);
  const carriesOn = (use: Use): boolean =>
    use.via === 'resolve' ||
    attached.some(
      (earlier) => sameTarget(earlier, use) && use.access === (earlier.access === 'read' ? 'read' : 'modify'),
    );
  // A whole render pass is one usage scope, with no barrier between its draws.
  const races = (use: Use): boolean =>
    batch.some(({ uses }) =>
      uses.some((earlier) => clash(earlier, use) && !(isAttachment(use) && sameTarget(earlier, use))),
    );
  return (
    !next.clearsStencil &&
    attached.every((earlier) => next.uses.some((use) => sameTarget(earlier, use))) &&
    next.uses.filter(isAttachment).every(carriesOn) &&
    !next.uses.some(races)
  );
}

/**
 * Splits ordered passes into batches that can share one WebGPU pass. Compute passes always can, because each dispatch
 * is a usage scope of its own.
 */
export function mergePasses({ passes, merge }: FrameShape, order: readonly number[]): number[][] {
  const batches: number[][] = [];
  let shapes: PassShape[] = [];
  for (const pass of order) {
    const next = passes[pass];
    const joins =
      merge && shapes[0]?.kind === next.kind && (next.kind !== 'render' || continuesRendering(shapes, next));
    if (!joins) {
      batches.push([]);
      shapes = [];
    }
    batches[batches.length - 1].push(pass);
    shapes.push(next);
  }
  return batches;
}
