import { checkChoice, checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
import type { ImageOptions, MaterialOptions, TextureOptions } from './description.js';
import type { CompressedImage, Material, MaterialSampler, MaterialTexture, ModelImage } from './material.js';

const UNIT = { min: 0, max: 1 };
const POSITIVE = { min: 0 };
const MAX_SURFACE_PARAMETERS = 16;
const WRAPS = ['repeat', 'mirror-repeat', 'clamp-to-edge'] as const;
const FILTERS = ['linear', 'nearest'] as const;

/** The side in pixels and the size in bytes of each format's blocks. */
const BLOCKS: Record<CompressedImage['format'], readonly [number, number]> = {
  rgba8unorm: [1, 4],
  'bc1-rgba-unorm': [4, 8],
  'bc3-rgba-unorm': [4, 16],
  'bc7-rgba-unorm': [4, 16],
  'etc2-rgb8unorm': [4, 8],
  'etc2-rgba8unorm': [4, 16],
  'astc-4x4-unorm': [4, 16],
};

/** One of `choices`, of which the first is the default. */
function choose<const T>(name: string, value: T | undefined, choices: readonly T[]): T {
  return checkChoice(name, value ?? choices[0], choices);
}

function numbers<T extends readonly number[]>(
  name: string,
  value: ArrayLike<number> | undefined,
  fallback: T,
  min = 0,
): T {
  return value === undefined
    ? fallback
    : (Array.from(checkVector(name, value, fallback.length, { min })) as unknown as T);
}

function checkBytes(name: string, bytes: unknown, length?: number): void {
  const isBytes = bytes instanceof Uint8Array || bytes instanceof Uint8ClampedArray;
  if (isBytes && bytes.length === (length ?? bytes.length)) return;
  throw invalidOption(name, bytes, `a Uint8Array${length === undefined ? '' : ` of ${length} bytes`}`);
}

/** A checked image: the same object, if it is a `ModelImage` already. */
export function checkImage(name: string, image: ImageOptions): ModelImage {
  if (typeof image !== 'object' || image === null) throw invalidOption(name, image, 'an image');
  if ('kind' in image && image.kind === 'encoded') {
    checkBytes(`${name} bytes`, image.bytes);
    return image;
  }
  const width = checkInteger(`${name} width`, image.width, { min: 1 });
  const height = checkInteger(`${name} height`, image.height, { min: 1 });
  if ('levels' in image) {
    const [side, bytes] =
      BLOCKS[checkChoice(`${name} format`, image.format, Object.keys(BLOCKS)) as typeof image.format];
    if (width % side || height % side) throw invalidOption(`${name} size`, [width, height], 'whole 4×4 blocks');
    checkInteger(`${name} level count`, image.levels?.length, { min: 1, max: 32 - Math.clz32(width | height) });
    for (const [level, data] of image.levels.entries()) {
      const blocks = (size: number): number => Math.ceil(Math.max(size >> level, 1) / side);
      checkBytes(`${name} level ${level}`, data, blocks(width) * blocks(height) * bytes);
    }
    return image;
  }
  const { data } = image;
  checkBytes(`${name} data`, data, width * height * 4);
  if ('kind' in image) return image;
  return {
    kind: 'pixels',
    name,
    width,
    height,
    data: new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.length),
  };
}

function createSampler(name: string, options: Partial<MaterialSampler> = {}): MaterialSampler {
  checkKeys(name, options, ['addressModeU', 'addressModeV', 'magFilter', 'minFilter', 'mipmapFilter']);
  return {
    addressModeU: choose(`${name} addressModeU`, options.addressModeU, WRAPS),
    addressModeV: choose(`${name} addressModeV`, options.addressModeV, WRAPS),
    magFilter: choose(`${name} magFilter`, options.magFilter, FILTERS),
    minFilter: choose(`${name} minFilter`, options.minFilter, FILTERS),
    mipmapFilter: choose(`${name} mipmapFilter`, options.mipmapFilter, [...FILTERS, 'none']),
  };
}

function createTexture(name: string, given: TextureOptions | ImageOptions | null = null): MaterialTexture | null {
  if (given === null) return null;
  const options: TextureOptions = typeof given === 'object' && 'image' in given ? given : { image: given };
  checkKeys(name, options, ['image', 'uvSet', 'transform', 'sampler']);
  return {
    image: checkImage(name, options.image),
    uvSet: choose(`${name} uvSet`, options.uvSet, [0, 1]),
    transform: numbers(`${name} transform`, options.transform, [1, 0, 0, 1, 0, 0] as const, -Infinity),
    sampler: createSampler(`${name} sampler`, options.sampler),
  };
}

function createSurface(name: string, options: MaterialOptions['surface'] = null): Material['surface'] {
  if (options === null) return null;
  const { code, parameters = [] } = checkKeys(name, options, ['code', 'parameters']);
  if (typeof code !== 'string') throw invalidOption(`${name} code`, code, 'WGSL source');
  const count = checkInteger(`${name} parameter count`, parameters?.length, { max: MAX_SURFACE_PARAMETERS });
  return { code, parameters: Array.from(checkVector(`${name} parameters`, parameters, count)) };
}

/** A checked material, with the default of every field that is left out. `baseColor` may be rgb or rgba. */
export function createMaterial(options: MaterialOptions = {}): Material {
  if (typeof options !== 'object' || options === null) throw invalidOption('Material', options, 'an object');
  const at = (key: keyof Material): string => `Material ${options.name ? `"${options.name}" ` : ''}${key}`;
  const texture = (key: keyof Material & `${string}Texture`): MaterialTexture | null =>
    createTexture(at(key), options[key]);
  const baseColor = options.baseColor?.length === 3 ? [...Array.from(options.baseColor), 1] : options.baseColor;
  const material: Material = {
    name: options.name ?? '',
    shading: choose(at('shading'), options.shading, ['metallic-roughness', 'blinn-phong', 'unlit']),
    baseColor: numbers(at('baseColor'), baseColor, [1, 1, 1, 1] as const),
    baseColorTexture: texture('baseColorTexture'),
    metallic: checkNumber(at('metallic'), options.metallic ?? 0, UNIT),
    roughness: checkNumber(at('roughness'), options.roughness ?? 0.6, UNIT),
    metallicRoughnessTexture: texture('metallicRoughnessTexture'),
    specular: numbers(at('specular'), options.specular, [0.04, 0.04, 0.04] as const),
    shininess: checkNumber(at('shininess'), options.shininess ?? 32, POSITIVE),
    glossTexture: texture('glossTexture'),
    normalTexture: texture('normalTexture'),
    normalScale: checkNumber(at('normalScale'), options.normalScale ?? 1),
    occlusionTexture: texture('occlusionTexture'),
    occlusionStrength: checkNumber(at('occlusionStrength'), options.occlusionStrength ?? 1, UNIT),
    emissive: numbers(at('emissive'), options.emissive, [0, 0, 0] as const),
    emissiveTexture: texture('emissiveTexture'),
    alphaMode: choose(at('alphaMode'), options.alphaMode, ['opaque', 'mask', 'blend']),
    alphaCutoff: checkNumber(at('alphaCutoff'), options.alphaCutoff ?? 0.5, POSITIVE),
    doubleSided: choose(at('doubleSided'), options.doubleSided, [false, true]),
    surface: createSurface(at('surface'), options.surface),
  };
  checkKeys('Material', options, Object.keys(material) as (keyof Material)[]);
  return material;
}
