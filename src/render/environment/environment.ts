import panoramaShader from '../../../wgsl/render/environment/panorama.wgsl';
import skyShader, { structs } from '../../../wgsl/render/environment/sky.wgsl';
import { checkChoice, checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import type { Allocator } from '../../gpu/allocator.js';
import { checkGpu, type Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData } from '../../gpu/struct-data.js';
import { TextureUsage } from '../../gpu/usage.js';
import { unit } from '../../math/direction.js';
import { checkPanorama, loadHdr, type HdrSource, type Panorama } from './load-hdr.js';
import { createPrefiltered } from './prefilter.js';

/** What every environment takes. */
export interface EnvironmentOptions {
  /** Texels across a face of its cube map: a power of two from 128 to 1024. Default: 256; for a sky, 128. */
  size?: number;
}

/** Describes a clear sky. */
export interface SkyOptions extends EnvironmentOptions {
  /** The way that sunlight travels, as `Renderer.sun.direction` has it. Default: that of a new renderer's sun. */
  sunDirection?: ArrayLike<number>;
  /** The optical depth of haze straight up: 0 is a mountain sky and 0.3 a murky one. Default: 0.02. */
  haze?: number;
  /** The linear albedo of the ground below the horizon. Default: [0.2, 0.18, 0.16]. */
  ground?: ArrayLike<number>;
}

const SIZES = [128, 256, 512, 1024];
/** A photograph may hold a small bright sun, which few samples would blur into blotches. The sky is smooth. */
const PREFILTER_SAMPLES = { panorama: 2048, sky: 128 };
/** One write goes through one buffer, and a panorama of 8,192 pixels is twice the size that a buffer may have. */
const UPLOAD_ROWS = 256;

/** Light from all around, prefiltered for every roughness. Give it to `Renderer.configure`, which also shows it. */
export class Environment {
  /** @internal */
  readonly gpu: Gpu;
  readonly #map: Owned<GPUTextureView>;
  #intensity = 1;
  #rotation = 0;
  #backgroundBlur = 0;

  private constructor(gpu: Gpu, map: Owned<GPUTextureView>) {
    this.gpu = gpu;
    this.#map = map;
  }

  /** From a Radiance .hdr file that holds an equirectangular panorama. The decoder is loaded on demand. */
  static async fromHdr(gpu: Gpu, source: HdrSource, options: EnvironmentOptions = {}): Promise<Environment> {
    return Environment.fromPanorama(gpu, await loadHdr(source), options);
  }

  /** From pixels, which it keeps in case the device is lost. */
  static async fromPanorama(gpu: Gpu, panorama: Panorama, options: EnvironmentOptions = {}): Promise<Environment> {
    const { size = 256 } = checkKeys('Environment', options, ['size']);
    checkChoice('Environment size', size, SIZES);
    const { width, height, data } = checkPanorama(panorama);
    return Environment.#create(gpu, async (allocator) => {
      const pipeline = await gpu.computePipeline({ label: 'panorama', shader: panoramaShader });
      // Unless it can be drawn to, Chromium zeroes it from one buffer of its whole size, which is too large as well.
      const usage = TextureUsage.TEXTURE_BINDING | TextureUsage.COPY_DST | TextureUsage.RENDER_ATTACHMENT;
      const texture = allocator.texture({ label: 'panorama', size: [width, height], format: 'rgba32float', usage });
      const bytesPerRow = 16 * width;
      for (let y = 0; y < height; y += UPLOAD_ROWS) {
        const rows = Math.min(UPLOAD_ROWS, height - y);
        const band = data.subarray(4 * width * y, 4 * width * (y + rows)) as Float32Array<ArrayBuffer>;
        allocator.device.queue.writeTexture({ texture, origin: [0, y] }, band, { bytesPerRow }, [width, rows]);
      }
      const map = await createPrefiltered(gpu, allocator, size, {
        pipeline,
        input: (graph) => graph.importTexture('panorama', texture),
        samples: PREFILTER_SAMPLES.panorama,
      });
      allocator.free(texture);
      return map;
    });
  }

  /** A clear sky from noon to dusk, as bright as suits a sun of about 3 lux. It has no disc: the sun lights for that. */
  static async sky(gpu: Gpu, options: SkyOptions = {}): Promise<Environment> {
    checkKeys('Environment.sky', options, ['size', 'sunDirection', 'haze', 'ground']);
    const { size = 128, sunDirection = [-0.5, -0.8, -0.45], haze = 0.02, ground = [0.2, 0.18, 0.16] } = options;
    checkChoice('Environment size', size, SIZES);
    const toSun = unit(Array.from(checkVector('Sky sunDirection', sunDirection, 3), (value) => -value));
    if (!toSun.some(Boolean)) throw invalidOption('Sky sunDirection', sunDirection, 'a vector other than zero');
    const { u32 } = new StructData(structs.Sky)
      .set('to_sun', toSun)
      .set('haze', checkNumber('Sky haze', haze, { min: 0, max: 1 }))
      .set('ground_albedo', checkVector('Sky ground', ground, 3, { min: 0, max: 1 }));
    return Environment.#create(gpu, async (allocator) => {
      const pipeline = await gpu.computePipeline({ label: 'sky', shader: skyShader });
      return createPrefiltered(gpu, allocator, size, {
        pipeline,
        input: (graph) => graph.upload(u32),
        samples: PREFILTER_SAMPLES.sky,
      });
    });
  }

  static async #create(gpu: Gpu, build: (allocator: Allocator) => Promise<GPUTexture>): Promise<Environment> {
    checkGpu('an Environment method', gpu);
    const createView = async (allocator: Allocator): Promise<GPUTextureView> =>
      (await build(allocator)).createView({ dimension: 'cube' });
    return new Environment(gpu, await gpu.own('Environment', createView));
  }

  /** Multiplies its light. Default: 1. */
  get intensity(): number {
    return this.#intensity;
  }
  set intensity(intensity: number) {
    this.#intensity = checkNumber('Environment intensity', intensity, { min: 0 });
  }

  /** Radians that it is turned about +Y. Default: 0. */
  get rotation(): number {
    return this.#rotation;
  }
  set rotation(radians: number) {
    this.#rotation = checkNumber('Environment rotation', radians);
  }

  /** Blurs it as a background, as a mirror of this roughness would: 0..1. Default: 0. */
  get backgroundBlur(): number {
    return this.#backgroundBlur;
  }
  set backgroundBlur(roughness: number) {
    this.#backgroundBlur = checkNumber('Environment backgroundBlur', roughness, { min: 0, max: 1 });
  }

  /** @internal */
  get map(): GPUTextureView {
    return this.#map.current;
  }

  /** Frees its cube map. Take it out of every renderer first. It may be called twice. */
  destroy(): void {
    this.#map.destroy();
  }
}
