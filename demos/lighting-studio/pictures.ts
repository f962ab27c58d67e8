// The studio's images, made as the page loads.
import type { Panorama } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';

const SIDE = 256;

function paint(draw: (context: OffscreenCanvasRenderingContext2D) => void): ImageData {
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true })!;
  context.scale(SIDE, SIDE);
  draw(context);
  return context.getImageData(0, 0, SIDE, SIDE);
}

/** An image from its rgba in 0..1 at each point of the unit square. */
function compute(color: (u: number, v: number) => number[]): ImageData {
  const image = new ImageData(SIDE, SIDE);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const rgba = color(((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE);
    image.data.set(
      rgba.map((value) => 255 * value),
      4 * i,
    );
  }
  return image;
}

/** A normal map of shallow dents in staggered rows, as a hammer leaves them. */
export function dents(): ImageData {
  const centers = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
    [0.5, 0.5],
  ];
  return compute((u, v) => {
    const [x, y] = centers.map(([cx, cy]) => [cx - u, v - cy]).sort((a, b) => Math.hypot(...a) - Math.hypot(...b))[0];
    return [...vec3n.normalize([x, y, 2.2]).map((value) => 0.5 + 0.5 * value), 1];
  });
}

/** A gloss map of shiny and dull stripes. */
export function stripes(): ImageData {
  return compute((u, v) => ((u + v) % 1 < 0.5 ? [1, 1, 1, 1] : [0.25, 0.25, 0.25, 0.08]));
}

/** A splash of white paint: drops that run together where they meet. */
export function splash(): ImageData {
  const drops = [[0.5, 0.5, 0.17]];
  for (let i = 0; i < 11; i++) {
    const [angle, reach] = [2.4 * i, 0.24 + 0.19 * ((i * 0.37) % 1)];
    for (const [share, radius] of [
      [0.62, 0.026],
      [0.8, 0.016],
      [1, 0.018 + 0.006 * (i % 3)],
    ]) {
      drops.push([0.5 + share * reach * Math.cos(angle), 0.5 + share * reach * Math.sin(angle), radius]);
    }
  }
  return compute((u, v) => {
    const field = drops.reduce((sum, [x, y, radius]) => sum + radius ** 2 / ((u - x) ** 2 + (v - y) ** 2), 0);
    return [1, 1, 1, 12 * (field - 0.9)];
  });
}

/** A rose window, for a spot light to project. */
export function roseWindow(): ImageData {
  const hues = [42, 205, 8, 165];
  return paint((context) => {
    context.fillRect(0, 0, 1, 1);
    context.translate(0.5, 0.5);
    context.lineWidth = 0.014;
    for (const [ring, panes] of [16, 12, 8, 1].entries()) {
      for (let pane = 0; pane < panes; pane++) {
        context.fillStyle = `hsl(${hues[(ring + 2 * (pane % 2)) % 4]} 85% ${pane % 2 ? 66 : 78}%)`;
        context.beginPath();
        if (panes > 1) context.moveTo(0, 0);
        context.arc(0, 0, 0.46 - 0.125 * ring, (2 * Math.PI * pane) / panes, (2 * Math.PI * (pane + 1)) / panes);
        context.fill();
        context.stroke();
      }
    }
  });
}

/** A photographer's room with three soft boxes, as radiance from all around. */
export function softBoxes(): Panorama {
  const [width, height] = [256, 128];
  // Each has its centre and half size in turns about +Y from +X, and in half turns down from the zenith.
  const boxes = [
    { u: 0.87, v: 0.3, across: 0.055, down: 0.1, radiance: [5, 4.6, 4] },
    { u: 0.56, v: 0.4, across: 0.025, down: 0.14, radiance: [2.4, 3, 4] },
    { u: 0.25, v: 0.12, across: 0.14, down: 0.05, radiance: [3, 3, 3] },
  ];
  const edge = (distance: number): number => Math.min(1, Math.max(0, distance / 0.012));
  const data = new Float32Array(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const [u, v] = [((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height];
    // The walls are brightest at the horizon, and the floor under the lamps.
    const walls = vec3n.lerp([0.06, 0.07, 0.1], [0.42, 0.44, 0.5], (2 * v) ** 4);
    const floor = vec3n.lerp([0.05, 0.07, 0.11], [0.75, 0.7, 0.62], (2 * v - 1) ** 2);
    const color = vec3n.lerp(walls, floor, edge(v - 0.5));
    for (const box of boxes) {
      const cover = edge(box.across - Math.abs(u - box.u)) * edge(box.down - Math.abs(v - box.v));
      vec3n.addScaled(color, box.radiance, cover, color);
    }
    data.set(color, 4 * i);
  }
  return { width, height, data };
}
