// Small models, and the f64 answers for them.
import { Matrix3, Matrix4, Quaternion, Vector3 } from 'three';
import { onTestFinished } from 'vitest';
import { boxMesh, capsuleMesh } from '../../src/geometry/index.js';
import type { Gpu } from '../../src/gpu/gpu.js';
import { Instances } from '../../src/instances/instances.js';
import type { InstancesOptions, SpawnOptions } from '../../src/instances/options.js';
import { createModel, type ModelDescription } from '../../src/model/public.js';
import { localPose, referenceVertices } from '../animation/reference.js';

export const turn = (x: number, y: number, z: number, angle: number) =>
  new Quaternion().setFromAxisAngle(new Vector3(x, y, z).normalize(), angle).toArray();

const capsule = capsuleMesh({ radius: 0.25, height: 2, segments: 16 });
const perVertex = (value: (x: number, y: number, z: number) => number[]) =>
  Array.from({ length: capsule.positions.length / 3 }, (_, i) =>
    value(capsule.positions[3 * i], capsule.positions[3 * i + 1], capsule.positions[3 * i + 2]),
  ).flat();
const upperShare = (y: number) => Math.min(1, Math.max(0, y + 0.5));

/** An upright capsule on two joints that can swell, with a box on the upper joint. */
export const WORM = {
  name: 'worm',
  nodes: [
    { name: 'root' },
    { name: 'top', parent: 'root' },
    { name: 'hat', parent: 'top', translation: [0.3, 1.2, 0], mesh: 1 },
    { name: 'body', mesh: 0, skin: 0 },
  ],
  meshes: [
    {
      ...capsule,
      joints: perVertex(() => [0, 1, 0, 0]),
      weights: perVertex((_, y) => [1 - upperShare(y), upperShare(y), 0, 0]),
      morphTargets: [{ name: 'swell', positions: perVertex((x, _, z) => [x, 0, z]) }],
    },
    boxMesh({ size: [0.5, 0.3, 0.4] }),
  ],
  skins: [{ joints: ['root', 'top'] }],
  clips: [
    {
      name: 'bend',
      channels: [{ node: 'top', property: 'rotation', times: [0, 1], values: [0, 0, 0, 1, ...turn(1, 0, 2, 1.5)] }],
    },
    {
      name: 'leave',
      channels: [{ node: 'root', property: 'translation', times: [0, 1], values: [0, 0, 0, 100, 0, 0] }],
    },
    { name: 'mirror', channels: [{ node: 'root', property: 'scale', times: [0], values: [-1, 1, 1] }] },
  ],
} satisfies ModelDescription;

export const worm = createModel(WORM);
export const cube = createModel({ name: 'cube', meshes: [boxMesh()] });

/** A set that is destroyed when the test ends. */
export async function createInstances(gpu: Gpu, model = worm, options: InstancesOptions = {}) {
  const instances = await Instances.create(gpu, model, options);
  onTestFinished(() => instances.destroy());
  return instances;
}

export function matrixOf({ position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }: SpawnOptions) {
  const quaternion = new Quaternion().fromArray(Array.from(rotation)).normalize();
  return new Matrix4().compose(new Vector3().fromArray(position), quaternion, new Vector3().fromArray(scale));
}

/** The world-space vertices of an instance that was spawned with these options. */
export function expectedVertices(description: ModelDescription, options: SpawnOptions, matrix = matrixOf(options)) {
  const clip = description.clips?.findIndex(({ name }) => name === options.clip) ?? -1;
  const normalMatrix = new Matrix3().getNormalMatrix(matrix);
  const each = (values: number[], move: (vector: Vector3) => Vector3) =>
    values.flatMap((_, at) => (at % 3 ? [] : move(new Vector3().fromArray(values, at)).toArray()));
  return referenceVertices(description, localPose(description, clip < 0 ? undefined : clip, options.time)).map(
    ({ indices, positions, normals }) => ({
      indices,
      positions: each(positions, (position) => position.applyMatrix4(matrix)),
      normals: each(normals, (normal) => normal.applyNormalMatrix(normalMatrix)),
    }),
  );
}

type Vertices = Record<'positions' | 'normals', ArrayLike<number>>[];

/** The largest difference in any coordinate of a position or a normal, or NaN if the shapes differ. */
export function vertexError(actual: Vertices, expected: Vertices) {
  let error = actual.length === expected.length ? 0 : NaN;
  actual.forEach((primitive, index) => {
    for (const key of ['positions', 'normals'] as const) {
      const [a, b] = [primitive[key], expected[index][key]];
      for (let i = 0; i < Math.max(a.length, b.length); i++) error = Math.max(error, Math.abs(a[i] - b[i]));
    }
  });
  return error;
}
