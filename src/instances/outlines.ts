import shader, { structs } from '../../wgsl/instances/outline.wgsl';
import { cached } from '../gpu/pipeline-cache.js';
import { StructData } from '../gpu/struct-data.js';
import { BufferUsage } from '../gpu/usage.js';
import type { LineSource } from '../render/debug/line-painter.js';
import { dispatchItems } from './dispatch.js';
import type { InstanceSet } from './instance-set.js';

type Kind = 'skeleton' | 'bounds';

const made = new WeakMap<InstanceSet, Map<Kind, Promise<LineSource>>>();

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

async function createOutlines(set: InstanceSet, kind: Kind): Promise<LineSource> {
  const data = new Uint32Array(kind === 'skeleton' ? bones(set) : boxEdges());
  const name = set.named(`${kind} lines`);
  const linesEach = data.length / 2;
  const owned = await set.own(async (allocator) => ({
    ends: allocator.buffer({ label: name, usage: BufferUsage.STORAGE, data }),
    pipeline: await set.gpu.computePipeline({ label: 'outline', shader, constants: { BONES: kind === 'skeleton' } }),
  }));
  const jobData = new StructData(structs.OutlineJob).set('lines', linesEach).set('pose_stride', set.poseStride);

  return {
    addPasses(graph) {
      if (set.destroyed || linesEach === 0) return null;
      const { slotCount } = set.addStatePasses(graph);
      const { instances, anchors } = set.addFramePasses(graph);
      const poses = set.addPosePasses(graph);
      const { ends, pipeline } = owned.current;
      const lineCount = slotCount * linesEach;
      const size = set.roomFor(slotCount) * linesEach * structs.OutlineSegment.size;
      const lines = graph.createBuffer(name, { size });
      const job = graph.upload(jobData.set('slots', slotCount).u32);
      graph.addComputePass(name, { reads: [instances, anchors, poses], writes: [lines] }, (pass) => {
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

/** Lines that follow every instance. A set makes each kind once. */
export function outlinesOf(set: InstanceSet, kind: Kind): Promise<LineSource> {
  set.checkAlive();
  const kinds = cached(made, set, () => new Map<Kind, Promise<LineSource>>());
  return cached(kinds, kind, () => createOutlines(set, kind));
}
