import { checkInteger, invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import type { PixelImage } from '../../model/material.js';

/** A picture in sRGB with straight alpha: rows of rgba bytes from the top, or an image, canvas or `Blob`. */
export type SpriteImage = { width: number; height: number; data: ArrayLike<number> } | ImageBitmapSource;

/** Each image's latest pixels. Sources that share these share a texture binding. */
const decoded = /* @__PURE__ */ new WeakMap<object, Promise<PixelImage>>();

const linearFromSrgb = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const srgbFromLinear = (value: number): number =>
  value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;

async function rasterize(name: string, source: ImageBitmapSource): Promise<ImageData> {
  const bitmap = await createImageBitmap(source).catch((cause: unknown) => {
    throw new KinegraphError('decode-failed', `${name} cannot be decoded. Pass an image, a canvas or pixels.`, {
      cause,
    });
  });
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!;
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  try {
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  } catch (cause) {
    const message = `The pixels of ${name} cannot be read. If it is from another origin, load it with CORS.`;
    throw new KinegraphError('decode-failed', message, { cause });
  }
}

/** Filtering straight alpha would let the colour of clear texels bleed in as a fringe. */
async function premultiply(name: string, image: SpriteImage): Promise<PixelImage> {
  const { width, height, data: straight } = 'data' in image ? image : await rasterize(name, image);
  const length =
    4 * checkInteger(`${name}.width`, width, { min: 1 }) * checkInteger(`${name}.height`, height, { min: 1 });
  if (straight?.length !== length)
    throw invalidOption(`${name}.data`, straight, `${length} bytes, rgba for each pixel`);
  const data = Uint8Array.from(straight);
  for (let alpha = 3; alpha < length; alpha += 4) {
    if (data[alpha] === 255) continue;
    for (let i = alpha - 3; i < alpha; i++) {
      data[i] = Math.round(255 * srgbFromLinear((linearFromSrgb(data[i] / 255) * data[alpha]) / 255));
    }
  }
  return { kind: 'pixels', name, width, height, data };
}

const samePixels = (a: PixelImage, b: PixelImage): boolean =>
  a.width === b.width && a.height === b.height && a.data.every((byte, index) => byte === b.data[index]);

/** The pixels that a canvas or an array has now, which are the `earlier` ones unless it has been painted since. */
async function latestPixels(name: string, image: SpriteImage, earlier?: Promise<PixelImage>): Promise<PixelImage> {
  const [before, now] = await Promise.all([earlier?.catch(() => undefined), premultiply(name, image)]);
  return before && samePixels(before, now) ? before : now;
}

/** Premultiplied pixels, which are kept for a new device. */
export async function decodeImage(name: string, image: SpriteImage): Promise<PixelImage> {
  if (typeof image !== 'object' || image === null)
    throw invalidOption(name, image, 'an image, a canvas, a Blob or pixels');
  const earlier = decoded.get(image);
  if (earlier && (image instanceof Blob || image instanceof ImageBitmap)) return earlier;
  const pixels = latestPixels(name, image, earlier);
  decoded.set(image, pixels);
  // An image that has not loaded yet may be tried again.
  pixels.catch(() => decoded.delete(image));
  return pixels;
}
