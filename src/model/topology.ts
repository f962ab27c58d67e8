import type { PrimitiveDescription } from './description.js';
import type { Primitive } from './model.js';

type Topology = NonNullable<PrimitiveDescription['topology']>;

interface Assembly {
  readonly list: Primitive['topology'];
  /** How many elements `length` indices make. */
  readonly count: (length: number) => number;
  /** Where among the indices each corner of an element stands. Absent for what is a list already. */
  readonly corner?: (element: number, corner: number, length: number) => number;
}

const ASSEMBLIES: Record<Topology, Assembly> = {
  'point-list': { list: 'point-list', count: (length) => length },
  'line-list': { list: 'line-list', count: (length) => Math.floor(length / 2) },
  'line-loop': {
    list: 'line-list',
    count: (length) => (length < 2 ? 0 : length),
    corner: (line, end, length) => (line + end) % length,
  },
  'line-strip': { list: 'line-list', count: (length) => length - 1, corner: (line, end) => line + end },
  'triangle-list': { list: 'triangle-list', count: (length) => Math.floor(length / 3) },
  'triangle-strip': {
    list: 'triangle-list',
    count: (length) => length - 2,
    // Every other triangle swaps two corners, to wind like the first.
    corner: (triangle, corner) => triangle + (triangle % 2 && corner ? 3 - corner : corner),
  },
  'triangle-fan': {
    list: 'triangle-list',
    count: (length) => length - 2,
    corner: (triangle, corner) => (corner === 2 ? 0 : triangle + corner + 1),
  },
};

const CORNERS = { 'point-list': 1, 'line-list': 2, 'triangle-list': 3 };

/** Every topology, in the order of OpenGL's mode numbers. */
export const TOPOLOGIES = /* @__PURE__ */ Object.keys(ASSEMBLIES) as Topology[];

/** The same points, lines or triangles as a list. Indices that complete no element are left out. */
export function toList(topology: Topology, indices: Uint32Array<ArrayBuffer>): Pick<Primitive, 'topology' | 'indices'> {
  const { list, count, corner } = ASSEMBLIES[topology];
  const corners = CORNERS[list];
  const length = Math.max(count(indices.length), 0) * corners;
  if (!corner) return { topology: list, indices: indices.subarray(0, length) };
  return {
    topology: list,
    indices: new Uint32Array(length).map(
      (_, i) => indices[corner(Math.floor(i / corners), i % corners, indices.length)],
    ),
  };
}
