import { expect, test } from 'vitest';
import { mat4d, vec3n } from 'wgpu-matrix';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { createModel } from '../../src/model/create-model.js';
import type { LightOptions } from '../../src/render/light/light.js';
import { modelLights } from '../../src/render/light/model-lights.js';
import { seededRandom } from '../support/random.js';
import { refusal, rejection } from '../support/refusal.js';
import { createStudio, expectColor, forTest } from './support/studio.js';

/** Shows exactly its illuminance over π. */
const matte = {
  ...planeMesh({ width: 200, depth: 200, columns: 50, rows: 50 }),
  material: { shading: 'blinn-phong', specular: [0, 0, 0] },
};

/** The radiance of `matte` at a point, by the formulas of KHR_lights_punctual. */
function radiance(point: number[], light: LightOptions) {
  const {
    type,
    position,
    direction = [0, -1, 0],
    intensity = 1,
    range,
    innerConeAngle = 0,
    outerConeAngle = Math.PI / 4,
  } = light;
  const axis = vec3n.normalize(direction as number[]);
  if (type === 'directional') return (intensity * -axis[1]) / Math.PI;
  const offset = vec3n.subtract(point, position as number[]);
  const distance = vec3n.length(offset);
  const clamp = (value: number) => Math.min(1, Math.max(0, value));
  const cosines = [vec3n.dot(offset, axis) / distance, Math.cos(innerConeAngle)].map(
    (cosine) => cosine - Math.cos(outerConeAngle),
  );
  const cone = type === 'spot' ? clamp(cosines[0] / cosines[1]) ** 2 : 1;
  return (intensity * cone * clamp(1 - (distance / (range ?? Infinity)) ** 4) * -offset[1]) / distance ** 3 / Math.PI;
}

async function expectLitBy(studio: Awaited<ReturnType<typeof createStudio>>, lights: LightOptions[]) {
  const picture = await studio.draw();
  const [actual, expected]: number[][] = [[], []];
  for (let y = 0; y < 64; y++) {
    for (let x = 0; x < 64; x++) {
      const point = studio.floorPoint(x, y);
      actual.push(picture.at(x, y)[0]);
      expected.push(lights.reduce((sum, light) => sum + radiance(point, light), 0));
    }
  }
  expect(Math.max(...expected)).toBeGreaterThan(0.2);
  // The rasteriser rounds vertices to a fraction of a pixel, which shifts the steep edges of distant lights a little.
  expect(Math.max(...expected.map((value, i) => Math.abs(actual[i] - value) / Math.max(1, value)))).toBeLessThan(0.03);
}

test.each<LightOptions>([
  { type: 'point', position: [1, 2, -1], intensity: 10 },
  { type: 'point', position: [1, 2, -1], intensity: 10, range: 3.5 },
  {
    type: 'spot',
    position: [-2, 3, 0],
    direction: [1, -2, 0.5],
    intensity: 30,
    innerConeAngle: 0.2,
    outerConeAngle: 0.6,
  },
  { type: 'directional', direction: [1, -1, 0], intensity: 2 },
])('a light falls off as KHR_lights_punctual says: %j', async (light) => {
  const studio = await createStudio();
  await Promise.all([studio.add(matte), studio.renderer.addLight(light)]);
  await expectLitBy(studio, [light]);
});

