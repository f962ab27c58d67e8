import * as pc from 'playcanvas';
import { FAR, FOV_Y, FRAME_SECONDS, NEAR, SUN_DIRECTION, type Subject, type Triple } from '../scenes.js';

/** A container resource, with the clips that its declaration leaves out. */
export type Container = pc.ContainerResource & { animations: pc.Asset[] };

export async function createView(canvas: HTMLCanvasElement, eye: Triple, target: Triple): Promise<pc.Application> {
  const graphicsDevice = await pc.createGraphicsDevice(canvas, {
    deviceTypes: [pc.DEVICETYPE_WEBGPU],
    antialias: false,
  });
  const app = new pc.Application(canvas, { graphicsDevice });
  app.scene.ambientLight.set(0.4, 0.4, 0.4);
  // There is one directional light, so there is nothing to cluster.
  app.scene.clusteredLightingEnabled = false;

  const camera = new pc.Entity('camera');
  const fov = FOV_Y * pc.math.RAD_TO_DEG;
  camera.addComponent('camera', { fov, nearClip: NEAR, farClip: FAR, clearColor: pc.Color.BLACK });
  camera.setPosition(...eye);
  camera.lookAt(...target);
  app.root.addChild(camera);

  // A light shines down its -Y axis.
  const sun = new pc.Entity('sun');
  sun.addComponent('light', { type: 'directional' });
  sun.setRotation(new pc.Quat().setFromDirections(pc.Vec3.DOWN, new pc.Vec3(SUN_DIRECTION)));
  app.root.addChild(sun);

  app.start();
  pc.AppBase.cancelTick(app);
  return app;
}

export function loadContainer(app: pc.Application, url: string): Promise<Container> {
  return new Promise((resolve, reject) =>
    app.assets.loadFromUrlAndFilename(url, 'character.glb', 'container', (error, asset) =>
      error ? reject(new Error(error)) : resolve(asset!.resource as Container),
    ),
  );
}

export function subjectOf(app: pc.Application): Subject {
  return {
    frame() {
      app.update(FRAME_SECONDS);
      app.render();
    },
  };
}
