import { checkKeys, checkVector } from '../check.js';
import { checkGpu, type Gpu } from '../gpu/gpu.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Drawable, Painter, RenderSetup } from '../render/drawable.js';
import type { WaterCoupling, WaterInstances } from './couplings/coupling.js';
import { coupleFloaters, type WaterFloaterOptions } from './couplings/floaters.js';
import { coupleImpacts, type WaterImpactOptions, type WaterParticles } from './couplings/impacts.js';
import { coupleWaders, type WaterWaderOptions } from './couplings/waders.js';
import { changeLook, defaultLook, type Look, type WaterLook } from './look/look.js';
import { WaterPainter } from './look/painter.js';
import { CHANGEABLE_KEYS, FIXED_KEYS, type WaterChanges, type WaterOptions } from './options.js';
import { Grid, type WaterRegion } from './simulation/grid.js';
import type { WaterPoke, WaterWake } from './simulation/pokes.js';
import type { WaterSamples } from './simulation/queries.js';
import { Simulation } from './simulation/simulation.js';
import type { WaterSource, WaterHandles } from './simulation/surface.js';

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
    checkGpu('Water.create', gpu);
    checkKeys('Water.create', options, [...FIXED_KEYS, ...CHANGEABLE_KEYS]);
    const grid = new Grid(options);
    const look = changeLook(grid.label, defaultLook(Math.max(grid.columns, grid.rows)), options.look ?? {});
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
    this.#simulation.alive.clock.set(waveSpeed, this.damping);
  }

  /** Per second: waves fade as e^(-damping·t/2). */
  get damping(): number {
    return this.#simulation.clock.damping;
  }

  set damping(damping: number) {
    this.#simulation.alive.clock.set(this.waveSpeed, damping);
  }

  /** Seconds in each step that is taken: `timeStep`, or the largest whole fraction of it that is stable. */
  get stableStep(): number {
    return this.#simulation.clock.step;
  }

  /** How it is drawn, with the defaults filled in. It is frozen: change it with `set`. */
  get look(): Readonly<Required<WaterLook>> {
    return this.#look;
  }

  /** Changes the options that are given, from the next frame. */
  set(changes: WaterChanges): void {
    const { grid, clock } = this.#simulation.alive;
    checkKeys(`${grid.label}.set`, changes, CHANGEABLE_KEYS);
    const { position = grid.position, waveSpeed = clock.waveSpeed, damping = clock.damping } = changes;
    const look = changes.look === undefined ? this.#look : changeLook(grid.label, this.#look, changes.look);
    checkVector(`${grid.label} position`, position, 3);
    clock.set(waveSpeed, damping);
    grid.moveTo(position);
    this.#look = look;
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#simulation.destroyed;
  }

  /** Moves its clock on. The next `addPasses` takes the steps of all advances. */
  advance(seconds: number): void {
    this.#simulation.alive.clock.advance(seconds);
  }

  /** Declares this frame's simulation. Calling it again in the same frame returns the same handles. */
  addPasses(graph: FrameGraph): WaterHandles {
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

  /** Disturbs the surface each frame from a GPU buffer. */
  addDisturbances(source: WaterSource): WaterCoupling {
    return { destroy: this.#simulation.alive.addSource(source) };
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

  /**
   * Puts the surface at rest in a shape, in metres above the still level. Obstacles and fixed edges stay at 0, and
   * waiting disturbances are dropped.
   */
  setHeights(heights: ArrayLike<number>): void {
    this.#simulation.alive.setHeights(heights);
  }

  /** Makes a wall of each cell whose value is not 0, in `region` or everywhere. `null` removes the obstacles there. */
  setObstacles(mask: ArrayLike<number> | null, region: WaterRegion = {}): void {
    this.#simulation.alive.medium.setObstacles(mask, region);
  }

  /**
   * Sets each cell's wave speed as a fraction of `waveSpeed`, in `region` or everywhere. In shallows it is the square
   * root of the depth over the greatest depth, and 0 is dry land. `null` restores full speed there.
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

  /** Frees its GPU memory. It may be called twice. A renderer that still has it draws nothing for it. */
  destroy(): void {
    this.#simulation.destroy();
  }
}
