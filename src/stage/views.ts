import { checkVector, invalidOption } from '../check.js';
import type { TextureHandle } from '../graph/handles.js';
import { Camera, type PixelRectangle } from '../render/camera/camera.js';

/** A camera, and the part of the canvas that shows it. */
export interface StageView {
  /** Its aspect follows the region's. */
  camera: Camera;
  /** Left, top, width and height, as fractions of the canvas. What lies outside is cut off. Default: all of it. */
  region?: readonly [x: number, y: number, width: number, height: number];
}

interface PlacedView {
  camera: Camera;
  target: TextureHandle;
  viewport?: Required<PixelRectangle>;
}

export function checkViews(views: readonly StageView[]): void {
  if (!Array.isArray(views)) throw invalidOption('Stage views', views, 'a list');
  for (const view of views as StageView[]) {
    if (!(view?.camera instanceof Camera)) throw invalidOption('The camera of a view', view?.camera, 'a Camera');
    if (view.region) checkVector('The region of a view', view.region, 4);
  }
}

function toPixel(fraction: number, size: number): number {
  return Math.round(Math.min(Math.max(fraction, 0), 1) * size);
}

/** Edges are rounded, not sizes, so neighbours neither overlap nor leave a gap. */
function toPixels(region: ArrayLike<number>, { width, height }: TextureHandle): Required<PixelRectangle> {
  const x = toPixel(region[0], width);
  const y = toPixel(region[1], height);
  return { x, y, width: toPixel(region[0] + region[2], width) - x, height: toPixel(region[1] + region[3], height) - y };
}

/** The views that cover at least a pixel. */
export function placeViews(views: readonly StageView[], target: TextureHandle): PlacedView[] {
  const placed: PlacedView[] = [];
  for (const { camera, region } of views) {
    const viewport = region && toPixels(region, target);
    if (!viewport || (viewport.width > 0 && viewport.height > 0)) placed.push({ camera, target, viewport });
  }
  return placed;
}
