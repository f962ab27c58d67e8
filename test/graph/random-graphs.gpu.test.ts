// Random programs run twice: through the graph, and pass by pass in raw WebGPU with private memory for each resource.
import { expect, test } from 'vitest';
import {
  FrameGraph,
  readBuffer,
  readTexture,
  reportGraph,
  type BufferHandle,
  type Handle,
  type TextureHandle,
} from '../../src/index.js';
import { submit, testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';

const gpu = await testGpu();
const { device } = gpu;
const [SIDE, MIPS, LAYERS, FRAMES] = [4, 2, 2, 3];

const MIX = 'fn mix_in(a: u32, b: u32) -> u32 { return (a * 2654435761u + b) ^ (a >> 7u); }';
const READ = {
  buffer: `@group(0) @binding(0) var<storage> input: array<u32>;
    fn read(i: u32) -> u32 { return input[i % arrayLength(&input)]; }`,
  texture: `@group(0) @binding(0) var input: texture_2d<u32>;
    fn read(i: u32) -> u32 { return textureLoad(input, vec2u(i, i / 3u) % textureDimensions(input), 0).r; }`,
};
const STORAGE = '@group(0) @binding(2) var<storage, read_write> output: array<u32>;';
const ENTRY = '@compute @workgroup_size(16) fn main(@builtin(local_invocation_index) i: u32)';
const WRITE = {
  write: `${STORAGE} ${ENTRY} { if i < arrayLength(&output) { output[i] = mix_in(read(i), salt + i); } }`,
  modify: `${STORAGE} ${ENTRY} { if i < arrayLength(&output) { output[i] = mix_in(output[i], read(i) + salt); } }`,
  store: `@group(0) @binding(2) var output: texture_storage_2d<r32uint, write>;
    ${ENTRY} {
      let at = vec2u(i % 4u, i / 4u);
      if all(at < textureDimensions(output)) { textureStore(output, at, vec4u(mix_in(read(i), salt + i))); }
    }`,
  // It covers about half of the texels, so that what was loaded or cleared shows.
  draw: `@vertex fn vertex(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
      return vec4f(f32(i & 1u) * 4.0 - 1.0, f32(i >> 1u) * 4.0 - 1.0, 0.0, 1.0);
    }
    @fragment fn fragment(@builtin(position) at: vec4f) -> @location(0) u32 {
      let i = u32(at.x) + 4u * u32(at.y);
      if (salt >> i) % 2u == 0u { discard; }
      return mix_in(read(i), salt);
    }`,
};

type Kind = keyof typeof READ;
type Operation = keyof typeof WRITE | 'copy';
interface Resource {
  name: string;
  kind: Kind;
  lifetime: 'transient' | 'zeroed' | 'imported' | 'kept';
  size: number;
}
interface Part {
  resource: Resource;
  mip: number;
  layer: number;
}
interface Step {
  operation: Operation;
  input: Part;
  output: Part;
  clear?: [number, number, number, number];
  salt: Uint32Array<ArrayBuffer>;
}

const pipelines = new Map<string, any>();
for (const [kind, read] of Object.entries(READ)) {
  for (const [operation, write] of Object.entries(WRITE)) {
    const options = {
      label: `${kind} ${operation}`,
      shader: [MIX, read, write, '@group(0) @binding(1) var<uniform> salt: u32;'],
    };
    const pipeline =
      operation === 'draw'
        ? gpu.renderPipeline({ ...options, fragment: { targets: [{ format: 'r32uint' }] } })
        : gpu.computePipeline(options);
    pipelines.set(options.label, await pipeline);
  }
}
const pipelineOf = ({ input, operation }: Step) => pipelines.get(`${input.resource.kind} ${operation}`);

const partsOf = (resource: Resource): Part[] =>
  Array.from({ length: resource.kind === 'buffer' ? 1 : MIPS * LAYERS }, (_, i) => ({
    resource,
    mip: i % MIPS,
    layer: Math.floor(i / MIPS),
  }));

function randomProgram(random: () => number) {
  const pick = <T>(list: readonly T[]) => list[Math.floor(random() * list.length)];
  const resources = Array.from({ length: 14 }, (_, i): Resource => {
    const kind = i % 3 === 0 ? 'texture' : 'buffer';
    const scratch = kind === 'buffer' && random() < 0.3 ? 'zeroed' : 'transient';
    const lifetime = i < 3 ? 'imported' : i < 5 ? 'kept' : scratch;
    return { name: `r${i}`, kind, lifetime, size: pick([16, 32, 64]) };
  });
  const parts = resources.flatMap(partsOf);
  const frames = Array.from({ length: FRAMES }, () => {
    const defined = parts.filter(({ resource }) => resource.lifetime !== 'transient');
    const steps: Step[] = [];
    while (steps.length < 30) {
      // Repeating the last draw's target and reading recent results makes merges and long chains likely.
      const again = steps.at(-1)?.operation === 'draw' && random() < 0.5;
      const output = again ? steps.at(-1)!.output : pick(parts);
      const input = pick(random() < 0.6 ? defined.slice(-3) : defined);
      const isBuffer = output.resource.kind === 'buffer';
      const operation = again
        ? 'draw'
        : pick<Operation>(isBuffer ? ['write', 'modify', 'copy'] : ['store', 'draw', 'copy']);
      const copyable =
        input.resource.kind === output.resource.kind &&
        (isBuffer ? input.resource.size >= output.resource.size : input.mip === output.mip);
      if (
        input === output ||
        (operation === 'copy' && !copyable) ||
        (operation === 'modify' && !defined.includes(output))
      )
        continue;
      const clear: Step['clear'] = random() < 0.25 ? [steps.length, 0, 0, 0] : undefined;
      steps.push({ operation, input, output, clear, salt: Uint32Array.of(random() * 2 ** 32) });
      defined.push(output);
    }
    return steps;
  });
  return { resources, frames };
}

function allocate({ kind, size }: Resource): any {
  if (kind === 'buffer')
    return device.createBuffer({
      size,
      usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST,
    });
  return device.createTexture({ format: 'r32uint', size: [SIDE, SIDE, LAYERS], mipLevelCount: MIPS, usage: 0x1f });
}

function runByHand(resources: Resource[], steps: Step[], lasting: Map<Resource, any>) {
  const objects = new Map(resources.map((resource) => [resource, lasting.get(resource) ?? allocate(resource)]));
  const bindingOf = ({ resource, mip, layer }: Part) =>
    resource.kind === 'buffer'
      ? { buffer: objects.get(resource) }
      : objects.get(resource).createView({
          dimension: '2d',
          baseMipLevel: mip,
          mipLevelCount: 1,
          baseArrayLayer: layer,
          arrayLayerCount: 1,
        });
  const placeOf = ({ resource, mip, layer }: Part) => ({
    texture: objects.get(resource),
    mipLevel: mip,
    origin: [0, 0, layer],
  });
  const encoder = device.createCommandEncoder();
  for (const step of steps) {
    const { operation, input, output, clear } = step;
    if (operation === 'copy') {
      if (input.resource.kind === 'texture')
        encoder.copyTextureToTexture(placeOf(input), placeOf(output), [SIDE >> input.mip, SIDE >> input.mip]);
      else
        encoder.copyBufferToBuffer(
          objects.get(input.resource),
          0,
          objects.get(output.resource),
          0,
          output.resource.size,
        );
      continue;
    }
    const salt = device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(salt, 0, step.salt);
    const bindings = [bindingOf(input), { buffer: salt }, ...(operation === 'draw' ? [] : [bindingOf(output)])];
    const pass: any =
      operation === 'draw'
        ? encoder.beginRenderPass({
            colorAttachments: [
              { view: bindingOf(output), clearValue: clear, loadOp: clear ? 'clear' : 'load', storeOp: 'store' },
            ],
          })
        : encoder.beginComputePass();
    const entries = bindings.map((resource, binding) => ({ binding, resource }));
    pass.setPipeline(pipelineOf(step));
    pass.setBindGroup(0, device.createBindGroup({ layout: pipelineOf(step).getBindGroupLayout(0), entries }));
    if (operation === 'draw') pass.draw(3);
    else pass.dispatchWorkgroups(1);
    pass.end();
  }
  device.queue.submit([encoder.finish()]);
}

function declare(graph: FrameGraph, resource: Resource, imported: any): Handle {
  const { name, kind, lifetime, size } = resource;
  const texture = { format: 'r32uint', width: SIDE, height: SIDE, layers: LAYERS, mips: MIPS } as const;
  if (lifetime === 'imported')
    return kind === 'buffer' ? graph.importBuffer(name, imported) : graph.importTexture(name, imported);
  if (lifetime === 'kept')
    return kind === 'buffer' ? graph.keepBuffer(name, { size }) : graph.keepTexture(name, texture);
  return kind === 'buffer'
    ? graph.createBuffer(name, { size, zeroed: lifetime === 'zeroed' })
    : graph.createTexture(name, texture);
}

function runInGraph(graph: FrameGraph, resources: Resource[], steps: Step[], imports: Map<Resource, any>) {
  const handles = new Map(resources.map((resource) => [resource, declare(graph, resource, imports.get(resource))]));
  steps.forEach((step, index) => {
    const [input, output] = [step.input, step.output].map(({ resource, mip, layer }) => {
      const handle = handles.get(resource)!;
      return handle.kind === 'buffer' ? handle : handle.view({ mip, layer });
    });
    const [name, reads, salt] = [`${step.operation} ${index}`, [input], graph.upload(step.salt)];
    if (step.operation === 'copy') {
      graph.addCopyPass(name, { reads, writes: [output] }, (pass) => {
        if (input.kind === 'buffer') pass.copyBuffer(input, output as BufferHandle);
        else pass.copyTexture(input, output as TextureHandle);
      });
    } else if (step.operation === 'draw') {
      graph.addRenderPass(name, { reads, color: [{ texture: output as TextureHandle, clear: step.clear }] }, (pass) => {
        pass.setPipeline(pipelineOf(step));
        pass.bind(0, [input, salt]);
        pass.draw(3);
      });
    } else {
      graph.addComputePass(name, { reads, [step.operation === 'modify' ? 'modifies' : 'writes']: [output] }, (pass) => {
        pass.setPipeline(pipelineOf(step));
        pass.bind(0, [input, salt, output]);
        pass.dispatch(1);
      });
    }
  });
  submit(graph);
}

test('random graphs give the bytes that running every pass in order on private resources gives', async () => {
  const seen = { dropped: 0, mergedDraws: 0, bytesSaved: 0, nonZeroWords: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const { resources, frames } = randomProgram(seededRandom(seed));
    const allocateAll = (...lifetimes: string[]) =>
      new Map(
        resources
          .filter(({ lifetime }) => lifetimes.includes(lifetime))
          .map((resource) => [resource, allocate(resource)]),
      );
    const [imports, byHand] = [allocateAll('imported'), allocateAll('imported', 'kept')];
    const graph = new FrameGraph(gpu);
    // The first frame comes round again, on a plan that is reused.
    for (const steps of [...frames, frames[0]]) {
      runByHand(resources, steps, byHand);
      runInGraph(graph, resources, steps, imports);
      const { passes, transientBytes, transientBytesWithoutReuse } = reportGraph(graph);
      const draws = passes.filter(({ kind, dropped }) => kind === 'render' && !dropped);
      seen.dropped += passes.filter(({ dropped }) => dropped).length;
      seen.mergedDraws += draws.length - new Set(draws.map(({ batch }) => batch)).size;
      seen.bytesSaved += transientBytesWithoutReuse - transientBytes;
    }
    const [actual, expected] = await Promise.all(
      [imports, byHand].map(async (objects) => {
        const reads = [...imports.keys()]
          .flatMap(partsOf)
          .map(({ resource, mip, layer }) =>
            resource.kind === 'buffer'
              ? readBuffer(gpu, objects.get(resource))
              : readTexture(gpu, objects.get(resource), { mip, layer }),
          );
        return (await Promise.all(reads)).flatMap((bytes) => [...new Uint32Array(bytes)]);
      }),
    );
    expect(actual, `seed ${seed}`).toEqual(expected);
    expect(reportGraph(graph).plansMade).toBe(FRAMES);
    seen.nonZeroWords += actual.filter(Boolean).length;
    graph.destroy();
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(40);
});
