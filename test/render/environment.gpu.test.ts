import { writeHdr } from 'hdrify';
import { expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { sphereMesh } from '../../src/geometry/round-meshes.js';
import { Environment } from '../../src/render/environment/environment.js';
import { Renderer } from '../../src/render/renderer.js';
import { privateGpu, testGpu } from '../support/gpu.js';
import { rejection } from '../support/refusal.js';
import { createStudio, expectColor, forTest } from './support/studio.js';

const size = 128;

function panorama(radiance: (direction: number[]) => number[], width = 128) {
  const height = width / 2;
  const data = new Float32Array(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const turn = 2 * Math.PI * (((i % width) + 0.5) / width - 0.5);
    const polar = (Math.PI * (Math.floor(i / width) + 0.5)) / height;
    data.set(
      [...radiance([Math.sin(polar) * Math.cos(turn), Math.cos(polar), Math.sin(polar) * Math.sin(turn)]), 1],
      4 * i,
    );
  }
  return { width, height, data };
}

const gradient = (direction: number[]) => direction.map((value) => 1 + 0.5 * value);

/** The mean cosine from the normal of the light that a GGX surface mirrors straight back. */
function lobeMeanCosine(roughness: number) {
  let [sum, total] = [0, 0];
  for (let angle = 0.0005; angle < Math.PI / 2; angle += 0.001) {
    const weight = (Math.sin(angle) * Math.cos(angle)) / (Math.cos(angle / 2) ** 2 * (roughness ** 4 - 1) + 1) ** 2;
    sum += weight * Math.cos(angle);
    total += weight;
  }
  return sum / total;
}

const hdrFile = writeHdr({ ...panorama(gradient), linearColorSpace: 'linear-rec709' });

test('an .hdr file is the background, and lights a matte floor by its cosine-weighted mean', async () => {
  const environment = forTest(await Environment.fromHdr(await testGpu(), new Blob([hdrFile as never]), { size }));
  const studio = await createStudio({ environment });
  const expectBackground = async (expected: (direction: number[]) => number[]) => {
    const picture = await studio.draw();
    for (let i = 0; i < 64 * 64; i += 13) {
      const [x, y] = [i % 64, i >> 6];
      const { direction } = studio.camera.rayThrough(x + 0.5, y + 0.5, { width: 64, height: 64 });
      expectColor(picture.at(x, y), expected(Array.from(direction)), 0.02);
    }
  };
  for (const target of [
    [1, 0.3, 0.2],
    [-1, 1, 1],
    [0, -1, -1],
  ]) {
    studio.camera.lookAt([0, 0, 0], target).setLens({ fovY: 2 });
    await expectBackground(gradient);
  }
  // A quarter turn about +Y carries +X to -Z.
  Object.assign(environment, { rotation: Math.PI / 2, intensity: 2 });
  await expectBackground(([x, y, z]) => vec3n.scale(gradient([-z, y, x]), 2));

  Object.assign(environment, { rotation: 0, intensity: 1 });
  // Any lobe scales a linear gradient by its mean cosine, the same in every direction, across the cube's seams too.
  for (const backgroundBlur of [0.13, 0.3, 0.5, 1]) {
    environment.backgroundBlur = backgroundBlur;
    const meanCosine = lobeMeanCosine(backgroundBlur);
    await expectBackground((direction) => gradient(vec3n.scale(direction, meanCosine)));
  }

  await studio.add({ ...planeMesh(), material: { shading: 'blinn-phong' } });
  studio.camera.lookAt([0, 1, 0], [0, 0, 0]);
  expectColor((await studio.draw()).at(32, 32), [1, 1 + 0.5 * (2 / 3), 1], 0.02);
});

test('a mirror shows the environment, and a small sun keeps its energy', async () => {
  const cosine = Math.cos(0.05);
  const image = panorama(([x, y]) => [y > cosine ? 1 / (1 - cosine ** 2) : 0, 1 + 0.5 * x, 1], 512);
  const environment = forTest(await Environment.fromPanorama(await testGpu(), image, { size }));
  const studio = await createStudio({ environment });
  await studio.add(
    { ...planeMesh({ width: 9, depth: 9 }), material: { shading: 'blinn-phong' } },
    { ...sphereMesh({ radius: 2, segments: 64 }), material: { metallic: 1, roughness: 0 } },
  );
  studio.camera.setLens({ projection: 'orthographic', height: 6.4 });
  const picture = await studio.draw();
  expect(picture.at(1, 1)[0]).toBeCloseTo(1, 1);
  // Where the sphere slopes at 45° it mirrors the horizon.
  expect(picture.at(46, 32)[1]).toBeCloseTo(1.5, 1);
  expect(picture.at(17, 32)[1]).toBeCloseTo(0.5, 1);
});

test('a panorama of more bytes than a buffer holds, as one of 8,192 pixels is, arrives whole', async () => {
  const gpu = await testGpu();
  // A narrow one is quicker to resample.
  const [width, height] = [gpu.device.limits.maxBufferSize / (16 * 8192) + 1, 8192];
  const data = new Float32Array(4 * width * height).fill(0.5).fill(2, 2 * width * height);
  const environment = forTest(await Environment.fromPanorama(gpu, { width, height, data }, { size }));
  const { camera, draw } = await createStudio({ environment }, 1);
  expectColor((await draw()).at(0, 0), [2, 2, 2]);
  camera.lookAt([0, 0, 0], [0, 1, 0]);
  expectColor((await draw()).at(0, 0), [0.5, 0.5, 0.5]);
});

test('an environment of another Gpu is refused', async () => {
  const environment = forTest(await Environment.sky(await testGpu()));
  const { renderer, gpu } = await createStudio({}, 1, forTest(await privateGpu()));
  const attempts = [renderer.configure({ environment }), Renderer.create(gpu, { format: 'r8unorm', environment })];
  for (const error of await Promise.all(attempts.map(rejection))) expect(error.message).toContain('same Gpu');
});

test('the sky is blue overhead by day, and red towards a setting sun', async () => {
  const gpu = await testGpu();
  const studio = await createStudio({ environment: forTest(await Environment.sky(gpu, { size })) });
  studio.camera.lookAt([0, 0, 0], [0, 1, -1]);
  const [red, green, blue] = (await studio.draw()).at(32, 32);
  expect(red < green && green < blue && blue < 1).toBe(true);
  await studio.renderer.configure({
    environment: forTest(await Environment.sky(gpu, { size, sunDirection: [0, -0.03, 1] })),
  });
  studio.camera.lookAt([0, 0, 0], [0, 0.03, -1]);
  const dusk = (await studio.draw()).at(32, 32);
  expect(dusk[0]).toBeGreaterThan(2 * dusk[2]);
});

test('bad files are refused by their fault', async () => {
  const gpu = await testGpu();
  const text = (content: string) => new TextEncoder().encode(content);
  const claiming = (side: number) => text(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${side} +X ${side}\n`);
  const codeOf = async (source: unknown) => (await rejection(Environment.fromHdr(gpu, source as never))).code;
  expect(await codeOf(text('<!doctype html>'))).toBe('file-unrecognized');
  expect(await codeOf(claiming(100_000))).toBe('limit-exceeded');
  expect(await codeOf(claiming(8000))).toBe('file-truncated');
  // Two rows of 8 pixels, each channel one run.
  const row = [2, 2, 0, 8, 136, 128, 136, 128, 136, 128, 136, 129];
  const runs = Uint8Array.of(...text('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n'), ...row, ...row);
  for (let cut = 1; cut <= 20; cut++) expect(await codeOf(runs.subarray(0, -cut)), `${cut}`).toBe('file-truncated');
  expect(await codeOf(runs.with(-row.length, 9))).toBe('decode-failed');
  expect(await codeOf(hdrFile.subarray(0, hdrFile.length >> 1))).toBe('decode-failed');
  expect(await codeOf('/models/none.hdr')).toBe('fetch-failed');
  expect(await codeOf(7)).toBe('invalid-option');
});
