// Edits that are made after a frame has taken the set's state, and before it is recorded.
import { expect, onTestFinished, test } from 'vitest';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import { submit, testGpu } from '../support/gpu.js';
import { createInstances, cube, expectedVertices, vertexError, WORM } from './fixtures.js';
import { createScene, differingPixels } from './scene.js';

const gpu = await testGpu();

test('an edit that a read has sent is not undone for good by the frame that was declared before it', async () => {
  const instances = await createInstances(gpu);
  const graph = new FrameGraph(gpu);
  onTestFinished(() => graph.destroy());
  const id = instances.spawn({ position: [1, 0, 0] });
  instances.addPasses(graph);
  const moved = { position: [0, 7, 0] };
  instances.set(id, moved);
  const reading = instances.readVertices(id);
  submit(graph);
  for (const vertices of [await reading, await instances.readVertices(id)]) {
    expect(vertexError(vertices, expectedVertices(WORM, moved))).toBeLessThan(2e-5);
  }
});

test('every kind of edit to an instance waits for the next frame', async () => {
  const { draw, graph, renderer } = await createScene(gpu, {}, 48);
  const [worms, swords] = await Promise.all([createInstances(gpu), createInstances(gpu, cube)]);
  await Promise.all([renderer.add(worms), renderer.add(swords)]);
  const id = worms.spawn({ position: [0, -0.6, 0] });
  const sword = swords.spawn({ position: [1, 0, 0], scale: [0.5, 0.5, 0.5] });
  const edits = {
    attach: () => swords.attach(sword, { to: worms, id, joint: 'hat' }),
    'attach elsewhere': () => swords.attach(sword, { to: worms, id, joint: 'root' }),
    detach: () => swords.detach(sword),
    play: () => worms.play(id, 'bend', { time: 0.9 }),
    setMorph: () => worms.setMorph(id, 'swell', 1),
    setJoint: () => worms.setJoint(id, 'root', { translation: [-1, 0, 0] }),
  };
  let before = await draw();
  for (const [name, edit] of Object.entries(edits)) {
    worms.addPasses(graph);
    swords.addPasses(graph);
    edit();
    expect.soft(differingPixels(await draw(), before), name).toBe(0);
    const after = await draw();
    expect(differingPixels(after, before), name).toBeGreaterThan(5);
    before = after;
  }
});

test('two sets can swap which carries which in mid-frame', async () => {
  const { frame, graph, renderer } = await createScene(gpu, {}, 48);
  const [first, second] = await Promise.all([createInstances(gpu), createInstances(gpu)]);
  await renderer.add(first);
  const [a, b] = [first.spawn({ position: [1, 0, 0] }), second.spawn({ position: [0, 2, 0] })];
  first.attach(a, { to: second, id: b, joint: 'root' });
  first.addPasses(graph);
  first.detach(a);
  second.attach(b, { to: first, id: a, joint: 'root' });
  frame();
  expect(vertexError(await second.readVertices(b), expectedVertices(WORM, { position: [1, 2, 0] }))).toBeLessThan(2e-5);
});
