import { Quaternion } from 'three';
import { expect, test } from 'vitest';
import type { AnimationOptions, StartOptions } from '../../src/animation/options.js';
import { createModel } from '../../src/model/create-model.js';
import type { ModelDescription } from '../../src/model/description.js';
import { seededRandom } from '../support/random.js';
import { createPoseReader, diagonal, expectNear, largestError } from './pose-reader.js';
import { localPose, mixPoses, referenceVertices, type LocalPose } from './reference.js';
import { movingTriangle, randomRig, turn } from './rigs.js';

const rig = randomRig(7, { chain: true, joints: 6 });
const [A, B, C] = [0, 1, 2].map((clip) => (time: number) => localPose(rig, clip, time));
const rest = () => localPose(rig);
const product = (a: number[], b: number[]) =>
  new Quaternion(...a)
    .multiply(new Quaternion(...b))
    .normalize()
    .toArray();
const inverse = ([x, y, z, w]: number[]) => [-x, -y, -z, w];

async function character(start: StartOptions, options?: AnimationOptions, description: ModelDescription = rig) {
  const model = createModel(description);
  const reader = await createPoseReader(model, [start], options);
  const expectPose = async (seconds: number, pose: LocalPose) => {
    reader.animator.advance(seconds);
    const error = largestError((await reader.read())[0], referenceVertices(description, pose));
    expect(error / diagonal(model)).toBeLessThan(1e-4);
  };
  return { ...reader, expectPose };
}

test('a cross-fade moves evenly from one running clip to the other, and then to rest', async () => {
  const { playback, expectPose } = await character({ clip: 'A', time: 0.25 });
  playback.play(0, 'B', { fade: 0.5 });
  await expectPose(0, A(0.25));
  await expectPose(0.125, mixPoses(A(0.375), B(0.125), 0.25));
  await expectPose(0.5, B(0.625));
  playback.stop(0, { fade: 1 });
  await expectPose(0.25, mixPoses(rest(), B(0.875), 0.75));
  await expectPose(1, rest());
});

test('an interrupted cross-fade carries on from the mix that it had reached', async () => {
  // A mix of three rotations depends on their order, so no gap in a clip may bring the rest pose in as a fourth.
  const full = randomRig(7, { coverage: 1 });
  const at = (clip: number, time: number) => localPose(full, clip, time);
  const { playback, expectPose } = await character({ clip: 'A' }, {}, full);
  playback.play(0, 'B', { fade: 1 });
  await expectPose(0.25, mixPoses(at(0, 0.25), at(1, 0.25), 0.25));
  playback.play(0, 'C', { fade: 1 });
  await expectPose(0, mixPoses(at(0, 0.25), at(1, 0.25), 0.25));
  await expectPose(0.5, mixPoses(mixPoses(at(0, 0.75), at(1, 0.75), 0.25), at(2, 0.5), 0.5));
});

test('cross-fades that outnumber the tracks never pop, and the last one wins', async () => {
  const random = seededRandom(3);
  const heights = Array.from({ length: 40 }, () => 10 + random());
  const clips = heights.map((y) => ({ property: 'translation' as const, times: [0], values: [0, y, 0] }));
  const { playback, animator, read } = await createPoseReader(createModel(movingTriangle(...clips)), [{ clip: 0 }]);
  const height = async () => (await read())[0][0].positions[1];
  let previous = await height();
  for (let clip = 1; clip < heights.length; clip++) {
    playback.play(0, clip, { fade: 1 });
    expect(await height()).toBeCloseTo(previous, 5);
    animator.advance(0.05);
    const next = await height();
    // The clips lie within 1 of each other, and the rest pose is 10 away.
    expect(Math.abs(next - previous)).toBeLessThan(0.1);
    previous = next;
  }
  animator.advance(1.1);
  expect(await height()).toBeCloseTo(heights.at(-1)!, 5);
});

test('seek, pause, reverse and hold', async () => {
  const { playback, expectPose } = await character({ clip: 'C', loop: false });
  playback.seek(0, 1.5);
  await expectPose(0.25, C(1.75));
  playback.play(0, 'B', { fade: 1, loop: false });
  await expectPose(0.5, mixPoses(C(2.25), B(0.5), 0.5));
  playback.pause(0);
  await expectPose(9, mixPoses(C(2.25), B(0.5), 0.5));
  playback.resume(0);
  await expectPose(9, B(2));
  playback.setSpeed(0, -0.5);
  await expectPose(1, B(1.5));
  await expectPose(9, B(0));
  playback.play(0, 'C', { speed: -1 });
  await expectPose(3.25, C(2.75));
});