test('clusters lose none of 256 lights, under any projection, as lights move and go', async () => {
  const studio = await createStudio();
  const random = seededRandom(9);
  const between = (low: number, high: number) => low + (high - low) * random();
  const options = Array.from({ length: 256 }, (_, i): LightOptions => ({
    type: i % 2 ? 'point' : 'spot',
    position: [between(-8, 8), between(0.6, 1), between(-8, 8)],
    direction: [between(-1, 1), -1, between(-1, 1)],
    range: between(1, 2.5),
    outerConeAngle: between(0.5, 1.5),
  }));
  await studio.add(matte);
  const lights = await Promise.all(options.map((light) => studio.renderer.addLight(light)));
  studio.camera.lookAt([3, 5, 7], [0, 0, 0]);
  await expectLitBy(studio, options);

  lights[7].position = options[7].position = [0, 0.7, 0];
  studio.camera.setLens({ shift: [0.4, -0.3] });
  await expectLitBy(studio, options);

  for (const light of lights.slice(0, 100)) studio.renderer.removeLight(light);
  studio.camera.setLens({ projection: 'orthographic', height: 7 });
  await expectLitBy(studio, options.slice(100));

  for (const light of lights) studio.renderer.removeLight(light);
  expectColor((await studio.draw()).at(32, 32), [0, 0, 0]);
  expect(studio.passNames()).not.toContain('assign lights');
});

test('a spot light projects its picture upright', async () => {
  const studio = await createStudio();
  const colors = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 0],
  ];
  const texture = { width: 2, height: 2, data: Uint8Array.from(colors.flatMap((color) => [...color, 255])) };
  const light = { type: 'spot', position: [0, 2, 0], intensity: 20, innerConeAngle: 0.9, outerConeAngle: 1 } as const;
  await Promise.all([studio.add(matte), studio.renderer.addLight({ ...light, texture })]);
  const picture = await studio.draw();
  [
    [19, 19],
    [44, 19],
    [19, 44],
    [44, 44],
  ].forEach(([x, y], corner) => {
    const full = radiance(studio.floorPoint(x, y), light);
    expect(full).toBeGreaterThan(0.2);
    expectColor(
      picture.at(x, y),
      colors[corner].map((value) => (full * value) / 255),
      0.01,
    );
  });
});

test('one picture counts once, however many spot lights project it', async () => {
  const { renderer } = await createStudio();
  const texture = new ImageData(2, 2);
  const lights = await Promise.all(Array.from({ length: 17 }, () => renderer.addLight({ type: 'spot', texture })));
  expect(new Set(lights).size).toBe(17);
});

test('a light that is refused leaves no memory behind', async () => {
  const { renderer } = await createStudio();
  const counter = countGpuCalls();
  forTest({ destroy: () => counter.stop() });
  await rejection(renderer.addLight({ range: -1 }));
  expect(counter.live().labels).toEqual([]);
});

test("a model's lights stand where its nodes and its placement put them", () => {
  const down = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
  const rig = createModel({
    nodes: [
      { translation: [1, 0, 0], scale: [2, 2, 2] },
      { parent: 0, translation: [0, 1, 0], rotation: down },
    ],
  });
  const lamp = {
    type: 'spot',
    color: [1, 0.5, 0],
    intensity: 7,
    range: 4,
    innerConeAngle: 0.1,
    outerConeAngle: 0.3,
  } as const;
  const [{ position, direction, ...rest }] = modelLights(
    { ...rig, lights: [{ ...lamp, name: '', node: 1 }] },
    mat4d.translation([0, 0, 5]),
  );
  expectColor(position!, [1, 2, 5], 1e-6);
  expectColor(direction!, [0, -1, 0], 1e-6);
  expect(rest).toEqual(lamp);
});

test('bad lights are refused, and change nothing', async () => {
  const { renderer } = await createStudio();
  const bad = [
    { type: 'area' },
    { range: 0 },
    { direction: [0, 0, 0] },
    { color: [1, NaN, 1] },
    { colour: [1, 1, 1] },
    { shadow: true },
  ];
  for (const options of bad) expect((await rejection(renderer.addLight(options as never))).code).toBe('invalid-option');
  expect(refusal(() => renderer.sun.set({ intensity: 5, direction: [1, 2] })).code).toBe('invalid-option');
  expect(renderer.sun.intensity).toBe(0);
  await Promise.all(Array.from({ length: 16 }, () => renderer.addLight({ type: 'spot', shadow: true })));
  expect((await rejection(renderer.addLight({ type: 'spot', shadow: true }))).code).toBe('limit-exceeded');
});
