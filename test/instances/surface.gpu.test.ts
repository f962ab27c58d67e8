import { expect, test } from 'vitest';
import { FrameGraph } from '../../src/graph/frame-graph.js';
import type { BufferHandle } from '../../src/graph/handles.js';
import { readFrame } from '../../src/instances/read-frame.js';
import { testGpu } from '../support/gpu.js';
import { createInstances, expectedVertices, turn, vertexError, worm, WORM } from './fixtures.js';

const gpu = await testGpu();
const POSED = { position: [3, -2, 5], rotation: turn(1, 2, 3, 1), scale: [-2, 0.5, 1], clip: 'bend', time: 0.6 };

/** The first `count` records of eight floats. */
async function readRecords(count: number, addPasses: (graph: FrameGraph) => BufferHandle) {
  const bytes = await readFrame(gpu, 'records', 32 * count, (graph, result) => {
    const source = addPasses(graph);
    graph.addCopyPass('copy', { reads: [source], writes: [result] }, (pass) => pass.copyBuffer(source, result));
  });
  return Array.from({ length: count }, (_, i) => Array.from(new Float32Array(bytes, 32 * i, 8)));
}

test('a surface has the vertices of every slot in the documented layout, and triangles that index them', async () => {
  const instances = await createInstances(gpu, worm, { lod: true });
  const ids = [{}, {}, POSED, { visible: false }].map((options) => instances.spawn(options));
  instances.remove(ids[1]);
  const surface = await instances.surface();
  const [hat, body] = expectedVertices(WORM, POSED);
  const count = surface.positions.length / 3;
  const records = await readRecords(4 * count, (graph) => {
    const handles = surface.addPasses(graph)!;
    expect(handles).toMatchObject({ stride: 32, vertexCount: count, instanceCount: 4 });
    return handles.vertices;
  });

  const posed = records.slice(2 * count, 3 * count);
  const actual = {
    positions: posed.flatMap((record) => record.slice(0, 3)),
    normals: posed.flatMap((record) => record.slice(4, 7)),
  };
  const expected = { positions: [...hat.positions, ...body.positions], normals: [...hat.normals, ...body.normals] };
  expect(vertexError([actual], [expected])).toBeLessThan(2e-5);
  expect([0, 1, 2, 3].map((slot) => records[slot * count][3])).toEqual([1, 0, -1, 0]);
  expect([...surface.indices]).toEqual([
    ...hat.indices,
    ...body.indices.map((index) => index + hat.positions.length / 3),
  ]);
  const atRest = records.slice(0, count).flatMap((record) => record.slice(0, 3));
  expect(
    vertexError([{ positions: surface.positions, normals: [] }], [{ positions: atRest, normals: [] }]),
  ).toBeLessThan(1e-6);
});

test('the surface of one instance ends with it', async () => {
  const instances = await createInstances(gpu);
  const [, id] = [{}, POSED].map((options) => instances.spawn(options));
  const surface = await instances.surface(id);
  const [[x]] = await readRecords(1, (graph) => surface.addPasses(graph)!.vertices);
  expect(x).toBeCloseTo(expectedVertices(WORM, POSED)[0].positions[0], 4);
  instances.remove(id);
  instances.spawn();
  expect(surface.addPasses(new FrameGraph(gpu))).toBeNull();
});

test('lines show the bones, and a box that holds the pose', async () => {
  const instances = await createInstances(gpu);
  const options = { position: [0, 5, 0], clip: 'leave', time: 0.5 };
  instances.setJoint(instances.spawn(options), 'top', { translation: [0, 0, 0.25] });
  const [skeleton, bounds] = await Promise.all([instances.skeletonLines(), instances.boundsLines()]);
  expect(await readRecords(1, (graph) => skeleton.addPasses(graph)!.lines)).toEqual([[50, 5, 0, 1, 50, 5, 0.25, 1]]);

  const edges = await readRecords(12, (graph) => bounds.addPasses(graph)!.lines);
  const positions = (await instances.readVertices(0)).flatMap((primitive) => [...primitive.positions]);
  for (const axis of [0, 1, 2]) {
    const corners = edges.flatMap((edge) => [edge[axis], edge[4 + axis]]);
    const coordinates = positions.filter((_, i) => i % 3 === axis);
    for (const margin of [
      Math.min(...coordinates) - Math.min(...corners),
      Math.max(...corners) - Math.max(...coordinates),
    ]) {
      expect(margin).toBeGreaterThan(-1e-4);
      expect(margin).toBeLessThan(0.5);
    }
  }
});
