import { readFileSync } from 'node:fs';
import { AnimationMixer, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, it } from 'vitest';
import { loadGltf } from '../../src/gltf/index.js';
import { expectSoundModel } from '../model/invariants.js';

const bytes = new Uint8Array(readFileSync(new URL('../../demos/assets/pip.glb', import.meta.url)));
const pip = await loadGltf(bytes);

it('is a metre tall, stands on the ground and needs no repair', () => {
  expectSoundModel(pip);
  expect(pip.warnings).toEqual([]);
  expect(pip.bounds.min[1]).toBeCloseTo(0, 2);
  expect(pip.bounds.max[1]).toBeCloseTo(1, 1);
  expect(pip.skins[0].joints.length).toBeGreaterThanOrEqual(20);
  expect(pip.meshes[0].morphNames).toEqual(['Blink', 'Smile', 'Plump']);
  expect(pip.clips.map((clip) => clip.name)).toEqual(['Idle', 'Walk', 'Run', 'Wave']);
});

it('ends every clip as it starts', () => {
  for (const { times, values } of pip.clips.flatMap((clip) => clip.channels)) {
    const width = values.length / times.length;
    expect(values.slice(-width)).toEqual(values.slice(0, width));
  }
});

it.each([
  ['Walk', 0.55, 0.16, 0.54],
  ['Run', 1.4, 0.08, 0.24],
])('keeps a toe planted in %s at %f m/s', async (name, speed, from, to) => {
  const { scene, animations } = await new GLTFLoader().parseAsync(bytes.buffer, '');
  const clip = animations.find((animation) => animation.name === name)!;
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(clip).play();
  const toeAt = (phase: number) => {
    mixer.setTime(phase * clip.duration);
    scene.position.z = speed * phase * clip.duration;
    return scene.getObjectByName('LeftFoot')!.localToWorld(new Vector3(0, -0.055, 0.06));
  };
  const planted = toeAt(from).setY(0);
  for (let phase = from; phase <= to; phase += 0.01) expect(toeAt(phase).distanceTo(planted)).toBeLessThan(0.003);
});
