import { HEIGHT, WIDTH } from '../scenes.js';

/** Evidence that a subject draws its scene, and that the scene moves. */
export interface Picture {
  /** The fraction of pixels that are not background. */
  coverage: number;
  /** The fraction of pixels that changed between two frames. */
  motion: number;
  /** A JPEG data URL. */
  image: string;
}

/** Copies a canvas. Call it in the task that drew the frame, because presenting clears it. */
export function snapshot(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const copy = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const context = copy.getContext('2d', { alpha: false, willReadFrequently: true })!;
  context.drawImage(canvas, 0, 0);
  return context;
}

/** Differences of fewer 8-bit levels than this are dither or rounding. */
const NOISE = 6;

export function comparePictures(before: CanvasRenderingContext2D, after: CanvasRenderingContext2D): Picture {
  const [a, b] = [before, after].map((context) => context.getImageData(0, 0, WIDTH, HEIGHT).data);
  const differ = (x: Uint8ClampedArray, i: number, y: Uint8ClampedArray, j: number): boolean =>
    [0, 1, 2].some((channel) => Math.abs(x[i + channel] - y[j + channel]) > NOISE);
  let [covered, moved] = [0, 0];
  for (let i = 0; i < a.length; i += 4) {
    if (differ(b, i, b, 0)) covered++;
    if (differ(a, i, b, i)) moved++;
  }
  const pixels = WIDTH * HEIGHT;
  return { coverage: covered / pixels, motion: moved / pixels, image: after.canvas.toDataURL('image/jpeg', 0.85) };
}
