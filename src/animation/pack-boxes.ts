// The boxes from which hierarchy.wgsl bounds a pose.
import { vec3d } from 'wgpu-matrix';
import { structs } from '../../wgsl/animation/hierarchy.wgsl';
import { emptyBox, transformBox, unionBoxes, type Box } from '../geometry/box.js';
import { cached } from '../gpu/pipeline-cache.js';
import type { Mesh, MeshPlacement } from '../model/model.js';
import { matrixAt } from '../model/rest-pose.js';
import { packStructs, type Members } from './pack-structs.js';
import type { Rig } from './rig.js';

/** Encloses the unmorphed vertices that follow one joint, or with no skin their node. */
export interface JointBox extends Box {
  /** Index into the skin's joints. */
  readonly joint: number;
  /** The sum of the vertices' weights for it. */
  share: number;
}

/** What bounds one placement, in the space of its mesh if it is skinned, and otherwise of its node. */
export interface PlacementBoxes {
  readonly boxes: readonly JointBox[];
  /** The length of each morph target's longest offset. */
  readonly morphLengths: readonly number[];
}

/** No less than the most by which a 4×4 can lengthen a vector. */
export function largestStretch(m: ArrayLike<number>): number {
  return Math.hypot(m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]);
}

function skinnedBoxes({ primitives }: Mesh): JointBox[] {
  const boxes: JointBox[] = [];
  for (const { positions, influences } of primitives) {
    const { perVertex, joints, weights } = influences!;
    for (let slot = 0; slot < weights.length; slot++) {
      if (weights[slot] === 0) continue;
      const box = (boxes[joints[slot]] ??= { ...emptyBox(), joint: joints[slot], share: 0 });
      box.share += weights[slot];
      for (let axis = 0, at = Math.floor(slot / perVertex) * 3; axis < 3; axis++, at++) {
        box.min[axis] = Math.min(box.min[axis], positions[at]);
        box.max[axis] = Math.max(box.max[axis], positions[at]);
      }
    }
  }
  return boxes.filter(Boolean);
}

function longestOffsets({ primitives, morphNames }: Mesh): number[] {
  return morphNames.map((_, target) => {
    let most = 0;
    for (const { morphTargets } of primitives) {
      const { positions: p } = morphTargets[target];
      for (let at = 0; at < p.length; at += 3) most = Math.max(most, p[at] ** 2 + p[at + 1] ** 2 + p[at + 2] ** 2);
    }
    return Math.sqrt(most);
  });
}

function rigidBoxes({ primitives }: Mesh, { copies }: MeshPlacement, lengths: number[]): PlacementBoxes {
  const whole = emptyBox();
  for (const { bounds } of primitives) unionBoxes(whole, { min: [...bounds.min], max: [...bounds.max] }, whole);
  const box = copies?.length ? emptyBox() : whole;
  let stretch = 1;
  for (let copy = 0; copies && copy < copies.length / 16; copy++) {
    unionBoxes(box, transformBox(whole, matrixAt(copies, copy)), box);
    stretch = Math.max(stretch, largestStretch(matrixAt(copies, copy)));
  }
  return { boxes: [{ ...box, joint: 0, share: 1 }], morphLengths: lengths.map((length) => length * stretch) };
}

/** The boxes of each of a model's placements. */
export function fitPlacements({ model }: Rig): PlacementBoxes[] {
  const skinned = new Map<Mesh, JointBox[]>();
  const offsets = new Map<Mesh, number[]>();
  return model.placements.map((placement) => {
    const mesh = model.meshes[placement.mesh];
    const morphLengths = cached(offsets, mesh, () => longestOffsets(mesh));
    if (placement.skin < 0) return rigidBoxes(mesh, placement, morphLengths);
    return { boxes: cached(skinned, mesh, () => skinnedBoxes(mesh)), morphLengths };
  });
}

/** The arrays `placements`, `boxes` and `morph_lengths` of hierarchy.wgsl. */
export function packBoxes(rig: Rig, fitted: readonly PlacementBoxes[]): [Uint32Array, Uint32Array, Float32Array] {
  const boxes: Members[] = [];
  const morphLengths = new Float32Array(rig.groupNodes.length * 4);
  const placements = rig.placements.map(({ matrix, palette, firstGroup, endGroup }, index) => {
    const first = boxes.length;
    for (const { min, max, joint, share } of fitted[index].boxes) {
      const center = vec3d.midpoint(min, max);
      const at = palette ? palette + joint * rig.entrySize : matrix;
      boxes.push({ center, extent: vec3d.subtract(max, center), matrix: at, share });
    }
    morphLengths.set(fitted[index].morphLengths, firstGroup * 4);
    return { first_box: first, end_box: boxes.length, first_group: firstGroup, end_group: endGroup };
  });
  return [packStructs(structs.Placement, placements).u32, packStructs(structs.JointBox, boxes).u32, morphLengths];
}
