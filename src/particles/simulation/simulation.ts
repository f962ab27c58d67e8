import { structs } from '../../../wgsl/particles/simulation/step.wgsl';
import { invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import { checkSameGpu, type Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';
import { EditedUniform } from '../edited-uniform.js';
import { prepareHeightField, type HeightFieldSource } from './height-field.js';
import type { ParticleTrigger, ParticlesOptions } from '../options.js';
import { createBuffers, createPipelines, createSeenPlanes, type Buffers } from './resources.js';
import { Schedule, type Pose } from './schedule.js';
import { resolveSettings, resolveSizes, unpreparedOption, type Settings, type Sizes } from './settings.js';
import { StepPasses, type StateHandles } from './step-passes.js';
import { isAnimated } from './surface.js';

interface Resources {
  readonly buffers: Buffers;
  readonly emission: GPUBuffer;
  readonly motion: GPUBuffer;
  readonly seenPlanes: GPUTexture;
  readonly fields: readonly HeightFieldSource[];
  readonly passes: StepPasses;
}

const FIELD_MEMBERS = [0, 1].map((index) => ['center', 'spacing', 'yaw'].map((member) => `fields.${index}.${member}`));

const OUT_OF_REACH = { position: [0, -1e30, 0], spacing: 1, yaw: 0 };

/** An emitter's state on the GPU, and the passes that move it on. It knows nothing of drawing. */
export class Simulation {
  readonly label: string;
  readonly sizes: Sizes;
  readonly schedule: Schedule;
  readonly #gpu: Gpu;
  /** What the pipelines were compiled for, and what is in force. */
  readonly #first: Settings;
  #settings: Settings;
  readonly #emission: EditedUniform;
  readonly #motion: EditedUniform;
  readonly #trigger: ParticleTrigger['source'] | undefined;
  readonly #step = new StructData(structs.Step);
  #owned!: Owned<Resources>;
  /** The last frames that asked for its passes, and that have them. */
  #asked: object | undefined;
  #frame: object | undefined;
  #handles!: StateHandles;

  private constructor(gpu: Gpu, label: string, options: ParticlesOptions, pose: Pose) {
    this.#gpu = gpu;
    this.label = label;
    this.sizes = resolveSizes(label, options);
    this.#first = this.#settings = resolveSettings(label, options);
    this.#emission = new EditedUniform(`${label} emission`, this.#first.emission);
    this.#motion = new EditedUniform(`${label} motion`, this.#first.motion);
    this.#trigger = options.trigger?.source;
    this.schedule = new Schedule(this.sizes, pose);
  }

  static async create(gpu: Gpu, label: string, options: ParticlesOptions, pose: Pose): Promise<Simulation> {
    const simulation = new Simulation(gpu, label, options, pose);
    const { sizes } = simulation;
    const first = simulation.#first;
    const fields = first.fields.map((field) => prepareHeightField(`${label} height field`, field));
    simulation.#owned = await gpu.own(label, async (allocator) => {
      const pipelines = await createPipelines(gpu, label, sizes, first, options.trigger !== undefined);
      const buffers = createBuffers(allocator, label, sizes, first);
      return {
        buffers,
        emission: simulation.#emission.allocate(allocator),
        motion: simulation.#motion.allocate(allocator),
        seenPlanes: createSeenPlanes(allocator, label, first),
        fields: fields.map((create) => create(allocator)),
        passes: new StepPasses(label, pipelines, buffers),
      };
    });
    return simulation;
  }

  /** Refused after `destroy()`. */
  get buffers(): Buffers {
    return this.#owned.current.buffers;
  }

  get destroyed(): boolean {
    return this.#owned.destroyed;
  }

  get collidesWithDepth(): boolean {
    return this.#first.depthResolution > 0;
  }

  /** Puts new options in force, or refuses and changes nothing. */
  set(options: ParticlesOptions): void {
    const settings = resolveSettings(this.label, options, this.#first.fields);
    const unprepared = unpreparedOption(this.#first, settings);
    if (unprepared) {
      const message = `${this.label} was given ${unprepared} that it was not created with. Pass it to Particles.create.`;
      throw new KinegraphError('invalid-option', message);
    }
    this.#settings = settings;
    this.#emission.set(settings.emission);
    this.#motion.set(settings.motion);
  }

  /** The texture in which to put the planes that a camera sees, for the steps to come. */
  replaceSeenPlanes(graph: FrameGraph, clipFromWorld: ArrayLike<number>): TextureHandle {
    this.#step.set('clip_from_world', clipFromWorld);
    return this.#importSeenPlanes(graph);
  }

  /** Declares one step for all advances since the last. Only the first call in a frame adds passes. */
  addPasses(graph: FrameGraph): StateHandles {
    const { passes, emission, motion } = this.#owned.current;
    checkSameGpu('FrameGraph', graph, this.label, this.#gpu);
    if (this.#frame === graph.frameToken) return this.#handles;
    const state = (this.#handles = passes.importState(graph));
    // A source may ask in turn, as water does that the particles hit and ripple. That inner call declares the step, so
    // the source gets this frame's events whichever of the two was asked first. Any further call ends the cycle.
    const inner = this.#asked === graph.frameToken;
    this.#asked = graph.frameToken;
    if (inner) this.#frame = graph.frameToken;
    let triggers = this.#triggers(graph);
    const textures = this.schedule.due || triggers ? this.#collisionTextures(graph) : undefined;
    if (!inner && this.#frame === graph.frameToken) return state;
    this.#frame = graph.frameToken;

    if (!textures) {
      passes.addIdle(graph, state);
      return state;
    }
    if (triggers === state.events) triggers = passes.addEventCopy(graph, state);
    const births = this.schedule.emits || triggers ? this.#births(graph) : undefined;
    this.schedule.finishStep(this.#step);
    const inputs = {
      step: graph.upload(this.#step.u32),
      emission: this.#emission.declare(graph, emission),
      motion: this.#motion.declare(graph, motion),
      textures,
    };

    passes.addFlight(graph, state, inputs, false);
    if (births) {
      passes.addBirths(graph, state, inputs, births.runs, triggers, births.vertices);
      passes.addFlight(graph, state, inputs, true);
    }
    passes.addFinish(graph, state);
    return state;
  }

  destroy(): void {
    this.#owned.destroy();
  }

  #importSeenPlanes(graph: FrameGraph): TextureHandle {
    const { seenPlanes } = this.#owned.current;
    return graph.importTexture(seenPlanes.label, seenPlanes);
  }

  #triggers(graph: FrameGraph): BufferHandle | undefined {
    const source = this.#trigger;
    if (!source || source.destroyed) return undefined;
    const events = source.addPasses(graph)?.events;
    if (events?.kind !== 'buffer') throw invalidOption(`${this.label} trigger.source`, source, 'another Particles');
    return events;
  }

  /** Both height fields and the seen planes, which also stand in for a field that is absent. */
  #collisionTextures(graph: FrameGraph): TextureHandle[] {
    const planes = this.#importSeenPlanes(graph);
    const textures = [planes, planes, planes];
    for (let index = 0; index < this.#settings.fields.length; index++) {
      if (!this.#settings.fields[index]) continue;
      const field = this.#owned.current.fields[index];
      const place = field.destroyed ? { ...OUT_OF_REACH, heights: planes } : field.addPasses(graph);
      if (place?.heights?.kind !== 'texture') {
        throw invalidOption(`${this.label} height field source`, field, 'a Water or a grid of heights');
      }
      const { heights, position, spacing, yaw } = place;
      const [center, cell, turn] = FIELD_MEMBERS[index];
      this.#step
        .set(center, position)
        .set(cell, spacing)
        .set(turn, [Math.cos(yaw), Math.sin(yaw)]);
      textures[index] = heights;
    }
    return textures;
  }

  #births(graph: FrameGraph): { runs: BufferHandle; vertices: BufferHandle | undefined } {
    const { surface } = this.#first;
    const posed = isAnimated(surface) ? surface.addPasses(graph) : undefined;
    const instanceCount = posed === null ? 0 : (posed?.instanceCount ?? 1);
    const runs = graph.upload(this.schedule.packBirths(instanceCount, (surface?.positions.length ?? 0) / 3));
    return { runs, vertices: posed?.vertices };
  }
}
