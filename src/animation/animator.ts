import { structs as playbackStructs } from '../../wgsl/animation/playback.wgsl';
import { constants, structs } from '../../wgsl/animation/work.wgsl';
import { checkChoice, checkInteger } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { Gpu } from '../gpu/gpu.js';
import { checkLimit } from '../gpu/limits.js';
import type { Owned } from '../gpu/owned.js';
import type { StructData } from '../gpu/struct-data.js';
import { BufferUsage } from '../gpu/usage.js';
import { dispatchFolded } from '../graph/dispatch.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { createNamer, type Namer } from '../graph/namer.js';
import type { Binding, ComputePass } from '../graph/passes.js';
import type { Model } from '../model/model.js';
import { buildLayers } from './layers.js';
import { ModelNames } from './model-names.js';
import type { AnimationOptions } from './options.js';
import { Overrides } from './overrides.js';
import { fitPlacements, packBoxes } from './pack-boxes.js';
import { packClips } from './pack-clips.js';
import { packJoints } from './pack-joints.js';
import { packStructs } from './pack-structs.js';
import { Playback } from './playback.js';
import { createPosePipelines, type PosePipelines } from './pose-pipelines.js';
import { findReach } from './reach.js';
import { Rig } from './rig.js';

/** The animation state of all instances, by slot, for a compute pass to read or write. `playbackWgsl` has the types. */
export interface AnimationHandles {
  /** `array<Playback>`. */
  readonly playback: BufferHandle;
  /** `array<JointOverride>`, with `jointOverrides` entries for each slot. */
  readonly joints: BufferHandle;
  /** `array<MorphOverride>`. A slot has the targets of each placement in turn, each list padded to a multiple of 4. */
  readonly morphs: BufferHandle;
  /** A uniform `AnimationClock`: the sum of all that was given to `advance`. */
  readonly clock: BufferHandle;
}

/** `label` names the set in errors and in the frame graph. Default: the model's name. */
type AnimatorOptions = AnimationOptions & { label?: string };

interface Resources {
  readonly pipelines: PosePipelines;
  /** The tables of keyframes.wgsl and of hierarchy.wgsl, each in the order of its bindings. */
  readonly keyframes: readonly GPUBuffer[];
  readonly skeleton: readonly GPUBuffer[];
  readonly playback: GPUBuffer;
  readonly joints: GPUBuffer;
  readonly morphs: GPUBuffer;
  readonly poses: GPUBuffer;
}

/** Whether instances of a model can differ in pose. If not, they need no `Animator`. */
export function needsAnimator({ clips, placements }: Model, { jointOverrides }: AnimationOptions): boolean {
  const deformed = placements.some(({ skin, morphWeights }) => skin >= 0 || morphWeights.length > 0);
  return deformed || clips.length > 0 || !!jointOverrides;
}

function checkCapacity({ limits }: GPUDevice, name: string, capacity: number, bytesEach: number): void {
  const most = Math.floor(Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize) / bytesEach);
  if (capacity <= most) return;
  throw new KinegraphError(
    'limit-exceeded',
    `The capacity is ${capacity}, but an instance of "${name}" needs ${bytesEach} bytes of a buffer, and the device's ` +
      `maxStorageBufferBindingSize allows ${most}. Split them into several sets, or request a higher limit.`,
  );
}

function run(pass: ComputePass, pipeline: GPUComputePipeline, bindings: Binding[], invocations: number): void {
  pass.setPipeline(pipeline);
  pass.bind(0, bindings);
  dispatchFolded(pass, Math.ceil(invocations / constants.WORKGROUP_SIZE));
}

/** Poses any number of instances of one model on the GPU, in three dispatches. */
export class Animator {
  readonly rig: Rig;
  readonly names: ModelNames;
  readonly playback: Playback;
  readonly overrides: Overrides;
  readonly #gpu: Gpu;
  readonly #named: Namer;
  readonly #capacity: number;
  readonly #job: StructData;
  readonly #build: () => Promise<Owned<Resources>>;
  #owned!: Owned<Resources>;
  #frame?: { token: object; handles: AnimationHandles };

