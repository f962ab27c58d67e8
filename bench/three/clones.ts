// The ordinary path: a clone and a mixer for each character.
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { AnimationMixer } from 'three/webgpu';
import { FRAME_SECONDS, layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createRenderer, createView } from './view.js';

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const [renderer, gltf] = await Promise.all([createRenderer(canvas), new GLTFLoader().loadAsync(scene.character.url)]);
  const { members, eye, target } = layOut(scene);
  const { world, camera } = createView(eye, target);
  const mixers = members.map(({ position, time, speed }) => {
    const copy = clone(gltf.scene);
    copy.position.set(...position);
    world.add(copy);
    const mixer = new AnimationMixer(copy);
    const action = mixer.clipAction(gltf.animations[scene.character.clip]).play();
    action.time = time;
    action.timeScale = speed;
    return mixer;
  });
  return {
    frame() {
      for (const mixer of mixers) mixer.update(FRAME_SECONDS);
      renderer.render(world, camera);
    },
  };
};
