import { describe, expect, test } from 'vitest';
import { BufferUsage, TextureUsage } from '../../src/gpu/usage.js';
import type { GraphTextureOptions, RenderPassResources } from '../../src/graph/declarations.js';
import { Frame } from '../../src/graph/frame.js';
import { planFrame } from '../../src/graph/plan/plan.js';
import { reportPlan, toMermaid } from '../../src/graph/report.js';
import { sameFrame, type Lifetime, type PassKind } from '../../src/graph/shape.js';
import { refusal } from '../support/refusal.js';

/** Declares a frame with no device. */
function sketch() {
  const frame = new Frame();
  const shape = (merge = true) => ({ resources: frame.shapes, passes: frame.passes, merge });
  const pass = (kind: PassKind) => (name: string, resources: RenderPassResources) =>
    frame.addPass(name, kind, resources, () => {});
  return {
    buffer: (name: string, lifetime: Lifetime = 'transient', size = 16, zeroed = false) =>
      frame.addBuffer({ kind: 'buffer', name, lifetime, size, zeroed }),
    texture: (name: string, lifetime: Lifetime = 'transient', options: Partial<GraphTextureOptions> = {}) =>
      frame.addTexture({
        kind: 'texture',
        name,
        lifetime,
        format: 'rgba8unorm',
        dimension: '2d',
        width: 8,
        height: 8,
        layers: 1,
        mips: 1,
        samples: 1,
        ...options,
      }),
    compute: pass('compute'),
    render: pass('render'),
    copy: pass('copy'),
    shape,
    plan: (merge = true) => planFrame(shape(merge)),
    labels: (merge = true) => planFrame(shape(merge)).batches.map(({ label }) => label),
  };
}

const BLACK = [0, 0, 0, 1] as const;

describe('order', () => {
  test('a reader declared before the writers of a transient runs after them', () => {
    const g = sketch();
    const [a, out] = [g.buffer('a'), g.buffer('out', 'imported')];
    g.compute('read', { reads: [a], writes: [out] });
    g.compute('write', { writes: [a] });
    g.compute('amend', { modifies: [a] });
    expect(g.labels()).toEqual(['write + amend + read']);
  });

  test('a reader of an imported resource sees what was there before later writes', () => {
    const g = sketch();
    const [state, out] = [g.buffer('state', 'imported'), g.buffer('out', 'imported')];
    g.compute('read', { reads: [state], writes: [out] });
    g.compute('write', { writes: [state] });
    expect(g.labels()).toEqual(['read + write']);
  });

  test('a pass that moves ahead takes along those that must precede it, across a dropped one', () => {
    const g = sketch();
    const [a, state, x, y] = [g.buffer('a'), g.buffer('state', 'kept'), g.buffer('x', 'kept'), g.buffer('y', 'kept')];
    g.compute('early reader', { reads: [a], writes: [x] });
    g.compute('old state', { reads: [state], writes: [y] });
    g.compute('overwritten', { writes: [state] });
    g.compute('new state', { writes: [state, a] });
    expect(g.labels()).toEqual(['old state + new state + early reader']);
  });

  test('a chain of 20,000 passes declared backwards is planned', () => {
    const g = sketch();
    let output = g.buffer('out', 'imported');
    for (let i = 0; i < 20_000; i++) {
      const input = g.buffer(`b${i}`, 'transient', 16);
      g.compute(`p${i}`, { reads: [input], writes: [output] });
      output = input;
    }
    g.compute('source', { writes: [output] });
    const { batches, allocations } = g.plan();
    expect([batches[0].passes[0], batches[0].passes.at(-1), allocations.length]).toEqual([20_000, 0, 2]);
  });
});

