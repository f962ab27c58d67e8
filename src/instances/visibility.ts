// Finds what each view sees, and readies it for drawing:
//
//   shortlist -> pose -> place -> cull -> list draws -> sort what blends
//                                                    -> skin into the arena
import cullShader from '../../wgsl/instances/cull.wgsl';
import listShader from '../../wgsl/instances/list_draws.wgsl';
import placeShader from '../../wgsl/instances/place.wgsl';
import shortlistShader from '../../wgsl/instances/shortlist.wgsl';
import { structs } from '../../wgsl/instances/tables.wgsl';
import { alignUp } from '../gpu/formats.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import type { Arena } from './arena.js';
import { CullJob, type CullView } from './cull-job.js';
import { dispatchItems } from './dispatch.js';
import type { InstanceSet } from './instance-set.js';
import type { Sorter } from './sorter.js';

const FIRST_DRAW = 4 * structs.Commands.fields['draws.0.index_count'][0];

/** The buffers of one frame, named as the shaders bind them. */
export interface Culled extends Record<
  'job' | 'listed' | 'poses' | 'placed' | 'counters' | 'choices' | 'chunkOwners' | 'commands' | 'entries',
  BufferHandle
> {
  readonly slotCount: number;
  readonly viewCount: number;
}

/** What the draws of a frame read. */
export interface Visible extends Pick<Culled, 'poses' | 'placed' | 'commands' | 'entries'> {
  /** `entries` for the blended batches of colour views, back to front. */
  readonly sortedEntries: BufferHandle;
  /** Undefined when no vertex is in it. */
  readonly arena: BufferHandle | undefined;
  /** Whether mirrored buckets need drawing. */
  readonly mirrors: boolean;
}

/** Where a view's draw of a bucket is in `commands`, in bytes. */
export function drawOffset(set: InstanceSet, view: number, bucket: number): number {
  return FIRST_DRAW + (view * set.batches.bucketCount + bucket) * structs.Draw.size;
}

/** The passes between a set's state and its draws, on one device. */
export class Visibility {
  readonly #set: InstanceSet;
  readonly #arena: Arena | null;
  readonly #job = new CullJob();
  #pipelines!: Record<'shortlist' | 'place' | 'cull' | 'list', GPUComputePipeline>;
  #sorter: Sorter | undefined;

  private constructor(set: InstanceSet, arena: Arena | null) {
    this.#set = set;
    this.#arena = arena;
  }

  static async create(set: InstanceSet, arena: Arena | null, sorts: boolean): Promise<Visibility> {
    const { gpu } = set;
    const [shortlist, place, cull, list, sorter] = await Promise.all([
      gpu.computePipeline({ label: 'shortlist instances', shader: shortlistShader }),
      gpu.computePipeline({ label: 'place parts', shader: placeShader }),
      gpu.computePipeline({ label: 'cull parts', shader: cullShader }),
      gpu.computePipeline({ label: 'list draws', shader: listShader }),
      sorts ? import('./sorter.js').then(({ createSorter }) => createSorter(set)) : undefined,
      arena?.compile(),
    ]);
    const visibility = new Visibility(set, arena);
    visibility.#pipelines = { shortlist, place, cull, list };
    visibility.#sorter = sorter;
    return visibility;
  }

