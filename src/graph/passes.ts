// What a pass's callback is given. Each wraps a WebGPU encoder, takes handles, and checks them against the declaration.
import { KinegraphError } from '../errors.js';
import type { Gpu } from '../gpu/gpu.js';
import { checkLimit } from '../gpu/limits.js';
import type { BindingCache, BindingKey } from './bindings.js';
import type { Frame } from './frame.js';
import { UPLOADS, type BufferHandle, type Handle, type TextureHandle } from './handles.js';
import { mipExtent, type PassShape, type Use, type Via } from './shape.js';

/** A handle; a raw object that no pass writes, such as a mesh or a sampler; or null to skip a binding number. */
export type Binding = Handle | GPUBuffer | GPUTextureView | GPUSampler | null;

/** No device allows fewer workgroups a side. */
export const SURE_GROUPS = 65535;

function covers({ resource, range: outer }: Use, { resource: { index }, range: inner }: Handle): boolean {
  return (
    resource === index &&
    outer.mip <= inner.mip &&
    inner.mip + inner.mips <= outer.mip + outer.mips &&
    outer.layer <= inner.layer &&
    inner.layer + inner.layers <= outer.layer + outer.layers
  );
}

/** Gives a pass the WebGPU objects behind the handles that it declared. They are valid only inside its callback. */
export class Pass {
  /** @internal */
  protected readonly bindings: BindingCache;
  /** @internal */
  protected shape!: PassShape;
  readonly #frame: Frame;

  /** @internal */
  constructor(frame: Frame, bindings: BindingCache) {
    this.#frame = frame;
    this.bindings = bindings;
  }

  /** The buffer behind a handle. It may be larger than the handle, whose part starts at `handle.offset`. */
  buffer(handle: BufferHandle): GPUBuffer {
    this.check(handle);
    return handle.resource.object!;
  }

  /** The whole texture behind a handle. */
  texture(handle: TextureHandle): GPUTexture {
    this.check(handle);
    return handle.resource.object!;
  }

  /** A cached view of a handle's mips and layers. */
  view(handle: TextureHandle): GPUTextureView {
    this.check(handle);
    return this.bindings.view(handle);
  }

  /** @internal Readies this object for the next pass of its batch. */
  begin(shape: PassShape): void {
    this.shape = shape;
  }

  /** @internal Refuses a handle that the pass did not declare, or not in the way that it is now used. */
  protected check(handle: Handle, via?: Via, list = 'reads, writes or modifies', writes = false): void {
    const { name, uses } = this.shape;
    this.#frame.checkHandle(name, handle);
    if (handle.resource.index === UPLOADS && !writes) return;
    for (let i = 0; i < uses.length; i++) {
      const use = uses[i];
      if (covers(use, handle) && (!via || use.via === via) && !(writes && use.access === 'read')) return;
    }
    throw new KinegraphError(
      'undeclared-resource',
      `Pass "${name}" uses "${handle.name}" without declaring it. List it under ${list}.`,
    );
  }
}

/** Records copies. */
export class CopyPass extends Pass {
  /** For commands that have no method here. */
  readonly encoder: GPUCommandEncoder;

  /** @internal */
  constructor(frame: Frame, bindings: BindingCache, encoder: GPUCommandEncoder) {
    super(frame, bindings);
    this.encoder = encoder;
  }

  /** Copies `size` bytes: by default, as many as the smaller handle has. */
  copyBuffer(
    source: BufferHandle,
    destination: BufferHandle,
    size: number = Math.min(source.size, destination.size),
  ): void {
    this.#checkDestination(destination);
    this.encoder.copyBufferToBuffer(
      this.buffer(source),
      source.offset,
      this.buffer(destination),
      destination.offset,
      size,
    );
  }

