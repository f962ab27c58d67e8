import { onTestFinished } from 'vitest';
import { planeMesh } from '../../src/geometry/index.js';
import { createModel, Instances, Stage, type Gpu, type StageOptions } from '../../src/index.js';
import { testGpu } from '../support/gpu.js';
import { pictureOf } from './picture.js';

export { forTest } from '../render/support/studio.js';

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLACK = [0, 0, 0, 255];

/** A stage that shows colours as they are, over black, and is destroyed with its test. By default it shares the device. */
export async function plainStage(canvas: HTMLCanvasElement | OffscreenCanvas, options: StageOptions = {}) {
  const stage = await Stage.create(canvas, { gpu: await testGpu(), samples: 1, ...options });
  onTestFinished(() => stage.destroy());
  stage.renderer.post.toneMapping = 'none';
  stage.renderer.background = [0, 0, 0];
  return stage;
}

/** A canvas in the page, until its test ends. */
export function pageCanvas(css: string) {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.style.cssText = css;
  onTestFinished(() => canvas.remove());
  return canvas;
}

/** An unlit square of 2 m that faces +Z. */
export async function square(gpu: Gpu, baseColor: [number, number, number, number], x = 0) {
  const model = createModel({ ...planeMesh({ width: 2, depth: 2 }), material: { shading: 'unlit', baseColor } });
  const instances = await Instances.create(gpu, model, { capacity: 2 });
  onTestFinished(() => instances.destroy());
  instances.spawn({ position: [x, 0, 0], rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] });
  return instances;
}

/** Runs a frame, and gives its picture. */
export function shoot(stage: Stage, seconds = 0) {
  stage.step(seconds);
  return pictureOf(stage.canvas);
}

/** Waits for refreshes of the display. */
export async function refreshes(count: number) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}
