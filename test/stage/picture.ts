/** What a canvas shows. Call it in the task that drew. */
export function pictureOf(canvas: HTMLCanvasElement | OffscreenCanvas) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return { data, at: (x: number, y: number) => Array.from(data.subarray(4 * (y * width + x)).subarray(0, 4)) };
}
