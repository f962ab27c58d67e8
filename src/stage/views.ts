import { checkVector } from '../check.js';
import type { TextureHandle } from '../graph/handles.js';
import type { Camera, PixelRectangle } from '../render/camera/camera.js';

/** A camera, and the part of the canvas that shows it. */
export interface StageView {
  camera: Camera;
  /** Left, top, width and height, as fractions of the canvas. What lies outside is cut off. Default: all of it. */
  region?: readonly [x: number, y: number, width: number, height: number];
}

interface PlacedView {
  camera: Camera;
  target: TextureHandle;
  viewport?: Required<PixelRectangle>;
}

function toPixel(fraction: number, size: number): number {
  return Math.round(Math.min(Math.max(fraction, 0), 1) * size);
}

/** The views that cover at least a pixel. Edges are rounded, not sizes, so neighbours neither overlap nor leave a gap. */
export function placeViews(views: readonly StageView[], target: TextureHandle): PlacedView[] {
  return views.flatMap(({ camera, region }): PlacedView | [] => {
    if (!region) return { camera, target };
    checkVector('The region of a view', region, 4);
    const x = toPixel(region[0], target.width);
    const y = toPixel(region[1], target.height);
    const width = toPixel(region[0] + region[2], target.width) - x;
    const height = toPixel(region[1] + region[3], target.height) - y;
    return width > 0 && height > 0 ? { camera, target, viewport: { x, y, width, height } } : [];
  });
}
