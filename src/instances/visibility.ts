// Finds what each view sees, and readies it for drawing:
//
//   shortlist -> pose -> place -> cull -> list draws -> sort what blends
//                                                    -> skin into the arena
import { constants as arenaLayout } from '../../wgsl/instances/arena.wgsl';
import cullShader from '../../wgsl/instances/cull.wgsl';
import { constants as jobLayout } from '../../wgsl/instances/job.wgsl';
import listShader from '../../wgsl/instances/list_draws.wgsl';
import placeShader from '../../wgsl/instances/place.wgsl';
import shortlistShader from '../../wgsl/instances/shortlist.wgsl';
import skinShader from '../../wgsl/instances/skin.wgsl';
import sortShader, { constants as sortLayout } from '../../wgsl/instances/sort.wgsl';
import { structs } from '../../wgsl/instances/tables.wgsl';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import type { ComputePass } from '../graph/passes.js';
import { CullJob, type CullView } from './cull-job.js';
import type { InstanceSet } from './instance-set.js';
import { constantsFor } from './meshes.js';

const { CHUNK_SIZE } = arenaLayout;
const FIRST_DRAW = 4 * structs.Commands.fields['draws.0.index_count'][0];
/** No device allows fewer workgroups a side. */
const MOST_GROUPS = 65535;

/** What the draws of a frame read. */
export interface Visible {
  /** Indirect arguments, and the attributes that a draw's vertices share. `drawOffset` finds a draw's. */
  readonly commands: BufferHandle;
  readonly entries: BufferHandle;
  /** `entries` for the blended batches of colour views, back to front. */
  readonly sortedEntries: BufferHandle;
  readonly placed: BufferHandle;
  readonly poses: BufferHandle;
  /** Stands for another buffer when no vertex is in the arena. */
  readonly arena: BufferHandle;
}

/** The handles that the passes after `cull` share. */
interface Culled {
  readonly job: BufferHandle;
  readonly listed: BufferHandle;
  readonly choices: BufferHandle;
  readonly placed: BufferHandle;
  readonly commands: BufferHandle;
  readonly slotCount: number;
  readonly viewCount: number;
}

type Pipelines = Record<'shortlist' | 'place' | 'cull' | 'list', GPUComputePipeline> &
  Record<'sort' | 'skin', GPUComputePipeline | undefined>;

/** Dispatches an invocation for each of `count` items in each of `views`, folded as dispatch.wgsl describes. */
function dispatchItems(pass: ComputePass, count: number, views = 1): void {
  const groups = Math.ceil(count / jobLayout.WORKGROUP_SIZE);
  const rows = Math.ceil(groups / MOST_GROUPS);
  pass.dispatch(Math.ceil(groups / rows), rows, views);
}

/** The passes between a set's state and its draws. */
export class Visibility {
  /** vec4s a vertex in the arena, or 0 if nothing ever goes there. */
  readonly arenaStride: number;
  readonly #set: InstanceSet;
  readonly #job = new CullJob();
  /** Arena chunks that one instance takes at full detail. */
  readonly #instanceChunks: number = 0;
  /** The most parts that a blended batch has. */
  readonly #blendedParts: number = 0;
  #pipelines!: Pipelines;

  constructor(set: InstanceSet) {
    this.#set = set;
    let stride = 0;
    for (const { kind, blends, parts, primitive } of set.batches.batches) {
      if (blends) this.#blendedParts = Math.max(this.#blendedParts, parts.length);
      if (kind === 'rigid') continue;
      this.#instanceChunks += parts.length * Math.ceil(primitive.vertexCount / CHUNK_SIZE);
      stride = Math.max(stride, primitive.tangents ? 2 : 1);
    }
    this.arenaStride = set.settings.skinIn === 'vertex' ? 0 : stride;
  }

  async compile(): Promise<void> {
    const { gpu, rig, batches } = this.#set;
    const deformed = batches.batches.filter(({ kind }) => kind !== 'rigid');
    const constants = { ...constantsFor(rig, deformed), ARENA_STRIDE: this.arenaStride };
    const [shortlist, place, cull, list, sort, skin] = await Promise.all([
      gpu.computePipeline({ label: 'shortlist instances', shader: shortlistShader }),
      gpu.computePipeline({ label: 'place parts', shader: placeShader }),
      gpu.computePipeline({ label: 'cull parts', shader: cullShader }),
      gpu.computePipeline({ label: 'list draws', shader: listShader }),
      this.#blendedParts > 0 ? gpu.computePipeline({ label: 'sort parts', shader: sortShader }) : undefined,
      this.arenaStride > 0 ? gpu.computePipeline({ label: 'skin', shader: skinShader, constants }) : undefined,
    ]);
    this.#pipelines = { shortlist, place, cull, list, sort, skin };
  }

