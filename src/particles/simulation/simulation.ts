import { structs } from '../../../wgsl/particles/simulation/step.wgsl';
import { KinegraphError } from '../../errors.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';
import { prepareHeightField, type HeightFieldSource } from './height-field.js';
import type { ParticleTrigger, ParticleSimulationOptions } from './options.js';
import { createBuffers, createPipelines, createSeenPlanes, type Buffers } from './resources.js';
import { Schedule, type Pose } from './schedule.js';
import { resolveSettings, resolveSizes, unpreparedOption, type Settings, type Sizes } from './settings.js';
import { StepPasses, type StateHandles } from './step-passes.js';
import { isAnimated } from './surface.js';

interface Resources {
  readonly buffers: Buffers;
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
  readonly #trigger: ParticleTrigger['source'] | undefined;
  readonly #step = new StructData(structs.Step);
  #owned!: Owned<Resources>;
  #frame: object | undefined;
  #handles!: StateHandles;

  private constructor(gpu: Gpu, label: string, options: ParticleSimulationOptions, pose: Pose) {
    this.#gpu = gpu;
    this.label = label;
    this.sizes = resolveSizes(label, options);
    this.#first = this.#settings = resolveSettings(label, options);
    this.#trigger = options.trigger?.source;
    this.schedule = new Schedule(this.sizes, pose);
  }

  static async create(gpu: Gpu, label: string, options: ParticleSimulationOptions, pose: Pose): Promise<Simulation> {
    const simulation = new Simulation(gpu, label, options, pose);
    const { sizes } = simulation;
    const first = simulation.#first;
    const fields = first.fields.map((field) => prepareHeightField(`${label} height field`, field));
    simulation.#owned = await gpu.own(label, async (allocator) => {
      const pipelines = await createPipelines(gpu, label, sizes, first, options.trigger !== undefined);
      const buffers = createBuffers(allocator, label, sizes, simulation.#settings);
      return {
        buffers,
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
  set(options: ParticleSimulationOptions): void {
    const { emission, motion } = this.buffers;
    const settings = resolveSettings(this.label, options);
    const unprepared = unpreparedOption(this.#first, settings);
    if (unprepared) {
      const message = `${this.label} was given ${unprepared} that it was not created with. Pass it to Particles.create.`;
      throw new KinegraphError('invalid-option', message);
    }
    this.#settings = settings;
    this.#gpu.device.queue.writeBuffer(emission, 0, settings.emission.u32);
    this.#gpu.device.queue.writeBuffer(motion, 0, settings.motion.u32);
  }

  /** The texture in which to put the planes that a camera sees, for the steps to come. */
  replaceSeenPlanes(graph: FrameGraph, clipFromWorld: ArrayLike<number>): TextureHandle {
    this.#step.set('clip_from_world', clipFromWorld);
    return this.#importSeenPlanes(graph);
  }

  /** Declares one step for all advances since the last. Only the first call in a frame adds passes. */
  addPasses(graph: FrameGraph): StateHandles {
    const { passes } = this.#owned.current;
    if (this.#frame === graph.frameToken) return this.#handles;
    // The handles exist before any source is asked, since a source may ask for them in turn.
    const state = (this.#handles = passes.importState(graph));
    this.#frame = graph.frameToken;

    const triggers = this.#trigger?.destroyed ? undefined : this.#trigger?.addPasses(graph).events;
    if (!this.schedule.due && !triggers) {
      passes.addIdle(graph, state);
      return state;
    }
    const textures = this.#collisionTextures(graph);
    const births = this.schedule.hasBirths || triggers ? this.#births(graph) : undefined;
    this.schedule.finishStep(this.#step);
    const step = graph.upload(this.#step.u32);

    passes.addFlight(graph, state, step, textures, false);
    if (births) {
      passes.addBirths(graph, state, step, births.runs, triggers, births.vertices);
      passes.addFlight(graph, state, step, textures, true);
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

  /** Both height fields and the seen planes, which also stand in for a field that is absent. */
  #collisionTextures(graph: FrameGraph): TextureHandle[] {
    const planes = this.#importSeenPlanes(graph);
    const textures = [planes, planes, planes];
    for (let index = 0; index < this.#settings.fields.length; index++) {
      const field = this.#owned.current.fields[index];
      const { heights, position, spacing, yaw } = field.destroyed
        ? { ...OUT_OF_REACH, heights: planes }
        : field.addPasses(graph);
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
