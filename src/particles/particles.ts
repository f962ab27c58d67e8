import { checkAlive, checkInteger, checkKeys, checkNumber, checkVector } from '../check.js';
import type { Gpu } from '../gpu/gpu.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Drawable, Painter, RenderSetup } from '../render/drawable.js';
import { ORIENTATION_KEYS } from './drawing/orientation.js';
import { ParticleSprites } from './drawing/particle-sprites.js';
import { STYLE_KEYS } from './drawing/style.js';
import { FIXED_KEYS, LOOK_KEYS, MOTION_KEYS, SCHEDULE_KEYS } from './options.js';
import type { ParticlesChanges, ParticlesHandles, ParticlesOptions } from './options.js';
import {
  readCounts,
  readEvents,
  readParticles,
  type ParticleCounts,
  type ParticleEvent,
  type ParticleSnapshot,
} from './simulation/read-back.js';
import { REST, type Pose, type Schedule } from './simulation/schedule.js';
import { Simulation } from './simulation/simulation.js';
import { checkCreation, checkUnit, copyOptions } from './values.js';

/** Where a burst happens: in world space, or relative to the emitter if its `space` is `'emitter'`. */
export interface ParticleBurstOptions {
  /** Default: the emitter's. */
  position?: ArrayLike<number>;
  /** An xyzw quaternion. Default: the emitter's. */
  rotation?: ArrayLike<number>;
}

const CHANGEABLE_KEYS = [...SCHEDULE_KEYS, ...MOTION_KEYS, ...LOOK_KEYS, ...ORIENTATION_KEYS] as const;
const OPTION_KEYS = [...FIXED_KEYS, ...CHANGEABLE_KEYS, ...STYLE_KEYS] as const;

// These are frozen, since users can reach them.
const checkPosition = (name: string, position: ArrayLike<number>): readonly number[] =>
  Object.freeze(Array.from(checkVector(`${name} position`, position, 3)));
const checkRotation = (name: string, rotation: ArrayLike<number>): readonly number[] =>
  Object.freeze(checkUnit(`${name} rotation`, rotation, 4));

/** What is left out is taken from `base`. */
function checkPose(name: string, options: ParticleBurstOptions, base: Pose): Pose {
  const { position, rotation } = options;
  if (position === undefined && rotation === undefined) return base;
  return {
    position: position === undefined ? base.position : checkPosition(name, position),
    rotation: rotation === undefined ? base.rotation : checkRotation(name, rotation),
  };
}

/** An emitter and its particles, which are born, moved, sorted and drawn on the GPU. */
export class Particles implements Drawable {
  readonly #sprites: ParticleSprites;
  readonly #gpu: Gpu;
  readonly #simulation: Simulation;
  #options: ParticlesOptions;

  private constructor(gpu: Gpu, simulation: Simulation, sprites: ParticleSprites, options: ParticlesOptions) {
    this.#gpu = gpu;
    this.#simulation = simulation;
    this.#sprites = sprites;
    this.#options = options;
  }

  /** Makes an emitter with no live particles. */
  static async create(gpu: Gpu, options: ParticlesOptions = {}): Promise<Particles> {
    const own = checkCreation('Particles.create', gpu, options, OPTION_KEYS);
    const { label = 'Particles', rate = 0 } = own;
    checkNumber(`${label} rate`, rate, { min: 0 });
    const pose = checkPose(label, own, REST);
    const simulation = await Simulation.create(gpu, label, own, pose);
    simulation.schedule.rate = rate;
    try {
      return new Particles(gpu, simulation, await ParticleSprites.create(gpu, simulation, own), own);
    } catch (error) {
      simulation.destroy();
      throw error;
    }
  }

  /** Whether `destroy()` was called. Systems that read its events stop doing so. */
  get destroyed(): boolean {
    return this.#simulation.destroyed;
  }

  /** The most particles alive at once. */
  get capacity(): number {
    return this.#simulation.sizes.capacity;
  }

  /** Births a second. */
  get rate(): number {
    return this.#schedule.rate;
  }

