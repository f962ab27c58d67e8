import { expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { reportGraph } from '../../src/graph/report.js';
import { Camera } from '../../src/render/camera/camera.js';
import type { RenderFrame } from '../../src/render/drawable.js';
import { refusal } from '../support/refusal.js';
import { probe, SHOW_DEPTH, SHOW_TEXTURE } from './support/probe.js';
import { createStudio, expectColor } from './support/studio.js';

const patch = (baseColor: number[], at: number[], side = 2) => ({
  ...planeMesh({ width: side, depth: side }),
  at,
  material: { shading: 'unlit', baseColor },
});
const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const painting = (addDraws: (frame: RenderFrame) => void) => ({ prepare: async () => ({ addDraws }) });

test('with every feature off, a frame is two passes over a colour and a depth texture', async () => {
  const studio = await createStudio({ shadows: true, fog: {} });
  await studio.add(patch(RED, [0, 0, 0]));
  await studio.renderer.configure({ shadows: false, fog: null });
  await studio.draw();
  expect(studio.passNames()).toEqual(['opaque', 'tone map']);
  expect(reportGraph(studio.graph).transientBytes).toBe(64 * 64 * (8 + 4));
});

test('multisampling smooths an edge, and resolves in the pass that draws', async () => {
  const studio = await createStudio({ samples: 4 });
  await studio.add(patch(RED, [1.05, 0, 0]));
  studio.camera.setLens({ projection: 'orthographic', height: 6.4 });
  expectColor((await studio.draw()).at(32, 32), [0.5, 0, 0]);
  expect(reportGraph(studio.graph).passes.map(({ batch }) => batch)).toEqual([0, 0, 1]);
});

test('viewports may overlap, in one call or in several, at any render scale', async () => {
  const studio = await createStudio();
  const { renderer, graph, camera } = studio;
  await studio.add(patch(RED, [0, 0, 0], 50), patch(GREEN, [1e5, -50, 0], 50));
  const far = new Camera().lookAt([1e5, 0, 0], [1e5, -1, 0]);
  const inset = () => ({ camera: far, target: studio.target(), viewport: { x: 40, y: 8, width: 16, height: 8 } });
  const together = await studio.draw(() => renderer.addPasses(graph, [{ camera, target: studio.target() }, inset()]));
  expectColor(together.at(48, 12), GREEN);
  expectColor(together.at(48, 16), RED);

  renderer.renderScale = 0.5;
  const apart = await studio.draw(() => {
    renderer.addPasses(graph, { camera, target: studio.target() });
    renderer.addPasses(graph, inset());
  });
  expectColor(apart.at(48, 12), GREEN);
  expectColor(apart.at(48, 16), RED);
  expect(reportGraph(graph).resources.find(({ name }) => name === 'radiance')!.bytes).toBe(32 * 32 * 8);
});

test('a camera 100 km out moves smoothly, in steps far below the spacing of 32-bit floats', async () => {
  const edges = async (x: number) => {
    const studio = await createStudio();
    await studio.add(patch(RED, [x + 1, 0, 0]));
    const counts = [];
    for (let step = 0; step < 6; step++) {
      studio.camera.lookAt([x + 0.001 * step, 1, 0], [x + 0.001 * step, 0, 0], [0, 0, -1]).setLens({ fovY: 0.064 });
      counts.push((await studio.draw()).data.filter((value, i) => i % 4 === 0 && value > 0.5).length / 64);
    }
    return counts;
  };
  expect(await edges(100_000)).toEqual([32, 33, 34, 35, 36, 37]);
});

test('fog follows the integral of its density along the line of sight', async () => {
  const studio = await createStudio({ fog: { color: BLUE, density: 0.1 } });
  await studio.add(patch(RED, [0, 0, 0], 50));
  for (const falloff of [0, 0.3]) {
    await studio.renderer.configure({ fog: { color: BLUE, density: 0.1, falloff, height: 2 } });
    const length = Math.hypot(...studio.floorPoint(5, 9), 10);
    let depth = 0;
    for (let y = 0.005; y < 10; y += 0.01) depth += (0.1 * Math.exp(-falloff * (y - 2)) * length) / 1000;
    expectColor((await studio.draw()).at(5, 9), [Math.exp(-depth), 0, 1 - Math.exp(-depth)]);
  }
});

test('a thin layer of fog is the same from any height above it', async () => {
  const studio = await createStudio({ fog: { color: BLUE, density: 1, falloff: 2, height: 0 } });
  await studio.add(patch(RED, [0, 0, 0], 50));
  // Straight down, the integral of the density is density / falloff.
  const clear = Math.exp(-0.5);
  for (const height of [10, 30, 100]) {
    studio.camera.lookAt([0, height, 0], [0, 0, 0], [0, 0, -1]);
    expectColor((await studio.draw()).at(32, 32), [clear, 0, 1 - clear]);
  }
});

test('a camera whose position was edited to NaN is refused', async () => {
  const { renderer, graph, camera, target } = await createStudio();
  camera.position[1] = NaN;
  expect(refusal(() => renderer.addPasses(graph, { camera, target: target() })).message).toContain('position[1]');
});

test.each([1, 4])('a painter reads the opaque scene, drawn with %d samples', async (samples) => {
  const studio = await createStudio({ samples });
  await studio.add(patch(GREEN, [2, 3, 0]), patch(RED, [0, 0, 0], 50));
  const depthProbe = probe(SHOW_DEPTH, (view) => view.sceneDepth());
  await studio.renderer.add(depthProbe);
  const depths = await studio.draw();
  expect([studio.colorAt(depths, [2, 3, 0])[0], depths.at(2, 2)[0]]).toEqual([
    expect.closeTo(7, 1),
    expect.closeTo(10, 1),
  ]);
  expect(studio.passNames()).not.toContain('scene colour');

  studio.renderer.remove(depthProbe);
  await studio.renderer.add(probe(SHOW_TEXTURE, (view) => view.sceneColor()));
  expectColor(studio.colorAt(await studio.draw(), [2, 3, 0]), [0, 0.5, 0]);
});

test('a mirrored view shows the undersides of things, flipped, and clipped by its oblique near plane', async () => {
  const studio = await createStudio();
  const facingDown = (color: number[], at: number[]) => {
    const mesh = patch(color, at);
    return { ...mesh, indices: mesh.indices.toReversed() };
  };
  await studio.add(facingDown(RED, [2, 1, 0]), facingDown(GREEN, [-2, -1, 0]), patch(BLUE, [0, 1, 2.5]));
  const below = new Camera({ clipPlane: [0, 1, 0, 0], reversedDepth: false }).lookAt(
    [0, -10, 0],
    [0, 0, 0],
    [0, 0, -1],
  );
  await studio.renderer.add(
    probe(
      SHOW_TEXTURE,
      (parent, frame) => {
        const viewFromWorld = mat4d.scale(parent.viewFromWorld, [1, -1, 1]);
        return frame.addView({
          name: 'mirror',
          parent,
          viewFromWorld,
          clipFromView: below.clipFromView,
          width: 64,
          height: 64,
        });
      },
      true,
    ),
  );
  const picture = await studio.draw();
  expectColor(studio.colorAt(picture, [-2, -1, 0]), [0.5, 0, 0]);
  expect(picture.data.filter((value, i) => (i % 4 === 1 || i % 4 === 2) && value > 0)).toHaveLength(0);
});

test("a user's passes go between the phases and before tone mapping, and painters meet once a frame", async () => {
  const studio = await createStudio();
  await studio.add(patch(RED, [0, 0, 0]), { ...patch(RED, [0, 1, 0]), material: { alphaMode: 'blend' } });
  const log: string[] = [];
  const meet = (name: string) =>
    painting((frame) => {
      log.push(name);
      frame.gather(log, () => ({ finish: () => log.push('finish') }));
    });
  const mine = painting(({ graph, views: [view] }) => {
    view.after('opaque', ({ color }) => graph.addRenderPass('mine', { color: [{ texture: color }] }, () => {}));
    view.filter((radiance) => {
      const texture = graph.createTexture('filtered', { format: radiance.format, width: 1, height: 1 });
      graph.addRenderPass('filter', { reads: [radiance], color: [{ texture, clear: [0, 1, 0, 1] }] }, () => {});
      return texture;
    });
    expect(refusal(() => view.sceneDepth()).code).toBe('not-ready');
    expect(refusal(() => view.draw('shadow', {}, () => {})).code).toBe('invalid-option');
  });
  await Promise.all([meet('a'), meet('b'), mine].map((drawable) => studio.renderer.add(drawable)));
  expectColor((await studio.draw()).at(32, 32), GREEN);
  expect(studio.passNames()).toEqual(['opaque', 'mine', 'transparent', 'filter', 'tone map']);
  expect(log).toEqual(['a', 'b', 'finish']);
});
