import { element } from './dom.js';
import type { Layout } from './layout.js';

/** CSS pixels that a pointer may wander and still tap. */
const TAP_SLACK = 6;

/** A place on the canvas. `camera.rayThrough(at.x, at.y, at.size)` is the ray under it. */
export interface CanvasPoint {
  /** In the canvas's own pixels, from its top left. */
  readonly x: number;
  readonly y: number;
  readonly size: { readonly width: number; readonly height: number };
}

/** Where a pointer event happened. */
export function canvasPoint(canvas: HTMLCanvasElement, { offsetX, offsetY }: PointerEvent): CanvasPoint {
  const { width, height, clientWidth, clientHeight } = canvas;
  return { x: (offsetX * width) / clientWidth, y: (offsetY * height) / clientHeight, size: { width, height } };
}

/** Calls `listener` for a click or a touch that does not turn into a drag or a pinch. */
export function listenForTaps(canvas: HTMLCanvasElement, listener: (at: CanvasPoint) => unknown): void {
  let start: PointerEvent | undefined;
  canvas.addEventListener(
    'pointerdown',
    (event) => (start = event.isPrimary && event.button === 0 ? event : undefined),
  );
  canvas.addEventListener('pointermove', ({ clientX, clientY }) => {
    if (start && Math.hypot(clientX - start.clientX, clientY - start.clientY) > TAP_SLACK) start = undefined;
  });
  canvas.addEventListener('pointerup', (event) => {
    if (start) listener(canvasPoint(canvas, event));
    start = undefined;
  });
}

/** Calls `listener` with files that are dropped on the page, or chosen by a button, since a phone cannot drop. */
export function listenForFiles({ root, stats }: Layout, listener: (files: DataTransfer | File[]) => unknown): void {
  root.addEventListener('dragover', (event) => {
    event.preventDefault();
    root.classList.add('dropping');
  });
  root.addEventListener('dragleave', () => root.classList.remove('dropping'));
  root.addEventListener('drop', (event) => {
    event.preventDefault();
    root.classList.remove('dropping');
    if (event.dataTransfer?.files.length) listener(event.dataTransfer);
  });
  const picker = element('input', { type: 'file', multiple: true, hidden: true });
  picker.addEventListener('change', () => {
    if (picker.files?.length) listener(Array.from(picker.files));
    picker.value = '';
  });
  stats.after(picker, element('button', { className: 'pill', onclick: () => picker.click() }, 'Open a file'));
}
