import { expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import brdf from '../../wgsl/render/brdf.wgsl';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { sphereMesh } from '../../src/geometry/round-meshes.js';
import { readBuffer } from '../../src/gpu/readback.js';
import { runFrame, testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';
import { reflectedRadiance, specularAlbedo, specularBrdf } from './support/brdf.js';
import { createStudio, expectColor, forTest, WHITE } from './support/studio.js';

test('the GGX lobe and its fitted albedo agree with double precision', async () => {
  const gpu = await testGpu();
  const random = seededRandom(4);
  const direction = () => {
    const [y, turn] = [0.2 + 0.8 * random(), 2 * Math.PI * random()];
    return [Math.sqrt(1 - y * y) * Math.cos(turn), y, Math.sqrt(1 - y * y) * Math.sin(turn)];
  };
  const cases = Array.from({ length: 24 }, () => ({
    toEye: direction(),
    toLight: direction(),
    f0: random(),
    roughness: 0.3 + 0.7 * random(),
  }));
  const code = `
    @group(0) @binding(0) var<storage> cases: array<mat2x4f>;
    @group(0) @binding(1) var<storage, read_write> results: array<vec2f>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      let c = cases[id.x];
      let lobe = specular_ggx(vec3f(0, 1, 0), c[0].xyz, c[1].xyz, vec3f(c[0].w), c[1].w).x;
      results[id.x] = vec2f(lobe, dot(ggx_albedo(c[0].y, c[1].w), vec2f(c[0].w, 1)));
    }`;
  const pipeline = await gpu.computePipeline({ label: 'brdf', shader: [brdf, code] });
  const buffer = forTest(
    gpu.device.createBuffer({ size: 8 * cases.length, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC }),
  );
  runFrame(gpu, (graph) => {
    const input = graph.upload(Float32Array.from(cases.flatMap((c) => [...c.toEye, c.f0, ...c.toLight, c.roughness])));
    const output = graph.importBuffer('results', buffer);
    graph.addComputePass('brdf', { writes: [output] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [input, output]);
      pass.dispatch(cases.length);
    });
  });
  const results = new Float32Array(await readBuffer(gpu, buffer));
  cases.forEach(({ toEye, toLight, f0, roughness }, i) => {
    expect(results[2 * i] / specularBrdf(toEye, toLight, f0, roughness)).toBeCloseTo(1, 4);
    expect(Math.abs(results[2 * i + 1] - specularAlbedo(toEye, f0, roughness))).toBeLessThan(0.03);
  });
});

const floor = planeMesh({ width: 20, depth: 20 });
const toSun = vec3n.normalize([0.3, 1, -0.2]);
const pixels = [
  [5, 9],
  [32, 32],
  [50, 20],
  [60, 58],
];

test.each([
  [0, 0.35],
  [1, 0.4],
  [0.5, 0.8],
])('a sunlit floor of metallic %f and roughness %f has the radiance of the BRDF', async (metallic, roughness) => {
  const studio = await createStudio();
  const baseColor = [0.9, 0.5, 0.1];
  await studio.add({ ...floor, material: { baseColor, metallic, roughness } });
  studio.renderer.sun.set({ direction: vec3n.negate(toSun), intensity: 2 });
  const picture = await studio.draw();
  for (const [x, y] of pixels) {
    const toEye = vec3n.normalize(vec3n.subtract([0, 10, 0], studio.floorPoint(x, y)));
    const expected = baseColor.map((color) => 2 * reflectedRadiance(toEye, toSun, color, metallic, roughness));
    expectColor(picture.at(x, y), expected, 0.012);
  }
});

test('Blinn-Phong follows its formula, and its gloss map scales the colour and the exponent', async () => {
  const studio = await createStudio();
  const glossTexture = { width: 1, height: 1, data: Uint8Array.of(255, 0, 255, 51) };
  await studio.add({
    ...floor,
    material: {
      shading: 'blinn-phong',
      baseColor: [0.5, 0.5, 0],
      specular: [0.3, 0.3, 0.3],
      shininess: 100,
      glossTexture,
    },
  });
  studio.renderer.sun.set({ direction: vec3n.negate(toSun), intensity: 1 });
  const picture = await studio.draw();
  for (const [x, y] of pixels) {
    const toEye = vec3n.normalize(vec3n.subtract([0, 10, 0], studio.floorPoint(x, y)));
    const highlight = ((0.3 * 28) / (8 * Math.PI)) * vec3n.normalize(vec3n.add(toEye, toSun))[1] ** 20;
    expectColor(
      picture.at(x, y),
      [0.5 / Math.PI + highlight, 0.5 / Math.PI, highlight].map((value) => value * toSun[1]),
    );
  }
});

test('white spheres vanish in a white furnace, whatever their finish', async () => {
  const studio = await createStudio();
  studio.renderer.ambient = { sky: WHITE, ground: WHITE };
  const finishes = [0, 1].flatMap((metallic) => [0, 0.3, 0.6, 1].map((roughness) => ({ metallic, roughness })));
  await studio.add(
    ...finishes.map((material, i) => ({
      ...sphereMesh({ radius: 0.9 }),
      material,
      at: [2 * (i % 4) - 3, 0, i < 4 ? -1 : 1],
    })),
  );
  const values = (await studio.draw()).data;
  expect(Math.min(...values)).toBeGreaterThan(0.97);
  expect(Math.max(...values)).toBeLessThan(1.02);
  studio.renderer.background = [0, 0, 0];
  expectColor(studio.colorAt(await studio.draw(), [3, 0, 1]), WHITE);
});
