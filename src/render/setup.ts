import type { Gpu } from '../gpu/gpu.js';
import type { PipelineCache } from '../gpu/pipeline-cache.js';
import { ShaderStage } from '../gpu/usage.js';
import { declarationsOf, type Shader } from '../gpu/wgsl-module.js';
import type { Drawable, Painter, RenderSetup, ScenePipelineOptions } from './drawable.js';
import { compileCopies, type CopyPipelines } from './frame/scene-copies.js';
import type { Settings } from './options.js';
import type { ShadowVolumes } from './shadow/volumes.js';

/** What the lights that were added ask of shaders. */
export interface LightFeatures {
  readonly punctual: boolean;
  readonly shadows: boolean;
  readonly pictures: boolean;
}

export const SHADOW_FORMAT = 'depth32float';
export const RADIANCE_FORMAT = 'rgba16float';

/** Pushes a caster away from the light by this many texels' worth of its own slope. */
const SHADOW_SLOPE_BIAS = -1.5;
/** Pulls a decal towards the eye by this many steps of the depth buffer, and by one pixel's worth of its slope. */
const DECAL_BIAS = 32;

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
const SHADOW_MAPS = { texture: { sampleType: 'depth', viewDimension: '2d-array' } } as const;
const LIST = { visibility: ShaderStage.FRAGMENT, buffer: { type: 'read-only-storage' } } as const;

/** Group 0 of a colour view, by binding number. A shadow view has only the first. */
const VIEW_BINDINGS = [
  { buffer: {} },
  { buffer: {} },
  { sampler: {} },
  { texture: { viewDimension: 'cube' } },
  { sampler: { type: 'comparison' } },
  SHADOW_MAPS,
  LIST,
  LIST,
  SHADOW_MAPS,
  { texture: { viewDimension: '2d-array' } },
] as const;

/** The override constants that switch features in every shader of a colour view. */
function featureConstants(
  { shadows, fog, environment, host }: Settings,
  lights: LightFeatures,
): Record<string, boolean> {
  return {
    SUN_SHADOWS: shadows?.technique === 'maps' && shadows.cascades > 0,
    ENVIRONMENT_MAP: !!environment,
    FOG: !!fog,
    HOST_TARGET: !!host,
    PUNCTUAL_LIGHTS: lights.punctual,
    SPOT_SHADOWS: !!shadows && lights.shadows,
    SPOT_PICTURES: lights.pictures,
  };
}

/** Equal for settings that share their pipelines. */
export function setupKey(settings: Settings, lights: LightFeatures): string {
  return JSON.stringify([settings.samples, settings.shadows?.technique, featureConstants(settings, lights)]);
}

/** The formats and features that pipelines are compiled for, on one device, with the renderer's own pipelines. */
export class Setup implements RenderSetup {
  readonly gpu: Gpu;
  readonly shadowMaps: boolean;
  readonly shadowVolumes: boolean;
  readonly reversedDepth: boolean;
  readonly samples: number;
  readonly colorFormat: GPUTextureFormat;
  readonly depthFormat: GPUTextureFormat;
  readonly constants: Readonly<Record<string, boolean>>;
  /** Null where clearing the target does as well. */
  background: GPURenderPipeline | null = null;
  volumes: ShadowVolumes | null = null;
  /** Compiled for the first painter that needs them. */
  copies: CopyPipelines | null = null;
  readonly #settings: Settings;
  /** Loaded with the first punctual light. */
  #withLights: ((shader: Shader, label: string) => Shader) | undefined;
  /** Pipelines that are still being made when the device is replaced must not mix the two. */
  readonly #cache: PipelineCache;

  private constructor(gpu: Gpu, settings: Settings, lights: LightFeatures) {
    const { host, shadows } = settings;
    this.gpu = gpu;
    this.#settings = settings;
    this.#cache = gpu.cache;
    this.constants = featureConstants(settings, lights);
    this.shadowMaps = this.constants.SUN_SHADOWS || this.constants.SPOT_SHADOWS;
    this.shadowVolumes = shadows?.technique === 'volumes';
    this.reversedDepth = host?.reversedDepth ?? true;
    this.samples = settings.samples;
    this.colorFormat = host ? settings.format : RADIANCE_FORMAT;
    const stencil = gpu.device.features.has('depth32float-stencil8') ? 'depth32float-stencil8' : 'depth24plus-stencil8';
    this.depthFormat = host?.depthFormat ?? (this.shadowVolumes ? stencil : 'depth32float');
  }

