import type { TextureHandle } from './handles.js';

/** What a binding comes down to: an object, and for a buffer the part of it. */
export type BindingKey = object | number | null;

/** A trie over a bind group's layout and bindings. Looking one up allocates nothing. */
interface Node {
  children: Map<BindingKey, Node> | undefined;
  group: GPUBindGroup | undefined;
  usedAt: number;
}

/** Frames that a bind group may go unused. They are small, and some recur only now and then. */
const IDLE_FRAMES = 256;

const DIMENSIONS = [undefined, '1d', '2d', '2d-array', 'cube', 'cube-array', '3d'];
const ASPECTS = [undefined, 'all', 'depth-only', 'stencil-only'];

/** Bind groups and texture views, made once for each combination of GPU objects. */
export class BindingCache {
  readonly #device: GPUDevice;
  readonly #root: Node = { children: undefined, group: undefined, usedAt: 0 };
  readonly #views = new WeakMap<GPUTexture, Map<number, GPUTextureView>>();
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
    let views = this.#views.get(texture);
    if (!views) this.#views.set(texture, (views = new Map()));
    // Mixed radix. The only other format that a texture can be viewed in is its sRGB twin.
    const part = ((range.layer * 4096 + range.layers) * 32 + range.mip) * 32 + range.mips;
    const key = ((part * 8 + DIMENSIONS.indexOf(dimension)) * 4 + ASPECTS.indexOf(aspect)) * 2 + (range.format ? 1 : 0);
    let view = views.get(key);
    if (!view) {
      const flat = shape.dimension === '2d';
      view = texture.createView({
        label: texture.label,
        format: range.format,
        dimension: dimension ?? (flat ? (range.layers > 1 ? '2d-array' : '2d') : shape.dimension),
        aspect,
        baseMipLevel: range.mip,
        mipLevelCount: range.mips,
        baseArrayLayer: range.layer,
        arrayLayerCount: flat ? range.layers : 1,
      });
      views.set(key, view);
    }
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
