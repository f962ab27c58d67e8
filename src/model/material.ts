/** How a surface looks. Colours are linear, and each factor multiplies its texture. */
export interface Material {
  /** Default "". */
  readonly name: string;
  /** The lighting model. Default `metallic-roughness`. */
  readonly shading: 'metallic-roughness' | 'blinn-phong' | 'unlit';
  /** rgba. Default white and opaque. */
  readonly baseColor: readonly [number, number, number, number];
  /** sRGB colour, and alpha. */
  readonly baseColorTexture: MaterialTexture | null;
  /** 0..1. Default 0. */
  readonly metallic: number;
  /** Perceptual roughness, 0..1. Default 0.6. */
  readonly roughness: number;
  /** Linear: roughness in green, metallic in blue. */
  readonly metallicRoughnessTexture: MaterialTexture | null;
  /** The rgb of a Blinn-Phong highlight. Default 0.04 each. */
  readonly specular: readonly [number, number, number];
  /** The Blinn-Phong exponent. Default 32. */
  readonly shininess: number;
  /** Blinn-Phong's gloss map: sRGB colour multiplies `specular`, and alpha multiplies `shininess`. */
  readonly glossTexture: MaterialTexture | null;
  /** Linear, in tangent space, with green pointing up the image. */
  readonly normalTexture: MaterialTexture | null;
  /** Multiplies the normal map's x and y. Default 1. */
  readonly normalScale: number;
  /** Linear, in red. */
  readonly occlusionTexture: MaterialTexture | null;
  /** 0..1. Default 1. */
  readonly occlusionStrength: number;
  /** rgb, which may exceed 1. Default black. */
  readonly emissive: readonly [number, number, number];
  /** sRGB. */
  readonly emissiveTexture: MaterialTexture | null;
  /** Default `opaque`, which ignores alpha. */
  readonly alphaMode: 'opaque' | 'mask' | 'blend';
  /** With `mask`, alpha below this is cut out. Default 0.5. */
  readonly alphaCutoff: number;
  /** Whether back faces are drawn, with their normals reversed. Default false. */
  readonly doubleSided: boolean;
  /** Your own WGSL, which edits the surface that the fields above describe before it is lit. Default null. */
  readonly surface: MaterialSurface | null;
}

/** A surface function and its inputs. */
export interface MaterialSurface {
  /** WGSL source that defines the function. */
  readonly code: string;
  /** Up to 16 numbers that the function can read. Default none. */
  readonly parameters: readonly number[];
}

/** An image, and how a material samples it. The material's slot decides the colour space. */
export interface MaterialTexture {
  /** Textures that share an image share the object. */
  readonly image: ModelImage;
  /** Default 0. */
  readonly uvSet: 0 | 1;
  /** Columns of a 2×3 matrix: u' = m0·u + m2·v + m4 and v' = m1·u + m3·v + m5. Default the identity. */
  readonly transform: readonly [number, number, number, number, number, number];
  /** How it wraps and is filtered. */
  readonly sampler: MaterialSampler;
}

/** Wrapping and filtering, in WebGPU's terms. The defaults are `repeat` and `linear`. */
export interface MaterialSampler {
  /** What lies beyond the left and right edges. */
  readonly addressModeU: 'repeat' | 'mirror-repeat' | 'clamp-to-edge';
  /** What lies beyond the top and bottom edges. */
  readonly addressModeV: 'repeat' | 'mirror-repeat' | 'clamp-to-edge';
  /** Where a texel covers more than a pixel. */
  readonly magFilter: 'nearest' | 'linear';
  /** Where a texel covers less than a pixel. */
  readonly minFilter: 'nearest' | 'linear';
  /** `none` samples the largest level only. */
  readonly mipmapFilter: 'nearest' | 'linear' | 'none';
}

/** An image as bytes, so that it can be uploaded to any device, any number of times. Alpha is not premultiplied. */
export type ModelImage = EncodedImage | PixelImage | CompressedImage;

/** A PNG, JPEG, WebP or AVIF file, which the browser decodes on upload. */
export interface EncodedImage {
  /** Tells the kinds of `ModelImage` apart. */
  readonly kind: 'encoded';
  /** For labels and messages. */
  readonly name: string;
  /** As in "image/png". */
  readonly mimeType: string;
  /** The whole file. */
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Rows of rgba bytes, from the top. */
export interface PixelImage {
  /** Tells the kinds of `ModelImage` apart. */
  readonly kind: 'pixels';
  /** For labels and messages. */
  readonly name: string;
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** Four bytes for each pixel, with no padding. */
  readonly data: Uint8Array<ArrayBuffer>;
}

/** Mip levels in a GPU format, as a KTX2 transcoder gives them. */
export interface CompressedImage {
  /** Tells the kinds of `ModelImage` apart. */
  readonly kind: 'compressed';
  /** For labels and messages. */
  readonly name: string;
  /** Of the largest level, in pixels. */
  readonly width: number;
  /** Of the largest level, in pixels. */
  readonly height: number;
  /** Without `-srgb`, which colour slots add. The device needs the format's feature. */
  readonly format:
    | 'rgba8unorm'
    | 'bc1-rgba-unorm'
    | 'bc3-rgba-unorm'
    | 'bc7-rgba-unorm'
    | 'etc2-rgb8unorm'
    | 'etc2-rgba8unorm'
    | 'astc-4x4-unorm';
  /** Tightly packed rows of pixels or of 4×4 blocks, largest level first. At least one. */
  readonly levels: readonly Uint8Array<ArrayBuffer>[];
}
