// Draws a red line from the middle of the canvas that it is sent to its right edge, and tells what its third frame shows.
import { DebugLines, Stage } from '../../src/index.js';
import { pictureOf } from './picture.js';

async function draw(canvas: OffscreenCanvas) {
  Object.assign(canvas, { width: 32, height: 32 });
  const stage = await Stage.create(canvas, { samples: 1 });
  stage.renderer.post.toneMapping = 'none';
  stage.renderer.background = [0, 0, 0];
  const lines = await DebugLines.create(stage.gpu);
  await stage.add(lines.line([0, 0, 0], [9, 0, 0], [1, 0, 0]));
  await new Promise<void>((resolve, reject) => {
    stage.onError(reject);
    stage.onFrame(() => stage.stats.frames === 2 && resolve());
    stage.start();
  });
  stage.stop();
  const { at } = pictureOf(canvas);
  return { right: at(28, 16), left: at(4, 16), frames: stage.stats.frames };
}

addEventListener('message', ({ data }) => {
  draw(data).then(postMessage, (error) => postMessage({ error: String(error) }));
});
