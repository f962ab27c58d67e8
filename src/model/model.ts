// A model is plain, checked, read-only data with no GPU object in it: it loads in Node, crosses to a worker by
// structured clone, and outlives a lost device. Every number in it is finite and every index is in range.
import type { Material } from './material.js';

/** Meshes, their rig, their clips and their materials. Made by `loadGltf` or `createModel`. */
export interface Model {
  /** For labels and messages, as in "fox.glb". */
  readonly name: string;
  /** The hierarchy and its rest pose. Joints are nodes too. */
  readonly nodes: ModelNodes;
  /** What placements draw. */
  readonly meshes: readonly Mesh[];
  /** What is drawn: meshes on nodes, in node order, at most one a node. */
  readonly placements: readonly MeshPlacement[];
  /** What skinned placements are deformed by. */
  readonly skins: readonly Skin[];
  /** In the order of the file. */
  readonly clips: readonly Clip[];
  /** Every distinct material that a primitive uses. */
  readonly materials: readonly Material[];
  /** They light nothing until they are added to a renderer: see `modelLights`. */
  readonly lights: readonly ModelLight[];
  /** The viewpoints that the file suggests. */
  readonly cameras: readonly ModelCamera[];
  /** Encloses what is drawn in the rest pose, skinned and with default morph weights, in model space. */
  readonly bounds: ModelBounds;
  /** What was repaired or ignored on import, one sentence for each kind. */
  readonly warnings: readonly string[];
}

/** An axis-aligned box in metres. Both corners are the origin where there is nothing to enclose. */
export interface ModelBounds {
  /** The least x, y and z. */
  readonly min: [number, number, number];
  /** The greatest x, y and z. */
  readonly max: [number, number, number];
}

/**
 * The hierarchy in depth-first order: a parent precedes its children, and a subtree is one contiguous range.
 * A node's rest transform is translation × rotation × scale. A matrix with shear is kept exactly, as two nodes:
 * an unnamed parent that translates, rotates and scales, and the node itself, which only rotates.
 */
export interface ModelNodes {
  /** At least 1. */
  readonly count: number;
  /** May be empty, and may repeat. */
  readonly names: readonly string[];
  /** -1 for a root. There may be several roots. */
  readonly parents: Int32Array<ArrayBuffer>;
  /** xyz for each node, in metres. */
  readonly translations: Float32Array<ArrayBuffer>;
  /** A unit xyzw quaternion for each node. */
  readonly rotations: Float32Array<ArrayBuffer>;
  /** xyz for each node. May be zero or negative. */
  readonly scales: Float32Array<ArrayBuffer>;
}

/** A mesh on a node. Several placements may share one mesh. */
export interface MeshPlacement {
  /** Index into `Model.nodes`. */
  readonly node: number;
  /** Index into `Model.meshes`. */
  readonly mesh: number;
  /**
   * Index into `Model.skins`, or -1. With a skin, the joints alone place the vertices, the node's transform has no
   * effect, and every primitive of the mesh has influences. Without one, influences are ignored.
   */
  readonly skin: number;
  /** The default weight of each of the mesh's morph targets. */
  readonly morphWeights: Float32Array<ArrayBuffer>;
  /** A column-major 4×4 `nodeFromMesh` for each copy to draw, or null for one copy at the node. Null with a skin. */
  readonly copies: Float32Array<ArrayBuffer> | null;
}

/** The joints that deform a mesh. */
export interface Skin {
  /** May be empty. */
  readonly name: string;
  /** The node of each joint, in any order. At least one. */
  readonly joints: Uint32Array<ArrayBuffer>;
  /** A column-major 4×4 `jointFromMesh` for each joint. */
  readonly inverseBindMatrices: Float32Array<ArrayBuffer>;
}

/** Primitives that are placed, skinned and morphed together. */
export interface Mesh {
  /** May be empty. */
  readonly name: string;
  /** At least one. */
  readonly primitives: readonly Primitive[];
  /** One for each morph target. A target that had no name is called by its index, as in "0". */
  readonly morphNames: readonly string[];
}

