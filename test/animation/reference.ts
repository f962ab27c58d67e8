// glTF animation in f64, written from the specification with three.js's matrices. It reads descriptions as they were
// given, and shares no code with src/.
import { Matrix3, Matrix4, Quaternion, Vector3 } from 'three';
import type {
  ChannelDescription,
  MeshDescription,
  ModelDescription,
  PrimitiveDescription,
} from '../../src/model/description.js';

/** Each node's values, by channel property. */
export type LocalPose = Record<ChannelDescription['property'], number[]>[];

/** A primitive's vertices in model space. Tangents are xyzw. */
export interface ReferenceVertices {
  indices: number[];
  positions: number[];
  normals: number[];
  tangents: number[];
}

const slice = (values: ArrayLike<number>, index: number, width: number) =>
  Array.from({ length: width }, (_, i) => values[index * width + i]);
const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const unit = (a: number[]) => a.map((value) => value / Math.hypot(...a));
const combine = (...terms: [number, number[]][]) =>
  terms[0][1].map((_, i) => terms.reduce((sum, [factor, values]) => sum + factor * values[i], 0));

export const lerp = (a: number[], b: number[], t: number) => combine([1 - t, a], [t, b]);

export function slerp(from: number[], to: number[], t: number) {
  const [a, b] = [unit(from), unit(to)];
  const side = dot(a, b) < 0 ? -1 : 1;
  const angle = Math.acos(Math.min(side * dot(a, b), 1));
  if (angle < 1e-7) return a;
  return combine([Math.sin((1 - t) * angle) / Math.sin(angle), a], [(side * Math.sin(t * angle)) / Math.sin(angle), b]);
}

export function sampleChannel({ property, interpolation = 'linear', times, values }: ChannelDescription, time: number) {
  const cubic = interpolation === 'cubic';
  const width = values.length / times.length / (cubic ? 3 : 1);
  const value = (key: number, part = 1) => slice(values, cubic ? key * 3 + part : key, width);
  const next = Array.from(times).findIndex((keyTime) => keyTime > time);
  if (next <= 0) return value(next === 0 ? 0 : times.length - 1);
  if (interpolation === 'step') return value(next - 1);
  const interval = times[next] - times[next - 1];
  const t = (time - times[next - 1]) / interval;
  if (!cubic) return (property === 'rotation' ? slerp : lerp)(value(next - 1), value(next), t);
  return combine(
    [2 * t ** 3 - 3 * t ** 2 + 1, value(next - 1)],
    [interval * (t ** 3 - 2 * t ** 2 + t), value(next - 1, 2)],
    [-2 * t ** 3 + 3 * t ** 2, value(next)],
    [interval * (t ** 3 - t ** 2), value(next, 0)],
  );
}

const nodeIndex = ({ nodes }: ModelDescription, node: number | string) =>
  typeof node === 'number' ? node : nodes!.findIndex(({ name }) => name === node);

/** The rest pose, or a clip at a time. */
export function localPose(description: ModelDescription, clip?: number, time = 0): LocalPose {
  const pose = description.nodes!.map((node) => ({
    translation: Array.from(node.translation ?? [0, 0, 0]),
    rotation: Array.from(node.rotation ?? [0, 0, 0, 1]),
    scale: Array.from(node.scale ?? [1, 1, 1]),
    weights: Array.from(node.morphWeights ?? []),
  }));
  for (const channel of clip === undefined ? [] : description.clips![clip].channels) {
    pose[nodeIndex(description, channel.node)][channel.property] = sampleChannel(channel, time);
  }
  return pose;
}

/** From `a` a fraction of the way to `b`, which may differ by node. */
export function mixPoses(a: LocalPose, b: LocalPose, fraction: number | number[]): LocalPose {
  return a.map((from, node) => {
    const [to, t] = [b[node], Array.isArray(fraction) ? fraction[node] : fraction];
    const padded = (weights: number[]) =>
      Array.from({ length: Math.max(from.weights.length, to.weights.length) }, (_, i) => weights[i] ?? 0);
    return {
      translation: lerp(from.translation, to.translation, t),
      rotation: slerp(from.rotation, to.rotation, t),
      scale: lerp(from.scale, to.scale, t),
      weights: lerp(padded(from.weights), padded(to.weights), t),
    };
  });
}

function worldMatrices(description: ModelDescription, pose: LocalPose) {
  const world: Matrix4[] = [];
  const find = (node: number): Matrix4 => {
    if (world[node]) return world[node];
    const { translation, rotation, scale } = pose[node];
    const local = new Matrix4().compose(
      new Vector3(...translation),
      new Quaternion(...unit(rotation)),
      new Vector3(...scale),
    );
    const { parent } = description.nodes![node];
    return (world[node] = parent === undefined ? local : local.premultiply(find(nodeIndex(description, parent))));
  };
  return pose.map((_, node) => find(node));
}

