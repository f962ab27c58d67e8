import { describe, expect, test } from 'vitest';
import { loadGltf } from '../../src/gltf/load-gltf.js';
import { Camera } from '../../src/render/camera/camera.js';
import { Environment } from '../../src/render/environment/environment.js';
import { hasModels, modelUrl } from '../support/models.js';
import { BLACK, forTest } from './support/studio.js';
import { createThreeViewer } from './support/three-viewer.js';
import { createViewer } from './support/viewer.js';

const SIZE = 256;

/** The mean difference of the sRGB values where either picture shows the model, as a share of the reference's mean. */
function difference({ data: ours }: ImageData, { data: reference }: ImageData) {
  let [pixels, error, total] = [0, 0, 0];
  for (let i = 0; i < ours.length; i += 4) {
    if (ours[i + 3] === 0 && reference[i + 3] === 0) continue;
    pixels++;
    for (let channel = i; channel < i + 3; channel++) {
      error += Math.abs(ours[channel] - reference[channel]);
      total += reference[channel];
    }
  }
  expect(pixels).toBeGreaterThan(0.1 * SIZE * SIZE);
  return error / total;
}

describe.skipIf(!hasModels)('beside three.js', () => {
  test.each([
    ['a sun', undefined],
    ['a sun and an .hdr file', modelUrl('Environments/venice_sunset_256.hdr')],
  ])('models differ by under 3 per cent in the light of %s', async (_, hdr) => {
    const { gpu, renderer, show, draw } = await createViewer(SIZE, 1);
    const drawWithThree = await createThreeViewer(SIZE, renderer.sun, hdr);
    renderer.background = [0, 0, 0, 0];
    renderer.ambient = { sky: BLACK, ground: BLACK };
    if (hdr) await renderer.configure({ environment: forTest(await Environment.fromHdr(gpu, hdr, { size: 128 })) });

    for (const name of ['MetalRoughSpheresNoTextures', 'FlightHelmet']) {
      const url = modelUrl(`${name}/${name}.gltf`);
      const model = await loadGltf(url);
      const hide = await show(model);
      const camera = new Camera({ fixedAspect: 1 }).lookAt([1, 1, 4], [0, 0, 0]).frame(model.bounds, 0.85);
      const [ours, reference] = [await draw(camera), await drawWithThree(url, camera)];
      expect.soft(difference(ours, reference), name).toBeLessThan(0.03);
      hide();
    }
  });
});
