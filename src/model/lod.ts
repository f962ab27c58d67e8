import { KinegraphError } from '../errors.js';
import type { Primitive } from './model.js';

/** One level of detail. */
export interface LodLevel {
  /** Into the reordered vertices. Never empty. */
  readonly indices: Uint32Array<ArrayBuffer>;
  /** The level uses only this many vertices, from the first. */
  readonly vertexCount: number;
  /** An estimate of how far the level strays from full detail, in the mesh's units. 0 for full detail. */
  readonly error: number;
}

/** Levels of detail over one array of vertices. */
export interface LodChain {
  /** The primitive's vertex for each reordered one: what `selectVertices` takes. */
  readonly order: Uint32Array<ArrayBuffer>;
  /** Full detail first, with every vertex. Each further level has about half the triangles, and a larger error. */
  readonly levels: readonly LodLevel[];
}

/** Below this, drawing a primitive costs more than its triangles do. */
const MIN_TRIANGLES = 16;

const chains = new WeakMap<Primitive, LodChain>();

async function loadSimplifier(): Promise<typeof import('./simplify.js')> {
  try {
    const module = await import('./simplify.js');
    return await module.ready.then(() => module);
  } catch (cause) {
    const message =
      'The mesh simplifier did not load. Check the connection and that WebAssembly is allowed, or turn lod off.';
    throw new KinegraphError('fetch-failed', message, { cause });
  }
}

/**
 * The levels of detail of a primitive, made once, by edge collapse. Points, lines and very small meshes have one level.
 * Coarser levels reuse the primitive's vertices, and so its skin weights and morph targets.
 */
export async function buildLodChain(primitive: Primitive): Promise<LodChain> {
  const { topology, indices, vertexCount } = primitive;
  if (topology !== 'triangle-list' || indices.length < MIN_TRIANGLES * 6) {
    return {
      order: new Uint32Array(vertexCount).map((_, vertex) => vertex),
      levels: [{ indices, vertexCount, error: 0 }],
    };
  }
  const { simplify } = await loadSimplifier();
  const chain = chains.get(primitive) ?? simplify(primitive, MIN_TRIANGLES);
  chains.set(primitive, chain);
  return chain;
}
