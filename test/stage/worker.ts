// Runs a loop with all three systems on the canvas that it is sent, and tells what the third frame shows.
import { Stage } from '../../src/index.js';
import { pictureOf } from './picture.js';
import { populate, seen } from './systems.js';

async function draw(canvas: OffscreenCanvas) {
  Object.assign(canvas, { width: 48, height: 48 });
  const stage = await Stage.create(canvas, { samples: 1 });
  stage.renderer.post.toneMapping = 'none';
  stage.renderer.background = [0, 0, 0];
  const { sparks } = await populate(stage);
  sparks.burst(1);
  await new Promise<void>((resolve, reject) => {
    stage.onError(reject);
    stage.onFrame(() => stage.stats.frames === 1 && resolve());
    stage.start();
  });
  stage.stop();
  await stage.gpu.device.queue.onSubmittedWorkDone();
  stage.step(0);
  const picture = pictureOf(canvas);
  return { ...seen(picture), corner: picture.at(0, 0), frames: stage.stats.frames };
}

addEventListener('message', ({ data }) => {
  draw(data).then(postMessage, (error) => postMessage({ error: String(error) }));
});