describe('culling', () => {
  test('passes that feed only unused results are dropped, and take no memory', () => {
    const g = sketch();
    const [a, b, out] = [g.buffer('a'), g.buffer('b'), g.buffer('out', 'imported')];
    g.compute('feeds', { writes: [a] });
    g.compute('unused', { reads: [a], writes: [b] });
    g.compute('used', { writes: [out] });
    g.compute('logs', { sideEffects: true });
    const report = reportPlan(g.plan());
    expect(report.passes.map(({ dropped }) => dropped)).toEqual([true, true, false, false]);
    expect(report.transientBytes).toBe(0);
  });

  test('an overwritten write is dropped, but not one that a partial write leaves', () => {
    const g = sketch();
    const out = g.buffer('out', 'imported');
    g.compute('lost', { writes: [out] });
    g.compute('whole', { writes: [out] });
    g.compute('part', { writes: [out.slice(0, 4)] });
    expect(g.labels()).toEqual(['whole + part']);
  });

  test('mips and layers live and die separately', () => {
    const g = sketch();
    const [atlas, out] = [g.texture('atlas', 'transient', { mips: 3, layers: 2 }), g.buffer('out', 'imported')];
    const part = (layer: number, mip: number) => atlas.view({ layer, mip });
    for (const layer of [0, 1]) {
      g.compute(`${layer}.0`, { writes: [part(layer, 0)] });
      for (const mip of [1, 2])
        g.compute(`${layer}.${mip}`, { reads: [part(layer, mip - 1)], writes: [part(layer, mip)] });
    }
    g.compute('use', { reads: [part(1, 1)], writes: [out] });
    expect(g.labels()).toEqual(['1.0 + 1.1 + use']);
  });
});

describe('memory', () => {
  test('usage flags are the union of the uses that run', () => {
    const g = sketch();
    const [args, image, target] = [g.buffer('args'), g.texture('image'), g.texture('target', 'imported')];
    g.compute('fill', { writes: [args, image] });
    g.render('draw', { color: [{ texture: target }], reads: [image], indirect: [args], vertices: [args] });
    g.copy('unused', { reads: [args], writes: [g.buffer('spare')] });
    expect(g.plan().placements.map((placement) => placement?.usage)).toEqual([
      BufferUsage.STORAGE | BufferUsage.INDIRECT | BufferUsage.VERTEX,
      TextureUsage.STORAGE_BINDING | TextureUsage.TEXTURE_BINDING,
      TextureUsage.RENDER_ATTACHMENT,
      undefined,
    ]);
  });

  test('buffers of any size and textures of one description share memory when their lifetimes are apart', () => {
    const g = sketch();
    const chain = [
      g.buffer('small', 'transient', 100),
      g.texture('t1'),
      g.buffer('large', 'transient', 400),
      g.texture('t2'),
      g.texture('other', 'transient', { format: 'r32float', mips: 2 }),
      g.buffer('out', 'imported'),
    ];
    chain.forEach((output, i) => g.compute(`p${i}`, { reads: chain.slice(Math.max(0, i - 1), i), writes: [output] }));
    const { transientBytes, transientBytesWithoutReuse } = reportPlan(g.plan());
    expect([transientBytes, transientBytesWithoutReuse]).toEqual([400 + 256 + 320, 500 + 512 + 320]);
  });

  test('a zeroed buffer is cleared before its batch, so it shares with nothing in that batch', () => {
    const g = sketch();
    const [a, counts, x, y] = [
      g.buffer('a'),
      g.buffer('counts', 'transient', 16, true),
      g.buffer('x', 'kept'),
      g.buffer('y', 'kept'),
    ];
    g.compute('one', { writes: [a] });
    g.compute('two', { reads: [a], writes: [x] });
    g.compute('count', { modifies: [counts], writes: [y] });
    const { batches, allocations } = g.plan();
    expect([batches[0].zero, allocations.length]).toEqual([[1], 2]);
  });
});

describe('render passes', () => {
  test('neighbours on the same attachments merge, and only what is read later is stored', () => {
    const g = sketch();
    const color = g.texture('color', 'transient', { samples: 4 });
    const depth = g.texture('depth', 'transient', { samples: 4, format: 'depth32float' });
    const target = g.texture('target', 'imported');
    g.render('opaque', { color: [{ texture: color }], depth: { texture: depth, clear: 0 } });
    g.render('glass', { color: [{ texture: color, resolve: target }], depth: { texture: depth } });
    const discarded = { load: 'clear', store: 'discard' };
    expect(g.plan().batches).toMatchObject([{ label: 'opaque + glass', color: [discarded], depth: discarded }]);
    expect(g.plan(false).batches).toMatchObject([
      { color: [{ load: 'clear', store: 'store' }] },
      { color: [{ load: 'load', store: 'discard' }] },
    ]);
  });

  test("a host's attachment is loaded and stored", () => {
    const g = sketch();
    g.render('draw', { color: [{ texture: g.texture('target', 'imported') }] });
    expect(g.plan().batches[0].color).toEqual([{ load: 'load', store: 'store' }]);
  });

  test.each([
    ['clears stencil', (color, depth) => ({ color: [{ texture: color }], depth: { texture: depth, clearStencil: 0 } })],
    ['clears depth', (color, depth) => ({ color: [{ texture: color }], depth: { texture: depth, clear: 0 } })],
    [
      'makes depth read-only',
      (color, depth) => ({ color: [{ texture: color }], depth: { texture: depth, readOnly: true } }),
    ],
    ['has fewer attachments', (color) => ({ color: [{ texture: color }] })],
    [
      'reads what the first wrote',
      (color, depth, list) => ({ color: [{ texture: color }], depth: { texture: depth }, reads: [list] }),
    ],
  ] as [string, (...handles: any[]) => RenderPassResources][])('a pass that %s is not merged', (_, second) => {
    const g = sketch();
    const color = g.texture('color', 'imported');
    const depth = g.texture('depth', 'imported', { format: 'depth24plus-stencil8' });
    const list = g.buffer('list', 'kept');
    g.render('first', { color: [{ texture: color, clear: BLACK }], depth: { texture: depth }, writes: [list] });
    g.render('second', second(color, depth, list));
    expect(g.labels()).toEqual(['first', 'second']);
  });
});

