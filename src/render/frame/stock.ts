import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { BufferUsage, TextureUsage } from '../../gpu/usage.js';

/** The constant parts of group 0: samplers, and placeholders of a few bytes for the features that are off. */
export interface Stock {
  readonly sampler: GPUSampler;
  readonly shadowSampler: GPUSampler;
  readonly cube: GPUTextureView;
  readonly pictures: GPUTextureView;
  readonly shadowMaps: GPUTextureView;
  readonly list: GPUBuffer;
}

/** Enough for one element of either list. */
const LIST_BYTES = 128;

export function createStock(gpu: Gpu, allocator: Allocator): Stock {
  const label = 'placeholder';
  const usage = TextureUsage.TEXTURE_BINDING;
  const color = allocator.texture({ label, usage, size: [1, 1, 6], format: 'rgba8unorm' });
  const depth = allocator.texture({ label, usage, size: [1, 1], format: 'depth16unorm' });
  const linear = { minFilter: 'linear', magFilter: 'linear' } as const;
  return {
    sampler: gpu.sampler({ ...linear, mipmapFilter: 'linear' }),
    shadowSampler: gpu.sampler({ ...linear, compare: 'greater-equal' }),
    cube: color.createView({ dimension: 'cube' }),
    pictures: color.createView({ dimension: '2d-array' }),
    shadowMaps: depth.createView({ dimension: '2d-array' }),
    list: allocator.buffer({ label, size: LIST_BYTES, usage: BufferUsage.STORAGE }),
  };
}
