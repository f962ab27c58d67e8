import { checkAlive, checkKeys, checkNumber, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import { Gpu } from '../gpu/gpu.js';
import { FrameGraph } from '../graph/frame-graph.js';
import type { TextureHandle } from '../graph/handles.js';
import { Camera } from '../render/camera/camera.js';
import { FEATURE_KEYS } from '../render/options.js';
import { Renderer } from '../render/renderer.js';
import { CanvasSurface } from './canvas-surface.js';
import { FrameLoop } from './frame-loop.js';
import { FrameMeter, type FrameStats } from './frame-meter.js';
import type { StageControls, StageOptions, StageSystem, StepOptions } from './options.js';
import { recoverFromLoss } from './recovery.js';
import { checkViews, placeViews, type StageView } from './views.js';

/** Running out of memory halves the render scale, down to this. */
const LEAST_RENDER_SCALE = 0.25;
const NOT_NEGATIVE = { min: 0 };
const STEP_KEYS = ['draw'] as const;
const ENCODER = { label: 'stage' };

/** A canvas with a device, a frame graph, a renderer, a camera and a loop. It is lit from the start. */
export class Stage {
  /** What systems are created on. */
  readonly gpu: Gpu;
  /** Schedules every frame. */
  readonly graph: FrameGraph;
  /** Holds the lights, the background and the look of the picture. */
  readonly renderer: Renderer;
  /** The camera of the first view. */
  readonly camera: Camera = new Camera();
  /** What is drawn, in order. Default: `camera`, over the whole canvas. */
  views: StageView[] = [{ camera: this.camera }];

  readonly #surface: CanvasSurface;
  readonly #loop: FrameLoop;
  readonly #meter = new FrameMeter();
  readonly #ownsGpu: boolean;
  readonly #frameListeners = new Set<(seconds: number, graph: FrameGraph) => void>();
  readonly #overlayListeners = new Set<(picture: TextureHandle, graph: FrameGraph) => void>();
  readonly #errorListeners = new Set<(error: unknown) => void>();
  #controls: StageControls | null = null;
  #pixelRatio: number | null = null;
  #timeScale = 1;
  #time = 0;
  #drawnWidth = 0;
  #drawnHeight = 0;
  #destroyed = false;

  private constructor(gpu: Gpu, ownsGpu: boolean, surface: CanvasSurface, renderer: Renderer) {
    this.gpu = gpu;
    this.graph = new FrameGraph(gpu);
    this.renderer = renderer;
    this.#surface = surface;
    this.#loop = new FrameLoop(gpu, (seconds) => this.#tick(seconds));
    this.#ownsGpu = ownsGpu;
    if (ownsGpu) recoverFromLoss(gpu, (error) => this.#report(error));
  }

  /** Takes over a canvas. One in a page follows its CSS size. Any other is drawn at its `width` and `height`. */
  static async create(canvas: HTMLCanvasElement | OffscreenCanvas, options: StageOptions = {}): Promise<Stage> {
    if (typeof canvas?.getContext !== 'function') throw invalidOption('The canvas', canvas, 'a canvas');
    checkKeys('Stage', options, ['gpu', 'pixelRatio', 'transparent', ...FEATURE_KEYS]);
    const { gpu: shared, pixelRatio = null, transparent = false, ...features } = options;
    if (pixelRatio !== null) checkNumber('Stage pixelRatio', pixelRatio, { above: 0 });
    if (shared && !(shared instanceof Gpu))
      throw invalidOption('Stage gpu', shared, 'a Gpu. Wrap a device in Gpu.from');
    const gpu = shared ?? (await Gpu.request());
    try {
      const surface = new CanvasSurface(gpu, canvas, transparent);
      const renderer = await Renderer.create(gpu, { ...features, format: surface.format });
      const stage = new Stage(gpu, !shared, surface, renderer);
      if (transparent) renderer.background = [0, 0, 0, 0];
      stage.pixelRatio = pixelRatio;
      stage.#fit();
      return stage;
    } catch (error) {
      if (!shared) gpu.destroy();
      throw error;
    }
  }

  /** The canvas that it draws to. */
  get canvas(): HTMLCanvasElement | OffscreenCanvas {
    return this.#surface.canvas;
  }

  /** Updated at the start of each frame. The stage destroys them when they are replaced, or it is. Default: null. */
  get controls(): StageControls | null {
    return this.#controls;
  }
  set controls(controls: StageControls | null) {
    if (controls !== this.#controls) this.#controls?.destroy();
    this.#controls = controls;
  }

  /** Pixels drawn for each CSS pixel of a canvas in a page. Default: null, which follows `devicePixelRatio`. */
  get pixelRatio(): number | null {
    return this.#pixelRatio;
  }
  set pixelRatio(ratio: number | null) {
    this.#pixelRatio = ratio === null ? null : checkNumber('Stage pixelRatio', ratio, { above: 0 });
  }

  /** Simulated seconds for each real second of the loop. At 0 the scene stands, and controls still work. Default: 1. */
  get timeScale(): number {
    return this.#timeScale;
  }
  set timeScale(scale: number) {
    this.#timeScale = checkNumber('Stage timeScale', scale, NOT_NEGATIVE);
  }

  /** Simulated seconds so far. */
  get time(): number {
    return this.#time;
  }

  /** Live figures on recent frames. */
  get stats(): FrameStats {
    return this.#meter;
  }

  /** Whether the loop is on. */
  get running(): boolean {
    return this.#loop.running;
  }

  /** Draws and advances `system` from the frame after its pipelines are ready, which is when this resolves. */
  async add(system: StageSystem): Promise<void> {
    checkAlive('Stage', this.#destroyed);
    await this.renderer.add(system);
  }

  /** Stops drawing and advancing `system`, without destroying it. One that is destroyed is removed by itself. */
  remove(system: StageSystem): void {
    if (!this.#destroyed) this.renderer.remove(system);
  }

  /**
   * Calls `listener` in each frame, after the systems have advanced and before they are drawn. Change the scene and
   * add passes of your own there. Returns a function that unsubscribes.
   */
  onFrame(listener: (seconds: number, graph: FrameGraph) => void): () => void {
    return this.#subscribe(this.#frameListeners, listener);
  }

  /** Calls `listener` in each drawn frame, to add passes over the finished picture. Returns a function that unsubscribes. */
  onOverlay(listener: (picture: TextureHandle, graph: FrameGraph) => void): () => void {
    return this.#subscribe(this.#overlayListeners, listener);
  }

  /**
   * Calls `listener` when a frame of the loop fails or a lost device cannot be replaced. With no listener, the error
   * is reported as uncaught. Returns a function that unsubscribes.
   */
  onError(listener: (error: unknown) => void): () => void {
    return this.#subscribe(this.#errorListeners, listener);
  }

  /** Runs a frame on each refresh of the display that the device can keep up with, until `stop` or an error. */
  start(): void {
    checkAlive('Stage', this.#destroyed);
    this.#loop.start();
  }

  /** Ends the loop. `start` resumes it where it stood. */
  stop(): void {
    this.#loop.stop();
  }

  /** Advances by `seconds`, and records and submits one frame. It does nothing while the device is lost. */
  step(seconds: number, options?: StepOptions): void {
    checkNumber('Stage.step seconds', seconds, NOT_NEGATIVE);
    if (options !== undefined) checkKeys('Stage.step', options, STEP_KEYS);
    this.#frame(seconds, seconds, options?.draw ?? true);
  }

  /** Frees the stage's own memory, and the device if the stage requested it. It may be called twice. */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.stop();
    this.controls = null;
    this.renderer.destroy();
    this.graph.destroy();
    this.#surface.destroy();
    if (this.#ownsGpu) this.gpu.destroy();
  }

  #subscribe<T>(listeners: Set<T>, listener: T): () => void {
    checkAlive('Stage', this.#destroyed);
    if (typeof listener !== 'function') throw invalidOption('The listener', listener, 'a function');
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  #tick(seconds: number): void {
    try {
      this.#frame(seconds * this.#timeScale, seconds, 'if visible');
    } catch (error) {
      const lacksMemory = error instanceof KinegraphError && error.code === 'out-of-memory';
      if (lacksMemory && this.renderer.renderScale >= 2 * LEAST_RENDER_SCALE) this.renderer.renderScale /= 2;
      else this.stop();
      this.#report(error);
    }
  }

  #frame(seconds: number, realSeconds: number, draw: boolean | 'if visible'): void {
    const { gpu, graph, renderer } = this;
    checkAlive('Stage', this.#destroyed);
    checkAlive('Gpu', gpu.state === 'destroyed');
    if (gpu.state !== 'ready') return;
    checkViews(this.views);
    const start = performance.now();
    try {
      this.#fit();
      if (!this.#controls?.destroyed) this.#controls?.update(realSeconds);
      renderer.time = this.#time += seconds;
      for (const system of this.#systems) if (!system.destroyed) system.advance?.(seconds);
      for (const listener of this.#frameListeners) if (!this.#destroyed) listener(seconds, graph);
      if (this.#destroyed) return;
      const drawn = draw === 'if visible' ? !this.#surface.collapsed : draw;
      this.#submit(drawn ? this.#surface.acquire() : undefined);
    } catch (error) {
      graph.discard();
      throw error;
    }
    this.#meter.record(start, performance.now());
  }

  #submit(texture: GPUTexture | undefined): void {
    const { gpu, graph, renderer } = this;
    const picture = texture && graph.importTexture('canvas', texture);
    const views = picture ? placeViews(this.views, picture) : [];
    if (views.length > 0) renderer.addPasses(graph, views);
    else for (const system of this.#systems) system.addPasses?.(graph);
    if (picture) for (const listener of this.#overlayListeners) if (!this.#destroyed) listener(picture, graph);
    if (this.#destroyed) return;
    const encoder = gpu.device.createCommandEncoder(ENCODER);
    graph.execute(encoder);
    gpu.device.queue.submit([encoder.finish()]);
    if (!picture) return;
    // While a window is being dragged, each frame would leave a set of targets behind.
    const width = picture.width * renderer.renderScale;
    const height = picture.height * renderer.renderScale;
    if (width !== this.#drawnWidth || height !== this.#drawnHeight) graph.trim();
    this.#drawnWidth = width;
    this.#drawnHeight = height;
  }

  get #systems(): readonly StageSystem[] {
    return this.renderer.drawables;
  }

  #fit(): void {
    this.#surface.fit(this.#pixelRatio ?? globalThis.devicePixelRatio);
    // So that `frame` and `fovX` are right before the first frame.
    if (this.#meter.frames === 0) this.camera.fitViewport(this.canvas.width, this.canvas.height);
  }

  #report(error: unknown): void {
    if (this.#errorListeners.size === 0) reportError(error);
    for (const listener of this.#errorListeners) listener(error);
  }
}