  set rate(rate: number) {
    this.#schedule.rate = checkNumber(`${this.#simulation.label} rate`, rate, { min: 0 });
  }

  /** The emitter's, in metres. Assign a new one: it moves there during the next advance, giving birth on the way. */
  get position(): ArrayLike<number> {
    return this.#schedule.pose.position;
  }

  set position(position: ArrayLike<number>) {
    this.#schedule.pose = { ...this.#schedule.pose, position: checkPosition(this.#simulation.label, position) };
  }

  /** The emitter's, as an xyzw quaternion. Assign a new one: it turns there during the next advance. */
  get rotation(): ArrayLike<number> {
    return this.#schedule.pose.rotation;
  }

  set rotation(rotation: ArrayLike<number>) {
    this.#schedule.pose = { ...this.#schedule.pose, rotation: checkRotation(this.#simulation.label, rotation) };
  }

  /** Sets `position`, with no births on the way there. */
  teleport(position: ArrayLike<number>): void {
    this.position = position;
    this.#schedule.breakPath();
  }

  /**
   * Changes the options that are given, for the live particles too. It cannot bring in a type of force or collider, a
   * height field, a surface or WGSL that the emitter was not created with.
   */
  set(changes: ParticlesChanges): void {
    const { label } = this.#simulation;
    const schedule = this.#schedule;
    const { rate = schedule.rate, position, rotation, ...others } = checkKeys(`${label}.set`, changes, CHANGEABLE_KEYS);
    checkNumber(`${label} rate`, rate, { min: 0 });
    const pose = checkPose(label, { position, rotation }, schedule.pose);
    const given = Object.entries(others).filter(([, value]) => value !== undefined);
    if (given.length > 0) {
      const options = { ...this.#options, ...copyOptions(Object.fromEntries(given)) };
      const look = this.#sprites.packLook(options);
      this.#simulation.set(options);
      this.#sprites.setLook(look);
      this.#options = options;
    }
    schedule.rate = rate;
    schedule.pose = pose;
  }

  /** Gives birth to `count` particles at the start of the next advance, where the emitter is now. */
  burst(count: number, options: ParticleBurstOptions = {}): void {
    const name = `${this.#simulation.label} burst`;
    const schedule = this.#schedule;
    checkKeys(name, options, ['position', 'rotation']);
    schedule.burst(checkInteger(`${name} count`, count, { min: 0 }), checkPose(name, options, schedule.burstPose));
  }

  /** Moves its clock on. The next `addPasses` catches up with all advances in one step. */
  advance(seconds: number): void {
    this.#schedule.advance(checkNumber('The seconds given to Particles.advance', seconds, { min: 0 }));
  }

  /**
   * Declares this frame's step, and those of the systems that it depends on. Further calls in the frame give the same
   * handles. A renderer that draws it makes this call.
   */
  addPasses(graph: FrameGraph): ParticlesHandles {
    return this.#simulation.addPasses(graph);
  }

  /** Called by a `Renderer` or a `Stage` that it is added to. */
  prepare(setup: RenderSetup): Promise<Painter> {
    return this.#sprites.prepare(setup);
  }

  /** The live particles after the work submitted so far. */
  async readParticles(): Promise<ParticleSnapshot> {
    return readParticles(this.#gpu, this.#simulation.buffers);
  }

  /** How many are alive and how many were dropped, after the work submitted so far. It copies only a few bytes. */
  async readCounts(): Promise<ParticleCounts> {
    return readCounts(this.#gpu, this.#simulation.buffers);
  }

  /** The deaths and impacts of the last frame that was submitted, in any order. */
  async readEvents(): Promise<ParticleEvent[]> {
    return readEvents(this.#gpu, this.#simulation.buffers);
  }

  /** Frees its GPU memory. It may be called twice. A renderer that still has it draws nothing for it. */
  destroy(): void {
    this.#simulation.destroy();
    this.#sprites.destroy();
  }

  get #schedule(): Schedule {
    checkAlive(this.#simulation.label, this.destroyed);
    return this.#simulation.schedule;
  }
}
