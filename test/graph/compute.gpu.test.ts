import { afterEach, beforeAll, expect, test } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { FrameGraph, PassTimer, readBuffer, reportGraph, type BufferHandle } from '../../src/index.js';
import { submit, testGpu } from '../support/gpu.js';
import { refusal } from '../support/refusal.js';

const gpu = await testGpu();
const { device } = gpu;
const SIZE = 256;
let graph: FrameGraph;
let add: GPUComputePipeline;

beforeAll(async () => {
  graph = new FrameGraph(gpu);
  add = await gpu.computePipeline({
    label: 'add',
    shader: `
      @group(0) @binding(0) var<storage> input: array<u32>;
      @group(0) @binding(1) var<storage, read_write> output: array<u32>;
      @group(0) @binding(2) var<uniform> amount: u32;
      @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
        output[id.x] = input[id.x] + amount;
      }`,
  });
});

afterEach(() => {
  graph.destroy();
  graph = new FrameGraph(gpu);
});

const ownBuffer = (usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST) =>
  device.createBuffer({ size: SIZE, usage });
const firstWord = async (buffer: GPUBuffer) => new Uint32Array(await readBuffer(gpu, buffer))[0];
const zeros = () => graph.createBuffer('zeros', { size: SIZE, zeroed: true });

function addPass(input: BufferHandle, output: BufferHandle, amount: number) {
  const uniform = graph.upload(Uint32Array.of(amount));
  graph.addComputePass(`add to ${output.name}`, { reads: [input], writes: [output] }, (pass) => {
    pass.setPipeline(add);
    pass.bind(0, [input, output, uniform]);
    pass.dispatch(1);
  });
}

function addChain(result: GPUBuffer, length: number) {
  let value = zeros();
  for (let i = 1; i <= length; i++) {
    const next = i === length ? graph.importBuffer('result', result) : graph.createBuffer(`sum ${i}`, { size: SIZE });
    addPass(value, next, i);
    value = next;
  }
}

test('a chain of passes runs in one WebGPU pass on two buffers', async () => {
  const result = ownBuffer();
  addChain(result, 10);
  submit(graph);
  expect(await firstWord(result)).toBe(55);
  const report = reportGraph(graph);
  expect(new Set(report.passes.map(({ batch }) => batch)).size).toBe(1);
  expect([report.transientBytes, report.transientBytesWithoutReuse]).toEqual([2 * SIZE, 10 * SIZE]);
});

test('a steady frame reuses its plan and creates no GPU object', () => {
  const result = ownBuffer();
  const frame = () => {
    addChain(result, 4);
    const { previous, current } = graph.historyBuffer('history', { size: SIZE });
    addPass(previous, current, 1);
    submit(graph);
  };
  frame();
  frame();
  const counter = countGpuCalls();
  for (let i = 0; i < 600; i++) frame();
  counter.stop();
  expect(counter.take().created).toEqual({});
  expect(reportGraph(graph).plansMade).toBe(1);
});

test('executions into one encoder, and into encoders submitted together, keep their own uploads', async () => {
  const results = Array.from({ length: 8 * 40 }, () => ownBuffer());
  const encoders = Array.from({ length: 8 }, () => device.createCommandEncoder());
  results.forEach((result, index) => {
    addPass(zeros(), graph.importBuffer('result', result), index);
    graph.upload(new Uint8Array(1000));
    graph.execute(encoders[Math.floor(index / 40)]);
  });
  device.queue.submit(encoders.map((encoder) => encoder.finish()));
  expect(await Promise.all(results.map(firstWord))).toEqual(results.map((_, index) => index));
});

test('a history swaps only in frames that write it, and starts afresh at a new size', async () => {
  const result = ownBuffer();
  const frame = (write: boolean, size = SIZE) => {
    const { previous, current, fresh } = graph.historyBuffer('count', { size });
    if (write) addPass(previous, current, 1);
    addPass(write ? current : previous, graph.importBuffer('result', result), 0);
    submit(graph);
    return fresh;
  };
  expect([frame(true), frame(true), frame(false), frame(true), frame(false)]).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(await firstWord(result)).toBe(3);
  expect(frame(true, 2 * SIZE)).toBe(true);
  expect(await firstWord(result)).toBe(1);
});

