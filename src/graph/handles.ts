import { invalidOption } from '../check.js';
import { mipSize } from '../gpu/formats.js';
import { WHOLE_BUFFER, type Range, type TextureShape } from './shape.js';

/** One resource of one frame, which any number of handles may refer to. */
export interface Resource<T extends GPUBuffer | GPUTexture = GPUBuffer | GPUTexture> {
  /** The frame that declared it. Only its identity matters. */
  readonly frame: object;
  readonly name: string;
  /** Its place in the frame's shape, or `UPLOADS`. */
  readonly index: number;
  /** Known from the start when imported, and otherwise once the frame is planned. */
  object: T | undefined;
}

/** The index of a frame's uploads. No pass writes them, so the planner need not know of them. */
export const UPLOADS = -1;

/** Refuses a run of bytes, mips or layers that is shorter than `least`, or does not lie within a handle's `total`. */
function checkRun({ name }: Handle, units: string, first: number, count: number, least: number, total: number): void {
  const whole = Number.isInteger(first) && Number.isInteger(count);
  if (whole && first >= 0 && count >= least && first + count <= total) return;
  const expected = `a start and a count of at least ${least} whole ${units}, within its ${total}`;
  throw invalidOption(`A part of "${name}"`, [first, count], expected);
}

/** A buffer, or part of one, in the frame that is being declared. It is stale after `execute`. */
export class BufferHandle {
  /** Tells it from a `TextureHandle`. */
  readonly kind = 'buffer';
  /** Where the part starts in the underlying buffer, in bytes. */
  readonly offset: number;
  /** Bytes. */
  readonly size: number;
  /** @internal */
  readonly resource: Resource<GPUBuffer>;

  /** @internal */
  constructor(resource: Resource<GPUBuffer>, offset: number, size: number) {
    this.resource = resource;
    this.offset = offset;
    this.size = size;
  }

  /** The name that it was declared under. */
  get name(): string {
    return this.resource.name;
  }

  /** @internal */
  get range(): Range {
    return WHOLE_BUFFER;
  }

  /**
   * A part to bind or copy, in bytes. To bind it, `offset` must be a multiple of 256. Passes are ordered by whole
   * buffers, so list a part that is written under `modifies`.
   */
  slice(offset: number, size: number = this.size - offset): BufferHandle {
    checkRun(this, 'bytes', offset, size, 0, this.size);
    return new BufferHandle(this.resource, this.offset + offset, size);
  }
}

/** Selects mips and layers of a texture, and how shaders see them. */
export interface TextureViewOptions {
  /** The first mip. Default: all mips. */
  mip?: number;
  /** Default: 1 when `mip` is given. */
  mips?: number;
  /** The first layer. Default: all layers. */
  layer?: number;
  /** Default: 1 when `layer` is given. */
  layers?: number;
  /** Default: `'2d'` for one layer, `'2d-array'` for several, `'3d'` for a 3D texture. */
  dimension?: GPUTextureViewDimension;
  /** Default: `'all'`. A depth-stencil texture is sampled as `'depth-only'`. */
  aspect?: GPUTextureAspect;
  /** One of an imported texture's `viewFormats`. Default: its own format. */
  format?: GPUTextureFormat;
}

/** A texture, or some of its mips and layers, in the frame that is being declared. It is stale after `execute`. */
export class TextureHandle {
  /** Tells it from a `BufferHandle`. */
  readonly kind = 'texture';
  /** @internal */
  readonly resource: Resource<GPUTexture>;
  /** @internal */
  readonly shape: TextureShape;
  /** @internal */
  readonly range: Range;
  /** @internal */
  readonly dimension: GPUTextureViewDimension | undefined;
  /** @internal */
  readonly aspect: GPUTextureAspect | undefined;

  /** @internal */
  constructor(
    resource: Resource<GPUTexture>,
    shape: TextureShape,
    range: Range = { mip: 0, mips: shape.mips, layer: 0, layers: shape.layers, format: undefined },
    dimension?: GPUTextureViewDimension,
    aspect?: GPUTextureAspect,
  ) {
    this.resource = resource;
    this.shape = shape;
    this.range = range;
    this.dimension = dimension;
    this.aspect = aspect;
  }

  /** The name that it was declared under. */
  get name(): string {
    return this.shape.name;
  }

  /** Texels across its first mip. */
  get width(): number {
    return mipSize(this.shape.width, this.range.mip);
  }

  /** Texels down its first mip. */
  get height(): number {
    return mipSize(this.shape.height, this.range.mip);
  }

  /** How many layers it covers. */
  get layers(): number {
    return this.range.layers;
  }

  /** How many mips it covers. */
  get mips(): number {
    return this.range.mips;
  }

  /** The format that passes see. */
  get format(): GPUTextureFormat {
    return this.range.format ?? this.shape.format;
  }

  /** Samples per texel. */
  get samples(): number {
    return this.shape.samples;
  }

  /** Some of its mips and layers, counted from its own first. Passes on parts that do not overlap are independent. */
  view(options: TextureViewOptions): TextureHandle {
    const { range, shape } = this;
    const { mip = 0, layer = 0, format = this.format, dimension, aspect = this.aspect } = options;
    const mips = options.mips ?? (options.mip === undefined ? range.mips : 1);
    const layers = options.layers ?? (options.layer === undefined ? range.layers : 1);
    checkRun(this, 'mips', mip, mips, 1, range.mips);
    // The slices of a 3D texture cannot be viewed apart.
    checkRun(this, 'layers', layer, layers, shape.dimension === '3d' ? range.layers : 1, range.layers);
    const viewFormat = format === shape.format ? undefined : format;
    const part = { mip: range.mip + mip, mips, layer: range.layer + layer, layers, format: viewFormat };
    return new TextureHandle(this.resource, shape, part, dimension, aspect);
  }
}

/** Either kind of handle. */
export type Handle = BufferHandle | TextureHandle;
