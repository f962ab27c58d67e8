// Loaded on demand, by sets that have levels of detail.
import { buildLodChain } from '../model/lod.js';
import type { Primitive } from '../model/model.js';
import { selectVertices } from '../model/select-vertices.js';
import type { Detail } from './batches.js';

export async function simplify(source: Primitive): Promise<Detail> {
  const chain = await buildLodChain(source);
  return { ...chain, primitive: selectVertices(source, chain.order, chain.levels[0].indices) };
}
