import type { Owned } from '../gpu/owned.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Handle } from '../graph/handles.js';
import { html } from './dom.js';
import { addPreviewPass, compilePreviews, PREVIEW_FORMAT } from './preview-pass.js';

/** The most pixels along a side of the picture. */
const LARGEST = 512;

/** Handles last one frame, so a texture is followed by its name, and its place among those of that name. */
export interface TextureName {
  readonly name: string;
  readonly occurrence: number;
}

/** A live picture of one of a graph's textures, with sliders for its mip, layer and brightness. */
export class TexturePreview {
  readonly element: HTMLElement;
  readonly #graph: FrameGraph;
  readonly #canvas = html('canvas');
  readonly #context = this.#canvas.getContext('webgpu') as GPUCanvasContext;
  readonly #caption = html('div', { class: 'summary' });
  readonly #title = html('strong');
  readonly #stops = html('input', { type: 'range', min: -12, max: 12, value: 0 });
  readonly #mip = html('input', { type: 'range', max: 0, value: 0 });
  readonly #layer = html('input', { type: 'range', max: 0, value: 0 });
  #pipelines: Owned<GPURenderPipeline[]> | undefined;
  #compiled: Promise<void> | undefined;
  #shown: TextureName | undefined;
  #destroyed = false;

  constructor(graph: FrameGraph) {
    this.#graph = graph;
    const close = html('button', { class: 'render' }, 'Close');
    close.addEventListener('click', () => void this.show(undefined));
    const sliders = Object.entries({ Brightness: this.#stops, Mip: this.#mip, Layer: this.#layer }).map(
      ([label, slider]) => html('label', {}, label, slider),
    );
    const caption = html('figcaption', {}, this.#title, this.#caption, ...sliders, close);
    this.element = html('figure', { hidden: '' }, this.#canvas, caption);
    graph.observers.add(this.#observe);
  }

  /** Follows a texture, or none, from the first frame after this resolves. */
  async show(texture: TextureName | undefined): Promise<void> {
    this.#shown = texture;
    this.element.hidden = !texture;
    if (!texture) return;
    this.#title.textContent = texture.name;
    this.#stops.value = this.#mip.value = this.#layer.value = '0';
    await (this.#compiled ??= this.#compile());
  }

  destroy(): void {
    this.#destroyed = true;
    this.#graph.observers.delete(this.#observe);
    this.#pipelines?.destroy();
    this.#context?.unconfigure();
  }

  async #compile(): Promise<void> {
    const { gpu } = this.#graph;
    this.#pipelines = await gpu.own('The inspector', ({ device }) => {
      this.#context.configure({ device, format: PREVIEW_FORMAT });
      return compilePreviews(gpu);
    });
    if (this.#destroyed) this.destroy();
  }

  readonly #observe = (handles: readonly Handle[]): void => {
    const shown = this.#shown;
    if (!shown || !this.#pipelines) return;
    const texture = handles.filter(({ name }) => name === shown.name).at(shown.occurrence);
    if (texture?.kind !== 'texture') return this.#say('It is not in this frame.');
    const { width, height, layers, mips, samples, format } = texture;
    for (const [slider, count] of [
      [this.#mip, mips],
      [this.#layer, layers],
    ] as const) {
      slider.max = String(count - 1);
      slider.parentElement!.hidden = count === 1;
    }
    const choice = {
      mip: this.#mip.valueAsNumber,
      layer: this.#layer.valueAsNumber,
      gain: 2 ** this.#stops.valueAsNumber,
    };
    const refusal = addPreviewPass(this.#graph, this.#pipelines.current, texture, choice, this.#target);
    this.#canvas.style.visibility = refusal ? 'hidden' : '';
    this.#say(`${width} × ${height} ${format}${samples > 1 ? `, ${samples} samples` : ''}. ${refusal ?? ''}`);
  };

  readonly #target = (width: number, height: number): GPUTexture => {
    const scale = Math.min(1, LARGEST / Math.max(width, height));
    const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
    if (size.width !== this.#canvas.width || size.height !== this.#canvas.height) Object.assign(this.#canvas, size);
    return this.#context.getCurrentTexture();
  };

  #say(text: string): void {
    if (this.#caption.textContent !== text) this.#caption.textContent = text;
  }
}
