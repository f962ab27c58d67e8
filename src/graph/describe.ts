// Turns callers' options and GPU objects into checked shapes. The device's limits are checked on allocation.
import { checkKeys, invalidOption } from '../check.js';
import type { GraphBufferOptions, GraphTextureOptions } from './declarations.js';
import type { BufferShape, Lifetime, TextureShape } from './shape.js';

const BUFFER_KEYS = ['size', 'zeroed'] as const;
const TEXTURE_KEYS = ['format', 'width', 'height', 'layers', 'mips', 'samples', 'dimension'] as const;

const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;

export function describeBuffer(name: string, lifetime: Lifetime, options: GraphBufferOptions): BufferShape {
  const { size, zeroed = false } = checkKeys(name, options, BUFFER_KEYS);
  if (!isCount(size / 4)) throw invalidOption(`The size of "${name}"`, size, 'a positive multiple of 4');
  return { kind: 'buffer', name, lifetime, size, zeroed: zeroed && lifetime === 'transient' };
}

export function describeTexture(name: string, lifetime: Lifetime, options: GraphTextureOptions): TextureShape {
  checkKeys(name, options, TEXTURE_KEYS);
  const { format, width, height, layers = 1, mips = 1, samples = 1, dimension = '2d' } = options;
  if (typeof format !== 'string') throw invalidOption(`The format of "${name}"`, format, 'a GPUTextureFormat');
  if (!(isCount(width) && isCount(height) && isCount(layers))) {
    throw invalidOption(`The size of "${name}"`, [width, height, layers], 'whole numbers above 0');
  }
  if (samples !== 1 && samples !== 4) throw invalidOption(`The sample count of "${name}"`, samples, '1 or 4');
  const side = Math.max(width, height, dimension === '3d' ? layers : 1);
  const most = 32 - Math.clz32(side);
  if (!isCount(mips) || mips > most) throw invalidOption(`The mip count of "${name}"`, mips, `1 to ${most}`);
  return { kind: 'texture', name, lifetime, format, dimension, width, height, layers, mips, samples };
}

export function describeImportedBuffer(name: string, buffer: GPUBuffer): BufferShape {
  if (typeof buffer?.mapAsync !== 'function') throw invalidOption(`The import "${name}"`, buffer, 'a GPUBuffer');
  return { kind: 'buffer', name, lifetime: 'imported', size: buffer.size, zeroed: false };
}

export function describeImportedTexture(name: string, texture: GPUTexture): TextureShape {
  if (typeof texture?.createView !== 'function') throw invalidOption(`The import "${name}"`, texture, 'a GPUTexture');
  const {
    format,
    dimension,
    width,
    height,
    depthOrArrayLayers: layers,
    mipLevelCount: mips,
    sampleCount: samples,
  } = texture;
  return { kind: 'texture', name, lifetime: 'imported', format, dimension, width, height, layers, mips, samples };
}
