import shader, { structs } from '../../wgsl/instances/outline.wgsl';
import { StructData } from '../gpu/struct-data.js';
import { BufferUsage } from '../gpu/usage.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { dispatchItems } from './dispatch.js';
import type { InstanceSet } from './instance-set.js';

/** Lines that follow every instance, made on the GPU for debugging. */
export interface InstanceLines {
  /** A line is two world positions as `vec4f`, with a w of 1, or of 0 if it is not to be drawn. */
  addPasses(graph: FrameGraph): { lines: BufferHandle; lineCount: number };
}

/** Pairs of corners of a box that differ in one bit. */
function boxEdges(): number[] {
  const corners = Array.from({ length: 8 }, (_, corner) => corner);
  return corners.flatMap((corner) => [1, 2, 4].flatMap((bit) => (corner & bit ? [] : [corner, corner | bit])));
}

/** A bone joins a joint to its parent, if that is one too. In a model with no skin, every node is a joint. */
function bones({ model: { nodes, skins }, rig }: InstanceSet): number[] {
  const joints = new Set(skins.length > 0 ? skins.flatMap((skin) => [...skin.joints]) : nodes.parents.keys());
  return [...joints].flatMap((node) =>
    joints.has(nodes.parents[node]) ? [rig.nodeMatrix(nodes.parents[node]), rig.nodeMatrix(node)] : [],
  );
}

export async function createOutlines(set: InstanceSet, kind: 'skeleton' | 'bounds'): Promise<InstanceLines> {
  const data = new Uint32Array(kind === 'skeleton' ? bones(set) : boxEdges());
  const linesEach = data.length / 2;
  const owned = await set.own(async (allocator) => ({
    ends: allocator.buffer({ label: `${kind} lines`, usage: BufferUsage.STORAGE, data }),
    pipeline: await set.gpu.computePipeline({ label: 'outline', shader, constants: { BONES: kind === 'skeleton' } }),
  }));
  const jobData = new StructData(structs.OutlineJob).set('lines', linesEach).set('pose_stride', set.poseStride);

  return {
    addPasses(graph) {
      const { slotCount } = set.addStatePasses(graph);
      const { instances, anchors } = set.addFramePasses(graph);
      const poses = set.addPosePasses(graph);
      const { ends, pipeline } = owned.current;
      const lineCount = slotCount * linesEach;
      const size = set.roomFor(slotCount) * Math.max(1, linesEach) * structs.OutlineSegment.size;
      const lines = graph.createBuffer(`${kind} lines`, { size });
      const job = graph.upload(jobData.set('slots', slotCount).u32);
      graph.addComputePass(`${kind} lines`, { reads: [instances, anchors, poses], writes: [lines] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [job, ends, lines]);
        pass.bind(1, [instances, anchors]);
        pass.bind(2, [poses]);
        dispatchItems(pass, lineCount);
      });
      return { lines, lineCount };
    },
  };
}
