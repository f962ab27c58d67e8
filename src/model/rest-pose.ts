import { mat4d } from 'wgpu-matrix';
import { emptyBox, isBoxEmpty, transformBox, unionBoxes, type Box } from '../geometry/box.js';
import { composeTransform } from '../math/decompose.js';
import { boundPoints } from './bounds.js';
import type { Influences, Model, ModelBounds, ModelNodes, Primitive } from './model.js';

/** Matrix `index` of a packed list of 4×4s, as a view. */
export function matrixAt<T extends Float32Array | Float64Array>(matrices: T, index: number): T {
  return matrices.subarray(index * 16, index * 16 + 16) as T;
}

/** A column-major 4×4 `modelFromNode` for each node, in the rest pose. */
export function restWorldMatrices({ count, parents, translations, rotations, scales }: ModelNodes): Float64Array {
  const matrices = new Float64Array(count * 16);
  for (let node = 0; node < count; node++) {
    const matrix = composeTransform(
      {
        translation: translations.subarray(node * 3),
        rotation: rotations.subarray(node * 4),
        scale: scales.subarray(node * 3),
      },
      matrixAt(matrices, node),
    );
    if (parents[node] >= 0) mat4d.multiply(matrixAt(matrices, parents[node]), matrix, matrix);
  }
  return matrices;
}

function morph({ positions, morphTargets }: Primitive, weights: Float32Array): Float64Array {
  const morphed = new Float64Array(positions);
  for (const [index, target] of morphTargets.entries()) {
    for (let i = 0; weights[index] !== 0 && i < target.positions.length; i++) {
      morphed[target.vertices[Math.floor(i / 3)] * 3 + (i % 3)] += weights[index] * target.positions[i];
    }
  }
  return morphed;
}

function skin(
  positions: Float64Array,
  { perVertex, joints, weights }: Influences,
  palette: Float64Array[],
): Float64Array {
  const skinned = new Float64Array(positions.length);
  for (let slot = 0; slot < weights.length; slot++) {
    const at = Math.floor(slot / perVertex) * 3;
    const m = palette[joints[slot]];
    for (let row = 0; weights[slot] > 0 && row < 3; row++) {
      const moved =
        m[row] * positions[at] + m[4 + row] * positions[at + 1] + m[8 + row] * positions[at + 2] + m[12 + row];
      skinned[at + row] += weights[slot] * moved;
    }
  }
  return skinned;
}

/** The box around what a model draws at rest, given its `restWorldMatrices`. */
export function restBounds(model: Pick<Model, 'placements' | 'meshes' | 'skins'>, world: Float64Array): ModelBounds {
  const total = emptyBox();
  const add = (box: Box): Box => unionBoxes(total, box, total);
  const palettes = model.skins.map(({ joints, inverseBindMatrices }) =>
    Array.from(joints, (node, joint) => mat4d.multiply(matrixAt(world, node), matrixAt(inverseBindMatrices, joint))),
  );
  for (const placement of model.placements) {
    const { morphWeights, copies } = placement;
    const modelFromNode = matrixAt(world, placement.node);
    for (const primitive of model.meshes[placement.mesh].primitives) {
      if (placement.skin >= 0 && primitive.influences) {
        add(boundPoints(skin(morph(primitive, morphWeights), primitive.influences, palettes[placement.skin])));
        continue;
      }
      const box = morphWeights.some(Boolean) ? boundPoints(morph(primitive, morphWeights)) : primitive.bounds;
      if (!copies) add(transformBox(box, modelFromNode));
      for (let copy = 0; copies && copy < copies.length / 16; copy++) {
        add(transformBox(box, mat4d.multiply(modelFromNode, matrixAt(copies, copy))));
      }
    }
  }
  return isBoxEmpty(total) ? boundPoints([0, 0, 0]) : (total as ModelBounds);
}
