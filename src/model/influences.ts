import { MODEL_LIMITS, type Intake } from './intake.js';
import type { Influences } from './model.js';

/** Weights stored as bytes miss 1 by this much through rounding alone, which deserves no warning. */
const ROUNDING = 0.02;

/** Sorts each vertex's influences by weight, drops those of no weight, and scales the rest to sum to 1. */
export function buildInfluences(
  intake: Intake,
  place: string,
  vertexCount: number,
  givenJoints: ArrayLike<number>,
  givenWeights: ArrayLike<number>,
): Influences {
  const length = intake.numbers(`${place}.joints`, givenJoints);
  const stride = length / vertexCount;
  if (!Number.isInteger(stride) || stride === 0) {
    throw intake.invalid(
      `${place}.joints`,
      `has ${length} numbers, and needs as many for each of ${vertexCount} vertices`,
    );
  }
  intake.limit(`${place} influences on a vertex`, stride, MODEL_LIMITS.influencesPerVertex);
  intake.spend(place, length * 6);
  const given = intake.floats(`${place}.weights`, givenWeights, length, true);

  let most = 1;
  for (let first = 0; first < length; first += stride) {
    let used = 0;
    for (let i = first; i < first + stride; i++) if (given[i] > 0) used++;
    most = Math.max(most, used);
  }
  const perVertex = Math.ceil(most / 4) * 4;
  const joints = new Uint16Array(vertexCount * perVertex);
  const weights = new Float32Array(vertexCount * perVertex);
  const jointAt = (i: number): number =>
    givenJoints[i] === (givenJoints[i] & 0xffff)
      ? givenJoints[i]
      : intake.index(`${place}.joints[${i}]`, givenJoints[i], MODEL_LIMITS.jointsPerSkin, 'joints at most');

  let repaired = false;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = vertex * perVertex;
    let end = first;
    let sum = 0;
    for (let i = vertex * stride; i < (vertex + 1) * stride; i++) {
      if (given[i] <= 0) continue;
      let slot = end++;
      for (; slot > first && weights[slot - 1] < given[i]; slot--) {
        weights[slot] = weights[slot - 1];
        joints[slot] = joints[slot - 1];
      }
      weights[slot] = given[i];
      joints[slot] = jointAt(i);
      sum += given[i];
    }
    for (let slot = first; slot < end; slot++) weights[slot] /= sum;
    if (sum === 0) {
      weights[first] = 1;
      joints[first] = jointAt(vertex * stride);
    }
    repaired ||= Math.abs(sum - 1) > ROUNDING;
  }
  if (repaired) {
    intake.warn(
      'weights',
      `${place} has skin weights that do not sum to 1. They were rescaled, and a vertex with no weight follows its first joint.`,
    );
  }
  return { perVertex, joints, weights };
}

/** Influences by which every vertex follows one joint. */
export function rigidInfluences(vertexCount: number, joint: number): Influences {
  const slots = vertexCount * 4;
  return {
    perVertex: 4,
    joints: new Uint16Array(slots).map((_, slot) => (slot % 4 ? 0 : joint)),
    weights: new Float32Array(slots).map((_, slot) => (slot % 4 ? 0 : 1)),
  };
}