  /** Where a view's draw of a bucket is in `commands`, in bytes. */
  drawOffset(view: number, bucket: number): number {
    return FIRST_DRAW + (view * this.#set.batches.bucketCount + bucket) * structs.Draw.size;
  }

  /** Null when there is nothing to draw. `lodError` is in pixels. */
  addPasses(graph: FrameGraph, views: readonly CullView[], lodError: number): Visible | null {
    const set = this.#set;
    const { slotCount } = set.addStatePasses(graph);
    const { bucketCount, parts: partList } = set.batches;
    const partCount = partList.length;
    if (slotCount * partCount * views.length === 0) return null;

    const room = set.roomFor(slotCount);
    const arenaViews = set.settings.skinIn === 'compute' ? 1 : 2;
    const chunkBytes = CHUNK_SIZE * 16 * this.arenaStride;
    const arenaChunks =
      chunkBytes > 0 && views.length >= arenaViews
        ? Math.min(room * this.#instanceChunks, Math.floor(set.settings.skinBudget / chunkBytes))
        : 0;
    const job = graph.upload(
      this.#job
        .begin(views, lodError)
        .set('slots', slotCount)
        .set('parts', partCount)
        .set('buckets', bucketCount)
        .set('pose_stride', set.poseStride)
        .set('reach', set.animator ? -1 : set.restReach)
        .set('arena_chunks', arenaChunks)
        .set('arena_views', arenaViews).u32,
    );
    const { listed, poses, placed } = this.#addPlacing(graph, job, slotCount);

    const { parts, buckets } = set.meshes;
    const { cull, list } = this.#pipelines;
    const viewCount = views.length;
    const counters = graph.createBuffer('bucket sizes', { size: 4 * (1 + viewCount * bucketCount), zeroed: true });
    const choices = graph.createBuffer('choices', { size: 4 * viewCount * room * partCount });
    const owners = graph.createBuffer('arena chunks', { size: 4 * Math.max(1, arenaChunks) });
    const resources = { reads: [listed], modifies: [placed, counters], writes: [choices, owners] };
    graph.addComputePass('cull parts', resources, (pass) => {
      pass.setPipeline(cull);
      pass.bind(0, [job, listed, parts, buckets, placed, counters, choices, owners]);
      dispatchItems(pass, slotCount * partCount);
    });

    const commands = graph.createBuffer('draws', { size: 16 * Math.ceil(this.drawOffset(viewCount, 0) / 16) });
    const entries = graph.createBuffer('draw entries', { size: choices.size });
    graph.addComputePass('list draws', { reads: [listed, counters, choices], writes: [commands, entries] }, (pass) => {
      pass.setPipeline(list);
      pass.bind(0, [job, listed, parts, buckets, counters, choices, commands, entries]);
      dispatchItems(pass, Math.max(slotCount * partCount, bucketCount), viewCount);
    });

    const culled = { job, listed, choices, placed, commands, slotCount, viewCount };
    const sortedEntries = this.#addSorting(graph, culled, entries);
    if (arenaChunks === 0) return { commands, entries, sortedEntries, placed, poses, arena: placed };

    const arena = graph.createBuffer('skin arena', { size: arenaChunks * chunkBytes });
    const reads = [counters, owners, poses, placed];
    graph.addComputePass('skin', { reads, indirect: [commands], writes: [arena] }, (pass) => {
      pass.setPipeline(this.#pipelines.skin!);
      pass.bind(0, [job, counters, owners]);
      pass.bind(1, [arena]);
      pass.bind(2, [poses, set.meshes.restVertices, set.meshes.deformers, placed]);
      pass.dispatchIndirect(commands);
    });
    return { commands, entries, sortedEntries, placed, poses, arena };
  }

  /** Poses the instances that may be seen, and places their parts. */
  #addPlacing(
    graph: FrameGraph,
    job: BufferHandle,
    slotCount: number,
  ): Record<'listed' | 'poses' | 'placed', BufferHandle> {
    const set = this.#set;
    const { instances, anchors } = set.addFramePasses(graph);
    const zones = set.zones.rows.addPasses(graph);
    const reaches = set.animator?.addReachPass(graph, slotCount) ?? instances;
    const room = set.roomFor(slotCount);
    const listed = graph.createBuffer('shortlist', { size: 4 * (1 + room), zeroed: true });
    graph.addComputePass('shortlist', { reads: [instances, anchors, zones, reaches], modifies: [listed] }, (pass) => {
      pass.setPipeline(this.#pipelines.shortlist);
      pass.bind(0, [job, reaches, listed]);
      pass.bind(1, [instances, anchors, zones]);
      dispatchItems(pass, slotCount);
    });

    const poses = set.addPosePasses(graph, listed);
    const partCount = set.batches.parts.length;
    const placed = graph.createBuffer('placed parts', { size: room * partCount * structs.PlacedPart.size });
    graph.addComputePass(
      'place parts',
      { reads: [instances, anchors, zones, listed, poses], writes: [placed] },
      (pass) => {
        pass.setPipeline(this.#pipelines.place);
        pass.bind(0, [job, listed, set.meshes.parts, placed]);
        pass.bind(1, [instances, anchors, zones]);
        pass.bind(2, [poses]);
        dispatchItems(pass, slotCount * partCount);
      },
    );
    return { listed, poses, placed };
  }

  #addSorting(graph: FrameGraph, culled: Culled, entries: BufferHandle): BufferHandle {
    const { job, listed, choices, placed, commands, slotCount, viewCount } = culled;
    const set = this.#set;
    let result = entries;
    for (let run = 1; run < slotCount * this.#blendedParts; run *= sortLayout.RUNS_MERGED) {
      const unsorted = result;
      const sorted = (result = graph.createBuffer('sorted draw entries', { size: entries.size }));
      const runLength = graph.upload(Uint32Array.of(run));
      const reads = [listed, placed, choices, commands, unsorted];
      graph.addComputePass('sort parts', { reads, writes: [sorted] }, (pass) => {
        pass.setPipeline(this.#pipelines.sort!);
        pass.bind(0, [job, listed, set.meshes.parts, placed, choices, commands, unsorted, sorted, runLength]);
        dispatchItems(pass, slotCount * set.batches.parts.length, viewCount);
      });
    }
    return result;
  }
}
