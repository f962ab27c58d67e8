import { checkAlive, checkKeys, checkNumber, invalidOption } from '../check.js';
import { checkGpu, checkSameGpu, type Gpu } from '../gpu/gpu.js';
import type { Owned } from '../gpu/owned.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Drawable } from './drawable.js';
import { Frame } from './frame/frame.js';
import { SceneUniforms } from './frame/scene-uniforms.js';
import { createStock, type Stock } from './frame/stock.js';
import type { Viewpoint } from './frame/viewpoint.js';
import type { LightList } from './light/light-list.js';
import { Light, type LightOptions } from './light/light.js';
import { changeSettings, checkColor, checkOutput, createSettings, FEATURE_KEYS } from './options.js';
import type { RendererOptions, RenderFeatures, RenderOutput } from './options.js';
import { PostChain } from './post/post-chain.js';
import { PostSettings } from './post/post-settings.js';
import { Roster } from './roster.js';

/** The linear radiance of the upper and lower halves of the world. Make them equal for flat ambient light. */
export interface AmbientLight {
  /** Linear rgb from above the horizon. */
  readonly sky: ArrayLike<number>;
  /** Linear rgb from below it. */
  readonly ground: ArrayLike<number>;
}

/** Lights drawables and draws them into textures of a frame graph. */
export class Renderer {
  /** The device that it draws on. */
  readonly gpu: Gpu;
  /** The directional light that casts shadows. Default: 2.6 lux of warm white, from above, the right and the front. */
  readonly sun = new Light('directional', { direction: [-0.5, -0.8, -0.45], color: [1, 0.96, 0.9], intensity: 2.6 });
  /** Exposure, tone mapping and bloom. */
  readonly post = new PostSettings();

  readonly #roster: Roster;
  readonly #stock: Owned<Stock>;
  readonly #chain: PostChain | null;
  readonly #uniforms = new SceneUniforms();
  readonly #viewpoints: Viewpoint[] = [];
  #lights: LightList | null = null;
  #ambient: AmbientLight = { sky: [0.42, 0.46, 0.52], ground: [0.2, 0.18, 0.16] };
  #background: ArrayLike<number> | null = null;
  #renderScale = 1;
  #time = 0;

  private constructor(gpu: Gpu, roster: Roster, stock: Owned<Stock>, chain: PostChain | null) {
    this.gpu = gpu;
    this.#roster = roster;
    this.#stock = stock;
    this.#chain = chain;
  }

  /** A renderer with a sun and ambient light. */
  static async create(gpu: Gpu, options: RendererOptions): Promise<Renderer> {
    checkGpu('Renderer.create', gpu);
    const settings = createSettings(options, gpu.device);
    const stock = await gpu.own('Renderer', (allocator) => createStock(gpu, allocator));
    let chain: PostChain | null = null;
    try {
      if (!settings.host) chain = await PostChain.create(gpu, { format: settings.format, encoding: settings.encoding });
      return new Renderer(gpu, await Roster.create(gpu, settings), stock, chain);
    } catch (error) {
      stock.destroy();
      chain?.destroy();
      throw error;
    }
  }

