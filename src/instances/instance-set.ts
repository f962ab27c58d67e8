import { Animator, needsAnimator, type AnimationHandles } from '../animation/animator.js';
import { ModelNames } from '../animation/model-names.js';
import { Rig } from '../animation/rig.js';
import { checkAlive } from '../check.js';
import type { Allocator } from '../gpu/allocator.js';
import { checkSameGpu, type Gpu } from '../gpu/gpu.js';
import type { Owned } from '../gpu/owned.js';
import { isSoftwareDevice } from '../gpu/request-device.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { createNamer, type Namer } from '../graph/namer.js';
import type { Model } from '../model/model.js';
import { Attachments, type FrameLinks } from './attachments.js';
import { batchModel, type ModelBatches } from './batches.js';
import { InstanceStore } from './instance-store.js';
import { uploadMeshes, type MeshBuffers } from './meshes.js';
import type { InstancesOptions } from './options.js';
import { canMirror } from './pack-parts.js';
import { checkSettings, type Settings } from './settings.js';
import { Slots } from './slots.js';
import { VertexExport } from './vertex-export.js';
import { HiddenZones } from './zones.js';

/** The state that the CPU and users' passes write. */
export interface StateHandles {
  readonly instances: BufferHandle;
  readonly animation: AnimationHandles | null;
  readonly slotCount: number;
}

/** What one frame has declared so far. */
interface FrameWork {
  readonly state: StateHandles;
  /** Undefined if nothing is attached. */
  readonly links: FrameLinks | undefined;
  anchors?: BufferHandle;
  /** Set once every slot is posed. */
  poses?: BufferHandle;
}

/** All that lies behind `Instances`: the state of its slots, its GPU objects, and the passes that others build on. */
export class InstanceSet {
  readonly gpu: Gpu;
  readonly model: Model;
  /** The subject of its errors. */
  readonly label: string;
  readonly named: Namer;
  readonly settings: Settings;
  readonly batches: ModelBatches;
  /** Null for a model that has only its rest pose. */
  animator: Animator | null = null;
  readonly rig: Rig;
  readonly names: ModelNames;
  readonly slots: Slots;
  readonly store: InstanceStore;
  readonly zones: HiddenZones;
  readonly attachments: Attachments;
  readonly vertexExport: VertexExport;
  /** The radius of the rest pose about the model's origin. */
  readonly restReach: number;
  /** Pixels. */
  lodError: number;
  destroyed = false;
  #mirrors: boolean;
  #meshes!: Owned<MeshBuffers>;
  readonly #owned: Owned<unknown>[] = [];
  readonly #frames = new WeakMap<object, FrameWork>();

  private constructor(gpu: Gpu, model: Model, settings: Settings, batches: ModelBatches) {
    this.gpu = gpu;
    this.model = model;
    this.label = `The set of "${settings.label}"`;
    this.named = createNamer(settings.label);
    this.settings = settings;
    this.batches = batches;
    this.rig = new Rig(model, settings.skinning === 'dual-quaternion');
    this.names = new ModelNames(model);
    this.slots = new Slots(this.label, settings.capacity);
    this.store = new InstanceStore(this.named('instances'), settings.capacity);
    this.zones = new HiddenZones(this.named('hidden zones'));
    this.attachments = new Attachments(this, settings.capacity);
    this.vertexExport = new VertexExport(this);
    this.restReach = Math.hypot(...model.bounds.min.map((low, axis) => Math.max(-low, model.bounds.max[axis])));
    this.lodError = settings.lodError;
    this.#mirrors = canMirror(model);
  }

