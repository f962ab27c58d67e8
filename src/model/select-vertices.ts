import { boundPoints } from './bounds.js';
import type { MorphTarget, Primitive } from './model.js';

type Elements = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;

/** The elements of `source`, each `width` numbers, that `picks` lists. */
export function gather<T extends Elements | null>(source: T, width: number, picks: ArrayLike<number>): T {
  if (!source) return source;
  const picked = new (source.constructor as new (length: number) => Elements)(picks.length * width);
  for (let i = 0; i < picks.length; i++) {
    for (let part = 0; part < width; part++) picked[i * width + part] = source[picks[i] * width + part];
  }
  return picked as T;
}

/** The `entries` of a morph target, as those of `vertices`. */
export function selectOffsets(
  target: Omit<MorphTarget, 'vertices'>,
  entries: ArrayLike<number>,
  vertices: ArrayLike<number>,
): MorphTarget {
  return {
    vertices: new Uint32Array(vertices),
    positions: gather(target.positions, 3, entries),
    normals: gather(target.normals, 3, entries),
    tangents: gather(target.tangents, 3, entries),
  };
}

/**
 * A primitive whose vertex i is vertex `order[i]` of the given one. `order` may leave vertices out and repeat them.
 * `indices` refer to the new vertices, and by default are the old ones renumbered.
 */
export function selectVertices(
  primitive: Primitive,
  order: ArrayLike<number>,
  indices?: Uint32Array<ArrayBuffer>,
): Primitive {
  // For each old vertex, a linked list of its copies. Links are stored plus one, so that 0 ends a list.
  const firstCopy = new Uint32Array(primitive.vertexCount);
  const nextCopy = new Uint32Array(order.length);
  for (let vertex = order.length - 1; vertex >= 0; vertex--) {
    nextCopy[vertex] = firstCopy[order[vertex]];
    firstCopy[order[vertex]] = vertex + 1;
  }

  const entryOf = new Uint32Array(order.length);
  const morphTargets = primitive.morphTargets.map((target) => {
    const moved: number[] = [];
    target.vertices.forEach((old, entry) => {
      for (let copy = firstCopy[old]; copy; copy = nextCopy[copy - 1]) {
        moved.push(copy - 1);
        entryOf[copy - 1] = entry;
      }
    });
    const vertices = new Uint32Array(moved).sort();
    return selectOffsets(target, gather(entryOf, 1, vertices), vertices);
  });

  const { influences, given } = primitive;
  const positions = gather(primitive.positions, 3, order);
  return {
    ...primitive,
    vertexCount: order.length,
    indices: indices ?? primitive.indices.map((old) => firstCopy[old] - 1),
    positions,
    normals: gather(primitive.normals, 3, order),
    tangents: gather(primitive.tangents, 4, order),
    uv0: gather(primitive.uv0, 2, order),
    uv1: gather(primitive.uv1, 2, order),
    colors: gather(primitive.colors, 4, order),
    influences: influences && {
      perVertex: influences.perVertex,
      joints: gather(influences.joints, influences.perVertex, order),
      weights: gather(influences.weights, influences.perVertex, order),
    },
    morphTargets,
    bounds: boundPoints(positions),
    given: given
      ? { ...given, indices: gather(given.indices, 1, order) }
      : { count: primitive.vertexCount, indices: new Uint32Array(order) },
  };
}