  /** The light from all around, while there is no environment. Default: a cool grey sky over warm dark ground. */
  get ambient(): AmbientLight {
    return this.#ambient;
  }
  set ambient(ambient: AmbientLight) {
    const { sky, ground } = checkKeys('Renderer ambient', ambient, ['sky', 'ground']);
    this.#ambient = Object.freeze({
      sky: checkColor('Ambient sky', sky),
      ground: checkColor('Ambient ground', ground),
    });
  }

  /** Linear rgb or rgba. Default: null, which shows the environment, or else the fog's colour, or else the ambient sky. */
  get background(): ArrayLike<number> | null {
    return this.#background;
  }
  set background(color: ArrayLike<number> | null) {
    this.#background = color === null ? null : checkColor('Renderer background', color, color?.length === 4 ? 4 : 3);
  }

  /** The size that the scene is drawn at, over that of the viewport: above 0 and up to 2. Default: 1. */
  get renderScale(): number {
    return this.#renderScale;
  }
  set renderScale(scale: number) {
    this.#renderScale = checkNumber('Renderer renderScale', scale, { above: 0, max: 2 });
  }

  /** Seconds, which shaders read as the f32 `view.time`. Default: 0. */
  get time(): number {
    return this.#time;
  }
  set time(seconds: number) {
    this.#time = checkNumber('Renderer time', seconds);
  }

  /** What is drawn, in the order of the calls to `add`. */
  get drawables(): readonly Drawable[] {
    return this.#roster.dropDestroyed().drawables;
  }

  /** Draws `drawable` from the moment that its pipelines are ready, which is when this resolves. */
  async add(drawable: Drawable): Promise<void> {
    this.#checkAlive();
    if (typeof drawable?.prepare !== 'function') {
      throw invalidOption('What was added to a renderer', drawable, 'a Drawable. Await its create() first');
    }
    return this.#roster.add(drawable);
  }

  /** Stops drawing it, even if `add` has not resolved. It stays yours to destroy. Returns whether it had been added. */
  remove(drawable: Drawable): boolean {
    return this.#roster.remove(drawable);
  }

  /** Whether `drawable` was added, and neither removed nor destroyed. */
  has(drawable: Drawable): boolean {
    return this.#roster.has(drawable);
  }

  /**
   * Changes the features that it names. Frames go on as before until it resolves, and for good if it rejects.
   * Changing only numbers, such as the fog's density, compiles nothing.
   */
  async configure(features: RenderFeatures): Promise<void> {
    this.#checkAlive();
    const changes = { ...checkKeys('Renderer.configure', features, FEATURE_KEYS) };
    const roster = this.#roster;
    return roster.inTurn(() =>
      roster.switchTo(changeSettings(roster.settings, changes, this.gpu.device), roster.lights),
    );
  }

  /** Adds a light, of up to 1,024. The first light, the first shadow and the first texture each compile pipelines. */
  async addLight(options: LightOptions): Promise<Light> {
    this.#checkAlive();
    const given = { ...options };
    const roster = this.#roster;
    return roster.inTurn(async () => {
      this.#lights ??= await (await import('./light/light-list.js')).LightList.create(this.gpu);
      try {
        return await this.#lights.add(given, (shadow, picture) => {
          const { shadows, pictures } = roster.lights;
          return roster.switchTo(roster.settings, {
            punctual: true,
            shadows: shadows || shadow,
            pictures: pictures || picture,
          });
        });
      } finally {
        if (this.#stock.destroyed) this.#lights.destroy();
        else this.#freeLightsIfNone();
      }
    });
  }

  /** Returns whether the light was this renderer's. */
  removeLight(light: Light): boolean {
    if (this.#stock.destroyed || !this.#lights?.remove(light)) return false;
    // Lights that are on their way in need the list, so it is freed after them.
    if (this.#lights.count === 0) void this.#roster.inTurn(async () => this.#freeLightsIfNone());
    return true;
  }

  /**
   * Declares the passes that draw one picture or several. Pictures of one call share the work that does not depend on
   * the view, such as skinning. It may be called any number of times for one graph or encoder.
   */
  addPasses(graph: FrameGraph, outputs: RenderOutput | readonly RenderOutput[]): void {
    const stock = this.#stock.current;
    checkSameGpu('FrameGraph', graph, 'Renderer.addPasses', this.gpu);
    const { settings, setup, painters } = this.#roster.dropDestroyed();
    const list = (Array.isArray(outputs) ? outputs : [outputs]) as readonly RenderOutput[];
    for (const output of list) checkOutput(output, settings);
    const frame = new Frame(graph, {
      look: this,
      settings,
      setup,
      stock,
      lights: this.#lights,
      post: this.#chain,
      uniforms: this.#uniforms,
      viewpoints: this.#viewpoints,
    });
    for (const output of list) frame.addCamera(output);
    frame.addPasses(painters);
  }

  /** Frees what it made, but not its drawables or its environment. It may be called twice. */
  destroy(): void {
    this.#stock.destroy();
    this.#roster.destroy();
    this.#chain?.destroy();
    this.#lights?.destroy();
  }

  #freeLightsIfNone(): void {
    if (this.#lights?.count !== 0) return;
    this.#lights.destroy();
    this.#lights = null;
  }

  #checkAlive(): void {
    checkAlive('Renderer', this.#stock.destroyed);
  }
}
