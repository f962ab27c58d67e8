import { expect, test } from 'vitest';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { rejection } from '../support/refusal.js';
import { createStudio, expectColor, WHITE } from './support/studio.js';

const square = planeMesh({ width: 8, depth: 8 });
const matte = { shading: 'blinn-phong', specular: [0, 0, 0] };
const pixel = (...rgba: number[]) => ({ width: 1, height: 1, data: Uint8Array.from(rgba) });
const fromSrgb = (byte: number) => ((byte / 255 + 0.055) / 1.055) ** 2.4;
const quadrants = {
  width: 2,
  height: 2,
  data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255),
};
const nearest = { magFilter: 'nearest' };

test('one image is sRGB as a colour and linear as data', async () => {
  const studio = await createStudio();
  studio.renderer.ambient = { sky: WHITE, ground: WHITE };
  const image = { kind: 'pixels', name: 'grey', ...pixel(128, 128, 128, 255) };
  await studio.add({
    ...square,
    material: {
      ...matte,
      baseColorTexture: image,
      occlusionTexture: image,
      occlusionStrength: 0.5,
      emissiveTexture: image,
      emissive: [0, 0, 3],
    },
  });
  const lit = fromSrgb(128) * (0.5 + (0.5 * 128) / 255);
  expectColor((await studio.draw()).at(32, 32), [lit, lit, lit + 3 * fromSrgb(128)]);
});

test('a map takes its own set of coordinates and its transform', async () => {
  const studio = await createStudio();
  const uv1 = square.uv0.map((value) => 1 - value);
  // A quarter turn: (u, v) becomes (1 - v, u).
  const transform = [0, 1, -1, 0, 1, 0];
  await studio.add({
    ...square,
    uv1,
    material: { shading: 'unlit', baseColorTexture: { image: quadrants, uvSet: 1, transform, sampler: nearest } },
  });
  const picture = await studio.draw();
  expectColor(picture.at(16, 16), [0, 0, 1]);
  expectColor(picture.at(48, 16), [1, 0, 0]);
  expectColor(picture.at(48, 48), [0, 1, 0]);
});

test('an encoded image is decoded, and its mips are averaged in linear light', async () => {
  const studio = await createStudio();
  const canvas = new OffscreenCanvas(2, 2);
  const stripes = Uint8ClampedArray.from({ length: 16 }, (_, i) => (i % 4 === 3 || i < 8 ? 255 : 0));
  canvas.getContext('2d')!.putImageData(new ImageData(stripes, 2), 0, 0);
  const bytes = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  const image = { kind: 'encoded', name: 'stripes', mimeType: 'image/png', bytes };
  await studio.add({
    ...square,
    material: { shading: 'unlit', baseColorTexture: { image, transform: [99, 0, 0, 99, 0, 0] } },
  });
  expectColor((await studio.draw()).at(30, 30), [0.5, 0.5, 0.5], 0.01);

  const broken = { ...image, bytes: bytes.slice(0, 20) };
  const error = await rejection(studio.add({ ...square, material: { baseColorTexture: broken } }));
  expect([error.code, error.message.includes('"stripes"')]).toEqual(['decode-failed', true]);
});

test("a normal map's green leans the surface up the image, on both of its sides", async () => {
  const studio = await createStudio();
  await studio.add({ ...square, material: { ...matte, doubleSided: true, normalTexture: pixel(128, 218, 218, 255) } });
  studio.renderer.sun.set({ direction: [0, -1, 1], intensity: Math.PI });
  expectColor((await studio.draw()).at(32, 32), WHITE, 0.01);
  studio.camera.lookAt([0, -10, 0], [0, 0, 0]);
  studio.renderer.sun.direction = [0, 1, -1];
  expectColor((await studio.draw()).at(32, 32), WHITE, 0.01);
});

test('alpha is ignored, tested, or blended from back to front', async () => {
  const studio = await createStudio();
  const layer = (y: number, alphaMode: string, baseColor: number[]) => ({
    ...square,
    at: [0, y, 0],
    material: { shading: 'unlit', alphaMode, baseColor },
  });
  await studio.add(
    layer(3, 'mask', [1, 1, 1, 0.49]),
    layer(2, 'blend', [0, 0, 1, 0.5]),
    layer(1, 'blend', [0, 1, 0, 0.5]),
    layer(0, 'opaque', [1, 0, 0, 0]),
    layer(-1, 'blend', [1, 1, 1, 1]),
  );
  expectColor((await studio.draw()).at(32, 32), [0.25, 0.25, 0.5]);
});

test("a user's surface function is lit, and its mistakes are reported at its own line", async () => {
  const studio = await createStudio();
  studio.renderer.sun.set({ direction: [0, -1, 0], intensity: Math.PI });
  studio.renderer.time = 0.75;
  const code = `fn edit_surface(surface: Surface, in: MaterialInput) -> Surface {
    var edited = surface;
    edited.base_color = vec3f(step(0.5, in.uv0.x), material.parameters[1].x, view.time);
    return edited;
  }`;
  await studio.add({ ...square, material: { ...matte, surface: { code, parameters: [0, 0, 0, 0, 0.25] } } });
  const picture = await studio.draw();
  expectColor(picture.at(10, 32), [0, 0.25, 0.75]);
  expectColor(picture.at(54, 32), [1, 0.25, 0.75]);

  const error = await rejection(
    studio.add({ ...square, material: { name: 'moss', surface: { code: code.replace('view.time', 'tme') } } }),
  );
  expect(error.message).toContain('surface of "moss":3');
  expect(studio.renderer.drawables).toHaveLength(1);
});
