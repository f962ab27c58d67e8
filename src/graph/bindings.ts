import type { TextureHandle } from './handles.js';
import { sameRange } from './shape.js';

/** What a binding comes down to: an object, and for a buffer the part of it. */
export type BindingKey = object | number | null;

/** A trie over a bind group's layout and bindings. Looking one up allocates nothing. */
interface Node {
  children: Map<BindingKey, Node> | undefined;
  group: GPUBindGroup | undefined;
  usedAt: number;
}

/** A view, with what it was made from. */
interface View extends Pick<TextureHandle, 'range' | 'dimension' | 'aspect'> {
  readonly view: GPUTextureView;
}

/** Frames that a bind group may go unused. They are small, and some recur only now and then. */
const IDLE_FRAMES = 256;

/** Bind groups and texture views, made once for each combination of GPU objects. */
export class BindingCache {
  readonly #device: GPUDevice;
  readonly #root: Node = { children: undefined, group: undefined, usedAt: 0 };
  /** Each texture's views, listed under their first layer. */
  readonly #views = new WeakMap<GPUTexture, View[][]>();
  #frame = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** `keys` holds, for each binding in turn, null, an object, or a buffer followed by its offset and size. */
  group(label: string, layout: GPUBindGroupLayout, keys: readonly BindingKey[], count: number): GPUBindGroup {
    let node = this.#child(this.#root, layout);
    for (let i = 0; i < count; i++) node = this.#child(node, keys[i]);
    return (node.group ??= this.#create(label, layout, keys.slice(0, count)));
  }

  view({ resource, range, dimension, aspect, shape }: TextureHandle): GPUTextureView {
    const texture = resource.object!;
    let layers = this.#views.get(texture);
    if (!layers) this.#views.set(texture, (layers = []));
    const views = (layers[range.layer] ??= []);
    for (const made of views) {
      if (made.dimension === dimension && made.aspect === aspect && sameRange(made.range, range)) return made.view;
    }
    const flat = shape.dimension === '2d';
    const view = texture.createView({
      label: texture.label,
      format: range.format,
      dimension: dimension ?? (flat && range.layers > 1 ? '2d-array' : shape.dimension),
      aspect,
      baseMipLevel: range.mip,
      mipLevelCount: range.mips,
      baseArrayLayer: range.layer,
      arrayLayerCount: flat ? range.layers : 1,
    });
    views.push({ range, dimension, aspect, view });
    return view;
  }

  /** Starts a frame, and now and then forgets the bind groups that have long been idle. */
  nextFrame(): void {
    if (++this.#frame % IDLE_FRAMES === 0) this.#prune(this.#root);
  }

  #child(parent: Node, key: BindingKey): Node {
    let child = (parent.children ??= new Map()).get(key);
    if (!child) parent.children.set(key, (child = { children: undefined, group: undefined, usedAt: 0 }));
    child.usedAt = this.#frame;
    return child;
  }

  #prune({ children }: Node): void {
    children?.forEach((child, key) => {
      if (this.#frame - child.usedAt > IDLE_FRAMES) children.delete(key);
      else this.#prune(child);
    });
  }

  #create(label: string, layout: GPUBindGroupLayout, keys: readonly BindingKey[]): GPUBindGroup {
    const entries: GPUBindGroupEntry[] = [];
    for (let i = 0, binding = 0; i < keys.length; binding++) {
      const object = keys[i++];
      if (typeof keys[i] === 'number') {
        entries.push({
          binding,
          resource: { buffer: object as GPUBuffer, offset: keys[i++] as number, size: keys[i++] as number },
        });
      } else if (object) {
        const isBuffer = 'mapAsync' in (object as object);
        entries.push({ binding, resource: isBuffer ? { buffer: object as GPUBuffer } : (object as GPUSampler) });
      }
    }
    return this.#device.createBindGroup({ label, layout, entries });
  }
}
