// Loaded on demand, with meshoptimizer's simplifier.
import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer/simplifier';
import { measureDeviation } from './deviation.js';
import type { LodChain } from './lod.js';
import type { Primitive } from './model.js';
import { orderVertices } from './order-vertices.js';

/** Resolves when `simplify` can be called. */
export const ready = MeshoptSimplifier.ready;

/** Numbers for each vertex whose change a collapse is charged for. */
interface Feature {
  readonly values: Float32Array;
  readonly width: number;
  /** The charge for a change of 1, against 1 for a move across the whole mesh. */
  readonly weight: number;
  /** Whether a jump in the values between vertices at one position is a seam to keep. Otherwise it is a crease. */
  readonly seams: boolean;
}

/** One level, over the primitive's own vertices. */
interface Simplified {
  readonly indices: Uint32Array<ArrayBuffer>;
  readonly error: number;
}

const SKIN_WIDTH = 6;
/** meshoptimizer's flag for a vertex that may slide along its seam, but not leave it. */
const PROTECT = 2;
/** A level that keeps more of the triangles than this is not worth its memory. */
const MAX_KEPT = 0.75;
const MAX_LEVELS = 12;
const MAX_MEASURED_TRIANGLES = 2500;
/** As a fraction of the mesh. It keeps the levels of a flat mesh, which lose nothing, in order. */
const MIN_ERROR_STEP = 1e-6;
/** How many vertices at one position are searched for a twin, which bounds the work on a degenerate mesh. */
const MAX_TWIN_SEARCH = 32;

/** A fixed number in -1..1 for each pair, with no pattern among them. */
const scatter = (a: number, b: number): number => Math.sin((a + 1) * (a + 7) * 12.9898 + (b + 1) * (a + 3) * 78.233);

/**
 * The simplifier takes 32 numbers a vertex, and a rig has any number of joints. So each joint gets a direction in a
 * small space, and a vertex the weighted mean of them: a random projection, which roughly keeps distances.
 */
function projectInfluences({ influences, vertexCount }: Primitive): Float32Array | null {
  if (!influences) return null;
  const values = new Float32Array(vertexCount * SKIN_WIDTH);
  influences.weights.forEach((weight, slot) => {
    const at = Math.floor(slot / influences.perVertex) * SKIN_WIDTH;
    for (let i = 0; weight > 0 && i < SKIN_WIDTH; i++) values[at + i] += weight * scatter(influences.joints[slot], i);
  });
  return values;
}

/** The same for morph targets: their offsets, as fractions of `extent`, summed with scattered signs. */
function projectMorphs({ morphTargets, vertexCount }: Primitive, extent: number): Float32Array | null {
  if (morphTargets.length === 0) return null;
  const values = new Float32Array(vertexCount * 3);
  for (const [target, { vertices, positions }] of morphTargets.entries()) {
    const scale = Math.sign(scatter(target, 0)) / extent;
    positions.forEach((offset, i) => (values[vertices[Math.floor(i / 3)] * 3 + (i % 3)] += offset * scale));
  }
  return values;
}

function listFeatures(primitive: Primitive, extent: number): Feature[] {
  const { material } = primitive;
  // Coordinates that no texture reads would only add seams.
  const isRead = (uvSet: number): boolean =>
    !!material.surface || Object.values(material).some((field) => field?.uvSet === uvSet);
  const features = [
    { values: primitive.flatShaded ? null : primitive.normals, width: 3, weight: 0.15, seams: false },
    { values: isRead(0) ? primitive.uv0 : null, width: 2, weight: 0.5, seams: true },
    { values: isRead(1) ? primitive.uv1 : null, width: 2, weight: 0.5, seams: true },
    { values: primitive.colors, width: 4, weight: 0.3, seams: true },
    { values: projectInfluences(primitive), width: SKIN_WIDTH, weight: 0.15, seams: true },
    { values: projectMorphs(primitive, extent), width: 3, weight: 5, seams: true },
  ];
  return features.filter((feature): feature is Feature => feature.values !== null);
}

function agree(features: readonly Feature[], a: number, b: number): boolean {
  return features.every(({ values, width }) => {
    for (let i = 0; i < width; i++) if (Math.abs(values[a * width + i] - values[b * width + i]) > 1e-5) return false;
    return true;
  });
}

