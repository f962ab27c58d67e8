import { checkInteger, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import { alignUp, mipSize, texelBytes } from './formats.js';
import type { Gpu } from './gpu.js';
import { BufferUsage, TextureUsage } from './usage.js';

/** A part of a texture to read. The default is all of mip 0, layer 0. */
export interface TextureRegion {
  /** Default: 0. */
  mip?: number;
  /** An array layer, or a slice of a 3D texture. Default: 0. */
  layer?: number;
  /** Texels from the left of the mip. Default: 0. */
  x?: number;
  /** Texels from its top. Default: 0. */
  y?: number;
  /** Texels. Default: up to the right edge. */
  width?: number;
  /** Texels. Default: down to the bottom edge. */
  height?: number;
}

/** Rows of a texture are copied at multiples of this many bytes. */
const ROW_ALIGNMENT = 256;

/** The device to read from. While one is being restored, what there is to read may still be on the last. */
export function deviceToRead(gpu: Gpu): GPUDevice {
  if (gpu.state !== 'restoring') return gpu.device;
  throw new KinegraphError('device-lost', "The device is being replaced. Read once gpu.state is 'ready'.");
}

/** Submits `copy`, which fills a fresh buffer of `size` bytes, and resolves with those bytes. */
export async function readThrough(
  device: GPUDevice,
  name: string,
  size: number,
  copy: (encoder: GPUCommandEncoder, destination: GPUBuffer) => void,
): Promise<ArrayBuffer> {
  const label = `read "${name}"`;
  const staging = device.createBuffer({ label, size, usage: BufferUsage.MAP_READ | BufferUsage.COPY_DST });
  try {
    const encoder = device.createCommandEncoder({ label });
    copy(encoder, staging);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ).catch((cause: DOMException) => {
      throw mapFailure(label, cause);
    });
    return staging.getMappedRange().slice(0);
  } finally {
    staging.destroy();
  }
}

/** Why `mapAsync` failed. `action` is what it was for, as in "read the heights". */
export function mapFailure(action: string, cause: DOMException): KinegraphError {
  const [code, message] =
    cause.name === 'OperationError'
      ? (['out-of-memory', `There is no memory to ${action}. Read less at a time.`] as const)
      : (['device-lost', `The device was lost before it could ${action}. Retry on the next one.`] as const);
  return new KinegraphError(code, message, { cause });
}

/** As `readThrough`, for a user's resource. A copy that WebGPU refuses would otherwise give zeros. */
async function readChecked(
  gpu: Gpu,
  name: string,
  size: number,
  copy: (encoder: GPUCommandEncoder, destination: GPUBuffer) => void,
): Promise<ArrayBuffer> {
  const device = deviceToRead(gpu);
  device.pushErrorScope('validation');
  const reading = readThrough(device, name, size, copy);
  const [bytes, cause] = await Promise.all([reading, device.popErrorScope().catch(() => null)]);
  if (!cause) return bytes;
  const fix = 'It must be alive, on this device, single-sampled and of a format that can be copied';
  throw new KinegraphError('invalid-option', `"${name}" cannot be read back. ${fix}: ${cause.message}`, { cause });
}

function checkReadable(resource: GPUBuffer | GPUTexture, flag: number): void {
  if (resource.usage & flag) return;
  throw new KinegraphError('missing-usage', `"${resource.label}" cannot be read back. Create it with COPY_SRC usage.`);
}

/** The bytes of a buffer after the work submitted so far. `offset` and `size` are multiples of 4. */
export async function readBuffer(
  gpu: Gpu,
  buffer: GPUBuffer,
  offset = 0,
  size: number = buffer.size - offset,
): Promise<ArrayBuffer> {
  checkReadable(buffer, BufferUsage.COPY_SRC);
  checkInteger('readBuffer offset / 4', offset / 4, { min: 0, max: buffer.size / 4 });
  checkInteger('readBuffer size / 4', size / 4, { min: 0, max: (buffer.size - offset) / 4 });
  return readChecked(gpu, buffer.label, size, (encoder, staging) =>
    encoder.copyBufferToBuffer(buffer, offset, staging, 0, size),
  );
}

/** The texels of an uncompressed texture after the work submitted so far, in rows without padding. */
export async function readTexture(gpu: Gpu, texture: GPUTexture, region: TextureRegion = {}): Promise<ArrayBuffer> {
  checkReadable(texture, TextureUsage.COPY_SRC);
  if (/^(bc|etc2|eac|astc)/.test(texture.format)) {
    throw invalidOption('readTexture format', texture.format, 'uncompressed. Draw the texture into one that is');
  }
  const { mip = 0, layer = 0, x = 0, y = 0 } = region;
  const [columns, rows] = [mipSize(texture.width, mip) - x, mipSize(texture.height, mip) - y];
  const { width = columns, height = rows } = region;
  checkInteger('readTexture mip', mip, { min: 0, below: texture.mipLevelCount });
  checkInteger('readTexture layer', layer, { min: 0, below: texture.depthOrArrayLayers });
  checkInteger('readTexture x', x, { min: 0 });
  checkInteger('readTexture y', y, { min: 0 });
  checkInteger('readTexture width', width, { min: 1, max: columns });
  checkInteger('readTexture height', height, { min: 1, max: rows });

  const rowBytes = width * texelBytes(texture.format);
  const bytesPerRow = alignUp(rowBytes, ROW_ALIGNMENT);
  const padded = await readChecked(gpu, texture.label, bytesPerRow * height, (encoder, buffer) =>
    encoder.copyTextureToBuffer({ texture, mipLevel: mip, origin: [x, y, layer] }, { buffer, bytesPerRow }, [
      width,
      height,
    ]),
  );
  const packed = new Uint8Array(rowBytes * height);
  for (let row = 0; row < height; row++)
    packed.set(new Uint8Array(padded, row * bytesPerRow, rowBytes), row * rowBytes);
  return packed.buffer;
}
