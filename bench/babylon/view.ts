import { Color4, DirectionalLight, FreeCamera, Scene, Vector3, WebGPUEngine } from '@babylonjs/core';
import { FAR, FOV_Y, NEAR, SUN_DIRECTION, type Subject, type Triple } from '../scenes.js';

export async function createView(canvas: HTMLCanvasElement, eye: Triple, target: Triple): Promise<Scene> {
  const engine = new WebGPUEngine(canvas, { antialias: false, adaptToDeviceRatio: false });
  await engine.initAsync();
  const world = new Scene(engine);
  world.useRightHandedSystem = true;
  world.useConstantAnimationDeltaTime = true;
  world.skipPointerMovePicking = true;
  world.clearColor = new Color4(0, 0, 0, 1);
  new DirectionalLight('sun', Vector3.FromArray(SUN_DIRECTION), world).intensity = 3;
  world.ambientColor.set(0.2, 0.2, 0.2);
  const camera = new FreeCamera('camera', Vector3.FromArray(eye), world);
  camera.setTarget(Vector3.FromArray(target));
  camera.fov = FOV_Y;
  camera.minZ = NEAR;
  camera.maxZ = FAR;
  return world;
}

export async function subjectOf(world: Scene): Promise<Subject> {
  await world.whenReadyAsync();
  const engine = world.getEngine();
  return {
    frame() {
      engine.beginFrame();
      world.render();
      engine.endFrame();
    },
  };
}
