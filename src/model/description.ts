// What `createModel` and `createMaterial` take: the shapes of a `Model`, with defaults and plain arrays.
import type { Material, MaterialSampler, ModelImage } from './material.js';
import type { Channel, ModelCamera, ModelLight, Primitive } from './model.js';

/** A model with a hierarchy. Wherever a node is referred to, give its index in `nodes` or its name. */
export interface ModelDescription {
  /** Default "model". */
  readonly name?: string;
  /** A lone primitive stands for a mesh of one. */
  readonly meshes?: readonly (MeshDescription | PrimitiveDescription)[];
  /** In any order. Default: a node at the origin for each mesh. */
  readonly nodes?: readonly NodeDescription[];
  /** Default none. */
  readonly skins?: readonly SkinDescription[];
  /** Default none. */
  readonly clips?: readonly ClipDescription[];
  /** Their `node` is an index into `nodes`. Default none. */
  readonly lights?: readonly ModelLight[];
  /** Their `node` is an index into `nodes`. Default none. */
  readonly cameras?: readonly ModelCamera[];
}

/** A node, and what is drawn on it. */
export interface NodeDescription {
  /** What masks, overrides and attachments call it. Default "". */
  readonly name?: string;
  /** Default none. */
  readonly parent?: number | string;
  /** In metres. Default [0, 0, 0]. */
  readonly translation?: ArrayLike<number>;
  /** An xyzw quaternion of any length. Default [0, 0, 0, 1]. */
  readonly rotation?: ArrayLike<number>;
  /** Default [1, 1, 1]. */
  readonly scale?: ArrayLike<number>;
  /** A column-major affine 4×4, in place of the three above. */
  readonly matrix?: ArrayLike<number>;
  /** Index into `meshes`. */
  readonly mesh?: number;
  /** Index into `skins`. */
  readonly skin?: number;
  /** The default weights of the mesh's morph targets. Default zeros. */
  readonly morphWeights?: ArrayLike<number>;
  /** A column-major 4×4 for each copy of the mesh to draw, relative to the node. Default: one copy, at the node. */
  readonly copies?: ArrayLike<number>;
}

/** Primitives that are placed together. Their morph targets are matched by position in the list. */
export interface MeshDescription {
  /** Default "". */
  readonly name?: string;
  /** Those that draw nothing are left out, with a warning. */
  readonly primitives: readonly PrimitiveDescription[];
}

/** Vertices with one material. Every array is flat, with the same number of entries for each vertex. */
export interface PrimitiveDescription {
  /** xyz, in metres. */
  readonly positions: ArrayLike<number>;
  /** Default: every vertex in order. Front faces wind counter-clockwise. */
  readonly indices?: ArrayLike<number>;
  /** Default `triangle-list`. Strips, fans and loops become lists. */
  readonly topology?: Primitive['topology'] | 'triangle-strip' | 'triangle-fan' | 'line-strip' | 'line-loop';
  /** xyz of any length. Default: what `vertexNormals` gives. Lines and points without normals are unlit. */
  readonly normals?: ArrayLike<number>;
  /** Shade each triangle by its own plane. Default false. */
  readonly flatShaded?: boolean;
  /** xyzw. Default: derived from the texture coordinates, if the material has a normal map. */
  readonly tangents?: ArrayLike<number>;
  /** uv, with (0, 0) at the top left of an image. */
  readonly uv0?: ArrayLike<number>;
  /** A second set, for textures whose `uvSet` is 1. */
  readonly uv1?: ArrayLike<number>;
  /** Linear rgb or rgba. */
  readonly colors?: ArrayLike<number>;
  /** Up to 256 indices into the skin's `joints` for each vertex. */
  readonly joints?: ArrayLike<number>;
  /** One for each of `joints`. Those of a vertex are scaled to sum to 1. */
  readonly weights?: ArrayLike<number>;
  /** Default none. */
  readonly morphTargets?: readonly MorphTargetDescription[];
  /** Default: a matt white dielectric. */
  readonly material?: MaterialOptions;
}

/** xyz offsets for every vertex, or only for those in `vertices`. */
export interface MorphTargetDescription {
  /** Default: the target's index. */
  readonly name?: string;
  /** Ascending. */
  readonly vertices?: ArrayLike<number>;
  /** In metres. Default zeros. */
  readonly positions?: ArrayLike<number>;
  /** Default zeros. */
  readonly normals?: ArrayLike<number>;
  /** Default zeros. */
  readonly tangents?: ArrayLike<number>;
}

/** The joints that deform a mesh. */
export interface SkinDescription {
  /** Default "". */
  readonly name?: string;
  /** The node of each joint, in the order that a primitive's `joints` count them. */
  readonly joints: ArrayLike<number | string>;
  /** A column-major 4×4 for each joint. Default: the mesh is modelled around the joints' rest pose. */
  readonly inverseBindMatrices?: ArrayLike<number>;
}

/** An animation. It lasts until its last key. */
export interface ClipDescription {
  /** Default: the clip's index. */
  readonly name?: string;
  /** Of two for the same node and property, the later counts. */
  readonly channels: readonly ChannelDescription[];
}

/** Keys for one property of one node, laid out as in `Channel`. */
export interface ChannelDescription {
  /** The node that it moves, or for `weights` the node of the mesh. */
  readonly node: number | string;
  /** What the values replace. */
  readonly property: Channel['property'];
  /** Default `linear`. */
  readonly interpolation?: Channel['interpolation'];
  /** Seconds, in order. */
  readonly times: ArrayLike<number>;
  /** A value for each time, or for `cubic` three. */
  readonly values: ArrayLike<number>;
}

/** Any fields of a `Material`. A whole `Material` will do too. */
export type MaterialOptions = {
  readonly [Key in keyof Material]?: Key extends `${string}Texture`
    ? TextureOptions | ImageOptions | null
    : Key extends 'baseColor' | 'specular' | 'emissive'
      ? ArrayLike<number>
      : Key extends 'surface'
        ? { readonly code: string; readonly parameters?: ArrayLike<number> } | null
        : Material[Key];
};

/** An image with other than the default sampling. See `MaterialTexture`. */
export interface TextureOptions {
  /** Give textures the same object to have them share it on the GPU. */
  readonly image: ImageOptions;
  /** Whether `uv0` or `uv1` is read. Default 0. */
  readonly uvSet?: 0 | 1;
  /** The six numbers of a 2×3 matrix for the coordinates. Default the identity. */
  readonly transform?: ArrayLike<number>;
  /** Default: repeated, and filtered linearly. */
  readonly sampler?: Partial<MaterialSampler>;
}

/** A model's image, or rows of rgba bytes from the top, such as an `ImageData`. The bytes are not copied. */
export type ImageOptions =
  | ModelImage
  | { readonly width: number; readonly height: number; readonly data: Uint8Array | Uint8ClampedArray };
