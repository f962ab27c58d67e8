// Loaded on demand, for a model whose vertices were split or trimmed on import. Users compare what they read back with
// their file index by index, so it gets the file's count and order.
import { packDeformers } from '../animation/deformers.js';
import type { Primitive } from '../model/model.js';
import type { Part } from './batches.js';
import type { InstanceSet } from './instance-set.js';
import { packParts } from './pack-parts.js';
import type { PrimitiveVertices, VertexList } from './vertex-export.js';

/** Reads the runs of a list, or by default the drawn vertices of each part. */
type Read = (list?: VertexList) => Promise<PrimitiveVertices[]>;

/** Reads an instance's parts with the vertices that they were given. */
export class GivenVertexReader {
  readonly #parts: readonly Part[];
  /** The untrimmed vertices of trimmed parts. Those that a placement's primitives share are listed once. */
  readonly #untrimmed: VertexList;
  /** For each trimmed part, its run in that list. */
  readonly #runOf = new Map<Part, number>();

  constructor({ model, rig, batches }: InstanceSet) {
    const untrimmed = (primitive: Primitive): Primitive => primitive.given?.all ?? primitive;
    const runs: VertexList['runs'][number][] = [];
    const runsOfCopy = new Map<Primitive, number>();
    this.#parts = batches.parts;
    for (const [index, part] of batches.parts.entries()) {
      const previous = batches.parts[index - 1];
      if (previous?.placement !== part.placement || previous.copy !== part.copy) runsOfCopy.clear();
      const all = part.batch.source.given?.all;
      if (!all) continue;
      if (!runsOfCopy.has(all)) runsOfCopy.set(all, runs.push({ part: index, count: all.vertexCount }) - 1);
      this.#runOf.set(part, runsOfCopy.get(all)!);
    }
    this.#untrimmed = {
      runs,
      pack: () =>
        packDeformers(
          rig,
          packParts(model, rig, batches).deformed.map((placed) => ({
            ...placed,
            primitive: untrimmed(placed.primitive),
          })),
        ),
    };
  }

  /** Both reads are submitted at once, so they see the same state. */
  async read(read: Read): Promise<PrimitiveVertices[]> {
    const [drawn, untrimmed] = await Promise.all([read(), this.#runOf.size > 0 ? read(this.#untrimmed) : []]);
    return this.#parts.map((part, index) => {
      const { given } = part.batch.source;
      if (!given) return drawn[index];
      // The drawn vertices go over the untrimmed ones, whose missing normals were never filled in.
      const restore = (key: keyof PrimitiveVertices): Float32Array => {
        const values = untrimmed[this.#runOf.get(part) ?? -1]?.[key].slice() ?? new Float32Array(3 * given.count);
        given.indices.forEach((to, from) => values.set(drawn[index][key].subarray(3 * from, 3 * from + 3), 3 * to));
        return values;
      };
      return { positions: restore('positions'), normals: restore('normals') };
    });
  }
}
