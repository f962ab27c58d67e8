import shader, { structs } from '../../wgsl/instances/surface.wgsl';
import type { Allocator } from '../gpu/allocator.js';
import { checkLimit } from '../gpu/limits.js';
import { cached } from '../gpu/pipeline-cache.js';
import { StructData } from '../gpu/struct-data.js';
import { BufferUsage } from '../gpu/usage.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { dispatchItems } from './dispatch.js';
import type { GivenVertexReader } from './given-vertices.js';
import type { InstanceSet } from './instance-set.js';
import { constantsFor, type MeshBuffers } from './meshes.js';
import { readFrame } from './read-frame.js';

/** Bytes from one exported vertex to the next. */
export const VERTEX_STRIDE: number = structs.SurfaceVertex.size;

/** One drawn primitive of an instance, in world space. It has the vertices of the file or the description, in their order. */
export interface PrimitiveVertices {
  /** xyz, in metres. */
  positions: Float32Array;
  /** Unit xyz. */
  normals: Float32Array;
}

/** Which vertices of an instance to write out. */
export interface VertexList {
  /** The vertices of some parts, each in turn. `order` is where each goes within its run. */
  readonly runs: readonly { readonly part: number; readonly count: number; readonly order?: Uint32Array | null }[];
  /** Gives vertices to deform in place of those that are drawn. */
  readonly pack?: () => { vertices: Uint32Array; deformers: StructData };
}

type ListBuffers = Pick<MeshBuffers, 'restVertices' | 'deformers'> & { readonly sources: GPUBuffer };

const countVertices = ({ runs }: VertexList): number => runs.reduce((sum, { count }) => sum + count, 0);

/** Writes out whole instances at full detail, whether or not they are in view. */
export class VertexExport {
  /** Of one instance: those of all its parts in turn. */
  readonly vertexCount: number;
  readonly #set: InstanceSet;
  readonly #job = new StructData(structs.SurfaceJob);
  readonly #drawn: VertexList;
  /** Made on first use, since most sets are only drawn. */
  readonly #buffers = new Map<VertexList, ListBuffers>();
  #allocator!: Allocator;
  #pipeline!: GPUComputePipeline;
  #given: GivenVertexReader | undefined;

  constructor(set: InstanceSet) {
    this.#set = set;
    this.#drawn = {
      runs: set.batches.parts.map(({ batch: { primitive, order } }, part) => ({
        part,
        count: primitive.vertexCount,
        order,
      })),
    };
    this.vertexCount = countVertices(this.#drawn);
  }

  async allocate(allocator: Allocator): Promise<void> {
    const { gpu, rig, batches } = this.#set;
    this.#allocator = allocator;
    this.#buffers.clear();
    // A target may move only vertices that were trimmed away.
    const constants = { ...constantsFor(rig, batches.batches), MORPHS: rig.groupNodes.length > 0 };
    const altered = batches.batches.some(({ source }) => source.given);
    const [pipeline, module] = await Promise.all([
      gpu.computePipeline({ label: 'export vertices', shader, constants }),
      altered ? import('./given-vertices.js') : undefined,
    ]);
    this.#pipeline = pipeline;
    this.#given = module && new module.GivenVertexReader(this.#set);
  }

  /** A `SurfaceVertex` for each vertex of one slot, or by default of each slot in turn. */
  addPasses(graph: FrameGraph, slot?: number, list: VertexList = this.#drawn): BufferHandle {
    const vertexCount = countVertices(list);
    const set = this.#set;
    const { slotCount } = set.addStatePasses(graph);
    const slots = slot === undefined ? slotCount : 1;
    const bytesEach = Math.max(1, vertexCount) * VERTEX_STRIDE;
    const { device } = set.gpu;
    checkLimit(
      device,
      `The size of ${slots} surfaces of "${set.settings.label}"`,
      slots * bytesEach,
      'maxStorageBufferBindingSize',
    );
    const room = Math.min(set.roomFor(slots), Math.floor(device.limits.maxStorageBufferBindingSize / bytesEach));
    const surface = graph.createBuffer(set.named('surface'), { size: room * bytesEach });

    const { instances, anchors } = set.addFramePasses(graph);
    const poses =
      slot === undefined
        ? set.addPosePasses(graph)
        : set.addPosePasses(graph, graph.upload(Uint32Array.of(1, slot)), 1);
    this.#job.set('first_slot', slot ?? 0).set('slots', slots);
    const job = graph.upload(this.#job.set('vertices', vertexCount).set('pose_stride', set.poseStride).u32);
    const { sources, restVertices, deformers } = cached(this.#buffers, list, () => this.#upload(list));
    const { parts } = set.meshes;
    graph.addComputePass(
      set.named('export vertices'),
      { reads: [instances, anchors, poses], writes: [surface] },
      (pass) => {
        pass.setPipeline(this.#pipeline);
        pass.bind(0, [job, parts, sources, surface]);
        pass.bind(1, [instances, anchors]);
        pass.bind(2, [poses, restVertices, deformers]);
        dispatchItems(pass, slots * vertexCount);
      },
    );
    return surface;
  }

  /** Each part of one slot, with the vertices that it was given. */
  read(slot: number): Promise<PrimitiveVertices[]> {
    const read = (list = this.#drawn): Promise<PrimitiveVertices[]> => this.#readList(slot, list);
    return this.#given?.read(read) ?? read();
  }

  async #readList(slot: number, list: VertexList): Promise<PrimitiveVertices[]> {
    const bytes = await readFrame(this.#set.gpu, 'vertices', countVertices(list) * VERTEX_STRIDE, (graph, result) => {
      const surface = this.addPasses(graph, slot, list);
      graph.addCopyPass('read vertices', { reads: [surface], writes: [result] }, (pass) =>
        pass.copyBuffer(surface, result),
      );
    });
    const floats = new Float32Array(bytes);
    const { position, normal } = structs.SurfaceVertex.fields;
    let at = 0;
    return list.runs.map(({ count }) => {
      const positions = new Float32Array(3 * count);
      const normals = new Float32Array(positions.length);
      for (let first = 0; first < positions.length; first += 3, at += VERTEX_STRIDE / 4) {
        for (let axis = 0; axis < 3; axis++) {
          positions[first + axis] = floats[at + position[0] + axis];
          normals[first + axis] = floats[at + normal[0] + axis];
        }
      }
      return { positions, normals };
    });
  }

  #upload(list: VertexList): ListBuffers {
    const sources = new StructData(structs.VertexSource, Math.max(1, countVertices(list)));
    let first = 0;
    for (const { part, count, order } of list.runs) {
      for (let vertex = 0; vertex < count; vertex++) {
        const element = first + (order?.[vertex] ?? vertex);
        sources.set('part', part, element).set('vertex', vertex, element);
      }
      first += count;
    }
    const upload = (label: string, data: Uint32Array): GPUBuffer => {
      checkLimit(
        this.#set.gpu.device,
        `The size of "${label}" in bytes`,
        data.byteLength,
        'maxStorageBufferBindingSize',
      );
      return this.#allocator.buffer({ label, usage: BufferUsage.STORAGE, data });
    };
    const packed = list.pack?.();
    const { restVertices, deformers } = packed
      ? {
          restVertices: upload('given vertices', packed.vertices),
          deformers: upload('deformers', packed.deformers.u32),
        }
      : this.#set.meshes;
    return { sources: upload('vertex sources', sources.u32), restVertices, deformers };
  }
}
