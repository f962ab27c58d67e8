// The shape of a frame: all that the planner knows of it. Plain data, with no GPU object and no callback.
import { mipSize } from '../gpu/formats.js';

/** Who holds a resource's contents: this frame alone, the caller, or the graph from frame to frame. */
export type Lifetime = 'transient' | 'imported' | 'kept';

export interface BufferShape {
  readonly kind: 'buffer';
  readonly name: string;
  readonly lifetime: Lifetime;
  readonly size: number;
  /** Whether a transient buffer starts the frame as zeros. */
  readonly zeroed: boolean;
}

export interface TextureShape {
  readonly kind: 'texture';
  readonly name: string;
  readonly lifetime: Lifetime;
  readonly format: GPUTextureFormat;
  readonly dimension: GPUTextureDimension;
  readonly width: number;
  readonly height: number;
  /** Array layers, or the depth of a 3D texture. */
  readonly layers: number;
  readonly mips: number;
  readonly samples: number;
}

export type ResourceShape = BufferShape | TextureShape;

/** A block of mips and layers. A buffer counts as one mip of one layer. */
export interface Range {
  readonly mip: number;
  readonly mips: number;
  readonly layer: number;
  readonly layers: number;
  /** The format that the block is viewed in, where that is not the texture's own. */
  readonly format?: GPUTextureFormat;
}

export const WHOLE_BUFFER: Range = { mip: 0, mips: 1, layer: 0, layers: 1 };

/** `write` replaces the contents; `modify` depends on them, or leaves part of them. */
export type Access = 'read' | 'write' | 'modify';

/** The way that a pass reaches a resource. */
export type Via = 'shader' | 'uniform' | 'indirect' | 'vertex' | 'index' | 'copy' | 'color' | 'depth' | 'resolve';

export interface Use {
  /** Index into the frame's resources. */
  readonly resource: number;
  readonly range: Range;
  readonly access: Access;
  readonly via: Via;
  /** Which colour attachment a `color` or `resolve` use is. Otherwise 0. */
  readonly slot: number;
}

export type PassKind = 'compute' | 'render' | 'copy';

export interface PassShape {
  readonly name: string;
  readonly kind: PassKind;
  readonly uses: readonly Use[];
  /** Whether the pass runs even when nothing uses what it writes. */
  readonly sideEffects: boolean;
  /** Whether the pass clears stencil, which only the start of a render pass can do. */
  readonly clearsStencil: boolean;
}

export interface FrameShape {
  readonly resources: readonly ResourceShape[];
  readonly passes: readonly PassShape[];
  /** Whether neighbouring passes may share one WebGPU pass. */
  readonly merge: boolean;
}

export const isAttachment = (use: Use): boolean => use.via === 'color' || use.via === 'depth' || use.via === 'resolve';

/** Whether two uses touch a common mip and layer of one resource. */
export function overlap({ resource, range: a }: Use, { resource: other, range: b }: Use): boolean {
  return (
    resource === other &&
    a.mip < b.mip + b.mips &&
    b.mip < a.mip + a.mips &&
    a.layer < b.layer + b.layers &&
    b.layer < a.layer + a.layers
  );
}

/** Whether two uses reach the same part of one resource in the same way, whatever their access. */
export function sameTarget(a: Use, b: Use): boolean {
  return a.resource === b.resource && a.via === b.via && a.slot === b.slot && sameRange(a.range, b.range);
}

export function sameRange(a: Range, b: Range): boolean {
  return (
    a === b ||
    (a.mip === b.mip && a.mips === b.mips && a.layer === b.layer && a.layers === b.layers && a.format === b.format)
  );
}

/** Whether one texture could stand in for the other. */
function sameTexture(a: TextureShape, b: TextureShape): boolean {
  return (
    a.format === b.format &&
    a.dimension === b.dimension &&
    a.width === b.width &&
    a.height === b.height &&
    a.layers === b.layers &&
    a.mips === b.mips &&
    a.samples === b.samples
  );
}

/** Whether memory made for `holder` can hold `resource`. */
export function canHold(holder: ResourceShape, resource: ResourceShape): boolean {
  if (holder.kind === 'buffer') return resource.kind === 'buffer' && holder.size >= resource.size;
  return resource.kind === 'texture' && sameTexture(holder, resource);
}

export function sameResource(a: ResourceShape, b: ResourceShape): boolean {
  if (a.name !== b.name || a.lifetime !== b.lifetime) return false;
  if (a.kind === 'buffer') return b.kind === 'buffer' && a.size === b.size && a.zeroed === b.zeroed;
  return b.kind === 'texture' && sameTexture(a, b);
}

function sameList<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}

const sameUse = (a: Use, b: Use): boolean => a.access === b.access && sameTarget(a, b);

function samePass(a: PassShape, b: PassShape): boolean {
  return (
    a.name === b.name &&
    a.kind === b.kind &&
    a.sideEffects === b.sideEffects &&
    a.clearsStencil === b.clearsStencil &&
    sameList(a.uses, b.uses, sameUse)
  );
}

/** Whether a plan for one frame is a plan for the other. */
export function sameFrame(a: FrameShape, b: FrameShape): boolean {
  return (
    a.merge === b.merge && sameList(a.passes, b.passes, samePass) && sameList(a.resources, b.resources, sameResource)
  );
}

/** Width, height and layers of one mip. Only a 3D texture shrinks in the third. */
export function mipExtent({ width, height, layers, dimension }: TextureShape, mip: number): [number, number, number] {
  return [mipSize(width, mip), mipSize(height, mip), mipSize(layers, dimension === '3d' ? mip : 0)];
}