  /** `alongside` runs while the pipelines compile. If anything fails, all that the set owns is freed. */
  static async create(
    gpu: Gpu,
    model: Model,
    options: InstancesOptions,
    alongside?: (set: InstanceSet) => Promise<void>,
  ): Promise<InstanceSet> {
    const settings = checkSettings(gpu, model, options);
    const set = new InstanceSet(
      gpu,
      model,
      settings,
      await batchModel(model, settings.lod, isSoftwareDevice(gpu.device)),
    );
    const animate = async (): Promise<unknown> =>
      (set.animator = await Animator.create(gpu, model, settings.capacity, options));
    const results = await Promise.allSettled([
      (needsAnimator(model, options) || options.layers !== undefined) && animate(),
      alongside?.(set),
      set.own((allocator) => set.#allocate(allocator)).then((meshes) => (set.#meshes = meshes)),
    ]);
    const failure = results.find((result) => result.status === 'rejected');
    if (!failure) return set;
    set.destroy();
    throw failure.reason;
  }

  get meshes(): MeshBuffers {
    return this.#meshes.current;
  }

  /** vec4s from one slot's pose to the next. With no animator, all share one. */
  get poseStride(): number {
    return this.animator?.poseStride ?? 0;
  }

  /** Whether a part could be mirrored. Until one could, the draws of mirrored parts are left out. */
  get mirrors(): boolean {
    return this.#mirrors || this.store.mirrors || this.attachments.someCarrier(({ mirrors }) => mirrors);
  }

  expectMirrors(): void {
    this.#mirrors = true;
  }

  checkAlive(): void {
    checkAlive(this.label, this.destroyed);
  }

  slotOf(id: number): number {
    this.checkAlive();
    return this.slots.slotOf(id);
  }

  /** Slots to size a frame's buffers for. They grow by powers of two, so that the frame's shape seldom changes. */
  roomFor(slotCount: number): number {
    return Math.min(this.settings.capacity, 2 ** Math.ceil(Math.log2(Math.max(1, slotCount))));
  }

  /** `Gpu.own`, for objects that are freed with the set. */
  async own<T>(build: (allocator: Allocator) => T | Promise<T>): Promise<Owned<T>> {
    this.checkAlive();
    const owned = await this.gpu.own(this.label, build);
    this.#owned.push(owned);
    if (this.destroyed) owned.destroy();
    this.checkAlive();
    return owned;
  }

  /** Sends the CPU's edits, once a frame: a second time would undo what a pass wrote in between. */
  addStatePasses(graph: FrameGraph): StateHandles {
    return this.#work(graph).state;
  }

  /** The bindings of frames.wgsl. With nothing attached, `anchors` is never read and stands for another buffer. */
  addFramePasses(graph: FrameGraph): Record<'instances' | 'anchors', BufferHandle> {
    const work = this.#work(graph);
    const { instances, slotCount } = work.state;
    if (!work.anchors) {
      // Set first, since two sets that swap roles in mid-frame each ask for the other's.
      work.anchors = instances;
      if (work.links) work.anchors = this.attachments.addPasses(graph, work.links, slotCount);
    }
    return { instances, anchors: work.anchors };
  }

  /** Poses every slot, or at least those of a `SlotList` with at most `most` entries. */
  addPosePasses(graph: FrameGraph, list?: BufferHandle, most?: number): BufferHandle {
    const work = this.#work(graph);
    const { slotCount } = work.state;
    if (work.poses) return work.poses;
    if (this.animator && list) return this.animator.addPosePass(graph, most ?? slotCount, list);
    return (work.poses =
      this.animator?.addPosePass(graph, slotCount) ??
      graph.importBuffer(this.named('rest pose'), this.meshes.restPose));
  }

  destroy(): void {
    this.destroyed = true;
    this.animator?.destroy();
    for (const owned of this.#owned) owned.destroy();
  }

  async #allocate(allocator: Allocator): Promise<MeshBuffers> {
    const meshes = uploadMeshes(allocator, this.named, this.rig, this.batches);
    await Promise.all([
      this.store.rows.allocate(this.gpu, allocator),
      this.zones.rows.allocate(this.gpu, allocator),
      this.attachments.allocate(allocator),
      this.vertexExport.allocate(allocator),
    ]);
    return meshes;
  }

  #work(graph: FrameGraph): FrameWork {
    this.checkAlive();
    checkSameGpu('FrameGraph', graph, 'Instances', this.gpu);
    let work = this.#frames.get(graph.frameToken);
    if (!work) {
      const animation = this.animator?.importState(graph) ?? null;
      const state = { instances: this.store.rows.addPasses(graph), animation, slotCount: this.slots.end };
      work = { state, links: this.attachments.importLinks(graph) };
      this.#frames.set(graph.frameToken, work);
    }
    return work;
  }
}
