import { checkKeys, checkNumber, invalidOption } from '../check.js';
import type { CompressedImage } from '../model/material.js';

/** The contents of one file. */
export type FileData = ArrayBuffer | ArrayBufferView | Blob;

/** Whether a value is the contents of one file. */
export const isData = (value: unknown): value is FileData =>
  value instanceof ArrayBuffer || ArrayBuffer.isView(value) || value instanceof Blob;

/**
 * Where a model comes from: a URL (in Node, also a path); the bytes of one file; or a .gltf or .glb with the files
 * that it refers to, as the `dataTransfer` of a drop, a list of `File`s, or contents by path.
 */
export type GltfSource =
  | string
  | URL
  | FileData
  | DataTransfer
  | Iterable<File>
  | ReadonlyMap<string, FileData>
  | Readonly<Record<string, FileData>>;

/** Bytes of the model and of the files that it refers to. */
export interface LoadProgress {
  /** Those that have arrived. */
  readonly loaded: number;
  /** Never below `loaded`. It grows as further files and their sizes become known, and ends equal to `loaded`. */
  readonly total: number;
}

/** Turns a KTX2 file into mip levels, in a format that your device has the feature for. */
export type Ktx2Transcoder = (
  bytes: Uint8Array<ArrayBuffer>,
) => Promise<Omit<CompressedImage, 'kind' | 'name'>> | Omit<CompressedImage, 'kind' | 'name'>;

/** Options of `loadGltf`. */
export interface LoadGltfOptions {
  /** The model's name in labels and messages. Default: the file's name. */
  readonly name?: string;
  /** The name or index of the scene to load. Default: the file's default scene, or else its first. */
  readonly scene?: string | number;
  /** What relative references are resolved against. Default: the model's own URL, if it has one. */
  readonly baseUrl?: string | URL;
  /**
   * Whether the file may make us fetch `url`. Default: URLs of the model's origin, and on disk, files in and below its
   * folder. When you give this, redirects of those requests are refused, as they would get around it.
   */
  readonly allowUrl?: (url: URL) => boolean;
  /** Makes every request, for adding headers or a cache. Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Called as bytes arrive. */
  readonly onProgress?: (progress: LoadProgress) => void;
  /** Stops every request, and rejects with the code `aborted`. */
  readonly signal?: AbortSignal;
  /** Needed for KTX2 textures (KHR_texture_basisu) that have no fallback image. */
  readonly transcodeKtx2?: Ktx2Transcoder;
  /**
   * The most bytes to read, and the most to unpack them to. Default 2 GiB to read; and to unpack, 64 MiB plus 512 times
   * what was read, up to 2 GiB.
   */
  readonly maxBytes?: number;
}

/** The default of `maxBytes`. */
export const MAX_BYTES = 2 ** 31;

const CALLBACKS = ['allowUrl', 'fetch', 'onProgress', 'transcodeKtx2'] as const;

/** Refuses misspelt options, and options of the wrong type. */
export function checkOptions(options: LoadGltfOptions): void {
  checkKeys('loadGltf options', options, ['name', 'scene', 'baseUrl', 'signal', 'maxBytes', ...CALLBACKS]);
  for (const key of CALLBACKS) {
    if (options[key] !== undefined && typeof options[key] !== 'function')
      throw invalidOption(`loadGltf ${key}`, options[key], 'a function');
  }
  const { name = '', signal, maxBytes } = options;
  if (typeof name !== 'string') throw invalidOption('loadGltf name', name, 'a string');
  if (signal && !(signal instanceof AbortSignal)) throw invalidOption('loadGltf signal', signal, 'an AbortSignal');
  if (maxBytes !== undefined) checkNumber('loadGltf maxBytes', maxBytes, { above: 0 });
}

/** How many bytes a model may unpack to, once `loaded` bytes of it have been read. */
export function unpackAllowance({ maxBytes }: LoadGltfOptions, loaded: number): number {
  // meshopt packs runs of equal values about 100 to 1, and quantized numbers grow up to four times as floats.
  return maxBytes ?? Math.min(2 ** 26 + loaded * 512, MAX_BYTES);
}
