// Small models with known answers.
import type { ChannelDescription, ModelDescription, PrimitiveDescription } from '../../src/model/description.js';
import { seededRandom } from '../support/random.js';

/** The quaternion of a turn about a unit axis. */
export function turn(axis: number[], degrees: number) {
  const half = (degrees * Math.PI) / 360;
  return [...axis.map((part) => part * Math.sin(half)), Math.cos(half)];
}

/** Its first vertex is at (1, 0, 0), and faces (1, 1, 0). */
export const TRIANGLE = {
  positions: [1, 0, 0, 0, 1, 0, 1, 0, 1],
  normals: [1, 1, 0, 1, 1, 0, 1, 1, 0],
  tangents: [1, -1, 0, 1, 1, -1, 0, 1, 1, -1, 0, 1],
} satisfies PrimitiveDescription;

/** The triangle on a node, with a clip for each channel. Its one morph target moves it by 1 along z. */
export function movingTriangle(...channels: Omit<ChannelDescription, 'node'>[]): ModelDescription {
  return {
    nodes: [{ name: 'only', mesh: 0 }],
    meshes: [{ ...TRIANGLE, morphTargets: [{ name: 'Lift', positions: [0, 0, 1, 0, 0, 1, 0, 0, 1] }] }],
    clips: channels.map((channel) => ({ channels: [{ node: 0, ...channel }] })),
  };
}

/** The triangle with the same weights on each vertex, for unrelated joints named "0", "1" and so on. */
export function skinnedTriangle(weights: number[]): ModelDescription {
  const joints = weights.map((_, joint) => joint);
  return {
    nodes: [...joints.map((joint) => ({ name: String(joint) })), { mesh: 0, skin: 0 }],
    meshes: [{ ...TRIANGLE, joints: [joints, joints, joints].flat(), weights: [weights, weights, weights].flat() }],
    skins: [{ joints }],
  };
}

export const RING = 12;

/** Three rings of radius 1 up the y axis from `base`. The middle one is shared equally by joints "root" and "tip". */
export function cylinder(base = [0, 0, 0]): ModelDescription {
  const vertices = Array.from({ length: 3 * RING }, (_, i) => {
    const angle = (2 * Math.PI * i) / RING;
    return { normal: [Math.cos(angle), 0, Math.sin(angle)], ring: Math.floor(i / RING) };
  });
  return {
    nodes: [
      { name: 'root', translation: base },
      { name: 'tip', parent: 0, translation: [0, 1, 0] },
      { mesh: 0, skin: 0 },
    ],
    meshes: [
      {
        positions: vertices.flatMap(({ normal: [x, , z], ring }) => [base[0] + x, base[1] + ring, base[2] + z]),
        normals: vertices.flatMap(({ normal }) => normal),
        joints: vertices.flatMap(() => [0, 1]),
        weights: vertices.flatMap(({ ring }) => [1 - ring / 2, ring / 2]),
      },
    ],
    skins: [{ joints: [0, 1] }],
  };
}

interface RandomRigOptions {
  joints?: number;
  influences?: number;
  /** One chain, in place of a tree. */
  chain?: boolean;
  /** Whether joints are scaled unevenly. */
  scaled?: boolean;
  /** The most degrees by which a joint turns. */
  degrees?: number;
  /** The share of the joints' properties that a clip animates. */
  coverage?: number;
}

/** Two skins, in shuffled order, and a rigid mesh, with five morph targets and clips "A", "B" and "C" of 1, 2 and 3 s. */
export function randomRig(seed: number, options: RandomRigOptions = {}): ModelDescription {
  const { joints = 9, influences = 4, chain = false, scaled = true, degrees = 170, coverage = 0.8 } = options;
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const list = (length: number, low = -1, high = 1) =>
    Array.from({ length }, () => Math.fround(low + (high - low) * random()));
  const rotation = () => {
    const axis = list(3);
    const unit = axis.map((part) => part / Math.hypot(...axis));
    return turn(unit, degrees * random() + 360 * below(2));
  };
  const makers = {
    translation: () => list(3),
    rotation,
    scale: () => (scaled ? list(3, 0.7, 1.4) : [1, 1, 1]),
    weights: () => list(5, -0.2, 1.2),
  };
  const indices = Array.from({ length: joints }, (_, joint) => joint);
  const vertices = 30;
  const primitive = () => ({
    positions: list(vertices * 3),
    normals: list(vertices * 3, 0.2, 1),
    tangents: Array.from(
      { length: vertices },
      () =>
        [
          [1, 0, 0, 1],
          [0, 0, 1, -1],
        ][below(2)],
    ).flat(),
    joints: Array.from({ length: vertices * influences }, () => below(joints)),
    weights: list(vertices * influences, 0, 1).map((weight) => weight ** 3),
    morphTargets: Array.from({ length: 5 }, (_, target) => ({
      vertices: [target, 7, 8 + below(20)],
      positions: list(9),
      normals: target % 2 ? list(9, -0.2, 0.2) : undefined,
      tangents: target > 2 ? list(9, -0.2, 0.2) : undefined,
    })),
  });
  const channel = (node: number, property: keyof typeof makers, duration: number): ChannelDescription => {
    const interpolation = (['linear', 'step', 'cubic'] as const)[below(3)];
    const times = [...list(below(12), 0, duration).toSorted((a, b) => a - b), duration];
    const tangent = (value: number[]) => (property === 'scale' && !scaled ? [0, 0, 0] : list(value.length, -0.5, 0.5));
    const values = times.flatMap(() => {
      const value = makers[property]();
      // A spline between opposite signs passes close to zero, where no two implementations agree.
      const key = property === 'rotation' && value[3] < 0 ? value.map((part) => -part) : value;
      return interpolation === 'cubic' ? [...tangent(value), ...key, ...tangent(value)] : value;
    });
    return { node, property, interpolation, times, values };
  };
  return {
    nodes: [
      ...indices.map((joint) => ({
        name: `joint ${joint}`,
        parent: joint === 0 ? undefined : chain ? joint - 1 : below(joint),
        translation: makers.translation(),
        rotation: rotation(),
        scale: makers.scale(),
      })),
      { mesh: 1, parent: joints - 1, translation: list(3), morphWeights: list(5) },
      { mesh: 0, skin: 0, translation: list(3) },
      { mesh: 0, skin: 1, morphWeights: list(5) },
    ],
    meshes: [{ primitives: [primitive(), primitive()] }, primitive()],
    skins: [0, 1].map(() => ({
      joints: indices
        .map((joint) => [random(), joint])
        .toSorted((a, b) => a[0] - b[0])
        .map(([, joint]) => joint),
    })),
    clips: ['A', 'B', 'C'].map((name, clip) => ({
      name,
      channels: [
        ...indices.flatMap((joint) =>
          (['translation', 'rotation', 'scale'] as const)
            .filter(() => random() < coverage)
            .map((property) => channel(joint, property, clip + 1)),
        ),
        channel(joints, 'weights', clip + 1),
        channel(joints + 1, 'weights', clip + 1),
      ],
    })),
  };
}
