import shader, { structs } from '../../../wgsl/render/decal/decal.wgsl';
import { checkInteger, checkKeys } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import { checkGpu, checkSameGpu, type Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { RenderPass } from '../../graph/passes.js';
import { createMaterial } from '../../model/create-material.js';
import type { MaterialOptions } from '../../model/description.js';
import type { Drawable, Painter, RenderSetup, RenderView } from '../drawable.js';
import { uploadMaterials, type GpuMaterial } from '../material/gpu-material.js';
import type { DecalSurface } from './cut-decal.js';
import { decalVertices, type DecalPlacement } from './placement.js';

/** Describes a set of decals. */
export interface DecalsOptions {
  /** Its textures span each decal once. It is always blended. Default: plain white. */
  material?: MaterialOptions;
  /** Triangles, of all decals together. The oldest decals make room for new ones. Default: 8,192. */
  capacity?: number;
}

interface Objects {
  readonly material: GpuMaterial;
  readonly buffer: GPUBuffer;
  /** How many of the decals, from the oldest, the buffer holds. */
  uploaded: number;
}

const NO_RESOURCES = {};

function vertexLayout(): GPUVertexBufferLayout {
  const { size, fields } = structs.DecalVertex;
  const attributes = Object.entries(fields).map(([name, [word]], shaderLocation): GPUVertexAttribute => {
    const format = name === 'color' ? 'float32x4' : name === 'uv' ? 'float32x2' : 'float32x3';
    return { shaderLocation, offset: 4 * word, format };
  });
  return { arrayStride: size, attributes };
}

/** Marks of one material, cut to the surfaces that they lie on and lit as those are. They stay where they are put. */
export class Decals implements Drawable {
  readonly #gpu: Gpu;
  readonly #objects: Owned<Objects>;
  /** The vertices of each, oldest first. */
  readonly #decals = new Map<number, Float32Array<ArrayBuffer>>();
  #bytes = 0;
  #nextId = 0;

  private constructor(gpu: Gpu, objects: Owned<Objects>) {
    this.#gpu = gpu;
    this.#objects = objects;
  }

  /** An empty set. Add it to a stage or a renderer. */
  static async create(gpu: Gpu, options: DecalsOptions = {}): Promise<Decals> {
    checkGpu('Decals.create', gpu);
    const { capacity = 8192 } = checkKeys('Decals', options, ['material', 'capacity']);
    const size = checkInteger('Decals capacity', capacity, { min: 1 }) * 3 * structs.DecalVertex.size;
    const material = { ...createMaterial(options.material), alphaMode: 'blend' as const };
    const objects = await gpu.own('Decals', async (allocator) => ({
      buffer: allocator.buffer({ label: 'decals', size, usage: BufferUsage.VERTEX | BufferUsage.COPY_DST }),
      material: (await uploadMaterials(gpu, allocator, [material])).get(material)!,
      uploaded: 0,
    }));
    return new Decals(gpu, objects);
  }

  /** How many decals there are. */
  get count(): number {
    return this.#decals.size;
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#objects.destroyed;
  }

  /** Puts a decal on whatever of `surfaces` it covers, over those before it. Returns its id, or null if it misses. */
  place(surfaces: DecalSurface | readonly DecalSurface[], placement: DecalPlacement): number | null {
    const { size } = this.#objects.current.buffer;
    const vertices = decalVertices([surfaces].flat(), placement);
    if (vertices.length === 0) return null;
    if (vertices.byteLength > size) {
      const triangles = vertices.byteLength / (3 * structs.DecalVertex.size);
      throw new KinegraphError(
        'capacity-exceeded',
        `This decal alone has ${triangles} triangles. Give Decals a higher capacity.`,
      );
    }
    for (const oldest of this.#decals.keys()) {
      if (this.#bytes + vertices.byteLength <= size) break;
      this.remove(oldest);
    }
    this.#bytes += vertices.byteLength;
    this.#decals.set(this.#nextId, vertices);
    return this.#nextId++;
  }

  /** Returns whether the decal was still there. */
  remove(id: number): boolean {
    const objects = this.#objects.current;
    const vertices = this.#decals.get(id);
    if (!vertices) return false;
    objects.uploaded = 0;
    this.#bytes -= vertices.byteLength;
    return this.#decals.delete(id);
  }

  /** Removes every decal. */
  clear(): void {
    for (const id of this.#decals.keys()) this.remove(id);
  }

  /** For renderers to call. */
  async prepare(setup: RenderSetup): Promise<Painter> {
    checkSameGpu('Renderer', setup, 'Decals', this.#gpu);
    const { material } = this.#objects.current;
    const pipeline = await setup.createPipeline({
      label: 'decals',
      phase: 'decal',
      shader: material.shader(shader),
      constants: material.constants,
      layouts: [material.layout],
      vertex: { buffers: [vertexLayout()] },
      primitive: { cullMode: material.cullMode },
    });
    const record = (view: RenderView, pass: RenderPass): void => {
      pass.setPipeline(pipeline);
      view.bind(pass);
      pass.setBindGroup(1, material.bindGroup);
      pass.setVertexBuffer(0, this.#upload());
      pass.draw(this.#bytes / structs.DecalVertex.size);
    };
    return {
      addDraws: ({ views }) => {
        if (this.count === 0) return;
        for (const view of views)
          if (view.kind !== 'shadow') view.draw('decal', NO_RESOURCES, (pass) => record(view, pass));
      },
    };
  }

  /** Frees its buffer and textures. It may be called twice. */
  destroy(): void {
    this.#objects.destroy();
  }

  #upload(): GPUBuffer {
    const objects = this.#objects.current;
    if (objects.uploaded === this.count) return objects.buffer;
    let offset = 0;
    for (const [index, vertices] of [...this.#decals.values()].entries()) {
      if (index >= objects.uploaded) this.#gpu.device.queue.writeBuffer(objects.buffer, offset, vertices);
      offset += vertices.byteLength;
    }
    objects.uploaded = this.count;
    return objects.buffer;
  }
}
