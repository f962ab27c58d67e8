import type { ChannelDescription, ClipDescription, SkinDescription } from '../model/description.js';
import type { Accessors } from './accessors.js';
import type { Json } from './json.js';

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;
const OUTPUT_TYPES = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' } as const;

/** A skin. Without inverse bind matrices, each is the identity. */
export function readSkin(root: Json, skin: Json, accessors: Accessors): SkinDescription {
  const joints = skin.indices('joints', root.list('nodes').length, 'nodes');
  const length = joints.length * 16;
  skin.intake.spend(skin.place, length * 4);
  const inverseBindMatrices = skin.has('inverseBindMatrices')
    ? accessors.floats(skin, 'inverseBindMatrices', ['MAT4']).subarray(0, length)
    : new Float32Array(length).map((_, i) => Number((i % 16) % 5 === 0));
  return { name: skin.name, joints, inverseBindMatrices };
}

/** An animation. Channels that an extension aims at something other than a node are left out. */
export function readAnimation(animation: Json, accessors: Accessors): ClipDescription {
  const channels = animation.list('channels').flatMap((channel): ChannelDescription | [] => {
    const target = channel.object('target');
    if (!target.has('node') || target.raw('path') === 'pointer') return [];
    const sampler = channel.pick('sampler', animation.list('samplers'), 'samplers');
    const type = target.choice('path', OUTPUT_TYPES);
    return {
      node: target.count('node'),
      property: target.string('path') as keyof typeof OUTPUT_TYPES,
      interpolation: sampler.choice('interpolation', INTERPOLATIONS, 'LINEAR'),
      times: accessors.floats(sampler, 'input', ['SCALAR']),
      values: accessors.floats(sampler, 'output', [type]),
    };
  });
  return { name: animation.name, channels };
}
