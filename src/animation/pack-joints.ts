import { mat4d } from 'wgpu-matrix';
import { structs } from '../../wgsl/animation/hierarchy.wgsl';
import { matrixAt } from '../model/rest-pose.js';
import { packStructs, type Members } from './pack-structs.js';
import type { Rig } from './rig.js';

/** The joints of every skin that is drawn, parents first, as hierarchy.wgsl reads them. */
export function packJoints(rig: Rig): { joints: Uint32Array; count: number } {
  const { nodes, skins } = rig.model;
  const packed: Members[] = [];
  for (const [skin, palette] of rig.palettes) {
    const { joints, inverseBindMatrices } = skins[skin];
    const order = Array.from(joints.keys()).sort((a, b) => joints[a] - joints[b]);
    const entries = new Map<number, number>();
    let firstEntry = 0;
    for (const joint of order) {
      const node = joints[joint];
      const entry = palette + joint * rig.entrySize;
      let ancestor = node;
      while (ancestor >= 0 && !entries.has(ancestor)) ancestor = nodes.parents[ancestor];
      const jointFromMesh = matrixAt(inverseBindMatrices, joint);
      const pivot = Float32Array.from(mat4d.inverse(jointFromMesh).subarray(12, 15));
      packed.push({
        joint_from_mesh: mat4d.transpose(jointFromMesh).subarray(0, 12),
        pivot: pivot.every(Number.isFinite) ? pivot : [0, 0, 0],
        node: rig.nodeMatrix(node),
        entry,
        parent_entry: entries.get(ancestor) ?? firstEntry,
      });
      entries.set(node, entry);
      firstEntry ||= entry;
    }
  }
  return { joints: packStructs(structs.Joint, packed).u32, count: packed.length };
}
