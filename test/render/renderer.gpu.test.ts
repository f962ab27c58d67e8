import { expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { boxMesh, planeMesh } from '../../src/geometry/flat-meshes.js';
import { Billboards } from '../../src/particles/billboards.js';
import { DebugLines } from '../../src/render/debug/debug-lines.js';
import { Decals } from '../../src/render/decal/decals.js';
import type { RenderSetup } from '../../src/render/drawable.js';
import { Environment } from '../../src/render/environment/environment.js';
import { Renderer } from '../../src/render/renderer.js';
import { privateGpu, testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';
import { createStudio, forTest } from './support/studio.js';

/** Notes the sample count of each painter that draws or is destroyed. */
function spy(refuses?: (setup: RenderSetup) => boolean) {
  const log: string[] = [];
  const prepare = async (setup: RenderSetup) => {
    await new Promise((resolve) => setTimeout(resolve, 2));
    if (refuses?.(setup)) await setup.createPipeline({ label: 'bad', phase: 'opaque', shader: 'nonsense' });
    return { addDraws: () => log.push(`draw ${setup.samples}`), destroy: () => log.push(`destroy ${setup.samples}`) };
  };
  return { log, prepare };
}

test('a switch takes effect all at once, or not at all', async () => {
  const { renderer, draw } = await createStudio();
  const [easy, fussy] = [spy(), spy(({ samples }) => samples === 4)];
  await Promise.all([renderer.add(easy), renderer.add(fussy)]);
  expect((await rejection(renderer.configure({ samples: 4 }))).code).toBe('shader-invalid');
  await draw();
  expect(easy.log.splice(0)).toEqual(['destroy 4', 'draw 1']);

  renderer.remove(fussy);
  const late = spy();
  const pending = [renderer.configure({ samples: 4 }), renderer.add(late)];
  await Promise.all([draw(), ...pending]);
  await draw();
  expect([easy.log, late.log]).toEqual([['draw 1', 'destroy 1', 'draw 4'], ['draw 4']]);
});

test('what is removed before it is ready is never drawn', async () => {
  const { renderer, draw } = await createStudio();
  const drawable = spy();
  const added = renderer.add(drawable);
  await Promise.resolve();
  expect([renderer.has(drawable), renderer.remove(drawable), renderer.remove(drawable)]).toEqual([true, true, false]);
  await added;
  await draw();
  expect(drawable.log).toEqual(['destroy 1']);
});

test.each([
  ['a frame', ({ draw }) => draw()],
  ['a switch of features', ({ renderer }) => renderer.configure({ samples: 4 })],
])('a drawable that is destroyed while it is in a renderer does not stop %s', async (_, goOn) => {
  const studio = await createStudio();
  const { gpu, renderer } = studio;
  const kept = spy();
  const doomed = await Promise.all([DebugLines.create(gpu), Decals.create(gpu), Billboards.create(gpu)]);
  await Promise.all([...doomed, kept].map((drawable) => renderer.add(drawable)));
  for (const drawable of doomed) drawable.destroy();
  await goOn(studio);
  expect(kept.log).toHaveLength(1);
  expect(doomed.map((drawable) => renderer.has(drawable))).toEqual([false, false, false]);
  expect(renderer.drawables).toEqual([kept]);
  for (const drawable of doomed) expect((await rejection(renderer.add(drawable))).code).toBe('destroyed');
});

test('bad options, and use after destroy, are refused', async () => {
  const gpu = await testGpu();
  const host = { depthFormat: 'depth32float' };
  const faults = [
    { format: undefined },
    { samples: 2 },
    { shadow: true },
    { shadows: { cascades: 5 } },
    { fog: { density: NaN } },
    { environment: Promise.resolve() },
    { host, shadows: { technique: 'volumes' } },
  ];
  for (const fault of faults) {
    expect((await rejection(Renderer.create(gpu, { format: 'rgba8unorm', ...fault } as never))).code).toBe(
      'invalid-option',
    );
  }
  const { renderer, graph, camera, target } = await createStudio();
  expect((await rejection(renderer.add(Promise.resolve(spy()) as never))).code).toBe('invalid-option');
  expect(refusal(() => (renderer.renderScale = 0)).code).toBe('invalid-option');
  const pending = rejection(renderer.addLight({}));
  renderer.destroy();
  expect((await pending).code).toBe('destroyed');
  expect(refusal(() => renderer.addPasses(graph, { camera, target: target() })).code).toBe('destroyed');
});

test('a full scene makes nothing in a steady frame, returns after device loss, and is freed', async () => {
  const gpu = forTest(await privateGpu());
  const counter = countGpuCalls();
  forTest({ destroy: () => counter.stop() });
  const studio = await createStudio({ shadows: { size: 128 }, fog: {} }, 32, gpu);
  const { renderer, graph, camera } = studio;
  const environment = await Environment.sky(gpu);
  const floor = planeMesh({ width: 9, depth: 9 });
  const texture = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255) };
  renderer.sun.intensity = 2;
  await renderer.configure({ environment });
  const light = await renderer.addLight({ type: 'spot', position: [1, 4, 0], intensity: 30, shadow: true, texture });
  const material = { baseColorTexture: texture };
  const meshes = await studio.add({ ...floor, material }, { ...boxMesh(), material, at: [0, 1, 0] });
  const decals = await Decals.create(gpu, { material: { shading: 'unlit' } });
  decals.place(floor, { position: [2, 0, 2], normal: [0, 1, 0] });
  await renderer.add(decals);
  const before = await studio.draw();

  counter.take();
  renderer.addPasses(graph, { camera, target: studio.target() });
  graph.execute(gpu.device.createCommandEncoder());
  const { created, uploadedBytes } = counter.take();
  expect([created, uploadedBytes < 2048]).toEqual([{}, true]);

  const gone = await Decals.create(gpu);
  await renderer.add(gone);
  gone.destroy();
  gpu.device.destroy();
  await gpu.replaceDevice();
  expect((await studio.draw()).data).toEqual(before.data);

  renderer.removeLight(light);
  await renderer.configure({});
  expect(counter.live().labels.filter((label) => /^lights$|pictures/.test(label))).toEqual([]);

  for (const object of [renderer, graph, environment, meshes, decals]) object.destroy();
  expect(counter.live().labels).toEqual(['target']);
});
