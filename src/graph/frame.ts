import { checkKeys, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { ColorAttachment, DepthAttachment, RenderPassResources } from './declarations.js';
import { BufferHandle, TextureHandle, UPLOADS, type Handle, type Resource } from './handles.js';
import type { Access, BufferShape, PassKind, PassShape, ResourceShape, TextureShape, Use, Via } from './shape.js';

const COPY_KEYS = ['reads', 'writes', 'modifies', 'sideEffects'] as const;
const COMPUTE_KEYS = [...COPY_KEYS, 'uniforms', 'indirect'] as const;
/** A misspelt list would declare nothing, and its pass would be dropped without a word. */
const KEYS = {
  copy: COPY_KEYS,
  compute: COMPUTE_KEYS,
  render: [...COMPUTE_KEYS, 'color', 'depth', 'vertices', 'indices'],
} as const;

/** The part of a pass that may differ between frames of one shape. */
export interface PassWork {
  readonly record: (pass: never) => void;
  readonly color: readonly ColorAttachment[] | undefined;
  readonly depth: DepthAttachment | undefined;
}

/** The resources and passes declared since the last `execute`. */
export class Frame {
  readonly shapes: ResourceShape[] = [];
  /** A handle to the whole of each resource, in the order of `shapes`. */
  readonly handles: Handle[] = [];
  readonly passes: PassShape[] = [];
  readonly work: PassWork[] = [];
  /** Importing an object twice gives one resource. */
  readonly imports = new Map<object, Handle>();
  readonly uploads: Resource<GPUBuffer> = { frame: this, name: 'upload', index: UPLOADS, object: undefined };

  addBuffer(shape: BufferShape, object?: GPUBuffer): BufferHandle {
    return this.#add(shape, new BufferHandle(this.#resource(shape, object), 0, shape.size));
  }

  addTexture(shape: TextureShape, object?: GPUTexture): TextureHandle {
    return this.#add(shape, new TextureHandle(this.#resource(shape, object), shape));
  }

  /** Adds a pass, or throws and adds nothing. */
  addPass(name: string, kind: PassKind, resources: RenderPassResources, record: (pass: never) => void): void {
    if (typeof record !== 'function') throw invalidOption(`The callback of pass "${name}"`, record, 'a function');
    checkKeys(name, resources, KEYS[kind]);
    const uses: Use[] = [];
    const via = kind === 'copy' ? 'copy' : 'shader';
    this.#useAll(uses, name, resources.reads, 'read', via);
    this.#useAll(uses, name, resources.writes, 'write', via);
    this.#useAll(uses, name, resources.modifies, 'modify', via);
    this.#useAll(uses, name, resources.uniforms, 'read', 'uniform');
    this.#useAll(uses, name, resources.indirect, 'read', 'indirect');

    const { color, depth, sideEffects = false } = resources;
    if (kind === 'render') {
      this.#useAll(uses, name, resources.vertices, 'read', 'vertex');
      this.#useAll(uses, name, resources.indices, 'read', 'index');
      color?.forEach(({ texture, clear, resolve }, slot) => {
        this.#use(uses, name, texture, clear ? 'write' : 'modify', 'color', slot);
        if (resolve) this.#use(uses, name, resolve, 'write', 'resolve', slot);
      });
      if (depth) {
        const access = depth.readOnly ? 'read' : depth.clear === undefined ? 'modify' : 'write';
        this.#use(uses, name, depth.texture, access, 'depth', 0);
      }
    }
    this.passes.push({ name, kind, uses, sideEffects, clearsStencil: depth?.clearStencil !== undefined });
    this.work.push({ record, color, depth });
  }

  /** Refuses anything but a handle of this frame. */
  checkHandle(pass: string, handle: Handle): void {
    if (handle?.resource?.frame === this) return;
    if (!handle?.resource) {
      throw invalidOption(`A resource of pass "${pass}"`, handle, 'a handle: use importBuffer or importTexture');
    }
    throw new KinegraphError(
      'stale-handle',
      `Pass "${pass}" uses a handle to "${handle.name}" from an earlier frame or another graph. Declare it anew each frame.`,
    );
  }

  #useAll(uses: Use[], pass: string, handles: readonly Handle[] | undefined, access: Access, via: Via): void {
    if (!handles) return;
    if (!Array.isArray(handles)) throw invalidOption(`A resource of pass "${pass}"`, handles, 'in a list');
    for (let i = 0; i < handles.length; i++) this.#use(uses, pass, handles[i], access, via, 0);
  }

  #use(uses: Use[], pass: string, handle: Handle, access: Access, via: Via, slot: number): void {
    this.checkHandle(pass, handle);
    const { index } = handle.resource;
    if (index !== UPLOADS) {
      // Writing a slice leaves the rest of its buffer.
      const partial =
        access === 'write' && handle.kind === 'buffer' && handle.size < (this.shapes[index] as BufferShape).size;
      uses.push({ resource: index, range: handle.range, access: partial ? 'modify' : access, via, slot });
    } else if (access !== 'read') {
      throw new KinegraphError('resource-conflict', `Pass "${pass}" writes an upload. Copy it into a buffer first.`);
    }
  }

  #resource<T extends GPUBuffer | GPUTexture>({ name }: ResourceShape, object: T | undefined): Resource<T> {
    return { frame: this, name, index: this.shapes.length, object };
  }

  #add<T extends Handle>(shape: ResourceShape, handle: T): T {
    this.shapes.push(shape);
    this.handles.push(handle);
    if (handle.resource.object) this.imports.set(handle.resource.object, handle);
    return handle;
  }
}
