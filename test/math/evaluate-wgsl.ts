import { readBuffer } from '../../src/gpu/readback.js';
import type { WgslModule } from '../../src/gpu/wgsl-module.js';
import { runFrame, testGpu } from '../support/gpu.js';

/**
 * Runs `body` on the device once for each case. It reads the case's vectors from `v`, and sets the first `count`
 * vectors of `r`, which come back as lists of four.
 */
export async function evaluateWgsl(modules: WgslModule[], body: string, cases: ArrayLike<number>[][], count: number) {
  const gpu = await testGpu();
  const main = `
    @group(0) @binding(0) var<storage> cases: array<array<vec4f, ${cases[0].length}>>;
    @group(0) @binding(1) var<storage, read_write> results: array<array<vec4f, ${count}>>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      let v = cases[id.x];
      var r: array<vec4f, ${count}>;
      ${body}
      results[id.x] = r;
    }`;
  const pipeline = await gpu.computePipeline({ label: 'evaluate', shader: [...modules, main] });
  const buffer = gpu.device.createBuffer({
    size: 16 * count * cases.length,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
  });
  runFrame(gpu, (graph) => {
    const input = graph.upload(Float32Array.from(cases.flat().flatMap((v) => [v[0], v[1], v[2], v[3] ?? 0])));
    const output = graph.importBuffer('results', buffer);
    graph.addComputePass('evaluate', { writes: [output] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.bind(0, [input, output]);
      pass.dispatch(cases.length);
    });
  });
  const numbers = Array.from(new Float32Array(await readBuffer(gpu, buffer)));
  buffer.destroy();
  return cases.map(() => Array.from({ length: count }, () => numbers.splice(0, 4)));
}
