// Packs what the passes need to place a model's parts.
import { mat4d } from 'wgpu-matrix';
import { constants as poseLayout } from '../../wgsl/animation/pose_layout.wgsl';
import { constants, structs } from '../../wgsl/instances/tables.wgsl';
import type { Rig } from '../animation/rig.js';
import { StructData } from '../gpu/struct-data.js';
import type { Model, ModelBounds, Primitive } from '../model/model.js';
import { matrixAt, restWorldMatrices } from '../model/rest-pose.js';
import type { ModelBatches } from './batches.js';

const KINDS = { rigid: constants.PART_RIGID, morphed: constants.PART_MORPHED, skinned: constants.PART_SKINNED };

/** The three rows of a column-major affine matrix. */
const rowsOf = (matrix: ArrayLike<number>): number[] =>
  Array.from({ length: 12 }, (_, i) => matrix[(i % 4) * 4 + (i >> 2)]);

export const centerOf = ({ min, max }: ModelBounds): number[] => min.map((low, axis) => (low + max[axis]) / 2);

function radiusAbout([x, y, z]: number[], { positions }: Primitive): number {
  let most = 0;
  for (let at = 0; at < positions.length; at += 3) {
    most = Math.max(most, (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2);
  }
  return Math.sqrt(most);
}

/** The `Part` table, and the placed primitives that its `deformer` members count. Copies share one. */
export function packParts(
  model: Model,
  rig: Rig,
  { batches, parts }: ModelBatches,
): { table: StructData; deformed: { placement: number; primitive: Primitive }[] } {
  const table = new StructData(structs.Part, Math.max(1, parts.length));
  const deformed: { placement: number; primitive: Primitive }[] = [];
  const radii = new Map(batches.map((batch) => [batch, radiusAbout(centerOf(batch.source.bounds), batch.source)]));
  const identity = mat4d.identity();

  parts.forEach(({ batch, placement, copy }, index) => {
    const { node, mesh, copies } = model.placements[placement];
    const earlierCopy = index - model.meshes[mesh].primitives.length;
    const deformer =
      copy > 0
        ? table.u32[table.word('deformer', earlierCopy)]
        : deformed.push({ placement, primitive: batch.primitive }) - 1;
    table
      .set('rows', rowsOf(copies ? matrixAt(copies, copy) : identity), index)
      .set('center', centerOf(batch.source.bounds), index)
      .set('radius', radii.get(batch)!, index)
      .set('kind', KINDS[batch.kind], index)
      .set('matrix', rig.nodeMatrix(node), index)
      .set('scale', rig.placements[placement].scale, index)
      .set('deformer', deformer, index)
      .set('first_bucket', batch.firstBucket, index)
      .set('levels', batch.levels.length, index)
      .set('may_use_arena', batch.mayUseArena, index)
      .set('blends', batch.blends, index);
  });
  return { table, deformed };
}

/** The one pose that all instances of a model with no animation share: its bounds and its nodes. */
export function packRestPose({ nodes, bounds }: Model, rig: Rig): Float32Array {
  const pose = new Float32Array(4 * (rig.nodeMatrix(nodes.count - 1) + poseLayout.MATRIX_SIZE));
  const center = centerOf(bounds);
  const extent = center.map((middle, axis) => bounds.max[axis] - middle);
  pose.set([...center, Math.hypot(...extent), ...extent], 4 * poseLayout.POSE_BOUNDS);
  const matrices = restWorldMatrices(nodes);
  for (let node = 0; node < nodes.count; node++) pose.set(rowsOf(matrixAt(matrices, node)), 4 * rig.nodeMatrix(node));
  return pose;
}

/** Whether the model's own nodes, skins, copies or clips could turn a part inside out. */
export function canMirror({ nodes, skins, placements, clips }: Model): boolean {
  const negative = (value: number): boolean => value < 0;
  const anyMirror = (matrices: Float32Array | null): boolean =>
    !!matrices?.some((_, at) => at % 16 === 0 && mat4d.determinant(matrixAt(matrices, at / 16)) < 0);
  return (
    nodes.scales.some(negative) ||
    skins.some(({ inverseBindMatrices }) => anyMirror(inverseBindMatrices)) ||
    placements.some(({ copies }) => anyMirror(copies)) ||
    clips.some(({ channels }) =>
      channels.some(
        ({ property, interpolation, values }) =>
          property === 'scale' && (interpolation === 'cubic' || values.some(negative)),
      ),
    )
  );
}