  /** Copies the first mip of each of the source's layers. */
  copyTexture(source: TextureHandle, destination: TextureHandle): void {
    this.#checkDestination(destination);
    const [from, to] = [source, destination].map((handle) => ({
      texture: this.texture(handle),
      mipLevel: handle.range.mip,
      origin: [0, 0, handle.range.layer],
    }));
    const size = mipExtent({ ...source.shape, layers: source.layers }, source.range.mip);
    this.encoder.copyTextureToTexture(from, to, size);
  }

  /** Fills a buffer with zeros. */
  clearBuffer(handle: BufferHandle): void {
    this.#checkDestination(handle);
    this.encoder.clearBuffer(this.buffer(handle), handle.offset, handle.size);
  }

  #checkDestination(handle: Handle): void {
    this.check(handle, 'copy', 'writes or modifies', true);
  }
}

/** What a pass can be given to run. */
export type Pipeline = GPUComputePipeline | GPURenderPipeline;

/** What compute and render passes share: pipelines and cached bind groups. Setting one again costs no WebGPU call. */
export class ShaderPass<E extends GPUComputePassEncoder | GPURenderPassEncoder, P extends Pipeline> extends Pass {
  /** @internal */
  protected readonly gpu: Gpu;
  /** @internal */
  protected readonly raw: E;
  /** @internal Whether the callback has had the raw encoder, so that its state is unknown. */
  protected exposed = false;
  #pipeline: P | undefined;
  readonly #groups: GPUBindGroup[] = [];
  readonly #keys: BindingKey[] = [];

  /** @internal */
  constructor(frame: Frame, bindings: BindingCache, gpu: Gpu, encoder: E) {
    super(frame, bindings);
    this.gpu = gpu;
    this.raw = encoder;
  }

  /** For commands that have no method here. The graph ends it. */
  get encoder(): E {
    this.exposed = true;
    return this.raw;
  }

