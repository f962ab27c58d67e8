import { KinegraphError } from '../errors.js';
import type { Gpu } from '../gpu/gpu.js';
import { BufferUsage, TextureUsage } from '../gpu/usage.js';
import { BindingCache } from './bindings.js';
import type { DepthAttachment } from './declarations.js';
import type { Frame } from './frame.js';
import type { BufferHandle } from './handles.js';
import { KeptResources } from './kept.js';
import { ComputePass, CopyPass, RenderPass, type Pass } from './passes.js';
import { usageOf } from './plan/memory.js';
import type { AttachmentOps, Batch, Plan } from './plan/plan.js';
import { Pool } from './pool.js';
import type { FrameShape } from './shape.js';
import type { PassTimer } from './timer.js';
import { Uploads } from './uploads.js';

const ALL_USAGE = ~0;

function missingUsage({ passes, resources }: FrameShape, index: number, missing: number): KinegraphError {
  const resource = resources[index];
  const pass = passes.find(({ uses }) =>
    uses.some((use) => use.resource === index && usageOf(resource, use) & missing),
  );
  const flags = Object.entries(resource.kind === 'buffer' ? BufferUsage : TextureUsage).filter(
    ([, flag]) => flag & missing,
  );
  return new KinegraphError(
    'missing-usage',
    `Pass "${pass?.name}" cannot use the imported "${resource.name}". Create it with ${flags.map(([flag]) => flag).join(' | ')} usage.`,
  );
}

/** It comes before the graph hands out memory, while only imports have objects. */
function checkImports({ handles }: Frame, { shape, placements }: Plan): void {
  for (let i = 0; i < placements.length; i++) {
    const missing = (placements[i]?.usage ?? 0) & ~(handles[i].resource.object?.usage ?? ALL_USAGE);
    if (missing) throw missingUsage(shape, i, missing);
  }
}

/** Records planned frames. It holds all of a graph's state that belongs to one device. */
export class Executor {
  readonly pool: Pool;
  readonly kept: KeptResources;
  readonly uploads: Uploads;
  /** What the last frame uploaded. */
  uploadedBytes = 0;
  readonly #gpu: Gpu;
  readonly #bindings: BindingCache;
  /** Going back to one of these starts no frame: it shares the newest's upload lane, which outlasts its own. */
  readonly #encoders = new WeakSet<GPUCommandEncoder>();

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.pool = new Pool(gpu.device);
    this.kept = new KeptResources(this.pool);
    this.uploads = new Uploads(gpu.device, this.pool);
    this.#bindings = new BindingCache(gpu.device);
  }

  record(frame: Frame, plan: Plan, encoder: GPUCommandEncoder, timer?: PassTimer): void {
    checkImports(frame, plan);
    if (!this.#encoders.has(encoder)) {
      this.#encoders.add(encoder);
      this.pool.nextFrame();
      this.#bindings.nextFrame();
    }
    const blocks = this.pool.assign(plan.allocations);
    plan.placements.forEach((placement, index) => {
      if (placement?.allocation === undefined) return;
      frame.handles[index].resource.object = blocks[placement.allocation].object as never;
    });
    this.kept.attach(frame, plan, encoder);
    this.uploadedBytes = this.uploads.flush(frame, encoder);

    plan.batches.forEach((batch, index) => {
      for (const resource of batch.zero) {
        const buffer = frame.handles[resource] as BufferHandle;
        encoder.clearBuffer(buffer.resource.object!, 0, buffer.size);
      }
      const timestampWrites = timer?.writesFor(index);
      if (batch.kind === 'copy') {
        this.#run(frame, batch, new CopyPass(frame, this.#bindings, encoder));
      } else if (batch.kind === 'compute') {
        const raw = encoder.beginComputePass({ label: batch.label, timestampWrites });
        this.#run(frame, batch, new ComputePass(frame, this.#bindings, this.#gpu, raw), raw);
      } else {
        const raw = encoder.beginRenderPass(this.#describe(frame, batch, timestampWrites));
        const { color, depth } = frame.work[batch.passes[0]];
        const target = (color?.[0] ?? depth!).texture;
        this.#run(frame, batch, new RenderPass(frame, this.#bindings, this.#gpu, raw, target), raw);
      }
    });
    this.kept.finish(frame, plan);
  }

  #run(frame: Frame, { passes }: Batch, pass: Pass, raw?: { end(): void }): void {
    try {
      for (let i = 0; i < passes.length; i++) {
        pass.begin(frame.passes[passes[i]]);
        frame.work[passes[i]].record(pass as never);
      }
    } finally {
      // Even after a callback throws, the host's encoder stays usable.
      raw?.end();
    }
  }

  #describe(frame: Frame, batch: Batch, timestampWrites?: GPURenderPassTimestampWrites): GPURenderPassDescriptor {
    const { color = [], depth } = frame.work[batch.passes[0]];
    const closing = frame.work[batch.passes[batch.passes.length - 1]].color;
    return {
      label: batch.label,
      timestampWrites,
      colorAttachments: color.map(({ texture, clear }, slot) => {
        const resolve = closing![slot].resolve;
        return {
          view: this.#bindings.view(texture),
          resolveTarget: resolve && this.#bindings.view(resolve),
          clearValue: clear as GPUColor | undefined,
          loadOp: batch.color[slot].load,
          storeOp: batch.color[slot].store,
        };
      }),
      depthStencilAttachment: depth && this.#describeDepth(depth, batch.depth),
    };
  }

  #describeDepth(
    { texture, clear = 0, clearStencil }: DepthAttachment,
    ops?: AttachmentOps,
  ): GPURenderPassDepthStencilAttachment {
    const depth = texture.format.startsWith('depth') ? ops : undefined;
    const stencil = texture.format.endsWith('stencil8') ? ops : undefined;
    return {
      view: this.#bindings.view(texture),
      depthReadOnly: !ops,
      depthClearValue: clear,
      depthLoadOp: depth?.load,
      depthStoreOp: depth?.store,
      stencilReadOnly: !ops,
      stencilClearValue: clearStencil,
      stencilLoadOp: stencil && clearStencil !== undefined ? 'clear' : stencil?.load,
      stencilStoreOp: stencil?.store,
    };
  }
}