test('a kept buffer keeps its contents when a later frame needs a new usage', async () => {
  addPass(zeros(), graph.keepBuffer('amount', { size: SIZE }), 42);
  submit(graph);
  const result = ownBuffer();
  const [input, output, amount] = [
    zeros(),
    graph.importBuffer('result', result),
    graph.keepBuffer('amount', { size: SIZE }),
  ];
  graph.addComputePass('add', { reads: [input], writes: [output], uniforms: [amount] }, (pass) => {
    pass.setPipeline(add);
    pass.bind(0, [input, output, amount]);
    pass.dispatch(1);
  });
  submit(graph);
  expect(await firstWord(result)).toBe(42);
});

test('memory that is long unused or released is freed, and destroy frees the rest', () => {
  const result = ownBuffer();
  const counter = countGpuCalls();
  addChain(result, 3);
  addPass(zeros(), graph.keepBuffer('kept', { size: SIZE }), 1);
  submit(graph);
  for (let i = 0; i < 40; i++) submit(graph);
  expect(counter.live().labels.toSorted()).toEqual(['kept', 'upload staging', 'uploads']);
  graph.release('kept');
  for (let i = 0; i < 40; i++) submit(graph);
  expect(counter.live().bytes).toBe(reportGraph(graph).allocatedBytes);
  expect(counter.live().labels).not.toContain('kept');
  graph.destroy();
  graph.destroy();
  counter.stop();
  expect(counter.live().objects).toBe(0);
  expect(refusal(zeros).code).toBe('destroyed');
});

test('each pass is timed on request', async () => {
  addChain(ownBuffer(), 2);
  submit(graph);
  const timer = new PassTimer(graph);
  expect(await timer.read()).toEqual([]);
  addChain(ownBuffer(), 2);
  submit(graph);
  const timings = await timer.read();
  timer.destroy();
  addChain(ownBuffer(), 2);
  submit(graph);
  expect(reportGraph(graph).passes.map(({ batch }) => batch)).toEqual([0, 0]);
  expect(timings.map(({ name }) => name)).toEqual(['add to sum 1', 'add to result']);
  for (const { milliseconds } of timings) expect(milliseconds).toBeGreaterThanOrEqual(0);
});

const atlas = (options: object) => graph.createTexture('atlas', { format: 'r8unorm', width: 4, height: 4, ...options });

