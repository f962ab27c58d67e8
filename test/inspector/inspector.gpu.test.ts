import { expect, onTestFinished, test, vi } from 'vitest';
import { FrameGraph, reportGraph, type GraphTextureOptions, type TextureHandle } from '../../src/index.js';
import { Inspector } from '../../src/inspector/index.js';
import { dependencies, passesInOrder } from '../../src/inspector/pass-list.js';
import { formatBytes } from '../../src/inspector/units.js';
import { pictureOf } from '../stage/picture.js';
import { submit, testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';

async function inspected() {
  const graph = new FrameGraph(await testGpu());
  const inspector = new Inspector(graph);
  onTestFinished(() => [inspector, graph].forEach((object) => object.destroy()));
  const root = inspector.element.shadowRoot!;
  const rows = () =>
    Array.from(root.querySelectorAll('.row'), (row) => [row.firstChild!.textContent, row.lastChild!.textContent]);
  const press = (label: string) =>
    [...root.querySelectorAll('button')].find((button) => button.textContent === label)!.click();
  return { graph, inspector, root, rows, press };
}

function clear(graph: FrameGraph, name: string, texture: TextureHandle, value = [0, 0, 0, 1], more = {}) {
  const target = texture.format.startsWith('depth')
    ? { depth: { texture, clear: value[0] } }
    : { color: [{ texture, clear: value as [number, number, number, number] }] };
  graph.addRenderPass(name, { ...target, ...more }, () => {});
}

// first -> a -> second -> b -> third -> c, where c can take the memory of a; and a pass that nobody needs.
function chain(graph: FrameGraph) {
  const [a, b, c, spare] = ['a', 'b', 'c', 'spare'].map((name) =>
    graph.createTexture(name, { format: 'rgba8unorm', width: 50, height: 10 }),
  );
  clear(graph, '<img src=x>', spare);
  clear(graph, 'first', a, [1, 0, 0, 1]);
  clear(graph, 'second', b, [0, 1, 0, 1], { reads: [a] });
  clear(graph, 'third', c, [0, 0, 1, 1], { reads: [b], sideEffects: true });
  submit(graph);
}

test('lists passes in order with their GPU times, and what was dropped, with names as text', async () => {
  const { graph, inspector, root, rows } = await inspected();
  chain(graph);
  await inspector.refresh();
  const time = expect.stringMatching(/^\d+\.\d+ ms$/);
  expect(rows()).toEqual([
    ['first', time],
    ['second', time],
    ['third', time],
    ['<img src=x>', 'dropped'],
  ]);
  expect(root.querySelector('img')).toBeNull();
  expect(dependencies(passesInOrder(reportGraph(graph)))).toEqual([
    [0, 1],
    [1, 2],
  ]);
  expect(root.querySelectorAll('svg path').length).toBe(2);
});

test('shows lifetimes, memory, and which resources share it', async () => {
  const { graph, inspector, root, rows, press } = await inspected();
  chain(graph);
  await inspector.refresh();
  press('Resources');
  expect(rows()).toEqual([
    ['a', '2 kB'],
    ['c', '2 kB'],
    ['b', '2 kB'],
    ['spare', 'unused'],
  ]);
  expect(root.querySelector('.summary')!.textContent).toContain('4 kB transient (6 kB without reuse)');
  const [a, c, b] = Array.from(root.querySelectorAll<HTMLElement>('.life'), (life) => ({
    steps: [life.style.left, life.style.width].map((share) => Math.round(0.03 * parseFloat(share))),
    color: life.parentElement!.style.color,
  }));
  expect([a.steps, b.steps, c.steps]).toEqual([
    [0, 2],
    [1, 2],
    [2, 1],
  ]);
  expect([a.color === c.color, a.color === b.color]).toEqual([true, false]);
});

test('clicking a texture previews it, although its memory would have been reused', async () => {
  const { graph, inspector, root, press } = await inspected();
  chain(graph);
  await inspector.refresh();
  press('Resources');
  press('a');
  const preview = () => {
    chain(graph);
    return pictureOf(root.querySelector('canvas')!).at(25, 5);
  };
  await vi.waitFor(() => expect(preview()).toEqual([255, 0, 0, 255]), { timeout: 120_000 });
  press('Close');
  chain(graph);
  expect(reportGraph(graph).passes.length).toBe(4);
});

test.each<[Partial<GraphTextureOptions>, number[], number[]]>([
  [{ format: 'rgba16float', samples: 4 }, [0.2158, 0, 1, 1], [128, 0, 255]],
  [{ format: 'r32float', mips: 2, layers: 3 }, [-1, 0, 0, 0], [89, 179, 255]],
  [{ format: 'depth32float', samples: 4 }, [0.2158], [128, 128, 128]],
  [{ format: 'depth24plus-stencil8' }, [1], [255, 255, 255]],
  [{ format: 'rg32uint' }, [7, 200, 0, 0], [7, 200, 0]],
  [{ format: 'r16sint' }, [40, 0, 0, 0], [40, 40, 40]],
])('previews %j', async (options, value, color) => {
  const { graph, inspector, root } = await inspected();
  await inspector.preview('subject');
  const texture = graph.createTexture('subject', { format: 'r8unorm', width: 4, height: 4, ...options });
  clear(graph, 'fill', texture.view({ mip: 0, layer: 0 }), value);
  submit(graph);
  expect(pictureOf(root.querySelector('canvas')!).at(2, 2)).toEqual([...color, 255]);
});

test('a texture that cannot be previewed leaves the frame valid, and says why', async () => {
  const { graph, inspector, root } = await inspected();
  await inspector.preview('subject');
  const imported =
    (usage: number, more = {}) =>
    () => {
      const texture = graph.gpu.device.createTexture({ format: 'rgba8unorm', size: [4, 4], usage, ...more });
      onTestFinished(() => texture.destroy());
      graph.importTexture('subject', texture);
    };
  const captions = [
    () => {},
    () => graph.createTexture('subject', { format: 'r8unorm', width: 1, height: 1 }),
    imported(GPUTextureUsage.RENDER_ATTACHMENT),
    imported(GPUTextureUsage.COPY_SRC),
    imported(GPUTextureUsage.TEXTURE_BINDING, { dimension: '3d', size: [4, 4, 4] }),
  ].map((declare) => {
    declare();
    submit(graph);
    return root.querySelector('figcaption .summary')!.textContent.trim();
  });
  expect(captions).toEqual([
    'It is not in this frame.',
    '1 × 1 r8unorm. No pass writes this part.',
    '4 × 4 rgba8unorm. It was created without TEXTURE_BINDING.',
    '4 × 4 rgba8unorm.',
    '4 × 4 rgba8unorm.',
  ]);
});

test('destroy leaves the page and the graph as they were, even after the graph is gone', async () => {
  const { graph, inspector } = await inspected();
  chain(graph);
  graph.destroy();
  await inspector.refresh();
  inspector.destroy();
  inspector.destroy();
  expect([inspector.element.isConnected, graph.observers.size, graph.timers.size]).toEqual([false, 0, 0]);
  expect((await rejection(inspector.refresh())).code).toBe('destroyed');
  expect(refusal(() => new Inspector({} as never)).code).toBe('invalid-option');
});

test('sizes have three figures', () => {
  expect([0, 999, 999_999, 1_234_567, 5e12].map(formatBytes)).toEqual(['0 B', '999 B', '1 MB', '1.23 MB', '5000 GB']);
});
