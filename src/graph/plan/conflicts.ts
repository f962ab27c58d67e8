import { KinegraphError } from '../../errors.js';
import { isAttachment, overlap, type FrameShape, type PassShape, type Use } from '../shape.js';

/** Whether WebGPU forbids two uses in one usage scope, or their result would depend on timing. */
export function clash(a: Use, b: Use): boolean {
  return overlap(a, b) && (a.access !== 'read' || b.access !== 'read');
}

const repeats = (a: Use, b: Use): boolean => a.via === b.via && a.access === b.access && !isAttachment(a);

function checkAttachments({ resources }: FrameShape, pass: PassShape): void {
  const sizes = pass.uses.filter(isAttachment).map(({ resource, range, via }) => {
    const texture = resources[resource];
    if (texture.kind === 'buffer' || range.mips > 1 || range.layers > 1) {
      throw new KinegraphError(
        'invalid-option',
        `Pass "${pass.name}" draws into several mips or layers of "${texture.name}". Pick one with view().`,
      );
    }
    const size = `${Math.max(1, texture.width >> range.mip)}x${Math.max(1, texture.height >> range.mip)}`;
    return { name: texture.name, size, samples: texture.samples, resolves: via === 'resolve' };
  });
  const [first] = sizes;
  if (!first)
    throw new KinegraphError('invalid-option', `Pass "${pass.name}" draws into nothing. Give it color or depth.`);
  const odd = sizes.find(
    ({ size, samples, resolves }) =>
      size !== first.size || (resolves ? samples > 1 || first.samples === 1 : samples !== first.samples),
  );
  if (!odd) return;
  const describe = ({ name, size, samples }: typeof first): string => `"${name}" (${size}, ${samples} samples)`;
  throw new KinegraphError(
    'resource-conflict',
    `Pass "${pass.name}" attaches ${describe(first)} and ${describe(odd)}. ` +
      'Give attachments one size and sample count, and resolve from several samples into one.',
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
          `${b.access} (${b.via}). List it once under modifies, write to a second resource, or split the pass.`,
      );
    });
  }
}
