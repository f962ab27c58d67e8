import { checkChoice, checkNumber } from '../../check.js';

/** `'neutral'` is Khronos PBR Neutral, which keeps base colours true. `'aces'` is filmic. `'none'` clips. */
export type ToneMapping = 'none' | 'neutral' | 'aces';

/** Whether what is drawn to a target is sRGB-encoded, for a screen, or left linear, for further passes. */
export type OutputEncoding = 'srgb' | 'linear';

/** In the order of the constants in display.wgsl. */
const TONE_MAPPINGS: readonly ToneMapping[] = ['none', 'neutral', 'aces'];

/** How scene radiance becomes a picture. Any of it can change between frames. */
export class PostSettings {
  /** Whether noise below one step of the target hides banding. Default: true. */
  dither = true;
  #exposure = 1;
  #toneMapping: ToneMapping = 'neutral';
  #bloom = 0;

  /** Multiplies radiance before tone mapping. Default: 1. */
  get exposure(): number {
    return this.#exposure;
  }
  set exposure(exposure: number) {
    this.#exposure = checkNumber('exposure', exposure, { min: 0 });
  }

  /** Default: `'neutral'`. */
  get toneMapping(): ToneMapping {
    return this.#toneMapping;
  }
  set toneMapping(toneMapping: ToneMapping) {
    this.#toneMapping = checkChoice('toneMapping', toneMapping, TONE_MAPPINGS);
  }

  /** The share of light that scatters into a glow, 0..1. About 0.1 looks like a lens. Default: 0, which costs nothing. */
  get bloom(): number {
    return this.#bloom;
  }
  set bloom(share: number) {
    this.#bloom = checkNumber('bloom', share, { min: 0, max: 1 });
  }

  /** @internal Writes the four floats of the WGSL struct `Display`. By default only float formats stay linear. */
  display(format: GPUTextureFormat, encoding: OutputEncoding | undefined, dst: Float32Array, offset = 0): void {
    const isFloat = format.endsWith('float');
    const encodes = encoding ? encoding === 'srgb' : !isFloat;
    dst[offset] = this.#exposure;
    dst[offset + 1] = TONE_MAPPINGS.indexOf(this.#toneMapping);
    dst[offset + 2] = format.endsWith('-srgb') ? 2 : Number(encodes);
    dst[offset + 3] = isFloat || !this.dither ? 0 : format.includes('8') ? 1 / 255 : 1 / 1023;
  }
}
