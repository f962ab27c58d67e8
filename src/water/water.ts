import { checkAlive, checkKeys, invalidOption } from '../check.js';
import type { Gpu } from '../gpu/gpu.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Drawable, Painter, RenderSetup } from '../render/drawable.js';
import type { WaterCoupling, WaterInstances } from './couplings/coupling.js';
import { coupleFloaters, type WaterFloaterOptions } from './couplings/floaters.js';
import { coupleImpacts, type WaterImpactOptions, type WaterParticles } from './couplings/impacts.js';
import { coupleWaders, type WaterWaderOptions } from './couplings/waders.js';
import { changeLook, defaultLook, type Look, type WaterLook } from './look/look.js';
import { WaterPainter } from './look/painter.js';
import type { WaterTimingOptions } from './simulation/clock.js';
import { Grid, type WaterGridOptions, type WaterRegion } from './simulation/grid.js';
import type { WaterPoke, WaterWake } from './simulation/pokes.js';
import type { WaterSamples } from './simulation/queries.js';
import { Simulation } from './simulation/simulation.js';
import type { WaterSource, WaterSurface } from './simulation/surface.js';

/** Describes a water surface. */
export interface WaterOptions extends WaterGridOptions, WaterTimingOptions {
  /** How it is drawn. Default: clear water a metre deep. */
  look?: WaterLook;
}

const OPTION_KEYS = [
  'columns',
  'rows',
  'spacing',
  'position',
  'yaw',
  'boundary',
  'waveSpeed',
  'damping',
  'timeStep',
  'maxSteps',
  'look',
] as const;

/** A rectangle of water that obeys the damped wave equation. Lists of cells are indexed `row * columns + column`. */
export class Water implements Drawable {
  readonly #simulation: Simulation;
  #look: Look;

  private constructor(simulation: Simulation, look: Look) {
    this.#look = look;
    this.#simulation = simulation;
  }

  /** Creates a still surface. */
  static async create(gpu: Gpu, options: WaterOptions = {}): Promise<Water> {
    if (typeof gpu?.own !== 'function') throw invalidOption('The first argument of Water.create', gpu, 'a Gpu');
    checkKeys('Water.create', options, OPTION_KEYS);
    const grid = new Grid(options);
    const look = changeLook(defaultLook(Math.max(grid.columns, grid.rows)), options.look ?? {});
    return new Water(await Simulation.create(gpu, grid, options), look);
  }

  /** Cells along +X. */
  get columns(): number {
    return this.#simulation.grid.columns;
  }

  /** Cells along +Z. */
  get rows(): number {
    return this.#simulation.grid.rows;
  }

  /** Metres from one cell to the next. */
  get spacing(): number {
    return this.#simulation.grid.spacing;
  }

  /** The centre of the still surface, in metres. Assign to move the surface, waves and all. */
  get position(): readonly [number, number, number] {
    return this.#simulation.grid.position;
  }

  set position(position: ArrayLike<number>) {
    this.#simulation.alive.grid.moveTo(position);
  }

  /** Metres a second. Waves under way keep their height and direction when it changes. */
  get waveSpeed(): number {
    return this.#simulation.clock.waveSpeed;
  }

  set waveSpeed(waveSpeed: number) {
    this.#simulation.alive.clock.waveSpeed = waveSpeed;
  }

  /** Per second: waves fade as e^(-damping·t/2). */
  get damping(): number {
    return this.#simulation.clock.damping;
  }

  set damping(damping: number) {
    this.#simulation.alive.clock.damping = damping;
  }

  /** Seconds in each step that is taken: `timeStep`, or the largest whole fraction of it that is stable. */
  get stableStep(): number {
    return this.#simulation.clock.step;
  }

  /** How it is drawn, with the defaults filled in. It is frozen: change it with `setLook`. */
  get look(): Readonly<Required<WaterLook>> {
    return this.#look;
  }

  /** Changes the given members of the look, from the next frame. */
  setLook(changes: WaterLook): void {
    checkAlive('Water', this.destroyed);
    this.#look = changeLook(this.#look, changes);
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#simulation.destroyed;
  }

  /** Lets time pass. The steps are taken by the next `addPasses`. */
  advance(seconds: number): void {
    this.#simulation.alive.clock.advance(seconds);
  }

  /** Declares this frame's simulation. Calling it again in the same frame returns the same handles. */
  addPasses(graph: FrameGraph): WaterSurface {
    return this.#simulation.addPasses(graph);
  }

  /** Pokes the surface before the next frame's steps. The volume of water stays the same. */
  disturb(poke: WaterPoke): void {
    this.#simulation.alive.pokes.poke(poke);
  }

  /** Ploughs a furrow before the next frame's steps. Call it each frame with the stretch that something has moved. */
  wake(wake: WaterWake): void {
    this.#simulation.alive.pokes.wake(wake);
  }

  /** Disturbs the surface each frame from a GPU buffer. Returns a function that removes the source. */
  addSource(source: WaterSource): () => void {
    return this.#simulation.alive.addSource(source);
  }

  /** Has particles ripple the surface where they hit it. Give them the water as a height-field collider. */
  async addImpacts(particles: WaterParticles, options: WaterImpactOptions = {}): Promise<WaterCoupling> {
    return coupleImpacts(this.#simulation, particles, options);
  }

  /** Has instances leave wakes as they move through the water, whatever moves them. */
  async addWaders(instances: WaterInstances, options: WaterWaderOptions = {}): Promise<WaterCoupling> {
    return coupleWaders(this.#simulation, instances, options);
  }

  /** Has every instance of a set fall, float and make waves. Setting an instance's position or rotation still works. */
  async addFloaters(instances: WaterInstances, options: WaterFloaterOptions = {}): Promise<WaterCoupling> {
    return coupleFloaters(this.#simulation, instances, options);
  }

  /** Puts the surface at rest in a shape, in metres above the still level. Waiting disturbances are dropped. */
  setHeights(heights: ArrayLike<number>): void {
    this.#simulation.alive.setHeights(heights);
  }

  /** Makes a wall of each cell whose value is not 0, in `region` or everywhere. `null` removes all obstacles. */
  setObstacles(mask: ArrayLike<number> | null, region: WaterRegion = {}): void {
    this.#simulation.alive.medium.setObstacles(mask, region);
  }

  /**
   * Sets each cell's wave speed as a fraction of `waveSpeed`, in `region` or everywhere. In shallows it is the square
   * root of the depth over the greatest depth, and 0 is dry land. `null` restores full speed everywhere.
   */
  setSpeeds(fractions: ArrayLike<number> | null, region: WaterRegion = {}): void {
    this.#simulation.alive.medium.setSpeeds(fractions, region);
  }

  /** Each cell's metres above the still level, in the newest step that has been submitted. */
  readHeights(): Promise<Float32Array> {
    return this.#simulation.readHeights();
  }

  /** The surface of the last submitted frame at world points, given as `[x0, z0, x1, z1, …]`. No frame waits for it. */
  async query(points: ArrayLike<number>): Promise<WaterSamples> {
    return this.#simulation.query(points);
  }

  /** Compiles its pipelines for a renderer, which is what calls this. */
  async prepare(setup: RenderSetup): Promise<Painter> {
    return WaterPainter.create(setup, this.#simulation.alive, () => this.#look);
  }

  /** Frees its GPU memory. It may be called twice. */
  destroy(): void {
    this.#simulation.destroy();
  }
}
