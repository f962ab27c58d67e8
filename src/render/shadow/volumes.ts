import countShader from '../../../wgsl/render/shadow/count.wgsl';
import extrudeShader, { constants } from '../../../wgsl/render/shadow/extrude.wgsl';
import { structs } from '../../../wgsl/render/shadow/volume.wgsl';
import { meshEdges } from '../../geometry/mesh-edges.js';
import type { Allocator } from '../../gpu/allocator.js';
import type { Owned } from '../../gpu/owned.js';
import { cached } from '../../gpu/pipeline-cache.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import { dispatchFolded } from '../../graph/dispatch.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { VolumeCaster } from '../drawable.js';
import type { View } from '../frame/view.js';
import type { Setup } from '../setup.js';

/** A mesh's triangles and edges, as extrude.wgsl reads them. */
interface Topology {
  readonly buffer: GPUBuffer;
  readonly triangles: number;
  readonly edges: number;
  usedAt: number;
}

interface Objects {
  readonly allocator: Allocator;
  readonly topologies: Map<VolumeCaster['mesh'], Topology>;
  readonly extrude: GPUComputePipeline;
  readonly count: GPURenderPipeline;
}

/** Copies are extruded and drawn in batches whose indices fit in this many bytes. */
const BATCH_BYTES = 32 << 20;
/** Two triangles. A caster's triangle makes one such pair, and its edge up to two. */
const PAIR_BYTES = 24;
const DRAW_ARGUMENT_BYTES = 20;
/** A volume's length, over the reach of shadows. */
const VOLUME_LENGTH = 8;
/** A topology is freed once this many frames have gone by without it. */
const IDLE_FRAMES = 256;

function uploadTopology(allocator: Allocator, mesh: VolumeCaster['mesh']): Topology {
  const { vertices, triangles } = meshEdges(mesh);
  const { indices } = mesh;
  const data = new Uint32Array(indices.length + 2 * vertices.length);
  data.set(indices);
  for (let i = 0; i < vertices.length; i += 2) {
    data.set([vertices[i], vertices[i + 1], triangles[i], triangles[i + 1]], indices.length + 2 * i);
  }
  const buffer = allocator.buffer({ label: 'caster topology', usage: BufferUsage.STORAGE, data });
  return { buffer, triangles: indices.length / 3, edges: vertices.length / 2, usedAt: 0 };
}

/** Counts into a view's stencil buffer how many of the sun's shadow volumes each surface is in. */
export class ShadowVolumes {
  readonly #objects: Owned<Objects>;
  readonly #uniforms = new StructData(structs.Volume);
  #frameCount = 0;

  private constructor(objects: Owned<Objects>) {
    this.#objects = objects;
  }

  static async create({ gpu, depthFormat, reversedDepth, samples }: Setup): Promise<ShadowVolumes> {
    const depthStencil: GPUDepthStencilState = {
      format: depthFormat,
      depthWriteEnabled: false,
      depthCompare: reversedDepth ? 'greater' : 'less',
      stencilFront: { depthFailOp: 'decrement-wrap' },
      stencilBack: { depthFailOp: 'increment-wrap' },
    };
    const objects = await gpu.own('Shadow volumes', async (allocator) => {
      const [extrude, count] = await Promise.all([
        gpu.computePipeline({ label: 'extrude volumes', shader: extrudeShader }),
        gpu.renderPipeline({
          label: 'count volumes',
          shader: countShader,
          depthStencil,
          multisample: { count: samples },
        }),
      ]);
      return { allocator, topologies: new Map(), extrude, count };
    });
    return new ShadowVolumes(objects);
  }

  /** Frees what is idle. Call it in every frame, with casters or without. */
  beginFrame(): void {
    const { allocator, topologies } = this.#objects.current;
    this.#frameCount++;
    for (const [mesh, { buffer, usedAt }] of topologies) {
      if (this.#frameCount - usedAt < IDLE_FRAMES) continue;
      allocator.free(buffer);
      topologies.delete(mesh);
    }
  }

  /** @param reach Metres from the camera that shadows should reach. */
  addPasses(
    graph: FrameGraph,
    view: View,
    casters: readonly VolumeCaster[],
    direction: ArrayLike<number>,
    reach: number,
  ): void {
    const { allocator, topologies } = this.#objects.current;
    this.#uniforms.set('direction', direction).set('length', VOLUME_LENGTH * reach);
    for (const caster of casters) {
      const topology = cached(topologies, caster.mesh, () => uploadTopology(allocator, caster.mesh));
      topology.usedAt = this.#frameCount;
      if (topology.edges > 0) this.#addCaster(graph, view, caster, topology);
    }
  }

  destroy(): void {
    this.#objects.destroy();
  }

  #addCaster(
    graph: FrameGraph,
    view: View,
    { mesh, vertices, instanceCount }: VolumeCaster,
    { buffer, triangles, edges }: Topology,
  ): void {
    const { extrude, count } = this.#objects.current;
    const { x, y, width, height } = view.viewport;
    const copyBytes = PAIR_BYTES * (triangles + 2 * edges);
    const batch = Math.max(1, Math.floor(BATCH_BYTES / copyBytes));
    const data = this.#uniforms
      .set('vertex_count', mesh.positions.length / 3)
      .set('triangle_count', triangles)
      .set('edge_count', edges);

    for (let first = 0; first < instanceCount; first += batch) {
      const copies = Math.min(batch, instanceCount - first);
      const uniforms = graph.upload(data.set('first_copy', first).set('copy_count', copies).u32);
      const indices = graph.createBuffer('volume indices', { size: Math.min(batch, instanceCount) * copyBytes });
      const draw = graph.createBuffer('volume draw', { size: DRAW_ARGUMENT_BYTES, zeroed: true });
      graph.addComputePass('extrude volumes', { reads: [vertices], writes: [indices], modifies: [draw] }, (pass) => {
        pass.setPipeline(extrude);
        pass.bind(0, [view.uniforms, uniforms, vertices, buffer, indices, draw]);
        dispatchFolded(pass, Math.ceil((copies * (triangles + edges)) / constants.GROUP_SIZE));
      });
      const depth = { texture: view.output!.targets.depth };
      graph.addRenderPass(
        'count volumes',
        { depth, reads: [vertices], indices: [indices], indirect: [draw] },
        (pass) => {
          pass.setViewport(x, y, width, height);
          pass.setPipeline(count);
          pass.bind(0, [view.uniforms, uniforms, vertices]);
          pass.setIndexBuffer(indices, 'uint32');
          pass.drawIndexedIndirect(draw);
        },
      );
    }
  }
}