const faults: [code: string, names: string[], declare: () => void][] = [
  [
    'stale-handle',
    ['add to out', 'zeros'],
    () => {
      const old = zeros();
      graph.discard();
      addPass(old, graph.createBuffer('out', { size: SIZE }), 1);
    },
  ],
  [
    'undeclared-resource',
    ['sly', 'zeros'],
    () => {
      const [input, output] = [zeros(), graph.importBuffer('out', ownBuffer())];
      graph.addComputePass('sly', { writes: [output] }, (pass) => {
        pass.setPipeline(add);
        pass.bind(0, [input, output]);
      });
    },
  ],
  [
    'undeclared-resource',
    ['sly', 'zeros', 'under indirect'],
    () => {
      const input = zeros();
      graph.addComputePass('sly', { reads: [input], sideEffects: true }, (pass) => pass.dispatchIndirect(input));
    },
  ],
  [
    'undeclared-resource',
    ['backwards', 'zeros', 'under writes'],
    () => {
      const [input, output] = [zeros(), graph.importBuffer('out', ownBuffer())];
      graph.addCopyPass('backwards', { reads: [input], writes: [output] }, (pass) => pass.copyBuffer(output, input));
    },
  ],
  [
    'missing-usage',
    ['add to out', '"out"', 'STORAGE'],
    () => addPass(zeros(), graph.importBuffer('out', ownBuffer(GPUBufferUsage.VERTEX)), 1),
  ],
  [
    'read-before-write',
    ['add to out', 'blank'],
    () => addPass(graph.createBuffer('blank', { size: SIZE }), graph.importBuffer('out', ownBuffer()), 1),
  ],
  ['limit-exceeded', ['huge', 'maxBufferSize'], () => addPass(zeros(), graph.keepBuffer('huge', { size: 2 ** 32 }), 1)],
  [
    'limit-exceeded',
    ['wide'],
    () => graph.addComputePass('wide', { sideEffects: true }, (pass) => pass.dispatch(70_000)),
  ],
  ['invalid-option', ['odd', 'NaN'], () => void graph.createBuffer('odd', { size: NaN })],
  [
    'invalid-option',
    ['raw', 'importBuffer'],
    () => graph.addComputePass('raw', { reads: [ownBuffer() as any] }, () => {}),
  ],
  ['invalid-option', ['bare', 'list'], () => graph.addComputePass('bare', { writes: zeros() as any }, () => {})],
  ['invalid-option', ['zeros', 'bytes'], () => void zeros().slice(4, SIZE)],
  ['invalid-option', ['atlas', '1 to 3'], () => void atlas({ mips: 4 })],
  ['invalid-option', ['atlas', 'mips, within its 3'], () => void atlas({ mips: 3 }).view({ mip: 1, mips: 3 })],
  ['invalid-option', ['atlas', 'layers, within its 2'], () => void atlas({ layers: 2 }).view({ layer: 2 })],
  ['invalid-option', ['atlas', 'at least 2'], () => void atlas({ layers: 2, dimension: '3d' }).view({ layer: 0 })],
  ['invalid-option', ['blank'], () => void graph.keepBuffer('blank', undefined as any)],
  ['invalid-option', ['sums', '"zero"'], () => void graph.createBuffer('sums', { size: SIZE, zero: true } as any)],
  [
    'invalid-option',
    ['color', '"sampleCount"'],
    () => void graph.createTexture('color', { format: 'r8unorm', width: 1, height: 1, sampleCount: 4 } as any),
  ],
  [
    'not-ready',
    ['callback'],
    () => graph.addComputePass('late', { sideEffects: true }, () => void graph.upload(new Uint8Array(4))),
  ],
];

test.each(faults)('%s names %j, and the next frame works in the same encoder', async (code, names, declare) => {
  const encoder = device.createCommandEncoder();
  const error = refusal(() => {
    declare();
    graph.execute(encoder);
  });
  expect(error.code).toBe(code);
  for (const name of names) expect(error.message).toContain(name);

  const result = ownBuffer();
  addChain(result, 3);
  graph.execute(encoder);
  device.queue.submit([encoder.finish()]);
  expect(await firstWord(result)).toBe(6);
});

test('executions that go back and forth between two encoders keep their own uploads', async () => {
  const results = Array.from({ length: 20 }, () => ownBuffer());
  const encoders = [device.createCommandEncoder(), device.createCommandEncoder()];
  results.forEach((result, index) => {
    addPass(zeros(), graph.importBuffer('result', result), index);
    graph.execute(encoders[index % 2]);
  });
  device.queue.submit(encoders.map((encoder) => encoder.finish()));
  expect(await Promise.all(results.map(firstWord))).toEqual(results.map((_, index) => index));
});

test('frames work again after an upload that is too large', async () => {
  const result = ownBuffer();
  addChain(result, 1);
  submit(graph);
  graph.upload(new Uint8Array(2 ** 25 + 4));
  expect(refusal(() => submit(graph)).code).toBe('limit-exceeded');
  addChain(result, 3);
  submit(graph);
  expect(await firstWord(result)).toBe(6);
  expect(reportGraph(graph).allocatedBytes).toBeLessThan(2 ** 20);
});
