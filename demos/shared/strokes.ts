import type { Camera } from 'kinegraph';
import { raycastPlane } from 'kinegraph/geometry';
import { canvasPoint } from './input.js';

/** The world's x and z, in metres. */
export type GroundPoint = [x: number, z: number];

const GROUND = [0, 1, 0, 0];

/**
 * Calls `listener` with each stretch of a drag that starts on a rectangle of the plane y = 0, centred on the origin. The
 * first stretch has no length. The camera's controls get only the drags that start elsewhere.
 */
export function listenForStrokes(
  canvas: HTMLCanvasElement,
  camera: Camera,
  [width, length]: readonly number[],
  listener: (from: GroundPoint, to: GroundPoint) => void,
): void {
  let last: GroundPoint | undefined;
  const pointOf = (event: PointerEvent): GroundPoint | undefined => {
    const { x, y, size } = canvasPoint(canvas, event);
    const point = raycastPlane(camera.rayThrough(x, y, size), GROUND)?.point;
    return point && Math.abs(point[0]) < width / 2 && Math.abs(point[2]) < length / 2
      ? [point[0], point[2]]
      : undefined;
  };
  const start = (event: PointerEvent): void => {
    last = event.isPrimary && event.button === 0 ? pointOf(event) : undefined;
    if (!last) return;
    event.stopImmediatePropagation();
    canvas.setPointerCapture(event.pointerId);
    listener(last, last);
  };
  canvas.addEventListener('pointerdown', start, { capture: true });
  canvas.addEventListener('pointermove', (event) => {
    const point = last && pointOf(event);
    if (point) listener(last!, (last = point));
  });
  canvas.addEventListener('lostpointercapture', () => (last = undefined));
}
