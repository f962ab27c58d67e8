// Packs vertices, influences and sparse morph offsets for deform.wgsl, which draws the layout.
import { structs } from '../../wgsl/animation/deform.wgsl';
import type { StructData } from '../gpu/struct-data.js';
import type { Primitive } from '../model/model.js';
import { packStructs } from './pack-structs.js';
import type { Rig } from './rig.js';

/** A primitive of a placement's mesh, or a copy of one with its vertices in another order. */
export interface PlacedPrimitive {
  /** Index into `Model.placements`. */
  readonly placement: number;
  readonly primitive: Primitive;
}

/** The members of a `Deformer` that do not depend on where the primitive is placed. */
type VertexLayout = Record<
  'vertices' | 'vertex_size' | 'influence_sets' | 'tangent' | 'morph_range' | 'morph_size',
  number
>;

const countOffsets = ({ morphTargets }: Primitive): number =>
  morphTargets.reduce((count, { vertices }) => count + vertices.length, 0);

function layOut(primitive: Primitive, vertices: number): VertexLayout {
  const { influences, tangents, morphTargets } = primitive;
  const sets = influences ? influences.perVertex / 4 : 0;
  let size = sets ? 1 + 2 * sets : 2;
  const tangent = tangents ? size++ : 0;
  const range = countOffsets(primitive) > 0 ? size++ : 0;
  const moves = (key: 'normals' | 'tangents'): boolean => morphTargets.some((target) => target[key]);
  const morphSize = tangents && moves('tangents') ? 3 : moves('normals') ? 2 : 1;
  return { vertices, vertex_size: size, influence_sets: sets, tangent, morph_range: range, morph_size: morphSize };
}

function copy(from: Float32Array, start: number, count: number, to: Float32Array, at: number): void {
  for (let i = 0; i < count; i++) to[at + i] = from[start + i];
}

function writeVertices(primitive: Primitive, layout: VertexLayout, words: Uint32Array, floats: Float32Array): void {
  const { vertexCount, positions, normals, tangents, influences } = primitive;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const at = (layout.vertices + vertex * layout.vertex_size) * 4;
    copy(positions, vertex * 3, 3, floats, at);
    copy(normals, vertex * 3, 3, floats, at + 4);
    if (tangents) copy(tangents, vertex * 4, 4, floats, at + layout.tangent * 4);
    for (let set = 0; influences && set < layout.influence_sets; set++) {
      const { perVertex, joints, weights } = influences;
      const slot = vertex * perVertex + set * 4;
      const extra = at + 4 + set * 8;
      copy(weights, slot, 4, floats, set ? extra : at + 8);
      words[set ? extra + 4 : at + 3] = joints[slot] | (joints[slot + 1] << 16);
      words[set ? extra + 5 : at + 7] = joints[slot + 2] | (joints[slot + 3] << 16);
    }
  }
}

/** Regroups the offsets by vertex, so that one invocation gathers all of its own. */
function writeOffsets(primitive: Primitive, layout: VertexLayout, words: Uint32Array, floats: Float32Array): void {
  const { vertexCount, morphTargets } = primitive;
  const { vertices: first, vertex_size: vertexSize, morph_range: range, morph_size: size } = layout;
  const rangeOf = (vertex: number): number => (first + vertex * vertexSize + range) * 4;
  const counts = new Uint32Array(vertexCount);
  for (const { vertices } of morphTargets) for (const vertex of vertices) counts[vertex]++;
  for (let vertex = 0, start = first + vertexCount * vertexSize; vertex < vertexCount; vertex++) {
    words[rangeOf(vertex)] = words[rangeOf(vertex) + 1] = start;
    start += counts[vertex] * size;
  }
  for (const [target, { vertices, positions, normals, tangents }] of morphTargets.entries()) {
    for (let i = 0; i < vertices.length; i++) {
      const end = rangeOf(vertices[i]) + 1;
      const at = words[end] * 4;
      words[end] += size;
      copy(positions, i * 3, 3, floats, at);
      words[at + 3] = target;
      if (normals) copy(normals, i * 3, 3, floats, at + 4);
      if (tangents && size > 2) copy(tangents, i * 3, 3, floats, at + 8);
    }
  }
}

/** The contents of `rest_vertices`, and a `Deformer` for each entry. A primitive that recurs is packed once. */
export function packDeformers(
  rig: Rig,
  placed: readonly PlacedPrimitive[],
): { vertices: Uint32Array<ArrayBuffer>; deformers: StructData } {
  const layouts = new Map<Primitive, VertexLayout>();
  let end = 0;
  for (const { primitive } of placed) {
    if (layouts.has(primitive)) continue;
    const layout = layOut(primitive, end);
    layouts.set(primitive, layout);
    end += primitive.vertexCount * layout.vertex_size + countOffsets(primitive) * layout.morph_size;
  }

  const vertices = new Uint32Array(end * 4);
  const floats = new Float32Array(vertices.buffer);
  for (const [primitive, layout] of layouts) {
    writeVertices(primitive, layout, vertices, floats);
    if (layout.morph_range) writeOffsets(primitive, layout, vertices, floats);
  }

  const deformers = placed.map(({ placement, primitive }) => {
    const { palette, firstGroup } = rig.placements[placement];
    const layout = layouts.get(primitive)!;
    const sets = palette ? layout.influence_sets : 0;
    return { ...layout, influence_sets: sets, palette, morph_weights: (rig.morphWeights + firstGroup) * 4 };
  });
  return { vertices, deformers: packStructs(structs.Deformer, deformers) };
}

/** The overrides that leave out of `deform_vertex` whatever none of these primitives needs. */
export function deformConstants(rig: Rig, placed: readonly PlacedPrimitive[]): Record<string, boolean> {
  const skinned = placed.filter(({ placement }) => rig.placements[placement].palette);
  return {
    SKINS: skinned.length > 0,
    DUAL_QUATERNIONS: skinned.length > 0 && rig.dualQuaternions,
    EXTRA_INFLUENCES: skinned.some(({ primitive }) => primitive.influences!.perVertex > 4),
    MORPHS: placed.some(({ primitive }) => countOffsets(primitive) > 0),
    TANGENTS: placed.some(({ primitive }) => primitive.tangents),
  };
}