/** Blends rigid matrices as unit dual quaternions (Kavan et al. 2008, algorithm 1). */
function blendDualQuaternions(terms: [number, Matrix4][]) {
  const parts = terms.map(([weight, matrix]) => {
    const real = new Quaternion().setFromRotationMatrix(matrix);
    const dual = new Quaternion(...matrix.elements.slice(12, 15).map((x) => x / 2), 0).multiply(real);
    return { weight, real: real.toArray() as number[], dual: dual.toArray() as number[] };
  });
  const pivot = parts.toSorted((a, b) => b.weight - a.weight)[0].real;
  const sum = (key: 'real' | 'dual') =>
    combine(
      ...parts.map((part): [number, number[]] => [part.weight * (dot(part.real, pivot) < 0 ? -1 : 1), part[key]]),
    );
  const length = Math.hypot(...sum('real'));
  const [real, dual] = [sum('real'), sum('dual')].map((q) => new Quaternion(...q.map((x) => x / length)));
  const { x, y, z } = dual.multiply(real.clone().conjugate());
  return new Matrix4().compose(new Vector3(2 * x, 2 * y, 2 * z), real, new Vector3(1, 1, 1));
}

function skinMatrix(primitive: PrimitiveDescription, vertex: number, palette: Matrix4[], dualQuaternions: boolean) {
  const perVertex = primitive.weights!.length / (primitive.positions.length / 3);
  const weights = slice(primitive.weights!, vertex, perVertex);
  const total = weights.reduce((sum, weight) => sum + weight);
  const terms = slice(primitive.joints!, vertex, perVertex)
    .map((joint, i): [number, Matrix4] => [weights[i] / total, palette[joint]])
    .filter(([weight]) => weight > 0);
  if (dualQuaternions) return blendDualQuaternions(terms);
  const matrix = new Matrix4().multiplyScalar(0);
  for (const [weight, { elements }] of terms) for (let i = 0; i < 16; i++) matrix.elements[i] += weight * elements[i];
  // Rounded inverse bind matrices must not bring in a perspective divide.
  matrix.elements[15] = 1;
  return matrix;
}

function morphed(primitive: PrimitiveDescription, key: 'positions' | 'normals' | 'tangents', weights: number[]) {
  const width = key === 'tangents' ? 4 : 3;
  const values = Array.from(primitive[key] ?? []);
  // Quantized normals miss unit length, which would change how far an offset turns them.
  for (let at = 0; key === 'normals' && at < values.length; at += 3) {
    new Vector3().fromArray(values, at).normalize().toArray(values, at);
  }
  for (const [target, { vertices, [key]: offsets }] of (primitive.morphTargets ?? []).entries()) {
    for (let i = 0; offsets && values.length > 0 && weights[target] && i < offsets.length; i++) {
      const entry = Math.floor(i / 3);
      values[(vertices ? vertices[entry] : entry) * width + (i % 3)] += weights[target] * offsets[i];
    }
  }
  return values;
}

/** Every drawn primitive, in the order of the description's nodes. */
export function referenceVertices(description: ModelDescription, pose: LocalPose, dualQuaternions = false) {
  const world = worldMatrices(description, pose);
  return description.nodes!.flatMap(({ mesh, skin: skinIndex }, node) => {
    if (mesh === undefined) return [];
    const given = description.meshes![mesh];
    const skin = description.skins?.[skinIndex ?? -1];
    const rest = skin && !skin.inverseBindMatrices ? worldMatrices(description, localPose(description)) : [];
    const palette = Array.from(skin?.joints ?? [], (key, joint) => {
      const index = nodeIndex(description, key);
      const inverseBind =
        rest[index]?.clone().invert() ?? new Matrix4().fromArray(skin!.inverseBindMatrices!, joint * 16);
      return inverseBind.premultiply(world[index]);
    });
    return ((given as MeshDescription).primitives ?? [given]).map((primitive) => {
      const [positions, normals, tangents] = (['positions', 'normals', 'tangents'] as const).map((key) =>
        morphed(primitive, key, pose[node].weights),
      );
      const count = positions.length / 3;
      for (let vertex = 0; vertex < count; vertex++) {
        const matrix = skin ? skinMatrix(primitive, vertex, palette, dualQuaternions) : world[node];
        const move = (values: number[], at: number, change: (vector: Vector3) => Vector3) =>
          values.length > 0 && change(new Vector3().fromArray(values, at)).toArray(values, at);
        move(positions, vertex * 3, (position) => position.applyMatrix4(matrix));
        move(normals, vertex * 3, (normal) => normal.applyNormalMatrix(new Matrix3().getNormalMatrix(matrix)));
        if (move(tangents, vertex * 4, (tangent) => tangent.transformDirection(matrix))) {
          tangents[vertex * 4 + 3] *= Math.sign(matrix.determinant());
        }
      }
      const indices = Array.from(primitive.indices ?? Array.from({ length: count }, (_, i) => i));
      return { indices, positions, normals, tangents } satisfies ReferenceVertices;
    });
  });
}
