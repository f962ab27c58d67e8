// What callers write to declare resources and passes.
import type { BufferHandle, Handle, TextureHandle } from './handles.js';

/** Describes a buffer that the graph allocates. */
export interface GraphBufferOptions {
  /** Bytes, a multiple of 4. */
  size: number;
  /** Whether a transient buffer starts each frame as zeros. Default: false, so it starts with leftovers. */
  zeroed?: boolean;
}

/** Describes a texture that the graph allocates. */
export interface GraphTextureOptions {
  /** Any uncompressed format. */
  format: GPUTextureFormat;
  /** Texels across the first mip. */
  width: number;
  /** Texels down the first mip. */
  height: number;
  /** Array layers, or the depth of a 3D texture. Default: 1. */
  layers?: number;
  /** Default: 1. */
  mips?: number;
  /** 1 or 4. Default: 1. */
  samples?: number;
  /** Default: `'2d'`. */
  dimension?: '2d' | '3d';
}

/** Two kept resources that swap places after each frame that writes `current`. */
export interface GraphHistory<T extends Handle> {
  /** What was last written to `current` in an earlier frame. */
  readonly previous: T;
  /** For this frame to write. */
  readonly current: T;
  /** Whether there is no earlier frame, so that `previous` holds zeros. */
  readonly fresh: boolean;
}

/** What a copy pass touches. */
export interface PassResources {
  /** Read only. In a shader these are storage buffers and sampled textures. */
  reads?: readonly Handle[];
  /** Replaced outright: earlier contents are lost. In a shader these are storage buffers and storage textures. */
  writes?: readonly Handle[];
  /** Read and written, or written only in part. */
  modifies?: readonly Handle[];
  /** Runs the pass even when nothing uses what it writes. Default: false. */
  sideEffects?: boolean;
}

/** What a compute pass touches. */
export interface ComputePassResources extends PassResources {
  /** Buffers bound as uniforms. Those from `upload` need not be listed. */
  uniforms?: readonly BufferHandle[];
  /** Buffers that hold the arguments of indirect dispatches or draws. */
  indirect?: readonly BufferHandle[];
}

/** A texture that a render pass draws colour into. */
export interface ColorAttachment {
  /** One mip of one layer: use `view` to pick them from a larger texture. */
  texture: TextureHandle;
  /** The colour to start from. Default: what the texture holds, or zeros if it holds nothing yet. */
  clear?: readonly [number, number, number, number];
  /** The single-sampled texture that receives the average of the samples. */
  resolve?: TextureHandle;
}

/** A texture that a render pass tests depth and stencil against. */
export interface DepthAttachment {
  /** One mip of one layer, in a depth or stencil format. */
  texture: TextureHandle;
  /** The depth to start from; stencil is then cleared too. Default: what the texture holds, or 0 if nothing yet. */
  clear?: number;
  /** The stencil value to start from, with or without clearing depth. */
  clearStencil?: number;
  /** Tests without writing, so that shaders of the same pass may sample the texture. Default: false. */
  readOnly?: boolean;
}

/** What a render pass touches. */
export interface RenderPassResources extends ComputePassResources {
  /** The attachments at `@location(0)` and up. Default: none. */
  color?: readonly ColorAttachment[];
  /** Default: none. */
  depth?: DepthAttachment;
  /** Buffers bound as vertex buffers. */
  vertices?: readonly BufferHandle[];
  /** Buffers bound as index buffers. */
  indices?: readonly BufferHandle[];
}
