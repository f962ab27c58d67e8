import { mat4d } from 'wgpu-matrix';
import { transformBox } from '../geometry/box.js';
import { matrixAt } from '../model/rest-pose.js';
import type { Layer } from './layers.js';
import { largestStretch, type PlacementBoxes } from './pack-boxes.js';
import type { PackedClips } from './pack-clips.js';
import type { Rig } from './rig.js';

/** Stands for no bound, and is finite as an f32. */
const UNBOUNDED = 3e38;

/**
 * The radius about a model's origin that it cannot leave, whatever its joints' rotations, however its clips are blended,
 * and with any morph weights from -1 to 1. It lays each chain of bones out straight, at its longest and largest.
 */
export function findReach(
  rig: Rig,
  { values, deviations }: PackedClips,
  fitted: readonly PlacementBoxes[],
  layers: readonly Layer[],
): number {
  const { nodes, placements, skins } = rig.model;
  // A blend stays within its clips' deviation. An additive layer adds a difference between two deviations.
  const deviationsAdded = 1 + 2 * layers.filter(({ mode }) => mode > 0).length;
  const slack = (lane: number): number => deviations[lane] * deviationsAdded;
  const rest = (lane: number): Float32Array => values.subarray(lane * 4, lane * 4 + 4).map(Math.abs);

  const distances = new Float64Array(nodes.count);
  const scales = new Float64Array(nodes.count);
  for (const [node, parent] of nodes.parents.entries()) {
    const above = scales[parent] ?? 1;
    distances[node] = (distances[parent] ?? 0) + above * (Math.hypot(...rest(node * 3)) + slack(node * 3));
    scales[node] = above * (Math.max(...rest(node * 3 + 2)) + slack(node * 3 + 2));
  }

  let reach = 0;
  for (const [index, { boxes, morphLengths }] of fitted.entries()) {
    const { node: meshNode, skin, morphWeights } = placements[index];
    const firstLane = nodes.count * 3 + rig.placements[index].firstGroup;
    const morphed = morphLengths.reduce(
      (sum, length, i) => sum + length * Math.max(1, Math.abs(morphWeights[i]) + slack(firstLane + (i >> 2))),
      0,
    );
    for (const box of boxes) {
      const node = skin < 0 ? meshNode : skins[skin].joints[box.joint];
      const nodeFromBox = skin < 0 ? mat4d.identity() : matrixAt(skins[skin].inverseBindMatrices, box.joint);
      const { min, max } = transformBox(box, nodeFromBox);
      const corner = Math.hypot(...[0, 1, 2].map((axis) => Math.max(-min[axis], max[axis])));
      reach = Math.max(reach, distances[node] + scales[node] * (corner + morphed * largestStretch(nodeFromBox)));
    }
  }
  // As in hierarchy.wgsl, dual quaternions may bulge.
  reach *= rig.dualQuaternions ? Math.SQRT2 : 1;
  return reach < UNBOUNDED ? reach : UNBOUNDED;
}