/** Indexed vertices with one material. Arrays are tightly packed, and primitives may share them. */
export interface Primitive {
  /** What `indices` describe. Strips, fans and loops have become lists. */
  readonly topology: 'triangle-list' | 'line-list' | 'point-list';
  /** One of `Model.materials`. */
  readonly material: Material;
  /**
   * At least 1. Vertices keep the order in which they were given. Generated tangents may add some at the end, and a
   * primitive that uses under half of 4,096 or more keeps only those. `Instances.readVertices` undoes both.
   */
  readonly vertexCount: number;
  /** Never empty. Front faces wind counter-clockwise. */
  readonly indices: Uint32Array<ArrayBuffer>;
  /** xyz, in metres. */
  readonly positions: Float32Array<ArrayBuffer>;
  /** Unit xyz. Averaged from the faces where none were given. */
  readonly normals: Float32Array<ArrayBuffer>;
  /** Whether each triangle is shaded by the normal of its own deformed plane, in place of `normals`. */
  readonly flatShaded: boolean;
  /** Unit xyz, and w = ±1: the bitangent is w · (normal × tangent). Present on triangles with a normal map. */
  readonly tangents: Float32Array<ArrayBuffer> | null;
  /** uv, with (0, 0) at the top left of an image. An absent set reads as zeros. */
  readonly uv0: Float32Array<ArrayBuffer> | null;
  /** The second set, for textures whose `uvSet` is 1. */
  readonly uv1: Float32Array<ArrayBuffer> | null;
  /** Linear rgba, which multiplies the base colour. */
  readonly colors: Float32Array<ArrayBuffer> | null;
  /** Null if no weights were given. */
  readonly influences: Influences | null;
  /** One for each of the mesh's `morphNames`. */
  readonly morphTargets: readonly MorphTarget[];
  /** Encloses `positions`. */
  readonly bounds: ModelBounds;
  /** @internal Present where these are not simply the vertices that were given. */
  readonly given?: GivenVertices;
}

/** @internal How a primitive's vertices stand to those of its file or description. */
export interface GivenVertices {
  readonly count: number;
  /** The given vertex that each of the primitive's is, or is a copy of. */
  readonly indices: Uint32Array<ArrayBuffer>;
  /** All of them, if the primitive has left some out. Primitives that were cut from the same arrays share it. */
  readonly all?: Primitive;
}

/** The joints that move each vertex, heaviest first. Spare slots have joint 0 and weight 0. */
export interface Influences {
  /** Slots for each vertex: the smallest multiple of 4 that holds every weight above zero. */
  readonly perVertex: number;
  /** Indices into `Skin.joints`. */
  readonly joints: Uint16Array<ArrayBuffer>;
  /** Not negative; those of a vertex sum to 1. */
  readonly weights: Float32Array<ArrayBuffer>;
}

/** Offsets that are added, times the target's weight, before skinning. Only vertices that change are stored. */
export interface MorphTarget {
  /** Ascending. Empty if the target leaves this primitive alone. */
  readonly vertices: Uint32Array<ArrayBuffer>;
  /** xyz for each of `vertices`, as are the others. */
  readonly positions: Float32Array<ArrayBuffer>;
  /** Null if it turns no normal. */
  readonly normals: Float32Array<ArrayBuffer> | null;
  /** Null if it turns no tangent. */
  readonly tangents: Float32Array<ArrayBuffer> | null;
}

/** An animation, with the keys that it was given. */
export interface Clip {
  /** A clip that had no name is called by its index, as in "0". */
  readonly name: string;
  /** Seconds from 0 to the last key. May be 0. */
  readonly duration: number;
  /** At most one for each node and property. May be empty. */
  readonly channels: readonly Channel[];
}

/** Keys for one property of one node. The first key holds before it, and the last after it. */
export interface Channel {
  /** Index into `Model.nodes`. */
  readonly node: number;
  /** A key holds 3, 4 or 3 numbers, or for `weights` one for each morph target of the mesh on the node. */
  readonly property: 'translation' | 'rotation' | 'scale' | 'weights';
  /** `linear` turns rotations along the shorter arc at a steady rate. `cubic` is a Hermite spline. */
  readonly interpolation: 'step' | 'linear' | 'cubic';
  /** Seconds, strictly increasing, at least one. Channels with the same times often share the array. */
  readonly times: Float32Array<ArrayBuffer>;
  /**
   * One value for each key. For `cubic`, three: the in-tangent, the value and the out-tangent, with tangents per
   * second. Rotation values are unit quaternions that keep their sign.
   */
  readonly values: Float32Array<ArrayBuffer>;
}

/** A light on a node, shining along the node's -Z. */
export interface ModelLight {
  /** May be empty. */
  readonly name: string;
  /** Index into `Model.nodes`. */
  readonly node: number;
  /** Only a `spot` uses the cone angles, and a `directional` light has no position or range. */
  readonly type: 'directional' | 'point' | 'spot';
  /** Linear rgb. */
  readonly color: readonly [number, number, number];
  /** Lux for a directional light, otherwise candela. */
  readonly intensity: number;
  /** Metres at which the light has faded out, or null for no limit. */
  readonly range: number | null;
  /** Radians from a spot's axis at which it starts to fade. */
  readonly innerConeAngle: number;
  /** Radians from a spot's axis at which it has faded out. */
  readonly outerConeAngle: number;
}

/** A camera on a node, looking along the node's -Z. Distances are in metres and angles in radians. */
export type ModelCamera = { readonly name: string; readonly node: number; readonly near: number } & (
  | {
      readonly type: 'perspective';
      readonly fovY: number;
      /** Width over height, or null for that of the viewport. */
      readonly aspect: number | null;
      /** Null for no far plane. */
      readonly far: number | null;
    }
  | { readonly type: 'orthographic'; readonly width: number; readonly height: number; readonly far: number }
);
