// What particles, trails, billboards and strips have in common: each is a source of sprites.
import { constants, structs } from '../../../wgsl/particles/drawing/sprite.wgsl';
import { KinegraphError } from '../../errors.js';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { BufferUsage, TextureUsage } from '../../gpu/usage.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { ComputePass } from '../../graph/passes.js';
import { uploadImage } from '../../render/material/upload-image.js';
import type { Style } from './style.js';

/** The most sprites in one draw. They fill a storage binding at default limits. */
export const MAX_SPRITES: number = 2 ** constants.SPRITE_INDEX_BITS;

/** A style's objects on one device. */
export interface StyleResources {
  readonly style: Style;
  readonly image: GPUTextureView | undefined;
  /** One texel, for the texture bindings that a draw does not use. */
  readonly blank: GPUTextureView;
  readonly quadIndices: GPUBuffer;
  /** A `SpriteCount` of zeros, for the first source of a batch to start from. */
  readonly noSprites: GPUBuffer;
}

/** One source in one frame. */
export interface SpriteSource {
  /** Names its pass. */
  readonly name: string;
  readonly resources: StyleResources;
  /** The most sprites that it can make. */
  readonly capacity: number;
  /** A kernel that calls batch.wgsl, with the view as group 0 and the batch as group 1. */
  readonly pipeline: GPUComputePipeline;
  readonly reads: readonly BufferHandle[];
  readonly uniforms?: readonly BufferHandle[];
  readonly indirect?: readonly BufferHandle[];
  /** Binds group 2, and dispatches at least one workgroup. */
  dispatch(pass: ComputePass): void;
}

export function checkSpriteCount(name: string, count: number): void {
  if (count <= MAX_SPRITES) return;
  throw new KinegraphError('limit-exceeded', `${name} comes to ${count} sprites. Lower it to ${MAX_SPRITES}.`);
}

const QUAD_CORNERS = [0, 1, 2, 2, 1, 3];

export async function createStyleResources(
  gpu: Gpu,
  allocator: Allocator,
  label: string,
  style: Style,
): Promise<StyleResources> {
  const image = style.image && (await uploadImage(gpu, allocator, style.image, true));
  const indices = new Uint16Array(6 * constants.QUADS_PER_INSTANCE).map(
    (_, i) => 4 * Math.floor(i / 6) + QUAD_CORNERS[i % 6],
  );
  const blank = allocator.texture({
    label: `${label} blank`,
    size: [1, 1],
    format: 'rgba8unorm',
    usage: TextureUsage.TEXTURE_BINDING,
  });
  return {
    style,
    image: image?.createView(),
    blank: blank.createView(),
    quadIndices: allocator.buffer({ label: `${label} quad indices`, data: indices, usage: BufferUsage.INDEX }),
    noSprites: allocator.buffer({
      label: `${label} no sprites`,
      size: structs.SpriteCount.size,
      usage: BufferUsage.STORAGE,
    }),
  };
}
