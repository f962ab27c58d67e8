import { describe, expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { boxMesh, planeMesh } from '../../src/geometry/flat-meshes.js';
import { createStudio, expectColor, forTest, type Picture } from './support/studio.js';

type Studio = Awaited<ReturnType<typeof createStudio>>;

const material = { shading: 'blinn-phong', specular: [0, 0, 0] };
const floor = { ...planeMesh({ width: 400, depth: 400 }), material };
const tile = { ...planeMesh({ width: 2, depth: 2 }), material };
const sunlight = vec3n.normalize([1, -1, 0.5]);
const LIT = -sunlight[1];

/** Checks each floor pixel but those within `margin` of the edge of a rectangle of shadow. */
function expectShadow(
  studio: Studio,
  picture: Picture,
  center: number[],
  half: number[],
  margin: number,
  lit: (point: number[]) => number = () => LIT,
) {
  const counts = { dark: 0, lit: 0, wrong: 0 };
  for (let y = 0; y < 64; y++) {
    for (let x = 0; x < 64; x++) {
      const point = studio.floorPoint(x, y);
      const outside = Math.max(Math.abs(point[0] - center[0]) - half[0], Math.abs(point[2] - center[1]) - half[1]);
      if (Math.abs(outside) < margin) continue;
      const right = Math.abs(picture.at(x, y)[0] - (outside > 0 ? lit(point) : 0)) < 0.01;
      counts[right ? (outside > 0 ? 'lit' : 'dark') : 'wrong']++;
    }
  }
  expect(counts.wrong).toBe(0);
  expect(Math.min(counts.dark, counts.lit)).toBeGreaterThan(50);
}

describe.each([
  ['maps', 0.2],
  ['volumes', 0.03],
] as const)('shadow %s', (technique, margin) => {
  async function sunlit() {
    const studio = await createStudio({ shadows: { technique, size: 512, distance: 30 } });
    studio.renderer.sun.set({ direction: sunlight, intensity: Math.PI });
    return studio;
  }

  test.each([0, 100_000])('an open tile out of view casts where the sun says, %d m from the origin', async (x) => {
    const studio = await sunlit();
    await studio.add({ ...floor, at: [x, 0, 0] }, { ...tile, at: [x - 19, 20, -10.5] });
    studio.camera.lookAt([x + 1, 6, 3], [x + 1, 0, 0]);
    expectShadow(studio, await studio.draw(), [x + 1, -0.5], [1, 1], margin);
    studio.camera.setLens({ projection: 'orthographic', height: 5, far: 12 });
    expectShadow(studio, await studio.draw(), [x + 1, -0.5], [1, 1], margin);
  });

  test('a closed box casts rightly with the camera inside its shadow', async () => {
    const studio = await sunlit();
    studio.renderer.sun.direction = [0, -1, 0];
    await studio.add(floor, { ...boxMesh({ size: [2, 1, 3] }), material, at: [0, 8, 0] });
    studio.camera.lookAt([0.3, 5, 1], [0, 0, 0]);
    expectShadow(studio, await studio.draw(), [0, 0], [1, 1.5], margin, () => 1);
  });

  test('a box does not shade its own sunny side', async () => {
    const studio = await sunlit();
    await studio.add({ ...boxMesh({ size: [12, 1, 12] }), material });
    const { data } = await studio.draw();
    expect(Math.min(...data.filter((_, i) => i % 4 === 0))).toBeCloseTo(LIT, 2);
  });
});

test('shadows stay put, to the texel, as the camera slides', async () => {
  const studio = await createStudio({ shadows: { size: 128, cascades: 1, distance: 20 } });
  studio.renderer.sun.set({ direction: sunlight, intensity: Math.PI });
  await studio.add(floor, { ...tile, at: [-20, 20, -10] });
  studio.camera.setLens({ projection: 'orthographic', height: 6.4 });
  const before = await studio.draw();
  studio.camera.position = [0.3, 10, 0];
  const after = await studio.draw();
  const row = (picture: Picture, start: number) => Array.from({ length: 60 }, (_, x) => picture.at(start + x, 32)[0]);
  expect(row(before, 3).filter((value) => value > 0.05 && value < 0.6).length).toBeGreaterThan(2);
  expectColor(row(after, 0), row(before, 3), 0.01);
});

test('holes in a masked material let the sun through', async () => {
  const studio = await createStudio({ shadows: { size: 512, distance: 30 } });
  studio.renderer.sun.set({ direction: sunlight, intensity: Math.PI });
  const image = { width: 2, height: 1, data: Uint8Array.of(255, 255, 255, 255, 255, 255, 255, 0) };
  await studio.add(floor, {
    ...tile,
    material: { alphaMode: 'mask', baseColorTexture: { image, sampler: { addressModeU: 'clamp-to-edge' } } },
    at: [-20, 20, -10],
  });
  studio.camera.position = [0, 5, 0];
  expectShadow(studio, await studio.draw(), [-0.5, 0], [0.5, 1], 0.2);
});

test.each(['maps', 'volumes'] as const)('lights that are dark cost no shadow pass, beside %s', async (technique) => {
  const studio = await createStudio({ shadows: { technique, size: 512, cascades: 1 } });
  const spot = {
    type: 'spot',
    shadow: true,
    position: [0, 20, 0],
    intensity: 400 * Math.PI,
    innerConeAngle: 0.7,
  } as const;
  const [first, second] = await Promise.all(
    [{ ...spot, position: [9, 20, 0] }, spot].map((light) => studio.renderer.addLight(light)),
  );
  await studio.add(floor, { ...tile, at: [0, 10.5, 0] });
  await studio.draw();
  first.intensity = 0;
  const lit = (point: number[]) => (400 * 20) / vec3n.distance(point, spot.position as never) ** 3;
  expectShadow(studio, await studio.draw(), [0, 0], [20 / 9.5, 20 / 9.5], 0.5, lit);
  expect(studio.passNames()).toEqual(['spot shadow 0', 'assign lights', 'opaque', 'tone map']);
  second.intensity = 0;
  await studio.draw();
  expect(studio.passNames()).toEqual(['assign lights', 'opaque', 'tone map']);
});

test("a spot light's shadow spreads with distance", async () => {
  const studio = await createStudio({ shadows: { size: 1024, cascades: 0 } });
  const position = [1, 20, 0];
  await studio.renderer.addLight({
    type: 'spot',
    shadow: true,
    position,
    direction: [0.1, -1, 0.1],
    intensity: 400 * Math.PI,
    innerConeAngle: 0.6,
    outerConeAngle: 0.7,
  });
  await studio.add(floor, { ...tile, at: [0.5, 10.5, 0] });
  const spread = 20 / 9.5;
  const lit = (point: number[]) => (400 * 20) / vec3n.distance(point, position) ** 3;
  expectShadow(studio, await studio.draw(), [1 - 0.5 * spread, 0], [spread, spread], 0.25, lit);
});

test('the edges of a caster of volumes are freed some time after it has gone, even if it was the last', async () => {
  const studio = await createStudio({ shadows: { technique: 'volumes' } }, 1);
  const { renderer, draw, graph, camera, target } = studio;
  const counter = countGpuCalls();
  forTest({ destroy: () => counter.stop() });
  renderer.sun.intensity = 1;
  const box = await studio.add(boxMesh());
  await draw();
  expect(counter.live().labels).toContain('caster topology');
  renderer.remove(box);
  for (let frame = 0; frame < 300; frame++) {
    renderer.addPasses(graph, { camera, target: target() });
    graph.discard();
  }
  expect(counter.live().labels).not.toContain('caster topology');
});
