import { checkInteger, checkVector, invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import { cached } from '../../gpu/pipeline-cache.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { Handle, TextureHandle } from '../../graph/handles.js';
import type { PixelRectangle } from '../camera/camera.js';
import type { ExtraViewOptions, Gathering, Painter, RenderFrame, ViewTargets, VolumeCaster } from '../drawable.js';
import type { LightList } from '../light/light-list.js';
import type { RenderOutput, Settings } from '../options.js';
import type { PostChain } from '../post/post-chain.js';
import { RADIANCE_FORMAT, SHADOW_FORMAT, type Setup } from '../setup.js';
import { defaultShadowDistance, fitCascade } from '../shadow/cascades.js';
import { addColorPasses, type ViewLighting } from './color-passes.js';
import { DrawList } from './draw-list.js';
import { addRadianceCopy, addResolvePass, canCopyColor, canCopyDepth, readableColor } from './scene-copies.js';
import type { Look, SceneUniforms } from './scene-uniforms.js';
import type { Stock } from './stock.js';
import { View } from './view.js';
import { Viewpoint } from './viewpoint.js';

/** What a renderer lends to a frame. */
export interface FrameContext {
  readonly look: Look;
  readonly settings: Settings;
  readonly setup: Setup;
  readonly stock: Stock;
  readonly lights: LightList | null;
  /** Null when drawing into a host's textures. */
  readonly post: PostChain | null;
  readonly uniforms: SceneUniforms;
  /** Grows to the most views that a frame has had. */
  readonly viewpoints: Viewpoint[];
}

/** A camera's view, and what its extra views share with it. */
interface Shot {
  readonly output: RenderOutput;
  readonly view: View;
  readonly extras: [view: View, radiance: TextureHandle][];
  sunMaps: TextureHandle | null;
  cascades: Float32Array | null;
  shadowDistance: number;
}

const NO_READS: readonly Handle[] = [];

const rectangle = (width: number, height: number, x = 0, y = 0): Required<PixelRectangle> => ({ x, y, width, height });

/** One call of `Renderer.addPasses`: it makes the views, lets the painters fill them, and declares their passes. */
export class Frame implements RenderFrame {
  readonly graph: FrameGraph;
  readonly views: View[] = [];
  readonly #context: FrameContext;
  readonly #shots: Shot[] = [];
  readonly #shadowLayers: [view: View, layer: TextureHandle][] = [];
  readonly #casters: VolumeCaster[] = [];
  #spotMaps: TextureHandle | null = null;
  #gatherings: Map<object, Gathering> | undefined;
  #takesViews = true;

  constructor(graph: FrameGraph, context: FrameContext) {
    this.graph = graph;
    this.#context = context;
  }

  addCamera(output: RenderOutput): void {
    const { look, settings } = this.#context;
    const { camera, target, depth } = output;
    const { x, y, width, height } = output.viewport ?? (target as PixelRectangle);
    if (width === 0 || height === 0) return;
    const viewpoint = this.#nextViewpoint();
    // It can be edited in place, where no setter sees it.
    checkVector('Camera position', camera.position, 3);
    camera.fitViewport(width, height);
    viewpoint.viewFromWorld.set(camera.viewFromWorld);
    viewpoint.clipFromView.set(camera.clipFromView);

    const most = this.graph.gpu.device.limits.maxTextureDimension2D;
    const scale = Math.min(look.renderScale, most / width, most / height);
    const viewport = settings.host
      ? rectangle(width, height, x, y)
      : rectangle(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)));
    const hostTargets = depth && { color: target, depth };
    const view = this.#addColorView(`camera ${this.#shots.length}`, null, viewpoint, viewport, hostTargets);
    const shadowDistance = settings.shadows?.distance ?? defaultShadowDistance(camera.targetDistance);
    this.#shots.push({ output, view, extras: [], sunMaps: null, cascades: null, shadowDistance });
  }

  addView({ name, parent, viewFromWorld, clipFromView, width, height }: ExtraViewOptions): TextureHandle {
    if (!this.#takesViews) throw new KinegraphError('not-ready', `Add the view "${name}" from addViews, not later.`);
    const shot = this.#shots.find(({ view }) => view === parent);
    if (!shot) throw invalidOption(`The parent of view "${name}"`, parent, "one of this frame's cameras");
    const viewpoint = this.#nextViewpoint();
    viewpoint.viewFromWorld.set(checkVector("An extra view's viewFromWorld", viewFromWorld, 16));
    viewpoint.clipFromView.set(checkVector("An extra view's clipFromView", clipFromView, 16));
    checkInteger("An extra view's shorter side", Math.min(width, height), { min: 1 });
    const radiance = this.graph.createTexture(name, { format: RADIANCE_FORMAT, width, height });
    shot.extras.push([
      this.#addColorView(`${parent.name} ${name}`, shot.view, viewpoint, rectangle(width, height)),
      radiance,
    ]);
    return radiance;
  }

  castVolumes(caster: VolumeCaster): void {
    this.#casters.push(caster);
  }

  gather<T extends Gathering>(key: object, create: () => T): T {
    return cached((this.#gatherings ??= new Map()), key, create);
  }

  /** Has the painters draw into every view, and declares the passes. */
  addPasses(painters: readonly Painter[]): void {
    if (this.#shots.length === 0) return;
    const { look, settings, setup, lights, uniforms } = this.#context;
    setup.volumes?.beginFrame();
    for (const painter of painters) painter.addViews?.(this);
    this.#takesViews = false;
    for (const shot of this.#shots) this.#addCascades(shot);
    lights?.update();
    this.#addSpotShadows();
    for (const painter of painters) painter.addDraws(this);
    this.#gatherings?.forEach((gathering) => gathering.finish(this));
    for (const { output } of this.views) if (output) output.open = false;

    uniforms.begin(look, settings, lights?.count ?? 0);
    for (const [view, texture] of this.#shadowLayers) {
      (view.lists.shadow ?? new DrawList()).addPass(this.graph, view.name, undefined, { texture, clear: 0 }, NO_READS);
    }
    for (const shot of this.#shots) this.#addShotPasses(shot);
  }

  #nextViewpoint(): Viewpoint {
    return (this.#context.viewpoints[this.views.length] ??= new Viewpoint());
  }

  #addColorView(
    name: string,
    parent: View | null,
    viewpoint: Viewpoint,
    viewport: View['viewport'],
    hostTargets?: ViewTargets,
  ): View {
    const { graph } = this;
    const { look, settings, setup } = this.#context;
    viewpoint.conform(setup.reversedDepth);
    const uniforms = viewpoint.derive(viewport, setup.reversedDepth, look.time, parent?.origin);
    const view = new View(graph, { kind: parent ? 'extra' : 'camera', name, parent }, viewpoint, viewport, uniforms);
    const { width, height } = viewport;
    const { samples } = setup;
    const targets = hostTargets ?? {
      color: graph.createTexture('radiance', { format: setup.colorFormat, width, height, samples }),
      depth: graph.createTexture('depth', { format: setup.depthFormat, width, height, samples }),
    };
    view.output = {
      targets,
      sceneColor: canCopyColor(targets.color) ? undefined : null,
      sceneDepth: canCopyDepth(targets.depth) ? undefined : null,
      open: !!setup.copies,
      hooks: [],
      filters: settings.host || parent ? null : [],
    };
    this.views.push(view);
    return view;
  }

  #createShadowMaps(name: string, size: number, layers: number): TextureHandle {
    const maps = this.graph.createTexture(name, { format: SHADOW_FORMAT, width: size, height: size, layers });
    return maps.view({ dimension: '2d-array' });
  }

  #addShadowView(name: string, parent: View | null, viewpoint: Viewpoint, layer: TextureHandle): void {
    const viewport = rectangle(layer.width, layer.height);
    const uniforms = viewpoint.derive(viewport, true, this.#context.look.time, parent?.origin);
    const view = new View(this.graph, { kind: 'shadow', name, parent }, viewpoint, viewport, uniforms);
    this.views.push(view);
    this.#shadowLayers.push([view, layer]);
  }

  #addCascades(shot: Shot): void {
    const { look, settings, setup } = this.#context;
    const { shadows } = settings;
    if (!shadows || !setup.constants.SUN_SHADOWS || look.sun.intensity === 0) return;
    const { view, shadowDistance } = shot;
    shot.sunMaps = this.#createShadowMaps('sun shadows', shadows.size, shadows.cascades);
    shot.cascades = new Float32Array(4 * shadows.cascades);
    for (let layer = 0; layer < shadows.cascades; layer++) {
      const viewpoint = this.#nextViewpoint();
      fitCascade(view.viewpoint, look.sun.direction, shadows, shadowDistance, layer, viewpoint, shot.cascades);
      this.#addShadowView(`${view.name} cascade ${layer}`, view, viewpoint, shot.sunMaps.view({ layer }));
    }
  }

  #addSpotShadows(): void {
    const { settings, lights } = this.#context;
    if (!settings.shadows || !lights?.shadowCount) return;
    this.#spotMaps = this.#createShadowMaps('spot shadows', settings.shadows.size >> 1, lights.shadowCount);
    for (let layer = 0; layer < lights.shadowCount; layer++) {
      const viewpoint = this.#nextViewpoint();
      lights.aimShadow(layer, viewpoint);
      this.#addShadowView(`spot shadow ${layer}`, null, viewpoint, this.#spotMaps.view({ layer }));
    }
  }

  #light(view: View, { sunMaps, cascades, shadowDistance }: Shot): ViewLighting {
    const { graph } = this;
    const { look, settings, setup, stock, lights, uniforms } = this.#context;
    const { environment, host } = settings;
    const scene = graph.upload(uniforms.pack(look, settings, view.origin, cascades, true));
    const clusters = lights?.count ? lights.addClusterPass(graph, view, scene) : null;
    const bindings = [
      view.uniforms,
      scene,
      stock.sampler,
      environment?.map ?? stock.cube,
      stock.shadowSampler,
      sunMaps ?? stock.shadowMaps,
      lights?.buffer ?? stock.list,
      clusters ?? stock.list,
      this.#spotMaps ?? stock.shadowMaps,
      lights?.pictures ?? stock.pictures,
    ];
    const volumes =
      setup.volumes && this.#casters.length > 0 && look.sun.intensity > 0
        ? {
            shaded: bindings.with(1, graph.upload(uniforms.pack(look, settings, view.origin, cascades, false))),
            addPasses: () => setup.volumes!.addPasses(graph, view, this.#casters, look.sun.direction, shadowDistance),
          }
        : null;
    const intoHost = !!host && !view.parent;
    return {
      scene,
      bindings,
      reads: [sunMaps, clusters, this.#spotMaps].filter((handle) => !!handle),
      volumes,
      clear: intoHost ? null : [...uniforms.background],
      // In a host's format even a plain colour has to go through a shader, to be tone-mapped.
      drawsBackground: host ? !intoHost : !!environment && !look.background,
    };
  }

  #filtered({ output }: View): TextureHandle {
    let radiance = readableColor(this.graph, output!.targets);
    for (const filter of output!.filters!) radiance = filter(radiance);
    return radiance;
  }

  #addShotPasses(shot: Shot): void {
    const { graph } = this;
    const { look, setup, post } = this.#context;
    for (const [view, radiance] of shot.extras) {
      const lighting = this.#light(view, shot);
      addColorPasses(graph, setup, view, lighting);
      addRadianceCopy(graph, setup.copies?.recover, view.output!.targets, lighting.scene, radiance);
    }
    const { view, output } = shot;
    addColorPasses(graph, setup, view, this.#light(view, shot));
    if (post) post.addPasses(graph, this.#filtered(view), output.target, look.post, output.viewport);
    else if (output.resolve) addResolvePass(graph, view.output!.targets, output.resolve);
  }
}
