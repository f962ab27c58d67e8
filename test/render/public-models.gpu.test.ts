import { expect, test } from 'vitest';
import { loadGltf } from '../../src/gltf/load-gltf.js';
import { Camera } from '../../src/render/camera/camera.js';
import { modelFiles, modelUrl } from '../support/models.js';
import { createViewer } from './support/viewer.js';

// A validation error fails the test that raised it.
test.each(modelFiles)('%s is drawn', async (path) => {
  const [model, viewer] = await Promise.all([loadGltf(modelUrl(path)), createViewer(32, 1)]);
  viewer.renderer.background = [0, 0, 0, 0];
  await viewer.show(model);
  const camera = new Camera({ fixedAspect: 1 }).lookAt([1, 1, 4], [0, 0, 0]).frame(model.bounds);
  const { data } = await viewer.draw(camera);
  expect(data.some((value, i) => i % 4 === 3 && value > 0)).toBe(true);
});
