import { describe, expect, test, vi } from 'vitest';
import { countGpuCalls } from '../../bench/gpu-counter.js';
import { withoutFunction, wgslModule } from '../../src/gpu/wgsl-module.js';
import { FrameGraph, Gpu, readBuffer, readTexture, reportGraph } from '../../src/index.js';
import dispatch from '../../wgsl/gpu/dispatch.wgsl';
import dispatchSource from '../../wgsl/gpu/dispatch.wgsl?raw';
import { privateGpu, runFrame, submit, testGpu } from '../support/gpu.js';
import { refusal, rejection } from '../support/refusal.js';

const gpu = await testGpu();
const EMPTY = '@compute @workgroup_size(1) fn main() {}';
const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;

test('no adapter, and a device that cannot be had, are clear errors', async () => {
  vi.spyOn(navigator.gpu, 'requestAdapter').mockResolvedValueOnce(null);
  expect((await rejection(Gpu.request())).code).toBe('no-adapter');
  vi.restoreAllMocks();
  const error = await rejection(Gpu.request({ requiredLimits: { maxBindGroups: 1000 } }));
  expect([error.code, error.message.includes('maxBindGroups')]).toEqual(['no-adapter', true]);
});

describe('pipelines', () => {
  test('equal options give one pipeline, and other constants another', async () => {
    const shader = 'override SIZE = 1u; @compute @workgroup_size(SIZE) fn main() {}';
    const [a, b, c] = await Promise.all(
      [1, 1, 2].map((SIZE) => gpu.computePipeline({ label: 'sized', shader, constants: { SIZE } })),
    );
    expect([a === b, a === c]).toEqual([true, false]);
  });

  test("an error in a user's code gives its own line, whatever is included before it", async () => {
    const shader = [dispatch, `${EMPTY}\nfn broken() -> u32 {\n  return nowhere;\n}`];
    const error = await rejection(gpu.computePipeline({ label: 'mine', shader }));
    expect(error.code).toBe('shader-invalid');
    expect(error.message).toContain('at mine:3\n    return nowhere;\n           ^');
  });

  test('an error in a module names its .wgsl file and the line there', async () => {
    const shader = [{ ...dispatch, declarations: dispatch.declarations.slice(1) }, EMPTY];
    const line = dispatchSource.split('\n').findIndex((text) => text.includes('let rows')) + 1;
    const { message } = await rejection(gpu.computePipeline({ label: 'cut', shader }));
    expect(message).toContain(`at gpu/dispatch.wgsl:${line}\n  let rows`);
  });

  test('a module may be included twice, and one of its functions replaced', async () => {
    const library = withoutFunction(dispatch, 'folded_index');
    const mine = wgslModule(
      'mine',
      `
      fn folded_index() -> u32 { return 7u; }
      @group(0) @binding(0) var<storage, read_write> result: vec4u;
      @compute @workgroup_size(1) fn main() { result = vec4u(fold_groups(65537u), folded_index()); }`,
    );
    const pipeline = await gpu.computePipeline({ label: 'hook', shader: [mine, library, library] });
    const buffer = gpu.device.createBuffer({ size: 16, usage });
    runFrame(gpu, (graph) => {
      const result = graph.importBuffer('result', buffer);
      graph.addComputePass('hook', { writes: [result] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [result]);
        pass.dispatch(1);
      });
    });
    expect([...new Uint32Array(await readBuffer(gpu, buffer))]).toEqual([32769, 2, 1, 7]);
  });

  test('a wrong entry point names the pipeline', async () => {
    const error = await rejection(gpu.computePipeline({ label: 'lost', shader: EMPTY, entryPoint: 'absent' }));
    expect([error.code, error.message.includes('"lost"')]).toEqual(['pipeline-invalid', true]);
  });
});