describe('refusals', () => {
  function expectRefusal(g: ReturnType<typeof sketch>, code: string, ...names: string[]) {
    const error = refusal(g.plan);
    expect(error.code).toBe(code);
    for (const name of names) expect(error.message).toContain(`"${name}"`);
  }

  //  (a) <- left <- (b)
  //   '---> right ---^
  test('a cycle names its passes and resources', () => {
    const g = sketch();
    const [a, b] = [g.buffer('a'), g.buffer('b')];
    g.compute('left', { reads: [b], writes: [a] });
    g.compute('right', { reads: [a], writes: [b] });
    expectRefusal(g, 'graph-cycle', 'left', 'right', 'a', 'b');
  });

  //  fill -> (mip 0)    (mip 1) -> sample
  test('reading a mip that nobody writes', () => {
    const g = sketch();
    const image = g.texture('image', 'transient', { mips: 2 });
    g.compute('fill', { writes: [image.view({ mip: 0 })] });
    g.compute('sample', { reads: [image], sideEffects: true });
    expectRefusal(g, 'read-before-write', 'sample', 'image');
  });

  //  (counts) <-> count
  test('modifying a buffer that holds nothing', () => {
    const g = sketch();
    g.compute('count', { modifies: [g.buffer('counts')] });
    expectRefusal(g, 'read-before-write', 'count', 'counts');
  });

  //  (state) -> step -> (state)
  test('reading and writing one buffer', () => {
    const g = sketch();
    const state = g.buffer('state', 'imported');
    g.compute('step', { reads: [state], writes: [state] });
    expectRefusal(g, 'resource-conflict', 'step', 'state');
  });

  //  (color) -> draw => (color)
  test('sampling an attachment', () => {
    const g = sketch();
    const color = g.texture('color', 'imported');
    g.render('draw', { color: [{ texture: color }], reads: [color] });
    expectRefusal(g, 'resource-conflict', 'draw', 'color');
  });

  //  draw => (color 8x8), (depth 4x8)
  test('attachments of different sizes', () => {
    const g = sketch();
    const depth = g.texture('depth', 'transient', { format: 'depth32float', width: 4 });
    g.render('draw', { color: [{ texture: g.texture('color', 'imported') }], depth: { texture: depth } });
    expectRefusal(g, 'resource-conflict', 'draw', 'color', 'depth');
  });
});

test('frames have the same shape whatever their clear colours, but not with another size or access', () => {
  const shapeOf = (clear: [number, number, number, number] | undefined, width: number) => {
    const g = sketch();
    g.render('draw', { color: [{ texture: g.texture('target', 'imported', { width }), clear }] });
    return g.shape();
  };
  const others = [shapeOf([1, 1, 1, 1], 8), shapeOf([0, 0, 0, 0], 9), shapeOf(undefined, 8)];
  expect(others.map((other) => sameFrame(shapeOf([0, 0, 0, 0], 8), other))).toEqual([true, false, false]);
});

test('Mermaid shows edges and what was dropped, and escapes names', () => {
  const g = sketch();
  const [a, out] = [g.buffer('a'), g.buffer('<b>"out"', 'imported')];
  g.compute('unused', { writes: [a] });
  g.compute('step', { modifies: [out] });
  expect(toMermaid(reportPlan(g.plan())).split('\n  ').slice(2)).toEqual([
    'r0(["a"]):::dropped',
    'r1(["#60;b#62;#34;out#34;"])',
    'p0["unused"]:::dropped',
    'p0 --> r0',
    'p1["step"]',
    'r1 --> p1',
    'p1 --> r1',
  ]);
});
