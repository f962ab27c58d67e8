import { checkChoice, checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
import type { TextureHandle } from '../graph/handles.js';
import type { Camera, PixelRectangle } from './camera/camera.js';
import type { Environment } from './environment/environment.js';
import type { OutputEncoding } from './post/post-settings.js';

/** How shadows are made. */
export interface ShadowOptions {
  /**
   * For the sun. `'maps'` are soft cascades. `'volumes'` are exact and hard: they fall on opaque surfaces only, and
   * draw those twice. Spot lights always use maps. Default: `'maps'`.
   */
  technique?: 'maps' | 'volumes';
  /** Texels across a cascade. A spot light's map has half as many. Default: 2048. */
  size?: number;
  /** 0 to 4, each 2.5 times as wide as the one before. With 0, only spot lights cast shadows. Default: 3. */
  cascades?: number;
  /** Metres from the camera that the sun's shadows reach. Default: null, for 4 to 6 times its `targetDistance`. */
  distance?: number | null;
}

/** Fog that may thin with height. */
export interface FogOptions {
  /** Linear radiance. Default: [0.5, 0.55, 0.6]. */
  color?: ArrayLike<number>;
  /** Extinction per metre at `height`: a path of 1 / density metres lets 37% through. Default: 0.02. */
  density?: number;
  /** The density falls by a factor of e with every 1 / falloff metres of height. Default: 0, for even fog. */
  falloff?: number;
  /** Metres. Default: 0. */
  height?: number;
}

/** The features that pipelines are compiled for. `Renderer.configure` switches them. */
export interface RenderFeatures {
  /** Samples per pixel: 1 or 4. Default: 4; with `host`, 1. */
  samples?: number;
  /** Default: false. */
  shadows?: boolean | ShadowOptions;
  /** Default: null. */
  fog?: FogOptions | null;
  /** Light from an image, in place of `Renderer.ambient`. It stays yours to destroy. Default: null. */
  environment?: Environment | null;
}

/** A host's depth texture. */
export interface HostOptions {
  /** Its format. Shadow volumes need one with a stencil, which they overwrite. */
  depthFormat: GPUTextureFormat;
  /** Whether its depth is 1 at the near plane. Default: false. */
  reversedDepth?: boolean;
}

/** Describes a renderer. */
export interface RendererOptions extends RenderFeatures {
  /** Of the targets. */
  format: GPUTextureFormat;
  /** Default: `'linear'` for float formats, and otherwise `'srgb'`. */
  encoding?: OutputEncoding;
  /**
   * Draws straight into a host's colour and depth textures, among what they hold, and tone-maps in each fragment
   * shader. There is then no background, bloom or render scale. Default: none, so targets are filled with a picture.
   */
  host?: HostOptions;
}

/** One picture to draw. */
export interface RenderOutput {
  /** What sees the scene. Its aspect follows the viewport's, unless it was fixed. */
  camera: Camera;
  /** In the renderer's format. It has one sample, unless it is a host's. */
  target: TextureHandle;
  /** A host's depth texture. */
  depth?: TextureHandle;
  /** Receives the average of the samples of a host's target. Default: none. */
  resolve?: TextureHandle;
  /** Whole pixels of the target. Default: all of it. */
  viewport?: PixelRectangle;
}

/** Checked options, with every default filled in. */
export interface Settings {
  readonly format: GPUTextureFormat;
  readonly encoding: OutputEncoding | undefined;
  readonly host: Required<HostOptions> | null;
  readonly samples: number;
  readonly shadows: Required<ShadowOptions> | null;
  readonly fog: Required<FogOptions> | null;
  readonly environment: Environment | null;
}

export const FEATURE_KEYS = ['samples', 'shadows', 'fog', 'environment'] as const;

const NOT_NEGATIVE = { min: 0 };

/** A copy of a linear colour. */
export function checkColor(name: string, color: ArrayLike<number>, length = 3): readonly number[] {
  return Object.freeze(Array.from(checkVector(name, color, length, NOT_NEGATIVE)));
}

function checkShadows(options: ShadowOptions, maxSize: number): Required<ShadowOptions> {
  checkKeys('Renderer shadows', options, ['technique', 'size', 'cascades', 'distance']);
  const { technique = 'maps', size = 2048, cascades = 3, distance = null } = options;
  return {
    technique: checkChoice('Renderer shadows technique', technique, ['maps', 'volumes']),
    size: checkInteger('Renderer shadows size', size, { min: 64, max: maxSize }),
    cascades: checkInteger('Renderer shadows cascades', cascades, { min: 0, max: 4 }),
    distance: distance === null ? null : checkNumber('Renderer shadows distance', distance, { above: 0 }),
  };
}

function checkFog(options: FogOptions): Required<FogOptions> {
  checkKeys('Renderer fog', options, ['color', 'density', 'falloff', 'height']);
  const { color = [0.5, 0.55, 0.6], density = 0.02, falloff = 0, height = 0 } = options;
  return {
    color: checkColor('Renderer fog color', color),
    density: checkNumber('Renderer fog density', density, NOT_NEGATIVE),
    falloff: checkNumber('Renderer fog falloff', falloff, NOT_NEGATIVE),
    height: checkNumber('Renderer fog height', height),
  };
}

function checkHost(options: HostOptions): Required<HostOptions> {
  const { depthFormat, reversedDepth = false } = checkKeys('Renderer host', options, ['depthFormat', 'reversedDepth']);
  if (!depthFormat?.startsWith('depth'))
    throw invalidOption('Renderer host depthFormat', depthFormat, 'a depth format');
  return { depthFormat, reversedDepth: checkChoice('Renderer host reversedDepth', reversedDepth, [false, true]) };
}

/** `settings` with the features that `changes` names. */
export function changeSettings(settings: Settings, changes: RenderFeatures, device: GPUDevice): Settings {
  const { samples = settings.samples, environment = settings.environment } = changes;
  let { shadows, fog } = settings;
  if (changes.shadows === false) shadows = null;
  else if (changes.shadows !== undefined) {
    shadows = checkShadows(changes.shadows === true ? {} : changes.shadows, device.limits.maxTextureDimension2D);
  }
  if (changes.fog !== undefined) fog = changes.fog === null ? null : checkFog(changes.fog);
  if (environment !== null && !(environment.map && environment.gpu.device === device)) {
    throw invalidOption('Renderer environment', environment, 'an awaited Environment on the same Gpu, or null');
  }
  const { host } = settings;
  if (shadows?.technique === 'volumes' && host && !host.depthFormat.endsWith('stencil8')) {
    throw invalidOption('Renderer host depthFormat', host.depthFormat, 'one with a stencil, for shadow volumes');
  }
  return { ...settings, samples: checkChoice('Renderer samples', samples, [1, 4]), shadows, fog, environment };
}

export function createSettings(options: RendererOptions, device: GPUDevice): Settings {
  const { format, encoding } = checkKeys('Renderer', options, ['format', 'encoding', 'host', ...FEATURE_KEYS]);
  if (!/^(r|bgra)/.test(format)) throw invalidOption('Renderer format', format, 'the colour format of the targets');
  if (encoding !== undefined) checkChoice('Renderer encoding', encoding, ['srgb', 'linear']);
  const host = options.host === undefined ? null : checkHost(options.host);
  const plain = { format, encoding, host, samples: host ? 1 : 4, shadows: null, fog: null, environment: null };
  return changeSettings(plain, options, device);
}

/** Refuses textures that the pipelines were not compiled for, and a viewport outside them. */
export function checkOutput(output: RenderOutput, { format, host, samples }: Settings): void {
  const { camera, target, depth, viewport } = checkKeys(
    'A render output',
    output,
    host ? HOST_OUTPUT_KEYS : OUTPUT_KEYS,
  );
  if (!camera?.fitViewport) throw invalidOption('The camera of a render output', camera, 'a Camera');
  checkAttachment('target', target, format, host ? samples : 1);
  if (host) checkAttachment('depth', depth, host.depthFormat, samples);
  if (!viewport) return;
  const x = checkInteger('Viewport x', viewport.x ?? 0, NOT_NEGATIVE);
  const y = checkInteger('Viewport y', viewport.y ?? 0, NOT_NEGATIVE);
  checkInteger('Viewport width', viewport.width, { min: 0, max: target.width - x });
  checkInteger('Viewport height', viewport.height, { min: 0, max: target.height - y });
}

const OUTPUT_KEYS = ['camera', 'target', 'viewport'] as const;
const HOST_OUTPUT_KEYS = ['camera', 'target', 'depth', 'resolve', 'viewport'] as const;

function checkAttachment(name: string, texture: TextureHandle | undefined, format: string, samples: number): void {
  if (texture?.kind === 'texture' && texture.format === format && texture.samples === samples) return;
  const found = texture?.kind === 'texture' ? `${texture.format} with ${texture.samples} samples` : texture;
  const expected = `a handle from graph.importTexture, ${format} with ${samples} samples as the renderer's options say`;
  throw invalidOption(`The ${name} of a render output`, found, expected);
}