test('a blend keeps its clips in step, at the mean of their durations', async () => {
  const { playback, expectPose } = await character({ clip: 'A', time: 0.25 });
  playback.blend(0, { A: 3, C: 1 });
  await expectPose(0, mixPoses(A(0.25), C(0.75), 0.25));
  await expectPose(1.5 * 100.25, mixPoses(A(0.5), C(1.5), 0.25));
  playback.blend(0, { A: 1, C: 1 }, { fade: 1 });
  await expectPose(0.5, mixPoses(A(0.75), C(2.25), 0.375));
  playback.seek(0, 0.125);
  await expectPose(2, mixPoses(A(0.125), C(0.375), 0.5));
});

test('a masked layer replaces its joints by their weights, and leaves alone what its clip does not animate', async () => {
  const layers = [{ name: 'upper', mask: { 'joint 2': 1, 'joint 4': 0.5 } }];
  const { playback, expectPose } = await character({ clip: 'A', time: 0.5 }, { layers });
  playback.play(0, 'B', { layer: 'upper', weight: 0.8, time: 1 });
  const above = A(0.75);
  for (const { node, property } of rig.clips![1].channels) above[+node][property] = B(1.25)[+node][property];
  await expectPose(0.25, mixPoses(A(0.75), above, [0, 0, 0.8, 0.8, 0.4, 0.4, 0.4, 0, 0]));
  playback.stop(0, { layer: 'upper' });
  await expectPose(0, A(0.75));
});

test.each([true, 'rest'] as const)('an additive layer (%s) adds a difference to what is below', async (additive) => {
  const { playback, expectPose } = await character({ clip: 'A', time: 0.5 }, { layers: [{ name: 'lean', additive }] });
  playback.play(0, 'C', { layer: 'lean', weight: 0.5, time: 2 });
  const [below, clip, reference] = [A(0.5), C(2), additive === 'rest' ? rest() : C(0)];
  const added = below.map((base, node) => {
    const sum = (key: keyof typeof base) =>
      base[key].map((value, i) => value + (clip[node][key][i] ?? 0) - (reference[node][key][i] ?? 0));
    const rotation = product(base.rotation, product(inverse(reference[node].rotation), clip[node].rotation));
    return { translation: sum('translation'), rotation, scale: sum('scale'), weights: sum('weights') };
  });
  await expectPose(0, mixPoses(below, added, 0.5));
});

test('a joint override replaces or adds to what it names, by its weight, until it is cleared', async () => {
  const { overrides, expectPose } = await character({ clip: 'B', time: 1 });
  const twist = turn([0, 1, 0], 80);
  overrides.setJoint(0, 'joint 1', { rotation: twist.map((part) => part * 3), weight: 0.5 });
  overrides.setJoint(0, 'joint 3', { rotation: twist, translation: [0, 2, 0], scale: [2, 1, 1], additive: true });
  const pose = B(1);
  pose[1].rotation = twist;
  pose[3].rotation = product(pose[3].rotation, twist);
  pose[3].translation[1] += 2;
  pose[3].scale[0] *= 2;
  await expectPose(
    0,
    mixPoses(
      B(1),
      pose,
      pose.map((_, node) => (node === 1 ? 0.5 : 1)),
    ),
  );
  overrides.setJoint(0, 'joint 1', null);
  await expectPose(0, pose.with(1, B(1)[1]));
  overrides.release(0);
  await expectPose(0, B(1));
});

test('the reach is finite unless an override can leave it', async () => {
  const model = createModel(movingTriangle({ property: 'translation', times: [0, 1], values: [0, 0, 0, 3, 0, 0] }));
  const { overrides, read } = await createPoseReader(model, [{}, {}, {}]);
  overrides.setJoint(0, 'only', { rotation: turn([0, 1, 0], 80) });
  overrides.setMorph(0, 'Lift', -1);
  overrides.setJoint(1, 'only', { translation: [50, 0, 0] });
  overrides.setMorph(2, 'Lift', 50);
  const [bounded, ...unbounded] = (await read()).map(([{ reach }]) => reach);
  expectNear([bounded], [3 + 2 * Math.sqrt(3)]);
  expect(Math.min(...unbounded)).toBeGreaterThan(1e38);
});