  static async create(gpu: Gpu, settings: Settings, lights: LightFeatures): Promise<Setup> {
    const setup = new Setup(gpu, settings, lights);
    if (lights.punctual) setup.#withLights = (await import('./light/light-shader.js')).withPunctualLights;
    if (settings.environment && !settings.host) await setup.#compileBackground();
    if (setup.shadowVolumes) setup.volumes = await (await import('./shadow/volumes.js')).ShadowVolumes.create(setup);
    return setup;
  }

  /** Whether its device has been replaced. */
  get stale(): boolean {
    return this.#cache !== this.gpu.cache;
  }

  /** Passes what is as near as the depth buffer's value too, so that a surface can be drawn again over itself. */
  get depthCompare(): GPUCompareFunction {
    return this.reversedDepth ? 'greater-equal' : 'less-equal';
  }

  /** A drawable's painter, with whatever the renderer needs to serve it. */
  async prepare(drawable: Drawable): Promise<Painter> {
    const painter = await drawable.prepare(this);
    const hostViews = !!this.#settings.host && !!painter.addViews;
    try {
      if (hostViews) await this.#compileBackground();
      if (hostViews || painter.readsScene) this.copies = await compileCopies(this.gpu, this.#settings);
    } catch (error) {
      painter.destroy?.();
      throw error;
    }
    return painter;
  }

  async createPipeline(options: ScenePipelineOptions): Promise<GPURenderPipeline> {
    const { label, phase, layouts = [], vertex, fragment: entryPoint, primitive, depthTest = true } = options;
    const { blend = phase === 'decal' || phase === 'transparent', depthWrite: depthWriteEnabled = !blend } = options;
    const shader = this.#withLights?.(options.shader, label) ?? options.shader;
    const code = declarationsOf(shader, label).reduce((all, [, , text]) => `${all}\n${text}`, '');
    const declared = ([name]: [string, unknown]): boolean => new RegExp(`\\boverride\\s+${name}\\b`).test(code);
    const features = phase === 'shadow' ? {} : this.constants;
    const constants = Object.fromEntries(Object.entries({ ...features, ...options.constants }).filter(declared));
    const common = {
      label,
      shader,
      constants,
      vertex,
      primitive,
      layouts: [this.#viewLayout(phase === 'shadow'), ...layouts],
    };

    // Only triangles can have a depth bias.
    const triangles = !/^(line|point)/.test(primitive?.topology ?? '');
    if (phase === 'shadow') {
      const depthBiasSlopeScale = triangles ? SHADOW_SLOPE_BIAS : 0;
      return this.#cache.render({
        ...common,
        fragment: entryPoint ? { entryPoint, targets: [] } : undefined,
        depthStencil: { format: SHADOW_FORMAT, depthWriteEnabled, depthCompare: 'greater', depthBiasSlopeScale },
      });
    }
    const nearer = phase === 'decal' && triangles ? (this.reversedDepth ? 1 : -1) : 0;
    // With shadow volumes, surfaces and their decals are drawn again in sunlight where the stencil counts none.
    const stencil =
      this.shadowVolumes && (phase === 'opaque' || phase === 'decal') ? ({ compare: 'equal' } as const) : undefined;
    return this.#cache.render({
      ...common,
      fragment: {
        entryPoint,
        targets: [{ format: this.colorFormat, blend: blend ? { color: OVER, alpha: OVER } : undefined }],
      },
      depthStencil: {
        format: this.depthFormat,
        depthWriteEnabled,
        depthCompare: depthTest ? this.depthCompare : 'always',
        depthBias: nearer * DECAL_BIAS,
        depthBiasSlopeScale: nearer,
        stencilFront: stencil,
        stencilBack: stencil,
      },
      multisample: { count: this.samples },
    });
  }

  #viewLayout(shadow: boolean): GPUBindGroupLayout {
    const visibility = ShaderStage.VERTEX | ShaderStage.FRAGMENT;
    const entries = VIEW_BINDINGS.map((type, binding) => ({ binding, visibility, ...type }));
    return this.#cache.bindGroupLayout('view', shadow ? entries.slice(0, 1) : entries);
  }

  async #compileBackground(): Promise<void> {
    const { default: shader } = await import('../../wgsl/render/frame/background.wgsl');
    this.background = await this.createPipeline({
      label: 'background',
      shader,
      phase: 'refractive',
      depthWrite: false,
    });
  }
}
