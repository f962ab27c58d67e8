// Images that only a browser can make or decode, from the file to the picture.
import { expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { loadGltf } from '../../src/gltf/index.js';
import { Instances } from '../../src/index.js';
import { createInstances } from '../instances/fixtures.js';
import { createScene } from '../instances/scene.js';
import { testGpu } from '../support/gpu.js';
import { rejection } from '../support/refusal.js';

const gpu = await testGpu();

async function greenImage(type: string, width = 4) {
  const canvas = new OffscreenCanvas(width, 4);
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#00ff00';
  context.fillRect(0, 0, width, 4);
  return new Uint8Array(await (await canvas.convertToBlob({ type, quality: 1 })).arrayBuffer());
}

/** An unlit triangle about the origin, with this image. */
function loadTriangle(image: Uint8Array, texture: object = { source: 0 }, extensionsRequired: string[] = []) {
  const json = {
    asset: { version: '2.0' },
    extensionsRequired,
    buffers: [{ uri: 'mesh.bin', byteLength: 36 }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    accessors: [{ bufferView: 0, type: 'VEC3', componentType: 5126, count: 3 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } }, extensions: { KHR_materials_unlit: {} } }],
    textures: [texture],
    images: [{ uri: 'skin', name: 'skin' }],
  };
  const mesh = Float32Array.of(-1, -1, 0, 1, -1, 0, 0, 1, 0);
  return loadGltf({ 'model.gltf': new Blob([JSON.stringify(json)]), 'mesh.bin': mesh, skin: image });
}

test('a required WebP texture is drawn, and refused if it is cut off', async () => {
  const image = await greenImage('image/webp');
  const load = (bytes: Uint8Array) =>
    loadTriangle(bytes, { extensions: { EXT_texture_webp: { source: 0 } } }, ['EXT_texture_webp']);
  const model = await load(image);
  expect(model.materials[0].baseColorTexture!.image).toMatchObject({ mimeType: 'image/webp' });
  const [instances, { draw, colorAt }] = await Promise.all([createInstances(gpu, model), createScene(gpu, {}, 16)]);
  instances.spawn();
  expect(colorAt(await draw(instances), [0, 0, 0])).toEqual([0, 255, 0]);
  expect((await rejection(load(image.subarray(0, -3)))).code).toBe('file-truncated');
});

test.each([
  [
    'wider than the device allows',
    'limit-exceeded',
    () => greenImage('image/png', gpu.device.limits.maxTextureDimension2D + 1),
  ],
  // Byte 24 is the bit depth.
  ['damaged within', 'decode-failed', async () => (await greenImage('image/png')).with(24, 99)],
])('an image that is %s is refused by name, and leaks nothing', async (_, code, createImage) => {
  const model = await loadTriangle(await createImage());
  const counter = countGpuCalls();
  const error = await rejection(Instances.create(gpu, model));
  counter.stop();
  expect(error).toMatchObject({ code, message: expect.stringContaining('skin') });
  expect(counter.live().objects).toBe(0);
});
