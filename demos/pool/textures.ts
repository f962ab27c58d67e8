// Pictures for the courtyard, painted as the page loads.

const SIDE = 256;

function paint(background: string, draw: (context: OffscreenCanvasRenderingContext2D) => void): ImageData {
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = background;
  context.fillRect(0, 0, SIDE, SIDE);
  draw(context);
  return context.getImageData(0, 0, SIDE, SIDE);
}

const vary = (value: number, by: number): number => value + by * (Math.random() - 0.5);

/** `count` by `count` tiles, each a little off the given hue, saturation and lightness. */
export function tiles(count: number, grout: string, [hue, saturation, lightness]: number[], spread: number): ImageData {
  const size = SIDE / count;
  return paint(grout, (context) => {
    for (let tile = 0; tile < count * count; tile++) {
      context.fillStyle = `hsl(${vary(hue, spread)} ${saturation}% ${vary(lightness, spread)}%)`;
      context.fillRect((tile % count) * size + 0.6, Math.floor(tile / count) * size + 0.6, size - 1.2, size - 1.2);
    }
  });
}

/** Planks in a braced frame. */
export function crateSide(): ImageData {
  return paint('#3a2412', (context) => {
    const plank = (x: number, y: number, angle: number, length: number, width: number, lightness: number): void => {
      context.resetTransform();
      context.translate(x * SIDE, y * SIDE);
      context.rotate(angle);
      context.fillStyle = `hsl(${vary(30, 6)} 50% ${vary(lightness, 7)}%)`;
      context.shadowColor = '#1c0e04';
      context.shadowBlur = 7;
      context.fillRect(-length / 2, -width / 2, length, width);
      context.shadowBlur = 0;
      context.fillStyle = '#4a280c22';
      for (let grain = 0; grain < 14; grain++) context.fillRect(vary(-60, length), vary(0, width - 2), 120, 1);
    };
    for (let i = 0.1; i < 1; i += 0.2) plank(0.5, i, 0, SIDE, 48, 50);
    plank(0.5, 0.5, Math.PI / 4, 1.4 * SIDE, 32, 58);
    for (const edge of [0.06, 0.94]) plank(edge, 0.5, Math.PI / 2, SIDE, 32, 60);
    for (const edge of [0.06, 0.94]) plank(0.5, edge, 0, SIDE, 32, 60);
  });
}
