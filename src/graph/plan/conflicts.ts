import { KinegraphError } from '../../errors.js';
import { mipSize } from '../../gpu/formats.js';
import { isAttachment, overlap, type FrameShape, type PassShape, type TextureShape, type Use } from '../shape.js';

/** Whether WebGPU forbids two uses in one usage scope, or their result would depend on timing. */
export function clash(a: Use, b: Use): boolean {
  return overlap(a, b) && (a.access !== 'read' || b.access !== 'read');
}

const repeats = (a: Use, b: Use): boolean => a.via === b.via && a.access === b.access && !isAttachment(a);

function checkAttachments({ resources }: FrameShape, { name, uses }: PassShape): void {
  const attached = uses.filter(isAttachment);
  const layouts = attached.map(({ resource, range, via }) => {
    const { width, height, samples } = resources[resource] as TextureShape;
    // A resolve target has one sample for the others' four.
    return [mipSize(width, range.mip), mipSize(height, range.mip), via === 'resolve' ? 4 * samples : samples].join();
  });
  if (new Set(layouts).size === 1 && attached.every(({ range }) => range.mips * range.layers === 1)) return;
  throw new KinegraphError(
    'resource-conflict',
    `Pass "${name}" draws into [${attached.map(({ resource }) => `"${resources[resource].name}"`).join(', ')}]. ` +
      'Attach one mip and layer of each, of one size and sample count.',
  );
}

/** Refuses a pass whose own uses exclude each other. */
export function checkConflicts(shape: FrameShape): void {
  for (const pass of shape.passes) {
    if (pass.kind === 'render') checkAttachments(shape, pass);
    pass.uses.forEach((a, index) => {
      const b = pass.uses.find((other, otherIndex) => otherIndex > index && clash(a, other) && !repeats(a, other));
      if (!b) return;
      throw new KinegraphError(
        'resource-conflict',
        `Pass "${pass.name}" uses "${shape.resources[a.resource].name}" to ${a.access} (${a.via}) and to ` +
          `${b.access} (${b.via}). List it under modifies alone, or split the pass.`,
      );
    });
  }
}
