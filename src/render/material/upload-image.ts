import { KinegraphError } from '../../errors.js';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { TextureUsage } from '../../gpu/usage.js';
import type { CompressedImage, EncodedImage, ModelImage } from '../../model/material.js';
import { runOnce } from '../run-once.js';
import { addMipPasses, compileStretch } from './stretch.js';

const { COPY_DST, RENDER_ATTACHMENT, TEXTURE_BINDING } = TextureUsage;

async function decode({ name, bytes, mimeType }: EncodedImage): Promise<ImageBitmap> {
  try {
    // glTF says to ignore an image's own colour profile.
    const options = { colorSpaceConversion: 'none', premultiplyAlpha: 'none' } as const;
    return await createImageBitmap(new Blob([bytes], { type: mimeType }), options);
  } catch (cause) {
    const message = `The browser cannot decode the image "${name}" as ${mimeType}. Export it again, as PNG or JPEG.`;
    throw new KinegraphError('decode-failed', message, { cause });
  }
}

function uploadLevels(allocator: Allocator, image: CompressedImage, suffix: string): GPUTexture {
  const { name, width, height, levels } = image;
  const { features, queue } = allocator.device;
  const family = /^(bc|etc2|astc)/.exec(image.format)?.[0];
  if (family && !features.has(`texture-compression-${family}`)) {
    throw new KinegraphError(
      'decode-failed',
      `The image "${name}" is ${image.format}, but the device lacks texture-compression-${family}. ` +
        'Request that feature, or transcode to another format.',
    );
  }
  const texture = allocator.texture({
    label: name,
    size: [width, height],
    format: (image.format + suffix) as GPUTextureFormat,
    mipLevelCount: levels.length,
    usage: COPY_DST | TEXTURE_BINDING,
  });
  const side = family ? 4 : 1;
  levels.forEach((data, mipLevel) => {
    const [columns, rows] = [width, height].map((size) => Math.ceil(Math.max(1, size >> mipLevel) / side));
    queue.writeTexture({ texture, mipLevel }, data, { bytesPerRow: data.length / rows }, [columns * side, rows * side]);
  });
  return texture;
}

/** An image as a texture with mips, which are averaged in linear light. `srgb` says that it holds colours. */
export async function uploadImage(
  gpu: Gpu,
  allocator: Allocator,
  image: ModelImage,
  srgb: boolean,
): Promise<GPUTexture> {
  if (image.kind === 'compressed') return uploadLevels(allocator, image, srgb ? '-srgb' : '');
  const format = srgb ? 'rgba8unorm-srgb' : 'rgba8unorm';
  const stretch = await compileStretch(gpu, format);
  const source = image.kind === 'encoded' ? await decode(image) : image;
  try {
    const size = [source.width, source.height];
    const texture = allocator.texture({
      label: image.name,
      size,
      format,
      mipLevelCount: 32 - Math.clz32(size[0] | size[1]),
      usage: COPY_DST | RENDER_ATTACHMENT | TEXTURE_BINDING,
    });
    const { queue } = allocator.device;
    if ('data' in source) queue.writeTexture({ texture }, source.data, { bytesPerRow: 4 * size[0] }, size);
    else queue.copyExternalImageToTexture({ source }, { texture }, size);
    runOnce(allocator.device, (graph) => addMipPasses(graph, stretch, graph.importTexture(image.name, texture)));
    return texture;
  } finally {
    if ('close' in source) source.close();
  }
}
