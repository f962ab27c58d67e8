// Draws one model at a time with three.js, as the picture to compare ours with.
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import type { Camera } from '../../../src/render/camera/camera.js';
import type { Light } from '../../../src/render/light/light.js';
import { forTest } from './studio.js';

/** `hdr` is the URL of an environment. */
export async function createThreeViewer(size: number, sun: Light, hdr?: string) {
  // With a half-float buffer it blends before tone mapping, as we do.
  const options = { canvas: new OffscreenCanvas(size, size), alpha: true, outputBufferType: THREE.HalfFloatType };
  const renderer = new THREE.WebGLRenderer(options);
  forTest({ destroy: () => renderer.dispose() });
  renderer.toneMapping = THREE.NeutralToneMapping;
  const light = new THREE.DirectionalLight(new THREE.Color().fromArray(sun.color), sun.intensity);
  light.position.fromArray(sun.direction).negate();
  const scene = new THREE.Scene().add(light);
  if (hdr) {
    scene.environment = await new HDRLoader().loadAsync(hdr);
    scene.environment.mapping = THREE.EquirectangularReflectionMapping;
  }

  return async (url: string, { fovY, near, position, rotation }: Camera) => {
    const model = (await new GLTFLoader().loadAsync(url)).scene;
    const camera = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(fovY), 1, 50 * near, 500 * near);
    camera.position.fromArray(position);
    camera.quaternion.fromArray(Array.from(rotation));
    renderer.render(scene.add(model), camera);
    scene.remove(model);

    const context = new OffscreenCanvas(size, size).getContext('2d')!;
    context.drawImage(renderer.domElement, 0, 0);
    return context.getImageData(0, 0, size, size);
  };
}