  /** Sets the pipeline, whose layouts `bind` then uses. */
  setPipeline(pipeline: P): void {
    if (this.exposed || pipeline !== this.#pipeline)
      (this.raw as { setPipeline(pipeline: Pipeline): void }).setPipeline(pipeline);
    this.#pipeline = pipeline;
  }

  /** Binds resources to `@group(group)`, the first to `@binding(0)` and so on. The bind group is cached. */
  bind(group: number, resources: readonly Binding[]): void {
    const { name } = this.shape;
    if (!this.#pipeline) throw new KinegraphError('not-ready', `Pass "${name}" must call setPipeline before bind.`);
    const keys = this.#keys;
    let count = 0;
    for (let i = 0; i < resources.length; i++) {
      const binding = resources[i] as Handle | null;
      if (binding?.kind === 'buffer') {
        keys[count++] = this.buffer(binding);
        keys[count++] = binding.offset;
        keys[count++] = binding.size;
      } else {
        keys[count++] = binding?.kind === 'texture' ? this.view(binding) : binding;
      }
    }
    const layout = this.gpu.cache.groupLayout(this.#pipeline, group);
    this.setBindGroup(group, this.bindings.group(name, layout, keys, count));
  }

  /** Sets a bind group of your own, of resources that no pass writes. */
  setBindGroup(group: number, bindGroup: GPUBindGroup): void {
    if (this.exposed || bindGroup !== this.#groups[group]) this.raw.setBindGroup(group, bindGroup);
    this.#groups[group] = bindGroup;
  }

  /** @internal */
  override begin(shape: PassShape): void {
    super.begin(shape);
    if (!this.exposed) return;
    this.exposed = false;
    this.#pipeline = undefined;
    this.#groups.length = 0;
  }

  /** @internal The buffer behind a handle that must be declared under `list`. */
  protected bufferAs(handle: BufferHandle, via: Via, list: string): GPUBuffer {
    this.check(handle, via, list);
    return handle.resource.object!;
  }
}

/** Records dispatches. */
export class ComputePass extends ShaderPass<GPUComputePassEncoder, GPUComputePipeline> {
  /** Dispatches workgroups. */
  dispatch(x: number, y = 1, z = 1): void {
    const most = Math.max(x, y, z);
    if (!(most <= SURE_GROUPS)) {
      checkLimit(
        this.gpu.device,
        `The dispatch of pass "${this.shape.name}"`,
        most,
        'maxComputeWorkgroupsPerDimension',
      );
    }
    if (x * y * z > 0) this.raw.dispatchWorkgroups(x, y, z);
  }

  /** Dispatches as many workgroups as three u32 at a byte offset say. */
  dispatchIndirect(handle: BufferHandle, offset = 0): void {
    this.raw.dispatchWorkgroupsIndirect(this.bufferAs(handle, 'indirect', 'indirect'), handle.offset + offset);
  }
}

/** Records draws. Each pass starts with the whole target as its viewport, even when it is merged with others. */
export class RenderPass extends ShaderPass<GPURenderPassEncoder, GPURenderPipeline> {
  /** Pixels across the attachments. */
  readonly width: number;
  /** Pixels down the attachments. */
  readonly height: number;
  #narrowed = false;

  /** @internal */
  constructor(frame: Frame, bindings: BindingCache, gpu: Gpu, encoder: GPURenderPassEncoder, target: TextureHandle) {
    super(frame, bindings, gpu, encoder);
    this.width = target.width;
    this.height = target.height;
  }

  /** Confines drawing to a rectangle, in whole pixels from the top left. */
  setViewport(x: number, y: number, width: number, height: number): void {
    this.raw.setViewport(x, y, width, height, 0, 1);
    this.raw.setScissorRect(x, y, width, height);
    this.#narrowed = true;
  }

  /** Sets a vertex buffer: a handle listed under `vertices`, or a raw buffer that no pass writes. */
  setVertexBuffer(slot: number, buffer: BufferHandle | GPUBuffer): void {
    if (!('kind' in buffer)) this.raw.setVertexBuffer(slot, buffer);
    else this.raw.setVertexBuffer(slot, this.bufferAs(buffer, 'vertex', 'vertices'), buffer.offset, buffer.size);
  }

  /** Sets the index buffer: a handle listed under `indices`, or a raw buffer that no pass writes. */
  setIndexBuffer(buffer: BufferHandle | GPUBuffer, format: GPUIndexFormat): void {
    if (!('kind' in buffer)) this.raw.setIndexBuffer(buffer, format);
    else this.raw.setIndexBuffer(this.bufferAs(buffer, 'index', 'indices'), format, buffer.offset, buffer.size);
  }

  /** As WebGPU's `draw`. */
  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): void {
    this.raw.draw(vertexCount, instanceCount, firstVertex, firstInstance);
  }

  /** As WebGPU's `drawIndexed`. */
  drawIndexed(indexCount: number, instanceCount = 1, firstIndex = 0, baseVertex = 0, firstInstance = 0): void {
    this.raw.drawIndexed(indexCount, instanceCount, firstIndex, baseVertex, firstInstance);
  }

  /** Draws with the four u32 arguments at a byte offset. */
  drawIndirect(handle: BufferHandle, offset = 0): void {
    this.raw.drawIndirect(this.bufferAs(handle, 'indirect', 'indirect'), handle.offset + offset);
  }

  /** Draws indexed with the five u32 arguments at a byte offset. */
  drawIndexedIndirect(handle: BufferHandle, offset = 0): void {
    this.raw.drawIndexedIndirect(this.bufferAs(handle, 'indirect', 'indirect'), handle.offset + offset);
  }

  /** @internal */
  override begin(shape: PassShape): void {
    if (this.exposed || this.#narrowed) this.setViewport(0, 0, this.width, this.height);
    if (this.exposed) {
      this.raw.setStencilReference(0);
      this.raw.setBlendConstant([0, 0, 0, 0]);
    }
    this.#narrowed = false;
    super.begin(shape);
  }
}