describe('owned resources', () => {
  test('data of any length round-trips, and textures come back without row padding', async () => {
    const texels = Uint8Array.from({ length: 3 * 2 * 4 }, (_, i) => i);
    const owned = await gpu.own('data', (allocator) => ({
      buffer: allocator.buffer({ label: 'bytes', usage, data: texels.subarray(1, 6) }),
      texture: allocator.texture({ label: 'image', format: 'rgba8unorm', size: [3, 2], usage: 3 }),
    }));
    const { buffer, texture } = owned.current;
    gpu.device.queue.writeTexture({ texture }, texels, { bytesPerRow: 12 }, [3, 2]);
    expect([...new Uint8Array(await readBuffer(gpu, buffer))]).toEqual([1, 2, 3, 4, 5, 0, 0, 0]);
    expect(new Uint8Array(await readTexture(gpu, texture))).toEqual(texels);
    expect([...new Uint8Array(await readTexture(gpu, texture, { x: 2, y: 1 }))]).toEqual([20, 21, 22, 23]);
    expect((await rejection(readBuffer(gpu, buffer, 4, 8))).code).toBe('invalid-option');
    owned.destroy();
    owned.destroy();
    expect(refusal(() => owned.current).code).toBe('destroyed');
  });

  test('what cannot be copied is refused, not read as zeros', async () => {
    const { COPY_SRC, RENDER_ATTACHMENT } = GPUTextureUsage;
    const texture = (format: GPUTextureFormat, sampleCount = 1) =>
      gpu.device.createTexture({ size: [4, 4], format, sampleCount, usage: COPY_SRC | RENDER_ATTACHMENT });
    const [smooth, depth, gone] = [texture('rgba8unorm', 4), texture('depth24plus'), texture('rgba8unorm')];
    const buffer = gpu.device.createBuffer({ size: 16, usage });
    for (const resource of [gone, buffer]) resource.destroy();
    const reads = [...[smooth, depth, gone].map((each) => readTexture(gpu, each)), readBuffer(gpu, buffer)];
    for (const error of await Promise.all(reads.map(rejection))) expect(error.code).toBe('invalid-option');
    for (const resource of [smooth, depth]) resource.destroy();
  });

  test.each([
    ['limit-exceeded', [9000, 1, 1]],
    // 256 GiB, within every limit.
    ['out-of-memory', [8192, 8192, 256]],
  ])('%s frees what was already allocated', async (code, size) => {
    const counter = countGpuCalls();
    const error = await rejection(
      gpu.own('greedy', (allocator) => {
        allocator.buffer({ label: 'small', usage, size: 16 });
        allocator.texture({ label: 'vast', format: 'rgba32float', size, usage: GPUTextureUsage.TEXTURE_BINDING });
      }),
    ).finally(() => counter.stop());
    expect([error.code, error.message.includes('"vast"'), counter.live().objects]).toEqual([code, true, 0]);
  });
});

test('a graph that runs out of memory refuses the next frame, and then carries on', async () => {
  const graph = new FrameGraph(gpu);
  const vast = graph.createTexture('vast', { format: 'rgba32float', width: 8192, height: 8192, layers: 256 });
  graph.addComputePass('fill', { writes: [vast], sideEffects: true }, () => {});
  submit(graph);
  // The device answers in its own time, and not in step with the queue.
  const error = await vi.waitFor(() => refusal(() => submit(graph)), { timeout: 60_000 });
  expect(error.code).toBe('out-of-memory');
  submit(graph);
  expect(reportGraph(graph).allocatedBytes).toBe(0);
  graph.destroy();
});

test('after a loss every promise settles, and one call moves everything to a new device', async () => {
  const mortal = await privateGpu();
  const graph = new FrameGraph(mortal);
  const owned = await mortal.own('state', (allocator) =>
    allocator.buffer({ label: 'state', usage, data: Uint32Array.of(5, 0) }),
  );
  const frame = () => {
    const [state, kept] = [graph.importBuffer('state', owned.current), graph.keepBuffer('kept', { size: 4 })];
    graph.addCopyPass('keep', { reads: [state], writes: [kept] }, (pass) => pass.copyBuffer(state, kept));
    graph.addCopyPass('return', { reads: [kept], modifies: [state] }, (pass) => pass.copyBuffer(kept, state.slice(4)));
    submit(graph);
  };
  frame();
  const lost = new Promise((resolve) => mortal.onLost(resolve));
  const reading = rejection(readBuffer(mortal, owned.current));
  const compiling = Promise.allSettled([mortal.computePipeline({ label: 'late', shader: EMPTY })]);
  mortal.device.destroy();
  await Promise.all([lost, compiling]);
  expect([(await reading).code, mortal.state]).toEqual(['device-lost', 'lost']);

  mortal.onReplaced(() => expect(refusal(frame).code).toBe('not-ready'));
  await mortal.replaceDevice();
  frame();
  expect([...new Uint32Array(await readBuffer(mortal, owned.current))]).toEqual([5, 5]);
  mortal.destroy();
  mortal.destroy();
  expect((await rejection(mortal.replaceDevice())).code).toBe('destroyed');
});

test("a host's device outlives destroy", async () => {
  Gpu.from(gpu.device).destroy();
  expect((await readBuffer(gpu, gpu.device.createBuffer({ size: 4, usage }))).byteLength).toBe(4);
});
