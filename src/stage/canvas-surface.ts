import { KinegraphError } from '../errors.js';
import type { Gpu } from '../gpu/gpu.js';
import { TextureUsage } from '../gpu/usage.js';

/** Which surface last configured a canvas. An app may well create a second stage before it destroys the first. */
const configuredBy = new WeakMap<GPUCanvasContext, CanvasSurface>();

/** A canvas's WebGPU context, and the size of its picture. */
export class CanvasSurface {
  readonly canvas: HTMLCanvasElement | OffscreenCanvas;
  readonly format: GPUTextureFormat;
  readonly #context: GPUCanvasContext;
  readonly #alphaMode: GPUCanvasAlphaMode;
  readonly #gpu: Gpu;
  #configuredFor: GPUDevice | undefined;
  #observer: ResizeObserver | undefined;
  /** The screen pixels that the canvas covers. CSS pixels are rounded, so they give this only roughly. */
  #exactSize: ResizeObserverSize | undefined;
  /** The pixel ratio that the present layout was fitted at. 0 once the layout changes, and while it gives no room. */
  #fittedRatio = 0;
  #fittedWidth = 0;
  #fittedHeight = 0;

  constructor(gpu: Gpu, canvas: HTMLCanvasElement | OffscreenCanvas, transparent: boolean) {
    const context = canvas.getContext('webgpu') as GPUCanvasContext | null;
    if (!context) {
      throw new KinegraphError('canvas-unavailable', 'The canvas already has another kind of context. Use a new one.');
    }
    this.#gpu = gpu;
    this.canvas = canvas;
    this.format = navigator.gpu.getPreferredCanvasFormat();
    this.#context = context;
    this.#alphaMode = transparent ? 'premultiplied' : 'opaque';
  }

  /** Whether `fit` found the canvas in a page that gives it no room, so that nobody can see what is drawn. */
  get collapsed(): boolean {
    const { canvas } = this;
    return this.#fittedRatio === 0 && 'style' in canvas && canvas.isConnected;
  }

  /**
   * Gives a canvas in a page `pixelRatio` pixels for each CSS pixel. Reading the layout is slow, so it is done only
   * when the browser has reported a change.
   */
  fit(pixelRatio: number): void {
    const { canvas } = this;
    if (pixelRatio === this.#fittedRatio || !('style' in canvas)) return;
    this.#fittedRatio = 0;
    const { clientWidth, clientHeight } = canvas;
    if (clientWidth * clientHeight === 0) return;
    this.#observer ??= this.#observe(canvas);
    const style = getComputedStyle(canvas);
    const cssWidth = clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
    const cssHeight = clientHeight - parseFloat(style.paddingTop) - parseFloat(style.paddingBottom);
    if (cssWidth * cssHeight <= 0) return;
    this.#fittedRatio = pixelRatio;
    const ratio = Math.min(pixelRatio, this.#maxSize / Math.max(cssWidth, cssHeight));
    const width = this.#pixels(cssWidth, ratio, this.#exactSize?.inlineSize);
    const height = this.#pixels(cssHeight, ratio, this.#exactSize?.blockSize);
    if (width === this.#fittedWidth && height === this.#fittedHeight) return;
    const before = { width: style.width, height: style.height };
    canvas.width = this.#fittedWidth = width;
    canvas.height = this.#fittedHeight = height;
    // A canvas without a CSS size is laid out at its pixel size, and would grow on every frame.
    if (canvas.clientWidth !== clientWidth) canvas.style.width = before.width;
    if (Math.abs(canvas.clientHeight - clientHeight) > 1) canvas.style.height = before.height;
  }

  /** This frame's texture, or nothing while the canvas has no pixels. */
  acquire(): GPUTexture | undefined {
    const { width, height } = this.canvas;
    if (Math.max(width, height) > this.#maxSize) {
      const message = `The canvas is ${width}x${height}. Keep each side within the device's ${this.#maxSize} pixels.`;
      throw new KinegraphError('limit-exceeded', message);
    }
    if (width * height === 0) return undefined;
    // Not sooner, because configuring a canvas that is empty or too large is a validation error.
    const { device } = this.#gpu;
    if (device !== this.#configuredFor || configuredBy.get(this.#context) !== this) {
      const usage = TextureUsage.RENDER_ATTACHMENT | TextureUsage.COPY_SRC;
      this.#context.configure({ device, format: this.format, alphaMode: this.#alphaMode, usage });
      this.#configuredFor = device;
      configuredBy.set(this.#context, this);
    }
    return this.#context.getCurrentTexture();
  }

  destroy(): void {
    this.#observer?.disconnect();
    if (configuredBy.get(this.#context) !== this) return;
    configuredBy.delete(this.#context);
    this.#context.unconfigure();
  }

  get #maxSize(): number {
    return this.#gpu.device.limits.maxTextureDimension2D;
  }

  #pixels(css: number, ratio: number, exact: number | undefined): number {
    // The observer reports after a frame is drawn, so its figure may be of an earlier size.
    const isCurrent = exact !== undefined && ratio === devicePixelRatio && Math.abs(exact - css * ratio) < ratio;
    return Math.min(Math.max(isCurrent ? exact : Math.round(css * ratio), 1), this.#maxSize);
  }

  #observe(canvas: HTMLCanvasElement): ResizeObserver {
    const observer = new ResizeObserver(([entry]) => {
      // Safari does not report device pixels.
      this.#exactSize = entry.devicePixelContentBoxSize?.[0];
      this.#fittedRatio = 0;
    });
    observer.observe(canvas);
    return observer;
  }
}
