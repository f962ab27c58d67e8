import { checkImage } from '../model/create-material.js';
import type { TextureOptions } from '../model/description.js';
import type { MaterialSampler, ModelImage } from '../model/material.js';
import type { ViewReader } from './buffers.js';
import { refuseImpostor } from './container.js';
import { readImageHeader } from './image-header.js';
import type { Json } from './json.js';
import type { Ktx2Transcoder } from './options.js';
import { subjectOf, type ReferenceReader } from './urls.js';

/** Where images come from. */
export interface ImageSources {
  readonly root: Json;
  readonly views: Promise<ViewReader>;
  readonly readReference: ReferenceReader;
  readonly transcodeKtx2: Ktx2Transcoder | undefined;
}

/** The most that GPUs offer. */
const MAX_IMAGE_SIDE = 16384;

const WRAPS = { 10497: 'repeat', 33071: 'clamp-to-edge', 33648: 'mirror-repeat' } as const;
const FILTERS = {
  9728: ['nearest', 'none'],
  9729: ['linear', 'none'],
  9984: ['nearest', 'nearest'],
  9985: ['linear', 'nearest'],
  9986: ['nearest', 'linear'],
  9987: ['linear', 'linear'],
} as const;

async function loadImage(image: Json, { views, readReference, transcodeKtx2 }: ImageSources): Promise<ModelImage> {
  const { intake } = image;
  const subject = subjectOf(image);
  const stored = image.has('bufferView') ? (await views)(image).bytes : await readReference(image);
  const header = readImageHeader(stored);
  if (header === 'truncated') throw intake.error('file-truncated', `${subject} is cut off. Copy or export it again.`);
  if (header === 'unknown') {
    refuseImpostor(intake, subject, stored);
    throw intake.error(
      'file-unrecognized',
      `${subject} is not a PNG, JPEG, WebP, AVIF or KTX2 image. Convert it to one.`,
    );
  }
  intake.limit(`the pixels along ${image.place}`, header.side, MAX_IMAGE_SIDE);

  // A copy lets go of the rest of the file, and of bytes that the caller may reuse.
  intake.spend(image.place, stored.length);
  const bytes = stored.slice();
  const name = image.name || image.place;
  if (header.mimeType !== 'image/ktx2') return { kind: 'encoded', name, mimeType: header.mimeType, bytes };
  if (!transcodeKtx2)
    throw intake.error(
      'decoder-missing',
      `${subject} is a KTX2 image with no fallback. Pass transcodeKtx2 to loadGltf.`,
    );
  try {
    const { width, height, format, levels } = await transcodeKtx2(bytes);
    return checkImage('The result', { kind: 'compressed', name, width, height, format, levels });
  } catch (error) {
    throw intake.error(
      'decode-failed',
      `${subject} failed in transcodeKtx2. ${error instanceof Error ? error.message : ''}`,
      error,
    );
  }
}

function chooseImage(texture: Json, { root, transcodeKtx2 }: ImageSources): Json | undefined {
  const basis = texture.extension('KHR_texture_basisu');
  const plain = [texture.extension('EXT_texture_webp'), texture.extension('EXT_texture_avif'), texture];
  const chosen = (transcodeKtx2 ? [basis, ...plain] : [...plain, basis]).find((owner) => owner?.has('source'));
  if (!chosen) root.intake.warn('no image', `${texture.place} has no image that can be read, and was left out.`);
  return chosen?.pick('source', root.list('images'), 'images');
}

function readSampler(sampler: Json): MaterialSampler {
  const [minFilter, mipmapFilter] = sampler.choice('minFilter', FILTERS, 9987);
  return {
    addressModeU: sampler.choice('wrapS', WRAPS, 10497),
    addressModeV: sampler.choice('wrapT', WRAPS, 10497),
    magFilter: sampler.choice('magFilter', FILTERS, 9729)[0],
    minFilter,
    mipmapFilter,
  };
}

function readTransform(transform: Json): number[] {
  const [u, v] = transform.numbers('scale', 2) ?? [1, 1];
  const angle = transform.number('rotation', 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos * u, -sin * u, sin * v, cos * v, ...(transform.numbers('offset', 2) ?? [0, 0])];
}

/** The n of the TEXCOORD_n that a material's reference to a texture uses. */
export function texCoordOf(reference: Json): number {
  const own = reference.count('texCoord', 0);
  return reference.extension('KHR_texture_transform')?.count('texCoord', own) ?? own;
}

/** What a material's reference to a texture means, or null if the texture has no image. */
export async function loadTexture(
  reference: Json,
  uvSet: 0 | 1,
  sources: ImageSources,
): Promise<TextureOptions | null> {
  const { root } = sources;
  const texture = reference.pick('index', root.list('textures'), 'textures');
  const image = chooseImage(texture, sources);
  if (!image) return null;
  const transform = reference.extension('KHR_texture_transform');
  return {
    uvSet,
    transform: transform && readTransform(transform),
    sampler: texture.has('sampler')
      ? readSampler(texture.pick('sampler', root.list('samplers'), 'samplers'))
      : undefined,
    image: await root.intake.once([image], () => loadImage(image, sources)),
  };
}
