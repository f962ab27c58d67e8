import { mat4d, vec3d } from 'wgpu-matrix';
import { cached } from '../gpu/pipeline-cache.js';
import type { Owned } from '../gpu/owned.js';
import { BufferUsage } from '../gpu/usage.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { matrixAt, restWorldMatrices } from '../model/rest-pose.js';
import type { InstanceSet } from './instance-set.js';
import { VERTEX_STRIDE } from './vertex-export.js';

/** This frame's vertices of a surface. */
export interface SurfaceHandles {
  /**
   * The vertices of each instance in turn, to bind as storage or as a vertex buffer. Each has a world position as three
   * f32 at byte 0, and a unit normal at byte 16. The f32 at byte 12 is 1, or -1 where triangles are mirrored and so
   * wind clockwise, or 0 for an empty slot or a hidden instance.
   */
  readonly vertices: BufferHandle;
  /** Bytes from one vertex to the next: 32. */
  readonly stride: number;
  /** `InstanceSurface.indices`, as `uint32`. */
  readonly indices: BufferHandle;
  /** Of one instance. */
  readonly vertexCount: number;
  /** 1 for the surface of one id, and otherwise the number of slots. */
  readonly instanceCount: number;
}

/** The morphed and skinned vertices of instances, at full detail, for a pipeline of your own or a particle emitter. */
export interface InstanceSurface {
  /** xyz of one instance's vertices before any deformation, in model space: those of each drawn primitive in turn. */
  readonly positions: Float32Array;
  /** Its triangles, as three vertices each. Lines and points have none. */
  readonly indices: Uint32Array;
  /** Deforms the vertices, in view or not. Null when the instance is gone, or there is none. */
  addPasses(graph: FrameGraph): SurfaceHandles | null;
}

interface JoinedMesh extends Pick<InstanceSurface, 'positions' | 'indices'> {
  readonly indexBuffer: Owned<GPUBuffer>;
}

const joinedMeshes = new WeakMap<InstanceSet, Promise<JoinedMesh>>();

async function joinParts(set: InstanceSet): Promise<JoinedMesh> {
  const { model, batches, vertexExport } = set;
  const matrices = restWorldMatrices(model.nodes);
  const positions = new Float32Array(3 * vertexExport.vertexCount);
  const corners: number[] = [];
  const point = vec3d.create();
  let first = 0;
  for (const { batch, placement, copy } of batches.parts) {
    const { node, skin, copies } = model.placements[placement];
    // In the bind pose every joint of a skin places its mesh alike.
    const modelFromMesh =
      skin >= 0
        ? mat4d.multiply(
            matrixAt(matrices, model.skins[skin].joints[0]),
            matrixAt(model.skins[skin].inverseBindMatrices, 0),
          )
        : mat4d.multiply(matrixAt(matrices, node), copies ? matrixAt(copies, copy) : mat4d.identity());
    const { vertexCount, topology, indices, positions: inMesh } = batch.source;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      positions.set(vec3d.transformMat4(inMesh.subarray(3 * vertex), modelFromMesh, point), 3 * (first + vertex));
    }
    if (topology === 'triangle-list') for (const index of indices) corners.push(first + index);
    first += vertexCount;
  }
  const indices = new Uint32Array(corners);
  const usage = BufferUsage.INDEX | BufferUsage.STORAGE | BufferUsage.COPY_SRC;
  const indexBuffer = await set.own((allocator) =>
    allocator.buffer({ label: 'surface indices', usage, data: indices }),
  );
  return { positions, indices, indexBuffer };
}

/** The surface of one instance, or by default of every slot. */
export async function createSurface(set: InstanceSet, id?: number): Promise<InstanceSurface> {
  set.checkAlive();
  const { positions, indices, indexBuffer } = await cached(joinedMeshes, set, () => joinParts(set));
  const { slots, vertexExport } = set;
  return {
    positions,
    indices,
    addPasses(graph) {
      if (set.destroyed || !(id === undefined ? slots.count > 0 : slots.has(id))) return null;
      return {
        vertices: vertexExport.addPasses(graph, id === undefined ? id : slots.slotOf(id)),
        stride: VERTEX_STRIDE,
        indices: graph.importBuffer(set.named('surface indices'), indexBuffer.current),
        vertexCount: vertexExport.vertexCount,
        instanceCount: id === undefined ? set.addStatePasses(graph).slotCount : 1,
      };
    },
  };
}
