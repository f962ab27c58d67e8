import shader, { structs } from '../../wgsl/instances/surface.wgsl';
import type { Allocator } from '../gpu/allocator.js';
import { checkLimit } from '../gpu/limits.js';
import { StructData } from '../gpu/struct-data.js';
import { BufferUsage } from '../gpu/usage.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { dispatchItems } from './dispatch.js';
import type { InstanceSet } from './instance-set.js';
import { constantsFor } from './meshes.js';
import { readFrame } from './read-frame.js';

/** Bytes from one exported vertex to the next. */
export const VERTEX_STRIDE: number = structs.SurfaceVertex.size;

/** One drawn primitive of an instance, in world space. Vertices are in the order that the model has them. */
export interface PrimitiveVertices {
  /** xyz, in metres. */
  positions: Float32Array;
  /** Unit xyz. */
  normals: Float32Array;
}

/** Writes out whole instances at full detail, whether or not they are in view. */
export class VertexExport {
  /** Of one instance: those of all its parts in turn. */
  readonly vertexCount: number;
  readonly #set: InstanceSet;
  readonly #job = new StructData(structs.SurfaceJob);
  #allocator!: Allocator;
  #pipeline!: GPUComputePipeline;
  /** Made on first use, since most sets are only drawn. */
  #sources: GPUBuffer | undefined;

  constructor(set: InstanceSet) {
    this.#set = set;
    this.vertexCount = set.batches.parts.reduce((sum, { batch }) => sum + batch.primitive.vertexCount, 0);
  }

  async allocate(allocator: Allocator): Promise<void> {
    const { gpu, rig, batches } = this.#set;
    this.#allocator = allocator;
    this.#sources = undefined;
    const options = { label: 'export vertices', shader, constants: constantsFor(rig, batches.batches) };
    this.#pipeline = await gpu.computePipeline(options);
  }

  /** A `SurfaceVertex` for each vertex of one slot, or by default of each slot in turn. */
  addPasses(graph: FrameGraph, slot?: number): BufferHandle {
    const set = this.#set;
    const { slotCount } = set.addStatePasses(graph);
    const slots = slot === undefined ? slotCount : 1;
    const bytesEach = Math.max(1, this.vertexCount) * VERTEX_STRIDE;
    const { device } = set.gpu;
    checkLimit(
      device,
      `The size of ${slots} surfaces of "${set.model.name}"`,
      slots * bytesEach,
      'maxStorageBufferBindingSize',
    );
    const room = Math.min(set.roomFor(slots), Math.floor(device.limits.maxStorageBufferBindingSize / bytesEach));
    const surface = graph.createBuffer('surface', { size: room * bytesEach });

    const { instances, anchors } = set.addFramePasses(graph);
    const poses =
      slot === undefined
        ? set.addPosePasses(graph)
        : set.addPosePasses(graph, graph.upload(Uint32Array.of(1, slot)), 1);
    this.#job.set('first_slot', slot ?? 0).set('slots', slots);
    const job = graph.upload(this.#job.set('vertices', this.vertexCount).set('pose_stride', set.poseStride).u32);
    const sources = (this.#sources ??= this.#uploadSources());
    const { parts, restVertices, deformers } = set.meshes;
    graph.addComputePass('export vertices', { reads: [instances, anchors, poses], writes: [surface] }, (pass) => {
      pass.setPipeline(this.#pipeline);
      pass.bind(0, [job, parts, sources, surface]);
      pass.bind(1, [instances, anchors]);
      pass.bind(2, [poses, restVertices, deformers]);
      dispatchItems(pass, slots * this.vertexCount);
    });
    return surface;
  }

  async read(slot: number): Promise<PrimitiveVertices[]> {
    const { gpu, batches } = this.#set;
    const bytes = await readFrame(gpu, 'vertices', this.vertexCount * VERTEX_STRIDE, (graph, result) => {
      const surface = this.addPasses(graph, slot);
      graph.addCopyPass('read vertices', { reads: [surface], writes: [result] }, (pass) =>
        pass.copyBuffer(surface, result),
      );
    });
    const floats = new Float32Array(bytes);
    const { position, normal } = structs.SurfaceVertex.fields;
    let at = 0;
    return batches.parts.map(({ batch: { primitive } }) => {
      const positions = new Float32Array(3 * primitive.vertexCount);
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

  #uploadSources(): GPUBuffer {
    const sources = new StructData(structs.VertexSource, Math.max(1, this.vertexCount));
    let first = 0;
    this.#set.batches.parts.forEach(({ batch: { primitive, order } }, part) => {
      for (let vertex = 0; vertex < primitive.vertexCount; vertex++) {
        const element = first + (order?.[vertex] ?? vertex);
        sources.set('part', part, element).set('vertex', vertex, element);
      }
      first += primitive.vertexCount;
    });
    return this.#allocator.buffer({ label: 'vertex sources', usage: BufferUsage.STORAGE, data: sources.u32 });
  }
}