  /** Null when there is nothing to draw. `lodError` is in pixels. */
  addPasses(graph: FrameGraph, views: readonly CullView[], lodError: number): Visible | null {
    const set = this.#set;
    const { slotCount } = set.addStatePasses(graph);
    const { named } = set;
    const { bucketCount, parts } = set.batches;
    const viewCount = views.length;
    if (slotCount * parts.length * viewCount === 0) return null;

    const room = set.roomFor(slotCount);
    const arenaChunks = this.#arena?.chunksFor(room, viewCount) ?? 0;
    const job = this.#job
      .begin(views, lodError)
      .set('slots', slotCount)
      .set('parts', parts.length)
      .set('buckets', bucketCount)
      .set('pose_stride', set.poseStride)
      .set('reach', set.animator ? -1 : set.restReach)
      .set('arena_chunks', arenaChunks)
      .set('arena_views', this.#arena?.leastViews ?? 1);
    const jobHandle = graph.upload(job.u32);
    const listed = graph.createBuffer(named('shortlist'), { size: 4 * (1 + room), zeroed: true });
    const zones = set.zones.rows.addPasses(graph);
    this.#addShortlistPass(graph, jobHandle, zones, listed, slotCount);

    const perEntry = { size: 4 * viewCount * room * parts.length };
    const culled: Culled = {
      job: jobHandle,
      listed,
      poses: set.addPosePasses(graph, listed),
      placed: graph.createBuffer(named('placed parts'), { size: room * parts.length * structs.PlacedPart.size }),
      counters: graph.createBuffer(named('bucket sizes'), { size: 4 * (1 + viewCount * bucketCount), zeroed: true }),
      choices: graph.createBuffer(named('choices'), perEntry),
      chunkOwners: graph.createBuffer(named('arena chunks'), { size: 4 * Math.max(1, arenaChunks) }),
      commands: graph.createBuffer(named('draws'), { size: alignUp(drawOffset(set, viewCount, 0), 16) }),
      entries: graph.createBuffer(named('draw entries'), perEntry),
      slotCount,
      viewCount,
    };
    this.#addCullPass(graph, zones, culled);
    const { poses, placed, commands, entries } = culled;
    return {
      poses,
      placed,
      commands,
      entries,
      sortedEntries: this.#sorter?.(graph, culled) ?? entries,
      arena: arenaChunks > 0 ? this.#arena!.addPasses(graph, culled, arenaChunks) : undefined,
      mirrors: set.mirrors,
    };
  }

  #addShortlistPass(
    graph: FrameGraph,
    job: BufferHandle,
    zones: BufferHandle,
    listed: BufferHandle,
    slotCount: number,
  ): void {
    const { instances, anchors } = this.#set.addFramePasses(graph);
    // With no animator the job has the reach, and any buffer will do.
    const reaches = this.#set.animator?.addReachPass(graph, slotCount) ?? instances;
    graph.addComputePass(
      this.#set.named('shortlist'),
      { reads: [instances, anchors, zones, reaches], modifies: [listed] },
      (pass) => {
        pass.setPipeline(this.#pipelines.shortlist);
        pass.bind(0, [job, reaches, listed]);
        pass.bind(1, [instances, anchors, zones]);
        dispatchItems(pass, slotCount);
      },
    );
  }

  #addCullPass(graph: FrameGraph, zones: BufferHandle, culled: Culled): void {
    const { job, listed, poses, placed, counters, choices, chunkOwners, commands, entries } = culled;
    const { batches, meshes, named } = this.#set;
    const { instances, anchors } = this.#set.addFramePasses(graph);
    const count = culled.slotCount * batches.parts.length;
    const reads = [instances, anchors, zones, listed, poses];
    const writes = [placed, choices, chunkOwners, commands, entries];
    graph.addComputePass(named('cull'), { reads, modifies: [counters], writes }, (pass) => {
      pass.setPipeline(this.#pipelines.place);
      pass.bind(0, [job, listed, meshes.parts, placed]);
      pass.bind(1, [instances, anchors, zones]);
      pass.bind(2, [poses]);
      dispatchItems(pass, count);

      pass.setPipeline(this.#pipelines.cull);
      pass.bind(0, [job, listed, meshes.parts, meshes.buckets, placed, counters, choices, chunkOwners]);
      dispatchItems(pass, count);

      pass.setPipeline(this.#pipelines.list);
      pass.bind(0, [job, listed, meshes.parts, meshes.buckets, counters, choices, commands, entries]);
      dispatchItems(pass, Math.max(count, batches.bucketCount), culled.viewCount);
    });
  }
}
