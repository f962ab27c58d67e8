import { KinegraphError } from '../errors.js';
import type { Gpu } from '../gpu/gpu.js';
import { TextureUsage } from '../gpu/usage.js';

/** A canvas's WebGPU context, and the size of its picture. */
export class CanvasSurface {
  readonly canvas: HTMLCanvasElement | OffscreenCanvas;
  readonly format: GPUTextureFormat;
  readonly #context: GPUCanvasContext;
  readonly #alphaMode: GPUCanvasAlphaMode;
  readonly #gpu: Gpu;
  #configuredFor: GPUDevice | undefined;
  #style: CSSStyleDeclaration | undefined;
  #observer: ResizeObserver | undefined;
  /** The screen pixels that the canvas covers. CSS pixels are rounded, so they give this only roughly. */
  #exactSize: ResizeObserverSize | undefined;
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

  /** Whether the canvas is in a page that gives it no room, so that nobody can see what is drawn. */
  get collapsed(): boolean {
    const { canvas } = this;
    return 'style' in canvas && canvas.isConnected && canvas.clientWidth * canvas.clientHeight === 0;
  }

  /** Gives a canvas in a page `pixelRatio` pixels for each CSS pixel. It acts only when that size changes. */
  fit(pixelRatio: number): void {
    const { canvas } = this;
    if (!('style' in canvas) || canvas.clientWidth * canvas.clientHeight === 0) return;
    this.#observer ??= this.#observe(canvas);
    const { clientWidth, clientHeight } = canvas;
    const style = (this.#style ??= getComputedStyle(canvas));
    const cssWidth = clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
    const cssHeight = clientHeight - parseFloat(style.paddingTop) - parseFloat(style.paddingBottom);
    if (cssWidth * cssHeight <= 0) return;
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
    if (device !== this.#configuredFor) {
      const usage = TextureUsage.RENDER_ATTACHMENT | TextureUsage.COPY_SRC;
      this.#context.configure({ device, format: this.format, alphaMode: this.#alphaMode, usage });
      this.#configuredFor = device;
    }
    return this.#context.getCurrentTexture();
  }

  destroy(): void {
    this.#observer?.disconnect();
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
    // Safari does not report device pixels.
    const observer = new ResizeObserver(([entry]) => (this.#exactSize = entry.devicePixelContentBoxSize?.[0]));
    observer.observe(canvas);
    return observer;
  }
}
