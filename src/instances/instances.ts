import type { AnimationHandles } from '../animation/animator.js';
import { BASE_LAYER } from '../animation/layers.js';
import type {
  BlendOptions,
  ClipEnd,
  JointOverride,
  PlaybackStatus,
  PlayOptions,
  StopOptions,
} from '../animation/options.js';
import { Playback } from '../animation/playback.js';
import { checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { Ray } from '../geometry/ray.js';
import { checkSameGpu, type Gpu } from '../gpu/gpu.js';
import type { Owned } from '../gpu/owned.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import type { Material } from '../model/material.js';
import type { Model } from '../model/model.js';
import type { LineSource } from '../render/debug/line-painter.js';
import type { Drawable, Painter, RenderSetup } from '../render/drawable.js';
import { uploadMaterials, type GpuMaterial } from '../render/material/gpu-material.js';
import { InstanceSet } from './instance-set.js';
import { checkArrays, checkProperties } from './instance-store.js';
import { ARRAY_KEYS, PROPERTY_KEYS, SPAWN_KEYS } from './options.js';
import type {
  InstanceArrays,
  InstanceProperties,
  InstanceState,
  InstancesOptions,
  SpawnManyOptions,
  SpawnOptions,
} from './options.js';
import { createPainter } from './painter.js';
import type { PickHit } from './pick.js';
import { checkLodError } from './settings.js';
import type { InstanceSurface } from './surface.js';
import type { PrimitiveVertices } from './vertex-export.js';

/** The state of a set in one frame, by slot. Passes that write it show in that frame if they precede its drawing. */
export interface InstancesHandles {
  /** `array<Instance>`, as `instancesWgsl` declares it. */
  readonly instances: BufferHandle;
  /** Null for a model with nothing to animate. */
  readonly animation: AnimationHandles | null;
  /** No slot from this one on is in use. */
  readonly slotCount: number;
}

/** A joint of one instance. */
export interface AttachOptions {
  /** The set that it belongs to. */
  to: Instances;
  /** Its id in that set. */
  id: number;
  /** The name or index of a joint, or of any other node. */
  joint: string | number;
}

/**
 * Any number of copies of one model, static or animated. They are posed, culled, skinned and drawn on the GPU, so a
 * frame costs the main thread the same however many there are. A call that is refused changes nothing.
 */
export class Instances implements Drawable {
  readonly #set: InstanceSet;
  readonly #materials: Owned<Map<Material, GpuMaterial>>;
  /** A model with no animator has a playback of one idle slot, which answers for every instance. */
  readonly #playback: Playback;

  private constructor(set: InstanceSet, materials: Owned<Map<Material, GpuMaterial>>) {
    this.#set = set;
    this.#materials = materials;
    this.#playback = set.animator?.playback ?? new Playback([], set.names, [BASE_LAYER], 1);
    if (!set.animator) this.#playback.start(0, {});
  }

  /** Uploads a model and readies its animation. The set starts empty. */
  static async create(gpu: Gpu, model: Model, options: InstancesOptions = {}): Promise<Instances> {
    let materials!: Owned<Map<Material, GpuMaterial>>;
    const set = await InstanceSet.create(gpu, model, options, async (owner) => {
      materials = await owner.own((allocator) => uploadMaterials(gpu, allocator, model.materials));
    });
    return new Instances(set, materials);
  }

  /** What it draws copies of. */
  get model(): Model {
    return this.#set.model;
  }

  /** The most instances at one time. */
  get capacity(): number {
    return this.#set.slots.capacity;
  }

  /** How many instances there are. */
  get count(): number {
    return this.destroyed ? 0 : this.#set.slots.count;
  }

  /** Whether `destroy` was called. */
  get destroyed(): boolean {
    return this.#set.destroyed;
  }

  /** Pixels by which a simpler version may stray from the full mesh, in a set made with `lod`. 0 draws full detail. */
  get lodError(): number {
    return this.#set.lodError;
  }

  set lodError(pixels: number) {
    this.#set.checkAlive();
    this.#set.lodError = checkLodError(pixels);
  }

  /** Adds an instance in the lowest free slot, and returns its id. */
  spawn(options: SpawnOptions = {}): number {
    this.#checkSpawn('spawn', checkKeys('spawn', options, SPAWN_KEYS), 1);
    return this.#set.slots.idOf(this.#fillSlot(options));
  }

  /** Adds many instances from packed arrays, and returns their ids. */
  spawnMany(options: SpawnManyOptions): Uint32Array {
    checkKeys('spawnMany', options, [...SPAWN_KEYS, ...ARRAY_KEYS, 'count', 'times', 'speeds']);
    const { positions, times, speeds, count = positions && Math.ceil(positions.length / 3) } = options;
    checkArrays('spawnMany', options, checkInteger('spawnMany count', count!, { min: 0 }));
    if (times !== undefined) checkVector('spawnMany times', times, count!);
    if (speeds !== undefined) checkVector('spawnMany speeds', speeds, count!);
    this.#checkSpawn('spawnMany', options, count!);
    const each = { ...options };
    const slots = Uint32Array.from({ length: count! }, (_, i) => {
      if (times) each.time = times[i];
      if (speeds) each.speed = speeds[i];
      return this.#fillSlot(each);
    });
    this.#set.store.writeMany(slots, options);
    return slots.map((slot) => this.#set.slots.idOf(slot));
  }

  /** Removes an instance. Its id is then stale, and its slot is free. */
  remove(id: number): void {
    const { slots, store, attachments, animator } = this.#set;
    const slot = this.slotOf(id);
    attachments.detach(slot);
    store.empty(slot);
    animator?.playback.release(slot);
    animator?.overrides.release(slot);
    slots.free(slot);
  }

  /** Removes many instances. An id may be listed twice. */
  removeMany(ids: ArrayLike<number>): void {
    this.#slotsOf(ids);
    for (let i = 0; i < ids.length; i++) if (this.has(ids[i])) this.remove(ids[i]);
  }

  /** Whether an id names an instance that has not been removed. */
  has(id: number): boolean {
    return !this.#set.destroyed && this.#set.slots.has(id);
  }

  /** Where an instance is in the buffers of `addPasses`. It keeps its slot until it is removed. */
  slotOf(id: number): number {
    return this.#set.slotOf(id);
  }

  /** Changes the properties that are given. Only those are uploaded. */
  set(id: number, properties: InstanceProperties): void {
    const slot = this.slotOf(id);
    checkProperties('set', checkKeys('set', properties, PROPERTY_KEYS));
    this.#set.store.write(slot, properties);
  }

  /** Changes many instances from packed arrays, whose elements are in the order of `ids`. */
  setMany(ids: ArrayLike<number>, arrays: InstanceArrays): void {
    const slots = this.#slotsOf(ids);
    checkArrays('setMany', checkKeys('setMany', arrays, ARRAY_KEYS), slots.length);
    this.#set.store.writeMany(slots, arrays);
  }

  /** A copy of an instance's properties as they were last set. It does not see what compute passes wrote. */
  get(id: number): InstanceState {
    return this.#set.store.read(this.slotOf(id));
  }

  /** Has cameras skip instances in other zones than these. They still cast shadows. Default: null, for all zones. */
  setVisibleZones(zones: Iterable<number> | null): void {
    this.#set.checkAlive();
    this.#set.zones.showOnly(zones);
  }

  /**
   * Has an instance ride on a joint of another set's, and counts its position, rotation and scale from that joint.
   * If the carrier is removed, it is not drawn until it is detached or attached again.
   */
  attach(id: number, options: AttachOptions): void {
    const slot = this.slotOf(id);
    const { to, id: carrier, joint } = checkKeys('attach', options, ['to', 'id', 'joint']);
    if (!(to instanceof Instances)) throw invalidOption('attach to', to, 'an Instances');
    this.#set.attachments.attach(slot, to.#set, carrier, to.#set.names.node(joint));
  }

  /** Counts an instance's position, rotation and scale from the world again. */
  detach(id: number): void {
    this.#set.attachments.detach(this.slotOf(id));
  }

  /** Starts a clip, by name or index, in place of what a layer plays. It also resumes a paused instance. */
  play(id: number, clip: string | number, options?: PlayOptions): void {
    this.#playback.play(this.#playbackSlot(id), clip, options);
  }

  /** Mixes clips in proportion to their weights, as in `{ Walk: 0.7, Run: 0.3 }`. */
  blend(id: number, weights: Readonly<Record<string, number>>, options?: BlendOptions): void {
    this.#playback.blend(this.#playbackSlot(id), weights, options);
  }

  /** Empties a layer, which then shows what is below it. Below the base layer is the rest pose. */
  stop(id: number, options?: StopOptions): void {
    this.#playback.stop(this.#playbackSlot(id), options);
  }

  /** Jumps to a time in seconds in the clip of a layer, by default the base layer. */
  seek(id: number, time: number, layer?: string): void {
    this.#playback.seek(this.#playbackSlot(id), time, layer);
  }

  /** Changes the speed of a layer, by default the base layer. A negative speed plays in reverse. */
  setSpeed(id: number, speed: number, layer?: string): void {
    this.#playback.setSpeed(this.#playbackSlot(id), speed, layer);
  }

  /** Freezes every layer, with its fades. */
  pause(id: number): void {
    const slot = this.slotOf(id);
    this.#set.animator?.playback.pause(slot);
  }

  /** Carries on from a pause. */
  resume(id: number): void {
    this.#playback.resume(this.#playbackSlot(id));
  }

  /** What a layer, by default the base layer, is playing. It needs no readback, and does not see what passes wrote. */
  getPlayback(id: number, layer?: string): PlaybackStatus {
    return this.#playback.status(this.#playbackSlot(id), layer);
  }

  /** Calls `listener` from `advance` when a clip that does not loop ends. Returns a function that unsubscribes. */
  onClipEnd(listener: (id: number, end: ClipEnd) => void): () => void {
    this.#set.checkAlive();
    if (typeof listener !== 'function') throw invalidOption('The listener', listener, 'a function');
    return this.#playback.onClipEnd((slot, end) => {
      if (!this.destroyed) listener(this.#set.slots.idOf(slot), end);
    });
  }

  /** Overrides a joint or any other node, by name or index. Null gives it back to the clips. */
  setJoint(id: number, joint: string | number, override: JointOverride | null): void {
    const { animator, label } = this.#set;
    const slot = this.slotOf(id);
    if (!animator) {
      throw new KinegraphError(
        'invalid-option',
        `${label} is static. Create it with jointOverrides to move its nodes.`,
      );
    }
    animator.overrides.setJoint(slot, joint, override);
    if (override?.scale) this.#set.expectMirrors();
  }

  /** Sets the weight of a morph target, by name or index. It may be negative or above 1. Null gives it back to the clips. */
  setMorph(id: number, morph: string | number, weight: number | null): void {
    const slot = this.slotOf(id);
    this.#set.names.morph(morph);
    this.#set.animator?.overrides.setMorph(slot, morph, weight);
  }

  /** Moves every instance's playback on by some seconds. A stage calls this. */
  advance(seconds: number): void {
    this.#set.checkAlive();
    this.#playback.advance(checkNumber('The time step', seconds, { min: 0 }));
  }

  /**
   * Uploads what was edited, and gives the state for passes to read or write. Drawing calls it too. Further calls in a
   * frame give the same handles, and edits to instances made in between wait for the next frame.
   */
  addPasses(graph: FrameGraph): InstancesHandles {
    const state = this.#set.addStatePasses(graph);
    // A pass may write a negative scale, or an override that the slot's next instance must not inherit.
    this.#set.expectMirrors();
    if (this.#set.animator) this.#set.animator.overrides.shared = true;
    return state;
  }

  /** Compiles the pipelines that cull and draw it. A renderer or a stage calls this. */
  async prepare(setup: RenderSetup): Promise<Painter> {
    checkSameGpu('Renderer', setup, 'Instances', this.#set.gpu);
    return createPainter(setup, this.#set, this.#materials.current);
  }

  /**
   * The vertices of each primitive that an instance draws, in the order of the model's placements: in world space, at
   * full detail, and whether or not it is in view. It submits its own work, and sees every edit so far.
   */
  async readVertices(id: number): Promise<PrimitiveVertices[]> {
    return this.#set.vertexExport.read(this.slotOf(id));
  }

  /**
   * The nearest triangle along a ray, such as a camera's through a pixel, on the animated surface at full detail. Null
   * if there is none. Holes that a texture cuts count as solid. It submits its own work.
   */
  async pick(ray: Ray): Promise<PickHit | null> {
    const origin = Float64Array.from(checkVector("The ray's origin", ray?.origin, 3));
    const length = Math.hypot(...Array.from(checkVector("The ray's direction", ray.direction, 3)));
    if (length === 0) throw invalidOption("The ray's direction", ray.direction, 'a vector that is not zero');
    const direction = Float64Array.from(ray.direction, (part) => part / length);
    return (await import('./pick.js')).pick(this.#set, origin, direction);
  }

  /** The animated surface of one instance, or by default of them all, for passes to read. */
  async surface(id?: number): Promise<InstanceSurface> {
    if (id !== undefined) this.slotOf(id);
    return (await import('./surface.js')).createSurface(this.#set, id);
  }

  /** The bones of every instance, for `DebugLines.show`. */
  async skeletonLines(): Promise<LineSource> {
    return (await import('./outlines.js')).outlinesOf(this.#set, 'skeleton');
  }

  /** The box around every instance, which follows its pose and its morphs, for `DebugLines.show`. */
  async boundsLines(): Promise<LineSource> {
    return (await import('./outlines.js')).outlinesOf(this.#set, 'bounds');
  }

  /** Frees its GPU memory. It may be called twice. A renderer that still has it draws nothing for it. */
  destroy(): void {
    this.#set.destroy();
  }

  #checkSpawn(name: string, options: SpawnOptions, count: number): void {
    this.#set.checkAlive();
    checkProperties(name, options);
    this.#playback.checkStart(options);
    this.#set.slots.checkRoom(count);
  }

  #fillSlot(options: SpawnOptions): number {
    const { slots, store, animator } = this.#set;
    const slot = slots.take();
    store.reset(slot, slots.idOf(slot));
    store.write(slot, options);
    animator?.playback.start(slot, options);
    return slot;
  }

  #slotsOf(ids: ArrayLike<number>): Uint32Array {
    this.#set.checkAlive();
    if (typeof ids?.length !== 'number') throw invalidOption('The ids', ids, 'a list');
    const slots = new Uint32Array(ids.length);
    for (let i = 0; i < ids.length; i++) slots[i] = this.#set.slots.slotOf(ids[i]);
    return slots;
  }

  #playbackSlot(id: number): number {
    const slot = this.slotOf(id);
    return this.#set.animator ? slot : 0;
  }
}
