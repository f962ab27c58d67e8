import * as THREE from 'three/webgpu';
import { FAR, FOV_Y, HEIGHT, NEAR, SUN_DIRECTION, WIDTH, type Triple } from '../scenes.js';

export async function createRenderer(canvas: HTMLCanvasElement): Promise<THREE.WebGPURenderer> {
  const renderer = new THREE.WebGPURenderer({ canvas, antialias: false });
  renderer.setSize(WIDTH, HEIGHT, false);
  return renderer.init();
}

export function createView(eye: Triple, target: Triple): { world: THREE.Scene; camera: THREE.Camera } {
  const world = new THREE.Scene();
  world.background = new THREE.Color(0);
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(...SUN_DIRECTION).negate();
  world.add(sun, new THREE.AmbientLight(0xffffff, 0.6));
  const camera = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(FOV_Y), WIDTH / HEIGHT, NEAR, FAR);
  camera.position.set(...eye);
  camera.lookAt(...target);
  return { world, camera };
}
