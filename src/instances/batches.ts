// Sorts out what a model draws. wgsl/instances/tables.wgsl explains parts, batches and buckets.
import type { LodLevel } from '../model/lod.js';
import type { Model, Primitive } from '../model/model.js';
import { orderVertices } from '../model/order-vertices.js';
import { selectVertices } from '../model/select-vertices.js';
import { orderForCache } from './cache-order.js';
import { orderForSimd } from './simd-order.js';

/** The parts that share a primitive and are deformed alike. */
export interface Batch {
  /** The primitive as the model has it. */
  readonly source: Primitive;
  /** The same, with its vertices in the order that `levels` index them. */
  readonly primitive: Primitive;
  /** The source's vertex for each of `primitive`, or null if they are in the same order. */
  readonly order: Uint32Array | null;
  readonly levels: readonly LodLevel[];
  readonly kind: 'rigid' | 'morphed' | 'skinned';
  readonly blends: boolean;
  /** A blended batch may not, since it is sorted within one draw. */
  readonly mayUseArena: boolean;
  readonly bucketCount: number;
  readonly firstBucket: number;
  readonly parts: Part[];
}

/** One primitive at one place in the model. */
export interface Part {
  readonly batch: Batch;
  readonly placement: number;
  /** Index into the placement's copies, or -1. */
  readonly copy: number;
}

/** Parts are in the model's order: by placement, then copy, then primitive. */
export interface ModelBatches {
  readonly batches: readonly Batch[];
  readonly parts: readonly Part[];
  readonly bucketCount: number;
}

type Detail = Pick<Batch, 'primitive' | 'order' | 'levels'>;

const blends = ({ material }: Primitive): boolean => material.alphaMode === 'blend';

async function prepareDetail(source: Primitive, lod: boolean, software: boolean): Promise<Detail> {
  const { indices, vertexCount, topology } = source;
  const full = [{ indices, vertexCount, error: 0 }];
  // Blended triangles keep their order, and blended parts are sorted within one draw, so they have one level.
  if (blends(source) || topology !== 'triangle-list') return { primitive: source, order: null, levels: full };
  const chain = lod ? await (await import('../model/lod.js')).buildLodChain(source) : undefined;
  const { order, levels } = orderVertices(
    vertexCount,
    (chain?.levels ?? full).map((level) => {
      const forCache = orderForCache(level.indices, level.vertexCount);
      const ordered = software ? orderForSimd(forCache, level.vertexCount) : forCache;
      return { indices: ordered.map((vertex) => chain?.order[vertex] ?? vertex), error: level.error };
    }),
  );
  return { primitive: selectVertices(source, order, levels[0].indices), order, levels };
}

/** How many parts a model has. */
export function countParts({ placements, meshes }: Model): number {
  let count = 0;
  for (const { mesh, copies } of placements)
    count += meshes[mesh].primitives.length * (copies ? copies.length / 16 : 1);
  return count;
}

/** `software` is whether a software adapter is to draw it. */
export async function batchModel(model: Model, lod: boolean, software: boolean): Promise<ModelBatches> {
  const batches: Batch[] = [];
  const parts: Part[] = [];
  const batchesOf = new Map<Primitive, Batch[]>();
  let bucketCount = 0;

  async function batchFor(source: Primitive, skinned: boolean): Promise<Batch> {
    const morphs = source.morphTargets.some(({ vertices }) => vertices.length > 0);
    const kind = skinned ? 'skinned' : morphs ? 'morphed' : 'rigid';
    const siblings = batchesOf.get(source) ?? [];
    let batch = siblings.find((sibling) => sibling.kind === kind);
    if (batch) return batch;
    const detail: Detail = siblings.at(0) ?? (await prepareDetail(source, lod, software));
    const mayUseArena = kind !== 'rigid' && !blends(source);
    const buckets = { firstBucket: bucketCount, bucketCount: (mayUseArena ? 4 : 2) * detail.levels.length };
    batch = { ...detail, ...buckets, source, kind, blends: blends(source), mayUseArena, parts: [] };
    bucketCount += batch.bucketCount;
    batchesOf.set(source, [...siblings, batch]);
    batches.push(batch);
    return batch;
  }

  for (const [placement, { mesh, skin, copies }] of model.placements.entries()) {
    for (let copy = 0; copy < (copies ? copies.length / 16 : 1); copy++) {
      for (const source of model.meshes[mesh].primitives) {
        const part = { batch: await batchFor(source, skin >= 0), placement, copy: copies ? copy : -1 };
        part.batch.parts.push(part);
        parts.push(part);
      }
    }
  }
  return { batches, parts, bucketCount };
}