/** Joins vertices that differ in nothing, as a mesh with no indices needs, and marks those that lie on a seam. */
function weld(
  { positions, indices, vertexCount }: Primitive,
  features: readonly Feature[],
): { indices: Uint32Array; locks: Uint8Array } {
  const firstAtPosition = MeshoptSimplifier.generatePositionRemap(positions, 3);
  const seamFeatures = features.filter((feature) => feature.seams);
  const distinct = new Map<number, number[]>();
  const locks = new Uint8Array(vertexCount);
  const twins = firstAtPosition.map((first, vertex) => {
    if (first === vertex) return vertex;
    const others = distinct.get(first) ?? [first];
    const twin = others.find((other) => agree(features, other, vertex));
    if (twin !== undefined) return twin;
    if (others.length < MAX_TWIN_SEARCH) distinct.set(first, [...others, vertex]);
    if (!agree(seamFeatures, first, vertex)) locks[first] = PROTECT;
    return vertex;
  });
  return {
    indices: indices.map((vertex) => twins[vertex]),
    locks: locks.map((_, vertex) => locks[firstAtPosition[vertex]]),
  };
}

function interleave(features: readonly Feature[], vertexCount: number, stride: number): Float32Array {
  const packed = new Float32Array(vertexCount * stride);
  let offset = 0;
  for (const { values, width } of features) {
    values.forEach((value, i) => (packed[Math.floor(i / width) * stride + offset + (i % width)] = value));
    offset += width;
  }
  return packed;
}

/** Ever coarser levels of a triangle list, down to about `minTriangles`. Each uses only vertices of the one before. */
function coarserLevels(primitive: Primitive, minTriangles: number): Simplified[] {
  const { positions, vertexCount } = primitive;
  const extent = MeshoptSimplifier.getScale(positions, 3);
  if (!(extent > 0 && extent < Infinity)) return [];
  const features = listFeatures(primitive, extent);
  const weights = features.flatMap(({ width, weight }) => Array<number>(width).fill(weight));
  const attributes = interleave(features, vertexCount, weights.length);
  const welded = weld(primitive, features);
  const flags: SimplifierFlags[] = ['Permissive', 'Prune', 'ErrorClamped'];

  const levels: Simplified[] = [];
  let { indices } = welded;
  const drawn = new Uint32Array(new Set(indices));
  let error = 0;
  const collapse = (locks: Uint8Array | null): [Uint32Array, number] => {
    const target = Math.floor(indices.length / 6) * 3;
    return MeshoptSimplifier.simplifyWithAttributes(
      indices,
      positions,
      3,
      attributes,
      weights.length,
      weights,
      locks,
      target,
      1,
      flags,
    );
  };
  while (levels.length < MAX_LEVELS && indices.length >= minTriangles * 6) {
    const isUseful = ([result]: [Uint32Array, number]): boolean =>
      result.length > 0 && result.length <= indices.length * MAX_KEPT;
    // Seams give way once keeping them costs more than twice the error, which charges for what crosses them.
    const [kept, free] = [collapse(welded.locks), welded.locks.includes(PROTECT) ? collapse(null) : undefined];
    const step = free && isUseful(free) && (!isUseful(kept) || kept[1] > 2 * free[1]) ? free : kept;
    if (!isUseful(step)) break;
    indices = step[0];
    // The simplifier's figure covers one step, and is an average: it misses the tip of an ear that sinks along the
    // ear's own sides. Measuring catches those, on the levels that are coarse enough to lose them.
    error = Math.max(Math.hypot(error, step[1] * extent), error + extent * MIN_ERROR_STEP);
    if (indices.length <= MAX_MEASURED_TRIANGLES * 3) error = measureDeviation(positions, drawn, indices, error);
    levels.push({ indices: indices as Uint32Array<ArrayBuffer>, error });
  }
  return levels;
}

/** A triangle list at full detail and at ever coarser levels, down to about `minTriangles`. */
export function simplify(primitive: Primitive, minTriangles: number): LodChain {
  const { vertexCount, indices } = primitive;
  return orderVertices(vertexCount, [{ indices, error: 0 }, ...coarserLevels(primitive, minTriangles)]);
}