  private constructor(gpu: Gpu, model: Model, capacity: number, options: AnimatorOptions) {
    const { label = model.name, skinning = 'linear', layers: givenLayers = [], jointOverrides = 8 } = options;
    checkChoice('The option skinning', skinning, ['linear', 'dual-quaternion']);
    const jointsEach = Math.min(
      checkInteger('The option jointOverrides', jointOverrides, { min: 0 }),
      model.nodes.count,
    );
    this.#gpu = gpu;
    this.#named = createNamer(label);
    this.#capacity = capacity;
    const names = (this.names = new ModelNames(model));
    const rig = (this.rig = new Rig(model, skinning === 'dual-quaternion'));
    const layers = buildLayers(givenLayers, model.nodes, names);
    const { Playback: tracks, JointOverride: joint, MorphOverride: morph } = playbackStructs;
    const sizes = [rig.stride * 16, tracks.size, jointsEach * joint.size, rig.groupNodes.length * 4 * morph.size];
    checkCapacity(gpu.device, label, capacity, Math.max(...sizes));
    const checkSize = (bytes: number): void =>
      checkLimit(gpu.device, `The animation data of "${label}" in bytes`, bytes, 'maxStorageBufferBindingSize');

    const layerNames = layers.map(({ name }) => name);
    this.playback = new Playback(model.clips, names, layerNames, capacity);
    this.overrides = new Overrides(rig, names, capacity, jointsEach);
    const clips = packClips(rig, layers, checkSize);
    const joints = packJoints(rig);
    const fitted = fitPlacements(rig);
    const keyframes = [clips.clips, clips.channels, clips.scalars, clips.values];
    const skeleton = [model.nodes.parents, joints.joints, ...packBoxes(rig, fitted)];
    for (const table of [...keyframes, ...skeleton]) checkSize(table.byteLength);

    const job = {
      stride: rig.stride,
      nodes: model.nodes.count,
      joints: joints.count,
      morph_groups: rig.groupNodes.length,
      placements: rig.placements.length,
      clips: model.clips.length,
      layers: layers.length,
      joint_overrides: jointsEach,
      morph_weights: rig.morphWeights,
      scales: rig.scales,
      reach: findReach(rig, clips, fitted, layers),
    };
    this.#job = packStructs(structs.PoseJob, [job]);

    this.#build = () =>
      gpu.own(`The animation of "${label}"`, async (allocator) => {
        const pipelines = await createPosePipelines(gpu, rig, layers.length > 1);
        const usage = BufferUsage.STORAGE | BufferUsage.COPY_DST | BufferUsage.COPY_SRC;
        const buffer = (what: string, data?: ArrayBufferView, size?: number): GPUBuffer =>
          allocator.buffer({ label: this.#named(what), usage, data, size });
        return {
          pipelines,
          keyframes: keyframes.map((table) => buffer('keyframes', table)),
          skeleton: skeleton.map((table) => buffer('skeleton', table)),
          playback: buffer('playback', this.playback.data.u32),
          joints: buffer('joint overrides', this.overrides.joints.u32),
          morphs: buffer('morph overrides', this.overrides.morphs.u32),
          poses: buffer('poses', undefined, capacity * rig.stride * 16),
        };
      });
  }

  /** Compiles and allocates for `capacity` slots. Keys of `options` that are not about animation are ignored. */
  static async create(gpu: Gpu, model: Model, capacity: number, options: AnimatorOptions = {}): Promise<Animator> {
    const animator = new Animator(gpu, model, capacity, options);
    animator.#owned = await animator.#build();
    return animator;
  }

  /** vec4s from one slot's pose to the next. */
  get poseStride(): number {
    return this.rig.stride;
  }

  /** Moves the clock on by some seconds. */
  advance(seconds: number): void {
    this.playback.advance(seconds);
  }

  /** Uploads what was edited, once a frame, and imports the state. Declare passes that write it before the pose pass. */
  importState(graph: FrameGraph): AnimationHandles {
    const { playback, joints, morphs } = this.#owned.current;
    if (this.#frame?.token !== graph.frameToken) {
      const { queue } = this.#gpu.device;
      this.playback.data.flush(queue, playback);
      this.overrides.joints.flush(queue, joints);
      this.overrides.morphs.flush(queue, morphs);
      const handles = {
        playback: graph.importBuffer(this.#named('playback'), playback),
        joints: graph.importBuffer(this.#named('joint overrides'), joints),
        morphs: graph.importBuffer(this.#named('morph overrides'), morphs),
        // A job opens with the clock, so one upload serves for both.
        clock: graph.upload(this.#timedJob().set('count', this.#capacity).set('listed', true).u32),
      };
      this.#frame = { token: graph.frameToken, handles };
    }
    return this.#frame.handles;
  }

  /** An `array<f32>` for the first `count` slots: the radius about the model's origin that no pose can leave. */
  addReachPass(graph: FrameGraph, count: number): BufferHandle {
    const { joints, morphs, clock: job } = this.importState(graph);
    const { pipelines } = this.#owned.current;
    // Sized for the capacity, so that the frame keeps its shape as instances come and go.
    const reaches = graph.createBuffer(this.#named('reaches'), { size: this.#capacity * 4 });
    graph.addComputePass(this.#named('reach'), { reads: [joints, morphs], writes: [reaches] }, (pass) => {
      run(pass, pipelines.reach, [job, joints, morphs, reaches], count);
    });
    return reaches;
  }

  /**
   * Poses the first `count` slots, or those of a `PoseList` (see work.wgsl) of at most `count`. Returns the `poses` of pose.wgsl,
   * in which other slots keep what they held.
   */
  addPosePass(graph: FrameGraph, count: number, list?: BufferHandle): BufferHandle {
    const { playback, joints, morphs, clock } = this.importState(graph);
    const { pipelines, keyframes, skeleton, poses: buffer } = this.#owned.current;
    const poses = graph.importBuffer(this.#named('poses'), buffer);
    const job = list ? clock : graph.upload(this.#timedJob().set('count', count).set('listed', false).u32);
    // With no list its binding is not read, and any buffer will do.
    const slots = list ?? playback;
    graph.addComputePass(
      this.#named('pose'),
      { reads: [playback, joints, morphs, slots], modifies: [poses] },
      (pass) => {
        run(pass, pipelines.resolve, [job, slots, poses, playback, keyframes[0]], count);
        run(pass, pipelines.sample, [job, slots, poses, ...keyframes, joints, morphs], count * this.rig.lanes);
        run(pass, pipelines.finish, [job, slots, poses, ...skeleton], count);
      },
    );
    return poses;
  }

  /** Frees the GPU's memory. It may be called twice. */
  destroy(): void {
    this.#owned.destroy();
  }

  #timedJob(): StructData {
    const { now } = this.playback;
    return this.#job.set('clock.whole', Math.floor(now)).set('clock.fraction', now % 1);
  }
}
