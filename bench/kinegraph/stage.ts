import { PassTimer, Stage } from 'kinegraph';
import { FAR, FOV_Y, FRAME_SECONDS, NEAR, SUN_DIRECTION, type Subject, type Triple } from '../scenes.js';

export async function createStage(
  canvas: HTMLCanvasElement,
  eye: Triple,
  target: Triple,
  shadows = false,
): Promise<Stage> {
  const stage = await Stage.create(canvas, { samples: 1, shadows, pixelRatio: 1 });
  stage.renderer.background = [0, 0, 0];
  stage.renderer.post.toneMapping = 'none';
  stage.renderer.sun.direction = SUN_DIRECTION;
  stage.camera.setLens({ fovY: FOV_Y, near: NEAR, far: FAR });
  stage.camera.lookAt(eye, target);
  return stage;
}

export function subjectOf(stage: Stage): Subject {
  return { frame: () => stage.step(FRAME_SECONDS), splitPasses: () => new PassTimer(stage.graph) };
}
